using System.Text;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Finds the cells of a row of an ASEG-GDF2 set. The standard gives each field a width, but real files break it, so
/// the widths are believed only where every number then falls into its field.
/// </summary>
internal sealed class Gdf2Row(Gdf2Definition definition)
{
    private readonly List<Gdf2Field> fields = definition.Fields;
    private readonly int width = definition.Fields.Sum(field => field.Width);
    private readonly int[] starts = new int[definition.Fields.Count + 1];

    /// <summary>Where each cell of the latest row lies in it.</summary>
    public Range[] Cells { get; } = new Range[definition.Fields.Count];

    /// <summary>Whether the latest row ended before its last number.</summary>
    public bool IsShort { get; private set; }

    /// <summary>The cell as a number, in Fortran's spellings too.</summary>
    public static double? Number(ReadOnlySpan<byte> cell) =>
        NumberSpelling.TryPlain(cell, out double value)
            ? value
            : NumberSpelling.Of(Encoding.UTF8.GetString(cell)).WithPoint;

    /// <summary>False where no way of splitting the row fits the definition.</summary>
    /// <param name="row">Without trailing spaces.</param>
    public bool Split(ReadOnlySpan<byte> row)
    {
        IsShort = false;
        if (row.Contains((byte)'\t') && SplitAt('\t', row))
        {
            return true;
        }

        int indent = definition.Indent;
        if ((row.Length == width && Cut(row, 0)) || (row.Length == indent + width && Cut(row, indent)))
        {
            return true;
        }

        if (SplitAt(' ', row) || (row.Contains((byte)',') && SplitAt(',', row)))
        {
            return true;
        }

        // Blank cells at the end may have been trimmed, and so may the spaces before the first.
        int trimmed = row.IndexOf((byte)' ') - fields[0].Width;
        return Cut(row, 0) || Cut(row, indent) || (trimmed < 0 && Cut(row, trimmed));
    }

    private bool SplitAt(char separator, ReadOnlySpan<byte> row)
    {
        if (new CellSplitter(separator).Split(row, 0, starts) != fields.Count)
        {
            return false;
        }

        for (int i = 0; i < Cells.Length; i++)
        {
            Cells[i] = starts[i]..(starts[i + 1] - 1);
        }

        // Between spaces, a blank number and a text of two words would make up the count too.
        return separator != ' ' || HoldsNumbers(row) || !fields.Exists(field => field.IsText);
    }

    /// <param name="start">Where the first field starts, which may be before the row does.</param>
    private bool Cut(ReadOnlySpan<byte> row, int start)
    {
        if (
            row.Length > start + width
            || (start > 0 && row[..Math.Min(start, row.Length)].ContainsAnyExcept((byte)' '))
        )
        {
            return false;
        }

        IsShort = false;
        for (int i = 0; i < Cells.Length; i++)
        {
            int end = start + fields[i].Width;
            bool endsInNumber = !fields[i].IsText && start < row.Length && row.Length < end;
            if (endsInNumber)
            {
                return false;
            }

            IsShort |= !fields[i].IsText && start >= row.Length;
            Cells[i] = Math.Clamp(start, 0, row.Length)..Math.Clamp(end, 0, row.Length);
            start = end;
        }

        return HoldsNumbers(row);
    }

    private bool HoldsNumbers(ReadOnlySpan<byte> row)
    {
        for (int i = 0; i < Cells.Length; i++)
        {
            var cell = CellSplitter.Trim(row[Cells[i]]);
            if (!fields[i].IsText && !IsNumberOrMissing(cell))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsNumberOrMissing(ReadOnlySpan<byte> cell) =>
        !cell.Contains((byte)' ')
        && (Number(cell) is not null || NumberSpelling.IsMissing(Encoding.UTF8.GetString(cell)));
}
