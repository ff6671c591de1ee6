using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace GeoGis.IO.Tables;

/// <summary>How a text table is laid out, judged from its first rows.</summary>
/// <param name="Start">The place in the text of the first row of readings.</param>
/// <param name="Notes">The lines above it.</param>
internal sealed partial record TextLayout(
    CellSplitter Splitter,
    string[] Names,
    int Start,
    char? DecimalMark,
    IReadOnlyList<string> Notes
)
{
    private const int SampleRows = 200;
    private const int LongestRow = 1 << 16;

    private static readonly SearchValues<byte> Filler = SearchValues.Create(" \t,;|\"-="u8);

    /// <summary>The cells of a row of units, plain or in a comment. Empty where there is none.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>Null where the text holds no readings.</summary>
    public static TextLayout? Find(byte[] text)
    {
        var splitter = new CellSplitter(ChooseSeparator(text));
        var lines = Sample(text, splitter);
        var rows = lines.ConvertAll(line => splitter.Cells(text.AsSpan(line)));
        if (rows.Count == 0)
        {
            return null;
        }

        var heading = Heading.Find(rows);
        if (heading.FirstData >= rows.Count)
        {
            return null;
        }

        int start = lines[heading.FirstData].Start.Value;
        string[] notes = Encoding
            .UTF8.GetString(text, 0, start)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var cells = rows.Skip(heading.FirstData).SelectMany(row => row).ToList();
        string[] names = FindNames(heading, notes, splitter);
        var inNotes = notes.Select(note => UnitsIn(note, splitter, names.Length)).OfType<string[]>();
        return new(splitter, names, start, FindDecimalMark(cells, splitter), notes)
        {
            Units = heading.Units ?? inNotes.LastOrDefault() ?? [],
        };
    }

    /// <summary>Whether a line is empty, bare separators or a rule.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> line) => !line.ContainsAnyExcept(Filler);

    /// <summary>Whether a line without outer spaces is a comment, or the fence of a pasted block.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line is [(byte)'/' or (byte)'%' or (byte)'`', ..] || (line is [(byte)'#', ..] && !IsSpreadsheetError(line));

    /// <summary>Reads a Geosoft record such as "Line 1010" or "Tie 20".</summary>
    public static (string Kind, string Name)? LineRecord(ReadOnlySpan<byte> line)
    {
        if (line.Length is <= 3 or >= 60 || char.ToLowerInvariant((char)line[0]) is not ('l' or 't' or 'b' or 'r'))
        {
            return null;
        }

        var match = Record().Match(Encoding.UTF8.GetString(line));
        return match.Success ? (match.Groups[1].Value.ToLowerInvariant(), match.Groups[2].Value) : null;
    }

    private static bool IsSpreadsheetError(ReadOnlySpan<byte> line) =>
        line.StartsWith("#N/A"u8)
        || line.StartsWith("#VALUE!"u8)
        || line.StartsWith("#REF!"u8)
        || line.StartsWith("#DIV/0!"u8)
        || line.StartsWith("#NUM!"u8)
        || line.StartsWith("#NAME?"u8);

    private static List<Range> Sample(byte[] text, CellSplitter splitter)
    {
        List<Range> lines = [];
        int at = 0;
        while (at < text.Length && lines.Count < SampleRows)
        {
            int length = splitter.RowLength(text.AsSpan(at));
            var line = CellSplitter.Trim(text.AsSpan(at, length));
            if (!IsBlank(line) && !IsComment(line) && LineRecord(line) is null)
            {
                lines.Add(at..(at + Math.Min(length, LongestRow)));
            }

            at += length + 1;
        }

        return lines;
    }

    private static char ChooseSeparator(byte[] text)
    {
        var lines = Sample(text, new(' '));
        var body = lines[(lines.Count / 2)..];
        bool MostRows(char separator, Func<string[], bool> test) =>
            2 * body.Count(line => test(new CellSplitter(separator).Cells(text.AsSpan(line)))) > body.Count;

        foreach (char separator in "\t;|")
        {
            if (MostRows(separator, AreSeveral))
            {
                return separator;
            }
        }

        if (MostRows(',', AreSeveral))
        {
            return MostRows(' ', HaveOnlyDecimalCommas) ? ' ' : ',';
        }

        // Where only one column is filled, the names still show the separator.
        bool PartsNames(char separator) =>
            lines.Exists(line => AreSeveral(new CellSplitter(separator).Cells(text.AsSpan(line))))
            && MostRows(separator, cells => cells.Length > 1)
            && !MostRows(' ', AreSeveral);

        return "\t;,".FirstOrDefault(PartsNames, ' ');
    }

    private static bool AreSeveral(string[] cells) => cells.Count(cell => cell != "") > 1;

    private static bool HaveOnlyDecimalCommas(string[] cells) =>
        AreSeveral(cells) && cells.Where(HasComma).All(cell => cell[^1] != ',' && NumberSpelling.Of(cell).IsNumber);

    private static bool HasComma(string cell) => cell.Contains(',', StringComparison.Ordinal);

    private static char? FindDecimalMark(List<string> cells, CellSplitter splitter)
    {
        var marks = cells.Select(cell => NumberSpelling.Of(cell).Mark).OfType<char>().Distinct().ToList();
        if (marks.Count > 0)
        {
            return marks.Count == 1 ? marks[0] : null;
        }

        // Semicolons are chosen where the comma is the decimal mark.
        bool hasCommas = cells.Exists(cell => HasComma(cell) && NumberSpelling.Of(cell).IsNumber);
        return splitter.Separator == ';' && hasCommas ? ',' : null;
    }

    private static string[] FindNames(Heading heading, string[] notes, CellSplitter splitter)
    {
        // Between spaces, a line with another number of words is a title, or names that cannot be told apart.
        if (heading.Names is [_, ..] names && (splitter.Separator != ' ' || names.Length == heading.Width))
        {
            return names;
        }

        var inNotes = notes.Reverse().Select(note => NamesIn(note, splitter, heading.Width));
        return inNotes.FirstOrDefault(found => found is not null) ?? [.. Enumerable.Repeat("", heading.Width)];
    }

    // Geosoft and Scintrex keep the names in a comment; the CG-5 joins them with dashes.
    private static string[]? NamesIn(string note, CellSplitter splitter, int width)
    {
        if (Record().IsMatch(note) || UnitsIn(note, splitter, width) is not null)
        {
            return null;
        }

        string line = note.TrimStart('/', '#', '%').Trim(' ', '\u00A0');
        string[][] splittings =
        [
            splitter.Cells(Encoding.UTF8.GetBytes(line)),
            line.Split('-', StringSplitOptions.RemoveEmptyEntries),
            Gap().Split(line),
        ];
        return splittings.FirstOrDefault(names => names.Length == width && CouldBeNames(names));
    }

    private static string[]? UnitsIn(string note, CellSplitter splitter, int width)
    {
        if (note.Length > LongestRow || note is not ['/' or '#' or '%', ..])
        {
            return null;
        }

        string line = UnitsLabel().Replace(note, "");
        string[][] splittings = [splitter.Cells(Encoding.UTF8.GetBytes(line)), Gap().Split(line)];
        return splittings.FirstOrDefault(cells => cells.Length == width && width > 1 && UnitsRow.Holds(cells));
    }

    private static bool CouldBeNames(string[] words) =>
        2 * words.Count(word => word.Any(char.IsLetter)) > words.Length
        && !words.Any(word => word.EndsWith(':') || NumberSpelling.Of(word).IsNumber);

    [GeneratedRegex(
        @"^(line|tie|trend|base|test|random)[ \t]+([a-z]{0,2}[-0-9][-0-9a-z_.:]*)[\s,;]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Record();

    [GeneratedRegex("^[/#% ]*(units? *[:=] *)?", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsLabel();

    [GeneratedRegex(@"\s*[,;\t]\s*|\s{2,}|\s(?=[^(\[]*$)")]
    private static partial Regex Gap();
}
