using GeoGis.Core;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Gathers a table row by row, for the reader of a format.</summary>
/// <param name="format">Becomes <see cref="Table.Format"/>.</param>
internal sealed class TableBuilder(TableSource source, string format)
{
    private readonly List<TextColumn> columns = [];
    private readonly List<string?[]> rows = [];
    private readonly List<int> rowNumbers = [];

    /// <summary>Becomes <see cref="Table.Notes"/>.</summary>
    public List<string> Notes { get; } = [];

    public int Rows => rows.Count;

    /// <param name="unit">As <see cref="Measures.Unit.Parse"/> reads it.</param>
    /// <param name="nulls">The values that the format writes for a missing one.</param>
    public void AddColumn(string name, string? unit = null, params double[] nulls) =>
        columns.Add(new(name, []) { StatedUnit = unit, Nulls = nulls });

    /// <param name="number">The row's line in the file.</param>
    /// <param name="cells">In the order of the columns. Null ones, and any that the row lacks, are empty.</param>
    public void AddRow(int number, params string?[] cells)
    {
        rows.Add(cells);
        rowNumbers.Add(number);
    }

    public Table Build()
    {
        if (rows.Count == 0)
        {
            throw Table.NoRows(source.Name);
        }

        if ((long)rows.Count * columns.Count > 16L * source.Text.Length + 1024)
        {
            throw new InputException(
                $"Most rows of '{source.Name}' lack most of its {columns.Count} columns. Check that it holds one table."
            );
        }

        var names = Table.DistinctNames(columns.Select(column => column.Name));
        var filled = columns.Select((column, index) => column with { Name = names[index], Values = Cells(index) });
        return new(source.Name, rows.Count, [.. filled])
        {
            Format = format,
            RowNumbers = [.. rowNumbers],
            Notes = Notes,
            Warn = source.Warn,
        };
    }

    private List<string?> Cells(int index) => rows.ConvertAll(row => index < row.Length ? row[index] : null);
}
