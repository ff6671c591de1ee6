using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>
/// Reads CSV, text in columns, Geosoft XYZ and Scintrex dumps. A row is read, refused, or left out with a warning.
/// </summary>
internal sealed class TextTable(byte[] text, string name, TextLayout layout, Action<string> warn)
{
    private const int RowsPerTask = 1 << 13;

    private readonly TextRows found = TextRows.Find(text, layout, name, warn);

    private List<TextRow> Rows => found.Rows;

    private int Stride => layout.Names.Length + 1;

    /// <param name="name">What messages call it.</param>
    /// <param name="codePage">The encoding of a file that is not Unicode.</param>
    public static Table Read(string path, string name, Action<string> warn, string? codePage = null) =>
        Parse(TableText.Load(path, name), name, warn, codePage);

    /// <param name="bytes">The table keeps them, and may change them.</param>
    public static Table Parse(byte[] bytes, string name, Action<string> warn, string? codePage = null) =>
        FromText(TableText.Decode(bytes, name, codePage, warn), name, warn);

    /// <param name="text">As <see cref="TableText.Decode"/> gives it.</param>
    public static Table FromText(byte[] text, string name, Action<string> warn)
    {
        var layout = TextLayout.Find(text) ?? throw Table.NoRows(name);
        return new TextTable(text, name, layout, warn).Build();
    }

    private Table Build()
    {
        if (Rows.Count == 0)
        {
            throw Table.NoRows(name);
        }

        CheckUnits();
        int[] starts = SplitRows();
        var columns = Table
            .DistinctNames(layout.Names)
            .Select((title, index) => new FileColumn(title, text, starts, Stride, index) { StatedUnit = UnitOf(index) })
            .Where(IsInUse);
        var table = new Table(name, Rows.Count, [.. columns])
        {
            RowNumbers = [.. Rows.Select(row => row.Number)],
            Notes = layout.Notes,
            DecimalMark = layout.DecimalMark,
            Warn = warn,
        };
        table = HeaderRemarks.Apply(UnitColumn.Apply(table), layout);
        return table.With(found.RecordColumns.Where(column => table.Find(column.Name) is null));
    }

    private string? UnitOf(int column) => column < layout.Units.Length ? UnitsRow.Stated(layout.Units[column]) : null;

    private void CheckUnits()
    {
        int units = layout.Units.Length;
        if (layout.Splitter.Separator == ' ' && units > 0 && units != layout.Names.Length)
        {
            throw new InputException(
                $"'{name}' has {units} units below its {layout.Names.Length} names, so it is not clear which is whose. "
                    + "Write - for a column that has no unit."
            );
        }
    }

    private bool IsInUse(FileColumn column) =>
        layout.Names[column.Index] != "" || Enumerable.Range(0, Rows.Count).Any(row => column.Text(row) != "");

    private int[] SplitRows()
    {
        int stride = Stride;
        if ((long)Rows.Count * stride > Math.Min(Array.MaxLength, 16L * text.Length + 1024))
        {
            throw new InputException(
                $"Most rows of '{name}' lack most of its {layout.Names.Length} columns. Check that it holds one table."
            );
        }

        var starts = GC.AllocateUninitializedArray<int>(Rows.Count * stride);
        var counts = new int[Rows.Count];
        Work.For((Rows.Count + RowsPerTask - 1) / RowsPerTask, task =>
        {
            int end = Math.Min(Rows.Count, (task + 1) * RowsPerTask);
            for (int row = task * RowsPerTask; row < end; row++)
            {
                var (start, length, _) = Rows[row];
                counts[row] = layout.Splitter.Split(
                    text.AsSpan(start, length),
                    start,
                    starts.AsSpan(row * stride, stride)
                );
            }
        });
        CheckCounts(counts);
        return starts;
    }

    private void CheckCounts(int[] counts)
    {
        int lastNamed = Array.FindLastIndex(layout.Names, title => title != "");
        int named = lastNamed < 0 ? layout.Names.Length : lastNamed + 1;
        string Describe(int row) =>
            $"Row {Rows[row].Number} of '{name}' has {counts[row]} cells, but the table has {named} columns";

        // Between spaces, nothing shows which cell a short row lacks.
        int fewest = layout.Splitter.Separator == ' ' ? named : 0;
        int odd = counts.AsSpan().IndexOfAnyExceptInRange(fewest, layout.Names.Length);
        if (odd >= 0)
        {
            string shown = Table.Shortened(found.Text(Rows[odd]).Trim());
            throw new InputException($"{Describe(odd)}: '{shown}'. {MendOfOddRow()}");
        }

        int firstShort = counts.AsSpan().IndexOfAnyInRange(0, named - 1);
        if (firstShort >= 0)
        {
            int shortRows = counts.Count(count => count < named);
            warn(
                $"{Describe(firstShort)}. The last cells of such rows ({shortRows} in all) count as empty. "
                    + "Check that the file is not cut short."
            );
        }
    }

    private string MendOfOddRow() =>
        layout.Splitter.Separator switch
        {
            ' ' => "Write * for a missing value, and put quotes round text with spaces.",
            ',' => "A decimal comma or a comma in a name splits a cell: put it in quotes, or save the table with "
                + "semicolons.",
            _ => "Mend or delete the row.",
        };
}
