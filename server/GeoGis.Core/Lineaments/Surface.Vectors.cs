using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        column >= 0 && column + Arrows.Count <= columns ? new(cells, row * stride + column) : ValuesAtSide(column, row);

    /// <summary>So many whole vectors of cells, which must lie within the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector<float>> Vectors(int column, int row, int count) =>
        MemoryMarshal.Cast<float, Vector<float>>(cells.AsSpan(row * stride + column, count * Arrows.Count));

    /// <summary><see cref="Slope"/> from a column onward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Slopes(int column, int row)
    {
        if (column < 1 || column + Arrows.Count >= columns)
        {
            return Slopes(Vector.CreateSequence(column, 1), new Vector<int>(row));
        }

        int middle = Inside(row, rows) * stride + column;
        var perColumn = new Vector<float>(cells, middle + 1) - new Vector<float>(cells, middle - 1);
        var perRow = new Vector<float>(cells, middle + stride) - new Vector<float>(cells, middle - stride);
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
    public Vector<float> Values(Vector<int> column, Vector<int> row)
    {
        column = Vector.Clamp(column, Vector<int>.Zero, new(columns - 1));
        row = Vector.Clamp(row, Vector<int>.Zero, new(rows - 1));
        return Gather.From(cells, row * stride + column);
    }

    /// <summary><see cref="Slope"/> at any columns and rows.</summary>
    public Arrows Slopes(Vector<int> column, Vector<int> row)
    {
        var one = Vector<int>.One;
        var down = new Vector<int>(stride);
        var middle = Vector.Clamp(row, one, new(rows - 2)) * stride + Vector.Clamp(column, one, new(columns - 2));
        var perColumn = Gather.From(cells, middle + one) - Gather.From(cells, middle - one);
        var perRow = Gather.From(cells, middle + down) - Gather.From(cells, middle - down);
        return 0.5f * Lattice.Gradient(perColumn, perRow);
    }

    public Vector<float> At(Arrows places)
    {
        var (first, shares) = Squares(places);
        var below = first + new Vector<int>(stride);
        var top = Lerp(Gather.From(cells, first), Gather.From(cells, first + Vector<int>.One), shares.X);
        var bottom = Lerp(Gather.From(cells, below), Gather.From(cells, below + Vector<int>.One), shares.X);
        return Lerp(top, bottom, shares.Y);
    }

    /// <summary>Each place on its own choice of some maps of one lattice.</summary>
    public static Vector<float> At(Surface[] maps, Vector<int> choices, Arrows places)
    {
        var (first, shares) = maps[0].Squares(places);
        int stride = maps[0].stride;
        Arrows top = default;
        Arrows bottom = default;
        for (int lane = 0; lane < Arrows.Count; lane++)
        {
            // Selecting keeps the values in registers. Writing lanes one by one would stall the next read.
            var square = maps[choices[lane]].cells.AsSpan(first[lane], stride + 2);
            var here = Vector.Equals(Vector<int>.Indices, new(lane));
            top = Arrows.Select(here, new(new(square[0]), new(square[1])), top);
            bottom = Arrows.Select(here, new(new(square[stride]), new(square[stride + 1])), bottom);
        }

        return Lerp(Lerp(top.X, top.Y, shares.X), Lerp(bottom.X, bottom.Y, shares.X), shares.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Lerp(Vector<float> from, Vector<float> to, Vector<float> share) =>
        Vector.FusedMultiplyAdd(from, Vector<float>.One - share, to * share);

    // Where the first of the four cells round each place is kept, and how far on the place lies.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<int> First, Arrows Shares) Squares(Arrows places)
    {
        var cell = Lattice.Cell(places);
        var across = VectorMath.Clamp(cell.X, Vector<float>.Zero, new(columns - 1));
        var down = VectorMath.Clamp(cell.Y, Vector<float>.Zero, new(rows - 1));
        var column = Vector.Min(Vector.ConvertToInt32(across), new(columns - 2));
        var row = Vector.Min(Vector.ConvertToInt32(down), new(rows - 2));
        return (
            row * stride + column,
            new(across - Vector.ConvertToSingle(column), down - Vector.ConvertToSingle(row))
        );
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
        Values(Vector.CreateSequence(column, 1), new Vector<int>(row));
}
