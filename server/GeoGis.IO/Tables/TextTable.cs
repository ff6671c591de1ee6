using System.Text;
using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>Reads CSV, text in columns, Geosoft XYZ and Scintrex dumps. A row is read, refused, or left out with a warning.</summary>
internal sealed partial class TextTable
{
    private const int RowsPerTask = 1 << 13;

    private readonly byte[] text;
    private readonly string name;
    private readonly TextLayout layout;
    private readonly Action<string> warn;
    private readonly List<(int Start, int Length, int Number)> rows;

    // What Geosoft's records say of the rows below them: the first such row, and the value.
    private readonly Dictionary<string, List<(int Row, string Value)>> records = [];

    private TextTable(byte[] text, string name, Action<string> warn)
    {
        (this.text, this.name, this.warn) = (text, name, warn);
        layout = TextLayout.Find(text) ?? throw Table.NoRows(name);
        rows = new(text.AsSpan().Count((byte)'\n') + 1);
    }

    /// <param name="name">What messages call it.</param>
    /// <param name="codePage">The encoding of a file that is not Unicode.</param>
    public static Table Read(string path, string name, Action<string> warn, string? codePage = null) =>
        Parse(TableText.Load(path, name), name, warn, codePage);

    /// <param name="bytes">The table keeps them, and may change them.</param>
    public static Table Parse(byte[] bytes, string name, Action<string> warn, string? codePage = null) =>
        FromText(TableText.Decode(bytes, name, codePage, warn), name, warn);

    /// <param name="text">As <see cref="TableText.Decode"/> gives it.</param>
    public static Table FromText(byte[] text, string name, Action<string> warn) =>
        new TextTable(text, name, warn).Build();

    private Table Build()
    {
        FindRows();
        int stride = layout.Names.Length + 1;
        int[] starts = SplitRows(stride);
        var columns = Table
            .DistinctNames(layout.Names)
            .Select((title, index) => new FileColumn(title, text, starts, stride, index))
            .Where(column =>
                layout.Names[column.Index] != "" || Enumerable.Range(0, rows.Count).Any(row => column.Text(row) != "")
            );
        var numbers = new int[rows.Count];
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = rows[row].Number;
        }

