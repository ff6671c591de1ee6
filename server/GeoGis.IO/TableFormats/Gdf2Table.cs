using System.Buffers;
using System.Text;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Reads the .dat file of an ASEG-GDF2 set by its definition. Declared nulls become empty cells.</summary>
internal sealed class Gdf2Table(TableSource data, Gdf2Definition definition)
{
    public const string Format = "ASEG-GDF2";

    private const int MostNotes = 1000;

    private readonly Gdf2Row splitter = new(definition);
    private readonly byte[] dataType = Encoding.UTF8.GetBytes(definition.DataType);
    private readonly byte[][] otherTypes = Array.ConvertAll(definition.OtherTypes, Encoding.UTF8.GetBytes);

    // Cells may touch in the file, so they are copied out with a byte after each, as a FileColumn wants them.
    private readonly ArrayBufferWriter<byte> cells = new(data.Text.Length + 1);
    private readonly List<int> starts = [];
    private readonly List<int> rowNumbers = [];
    private readonly List<int> shortRows = [];
    private readonly List<string> notes = [];

    private List<Gdf2Field> Fields => definition.Fields;

    public Table Read()
    {
        var text = data.Text.AsSpan().TrimEnd(" \t\n\u001A"u8);
        int number = 0;
        foreach (var line in MemoryExtensions.Split(text, (byte)'\n'))
        {
            Work.ThrowIfCancelled();
            number++;
            Take(text[line].TrimEnd((byte)' '), number, isLast: line.End.Value == text.Length);
        }

        if (rowNumbers.Count == 0)
        {
            throw Table.NoRows(data.Name);
        }

        var table = new Table(data.Name, rowNumbers.Count, Columns())
        {
            Format = Format,
            RowNumbers = [.. rowNumbers],
            Notes = notes,
            Warn = data.Warn,
        };
        if (shortRows.Count > 0)
        {
            data.Warn(
                $"{table.Describe(shortRows)} end before their last field. The cells that they lack count as empty. "
                    + "Check that the file is not cut short."
            );
        }

        return table;
    }

    private List<Column> Columns()
    {
        byte[] bytes = cells.WrittenSpan.ToArray();
        int[] places = [.. starts];
        Column Named(string name, int index) =>
            new FileColumn(name, bytes, places, Fields.Count + 1, index) { StatedUnit = Fields[index].Unit };

        return [.. Table.DistinctNames(Fields.Select(field => field.Name)).Select(Named)];
    }

    private void Take(ReadOnlySpan<byte> row, int number, bool isLast)
    {
        if (CellSplitter.Trim(row).IsEmpty || TakeNote(row))
        {
            return;
        }

        if (row.StartsWith(dataType))
        {
            row = row[dataType.Length..];
            row = row is [(byte)'\t' or (byte)',', .. var rest] ? rest : row;
        }

        bool fits = splitter.Split(row);
        bool isStub = fits && splitter.IsShort && row[splitter.Cells[Fields.Count / 2]].IsEmpty;
        if (isLast && rowNumbers.Count > 0 && (!fits || isStub))
        {
            data.Warn($"The last row of '{data.Name}', row {number}, is incomplete and is left out.");
        }
        else if (fits)
        {
            Add(row, number);
        }
        else
        {
            string shown = Table.Shortened(Encoding.UTF8.GetString(row).Trim());
            throw new InputException(
                $"Row {number} of '{data.Name}' does not fit the {Fields.Count} fields that its .dfn file defines: "
                    + $"'{shown}'. Check that the two files belong together, or mend the row."
            );
        }
    }

    private bool TakeNote(ReadOnlySpan<byte> row)
    {
        foreach (byte[] type in otherTypes)
        {
            if (row.StartsWith(type))
            {
                if (notes.Count < MostNotes)
                {
                    notes.Add(Encoding.UTF8.GetString(row));
                }

                return true;
            }
        }

        return false;
    }

    private void Add(ReadOnlySpan<byte> row, int number)
    {
        if (starts.Count + Fields.Count > Math.Min(1 << 28, 2L * data.Text.Length + (1 << 14)))
        {
            throw new InputException(
                $"'{data.Name}' has too many cells, or most of its rows lack most of its {Fields.Count} fields. "
                    + "Check that its .dfn file is the right one, or split it."
            );
        }

        if (splitter.IsShort)
        {
            shortRows.Add(rowNumbers.Count);
        }

        rowNumbers.Add(number);
        for (int i = 0; i < Fields.Count; i++)
        {
            var cell = CellSplitter.Trim(row[splitter.Cells[i]]);
            bool isNull = Fields[i].Null is { } declared && Gdf2Row.Number(cell) == declared;
            starts.Add(cells.WrittenCount);
            cells.Write(isNull ? [] : cell);
            cells.Write(" "u8);
        }

        starts.Add(cells.WrittenCount);
    }
}
