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
    private const int SampleRows = 200,
        LongestRow = 1 << 16;

    private static readonly SearchValues<byte> Filler = SearchValues.Create(" \t,;|\"-="u8);

    /// <summary>Null where the text holds no readings.</summary>
    public static TextLayout? Find(byte[] text)
    {
        var lines = Sample(text, new(' '));
        var splitter = ChooseSeparator(text, lines);
        lines = Sample(text, splitter);
        var rows = lines.ConvertAll(line => splitter.Cells(text.AsSpan(line)));
        if (rows.Count == 0 || (Heading.Find(rows) is var heading && heading.FirstData >= rows.Count))
        {
            return null;
        }

        int start = lines[heading.FirstData].Start.Value;
        string[] notes = Encoding
            .UTF8.GetString(text, 0, start)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        // Between spaces, a line with another number of words is a title, or names that cannot be told apart.
        string[] names = (splitter.Separator == ' ' ? Fitting(heading.Names, heading.Width) : heading.Names)
            ?? notes
                .Reverse()
                .Select(note => NamesIn(note, splitter, heading.Width))
                .FirstOrDefault(found => found is not null)
            ?? [];
        names = [.. names, .. Enumerable.Repeat("", names.Length == 0 ? heading.Width : 0)];
        var cells = rows.Skip(heading.FirstData).SelectMany(row => row).ToList();
        var marks = cells.Select(cell => NumberSpelling.Of(cell).Mark).OfType<char>().Distinct().ToList();
        bool commas =
            marks.Count == 0
            && splitter.Separator == ';'
            && cells.Exists(cell => cell.Contains(',', StringComparison.Ordinal) && NumberSpelling.Of(cell).IsNumber);
        return new(
            splitter,
            names,
            start,
            marks is [var only] ? only
                : commas ? ','
                : null,
            notes
        );
    }

    /// <summary>Whether a line is empty, bare separators or a rule.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> line) => !line.ContainsAnyExcept(Filler);

    /// <summary>Whether a line without outer spaces is a comment, or the fence of a pasted block.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line is [(byte)'/' or (byte)'%' or (byte)'`', ..] || (line is [(byte)'#', ..] && !IsSpreadsheetError(line));

    /// <summary>Reads a Geosoft record such as "Line 1010" or "Tie 20".</summary>
    public static (string Kind, string Name)? LineRecord(ReadOnlySpan<byte> line) =>
        line.Length is > 3 and < 60
        && (line[0] | 0x20) is 'l' or 't' or 'b' or 'r'
        && Record().Match(Encoding.UTF8.GetString(line)) is { Success: true } match
            ? (match.Groups[1].Value.ToLowerInvariant(), match.Groups[2].Value)
            : null;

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
        for (int at = 0, length; at < text.Length && lines.Count < SampleRows; at += length + 1)
        {
            length = splitter.RowLength(text.AsSpan(at));
            var line = CellSplitter.Trim(text.AsSpan(at, length));
            if (!IsBlank(line) && !IsComment(line) && LineRecord(line) is null)
            {
                lines.Add(at..(at + Math.Min(length, LongestRow)));
            }
        }

        return lines;
    }

    private static CellSplitter ChooseSeparator(byte[] text, List<Range> lines)
    {
        var body = lines.Skip(lines.Count / 2).ToList();
        bool MostRows(char separator, Func<string[], bool> test) =>
            2 * body.Count(line => test(new CellSplitter(separator).Cells(text.AsSpan(line)))) > body.Count;
        static bool Several(string[] cells) => cells.Count(cell => cell != "") > 1;
        static bool DecimalCommas(string[] cells) =>
            Several(cells)
            && cells.All(cell =>
                !cell.Contains(',', StringComparison.Ordinal) || (cell[^1] != ',' && NumberSpelling.Of(cell).IsNumber)
            );

        return new(
            "\t;|".FirstOrDefault(
                separator => MostRows(separator, Several),
                MostRows(',', Several) && !MostRows(' ', DecimalCommas) ? ',' : ' '
            )
        );
    }

    private static string[]? Fitting(string[]? names, int width) => names?.Length == width ? names : null;

    // Geosoft and Scintrex keep the names in a comment; the CG-5 joins them with dashes.
    private static string[]? NamesIn(string note, CellSplitter splitter, int width)
    {
        string line = note.TrimStart('/', '#', '%').Trim(' ');
        string[][] readings =
        [
            splitter.Cells(Encoding.UTF8.GetBytes(line)),
            line.Split('-', StringSplitOptions.RemoveEmptyEntries),
            Gap().Split(line),
        ];
        return Record().IsMatch(note)
            ? null
            : readings.FirstOrDefault(names =>
                names.Length == width
                && 2 * names.Count(name => name.Any(char.IsLetter)) > width
                && !names.Any(name => name.EndsWith(':') || NumberSpelling.Of(name).IsNumber)
            );
    }

    [GeneratedRegex(
        @"^(line|tie|trend|base|test|random)[ \t]+([a-z]{0,2}[-0-9][-0-9a-z_.:]*)[\s,;]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Record();

    [GeneratedRegex(@"\s*[,;\t]\s*|\s{2,}|\s(?=[^(\[]*$)")]
    private static partial Regex Gap();
}