        var table = new Table(name, rows.Count, [.. columns])
        {
            RowNumbers = numbers,
            Notes = layout.Notes,
            DecimalMark = layout.DecimalMark,
            Warn = warn,
        };
        return table.With(
            records.Where(record => table.Find(record.Key) is null).Select(record => Spread(record.Key, record.Value))
        );
    }

    private void FindRows()
    {
        List<int> commented = [];
        for (int at = 0, length, number = 1; at < text.Length; at += length + 1, number++)
        {
            length = layout.Splitter.RowLength(text.AsSpan(at));
            var row = text.AsSpan(at, length);
            var line = CellSplitter.Trim(row);
            bool usual = line is [>= (byte)'0' and <= (byte)'9', ..];
            if (!usual && TextLayout.IsComment(line))
            {
                if (
                    !ReadFlightRecord(line)
                    && at > layout.Start
                    && layout.Splitter.Cells(line[1..]) is var cells
                    && cells.Length == layout.Names.Length
                    && cells.Any(cell => NumberSpelling.Of(cell).IsNumber)
                )
                {
                    commented.Add(number);
                }
            }
            else if (!usual && TextLayout.LineRecord(line) is var (kind, label))
            {
                Note("line", label);
                Note("line_type", kind);
            }
            else if (at >= layout.Start && (usual || (!TextLayout.IsBlank(line) && !RepeatsHeading(line))))
            {
                rows.Add((at, length, number));
            }

            number += row.Count((byte)'\n');
        }

        if (commented.Count > 0)
        {
            warn(
                $"{commented.Count} of the rows of '{name}' are commented out, and are left out. The first is row {commented[0]}."
            );
        }

        while (
            rows.Count > 0
            && rows[^1] is var last
            && Summary().IsMatch(Encoding.UTF8.GetString(text, last.Start, last.Length))
        )
        {
            warn($"Row {last.Number} of '{name}' sums up the rows above it, and is left out.");
            rows.RemoveAt(rows.Count - 1);
        }

        if (rows.Count == 0)
        {
            throw Table.NoRows(name);
        }
    }

    // Files that were joined end to end repeat their names.
    private bool RepeatsHeading(ReadOnlySpan<byte> line) =>
        layout.Names[0] is [var letter, ..]
        && (line.TrimStart((byte)'"')[0] | 0x20) == (letter | 0x20)
        && layout.Splitter.Cells(line).SequenceEqual(layout.Names, StringComparer.OrdinalIgnoreCase);

    private bool ReadFlightRecord(ReadOnlySpan<byte> line)
    {
        var match = FlightRecord().Match(Encoding.UTF8.GetString(line));
        if (match.Success)
        {
            Note(match.Groups[1].Value.ToLowerInvariant(), match.Groups[2].Value);
        }

        return match.Success;
    }

    private void Note(string column, string value)
    {
        records.TryAdd(column, []);
        records[column].Add((rows.Count, value));
    }

    private TextColumn Spread(string column, List<(int Row, string Value)> changes)
    {
        var values = new string?[rows.Count];
        for (int i = 0; i < changes.Count; i++)
        {
            values
                .AsSpan(
                    Math.Min(changes[i].Row, values.Length)..Math.Min(
                        i + 1 < changes.Count ? changes[i + 1].Row : values.Length,
                        values.Length
                    )
                )
                .Fill(changes[i].Value);
        }

        return new(column, values);
    }

    private int[] SplitRows(int stride)
    {
        if ((long)rows.Count * stride > Math.Min(Array.MaxLength, 16L * text.Length + 1024))
        {
            throw new InputException(
                $"Most rows of '{name}' lack most of its {stride - 1} columns. Check that it holds one table."
            );
        }

        var starts = GC.AllocateUninitializedArray<int>(rows.Count * stride);
        var counts = new int[rows.Count];
        Work.For((rows.Count + RowsPerTask - 1) / RowsPerTask, task =>
        {
            for (int row = task * RowsPerTask; row < Math.Min(rows.Count, (task + 1) * RowsPerTask); row++)
            {
                counts[row] = layout.Splitter.Split(
                    text.AsSpan(rows[row].Start, rows[row].Length),
                    rows[row].Start,
                    starts.AsSpan(row * stride, stride)
                );
            }
        });
        CheckCounts(
            counts,
            Array.FindLastIndex(layout.Names, title => title != "") + 1 is > 0 and int named ? named : stride - 1
        );
        return starts;
    }

    private void CheckCounts(int[] counts, int named)
    {
        string Describe(int row) =>
            $"Row {rows[row].Number} of '{name}' has {counts[row]} cells, but the table has {named} columns";

        bool spaced = layout.Splitter.Separator == ' ';
        if (counts.AsSpan().IndexOfAnyExceptInRange(spaced ? named : 0, layout.Names.Length) is >= 0 and int odd)
        {
            string mend =
                spaced ? "Write * for a missing value, and put quotes round text with spaces."
                : layout.Splitter.Separator == ','
                    ? "A decimal comma or a comma in a name splits a cell: put it in quotes, or save the table with semicolons."
                : "Mend or delete the row.";
            throw new InputException(
                $"{Describe(odd)}: '{Table.Shortened(Encoding.UTF8.GetString(text, rows[odd].Start, rows[odd].Length).Trim())}'. {mend}"
            );
        }

        if (counts.AsSpan().IndexOfAnyInRange(0, named - 1) is >= 0 and int lacking)
        {
            warn(
                $"{Describe(lacking)}. The last cells of such rows ({counts.Count(count => count < named)} in all) count as empty. Check that the file is not cut short."
            );
        }
    }

    [GeneratedRegex(@"^//\s*(flight|date)\s+(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex FlightRecord();

    [GeneratedRegex(@"^[\s,;|""]*((grand )?totals?|sum|mean|average)[\s,;|"":]", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();
}
