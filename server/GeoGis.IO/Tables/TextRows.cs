using System.Text;
using System.Text.RegularExpressions;

namespace GeoGis.IO.Tables;

/// <param name="Number">As an editor shows it.</param>
internal readonly record struct TextRow(int Start, int Length, int Number);

/// <summary>Finds the rows of readings in a text, among its comments, records, repeated names and totals.</summary>
internal sealed partial class TextRows
{
    private readonly byte[] text;
    private readonly TextLayout layout;
    private readonly List<int> commentedOut = [];

    // What Geosoft's records say of the rows below them: the first such row, and the value.
    private readonly Dictionary<string, List<(int Row, string Value)>> records = [];

    private TextRows(byte[] text, TextLayout layout)
    {
        this.text = text;
        this.layout = layout;
        Rows = new(text.AsSpan().Count((byte)'\n') + 1);
    }

    public List<TextRow> Rows { get; }

    /// <summary>A column for each kind of Geosoft record.</summary>
    public IEnumerable<Column> RecordColumns => records.Select(record => Spread(record.Key, record.Value));

    public static TextRows Find(byte[] text, TextLayout layout, string name, Action<string> warn)
    {
        var found = new TextRows(text, layout);
        found.Scan();
        if (found.commentedOut.Count > 0)
        {
            warn(
                $"{found.commentedOut.Count} of the rows of '{name}' are commented out, and are left out. "
                    + $"The first is row {found.commentedOut[0]}."
            );
        }

        while (found.Rows is [.., var last] && Summary().IsMatch(found.Text(last)))
        {
            warn($"Row {last.Number} of '{name}' sums up the rows above it, and is left out.");
            found.Rows.RemoveAt(found.Rows.Count - 1);
        }

        return found;
    }

    public string Text(TextRow row) => Encoding.UTF8.GetString(text, row.Start, row.Length);

    private void Scan()
    {
        int start = 0;
        int number = 1;
        while (start < text.Length)
        {
            int length = layout.Splitter.RowLength(text.AsSpan(start));
            Take(new(start, length, number));
            number += 1 + text.AsSpan(start, length).Count((byte)'\n');
            start += length + 1;
        }
    }

    private void Take(TextRow row)
    {
        var line = CellSplitter.Trim(text.AsSpan(row.Start, row.Length));
        bool startsWithDigit = line is [>= (byte)'0' and <= (byte)'9', ..];
        bool isReading = startsWithDigit || !TakeOther(row, line);
        if (isReading && row.Start >= layout.Start)
        {
            Rows.Add(row);
        }
    }

    /// <summary>Returns false for a reading.</summary>
    private bool TakeOther(TextRow row, ReadOnlySpan<byte> line)
    {
        if (TextLayout.IsComment(line))
        {
            TakeComment(row, line);
            return true;
        }

        if (TextLayout.LineRecord(line) is { } record)
        {
            Note("line", record.Name);
            Note("line_type", record.Kind);
            return true;
        }

        return TextLayout.IsBlank(line) || RepeatsHeading(line);
    }

    private void TakeComment(TextRow row, ReadOnlySpan<byte> line)
    {
        var record = FlightRecord().Match(Encoding.UTF8.GetString(line));
        if (record.Success)
        {
            Note(record.Groups[1].Value.ToLowerInvariant(), record.Groups[2].Value);
        }
        else if (row.Start > layout.Start && LooksLikeReading(line[1..]))
        {
            commentedOut.Add(row.Number);
        }
    }

    private bool LooksLikeReading(ReadOnlySpan<byte> line)
    {
        string[] cells = layout.Splitter.Cells(line);
        return cells.Length == layout.Names.Length && cells.Any(cell => NumberSpelling.Of(cell).IsNumber);
    }

    // Files that were joined end to end repeat their names. The first letter spares most rows the splitting.
    private bool RepeatsHeading(ReadOnlySpan<byte> line) =>
        layout.Names[0] is [var letter, ..]
        && (line.TrimStart((byte)'"')[0] | 0x20) == (letter | 0x20)
        && layout.Splitter.Cells(line).SequenceEqual(layout.Names, StringComparer.OrdinalIgnoreCase);

    private void Note(string column, string value)
    {
        records.TryAdd(column, []);
        records[column].Add((Rows.Count, value));
    }

    private TextColumn Spread(string column, List<(int Row, string Value)> changes)
    {
        var values = new string?[Rows.Count];
        int end = values.Length;
        foreach (var (row, value) in Enumerable.Reverse(changes))
        {
            int start = Math.Min(row, end);
            values.AsSpan(start..end).Fill(value);
            end = start;
        }

        return new(column, values);
    }

    [GeneratedRegex(@"^//\s*(flight|date)\s+(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex FlightRecord();

    [GeneratedRegex(@"^[\s,;|""]*((grand )?totals?|sum|mean|average)[\s,;|"":]", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();
}
