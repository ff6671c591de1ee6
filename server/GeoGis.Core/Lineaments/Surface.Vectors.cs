using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

// Several cells or places at once, one to a lane.
internal sealed partial class Surface
{
    /// <param name="valuesAt">From a column and row onward. Those past the row's end are dropped.</param>
    /// <param name="spent">A map of the same size that is no longer needed, whose memory is taken over.</param>
    public static Surface OfVectors(Lattice lattice, Func<int, int, Vector<float>> valuesAt, Surface? spent = null)
    {
        var map = spent ?? new Surface(lattice);
        Work.For((lattice.Rows + Grid.RowsPerTask - 1) / Grid.RowsPerTask, task =>
        {
            for (int row = task * Grid.RowsPerTask; row < Math.Min(lattice.Rows, (task + 1) * Grid.RowsPerTask); row++)
            {
                map.Fill(row, valuesAt);
            }
        });
        return map;
    }

    /// <summary>The numbers of the columns that the lanes of a vector stand for.</summary>
    public static Vector<float> ColumnsFrom(int column) => new Vector<float>(column) + Vector<float>.Indices;

    /// <summary>The size of the slope.</summary>
    public Surface Steepness() => OfVectors(Lattice, (column, row) => Slopes(column, row).Length);

    /// <summary>The cells of a row from a column onward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Values(int column, int row) =>
        column >= 0 && column + Arrows.Count <= columns ? new(cells, row * columns + column) : ValuesAtSide(column, row);

    /// <summary><see cref="Slope"/> from a column onward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Slopes(int column, int row)
    {
        if (column < 1 || column + Arrows.Count >= columns)
        {
            return SlopesAtSide(column, row);
        }

        int middle = Inside(row, rows) * columns + column;
        var perColumn = new Vector<float>(cells, middle + 1) - new Vector<float>(cells, middle - 1);
        var perRow = new Vector<float>(cells, middle + columns) - new Vector<float>(cells, middle - columns);
        return 0.5f * Lattice.Gradient(perColumn, perRow);
    }

    /// <summary>The values of the nearest cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Near(Arrows places)
    {
        var cell = Lattice.Cell(places);
        var half = new Vector<float>(0.5f);
        return Values(Vector.ConvertToInt32(cell.X + half), Vector.ConvertToInt32(cell.Y + half));
    }

    /// <summary>The cells at any columns and rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Vector<float> Values(Vector<int> column, Vector<int> row)
    {
        column = Vector.Clamp(column, Vector<int>.Zero, new(columns - 1));
        row = Vector.Clamp(row, Vector<int>.Zero, new(rows - 1));
        var numbers = row * columns + column;
        if (Avx2.IsSupported && Vector<float>.Count == Vector256<float>.Count)
        {
            fixed (float* first = cells)
            {
                return Avx2.GatherVector256(first, numbers.AsVector256(), sizeof(float)).AsVector();
            }
        }

        Vector<float> values = default;
        for (int lane = 0; lane < Arrows.Count; lane++)
        {
            values = values.WithElement(lane, cells[numbers[lane]]);
        }

        return values;
    }

    private void Fill(int row, Func<int, int, Vector<float>> valuesAt)
    {
        var target = Row(row);
        int column = 0;
        for (; column + Arrows.Count <= columns; column += Arrows.Count)
        {
            valuesAt(column, row).CopyTo(target[column..]);
        }

        var rest = column < columns ? valuesAt(column, row) : default;
        for (int lane = 0; column + lane < columns; lane++)
        {
            target[column + lane] = rest[lane];
        }
    }

    private Vector<float> ValuesAtSide(int column, int row) =>
        Values(new Vector<int>(column) + Vector<int>.Indices, new Vector<int>(row));

    private Arrows SlopesAtSide(int column, int row)
    {
        var one = Vector<int>.One;
        var across = Vector.Clamp(new Vector<int>(column) + Vector<int>.Indices, one, new(columns - 2));
        var down = new Vector<int>(Inside(row, rows));
        var perColumn = Values(across + one, down) - Values(across - one, down);
        var perRow = Values(across, down + one) - Values(across, down - one);
        return 0.5f * Lattice.Gradient(perColumn, perRow);
    }
}
