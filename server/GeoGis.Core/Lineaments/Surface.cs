using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// A gap-free map that can be read anywhere on its <see cref="Lattice"/>. Beyond its border it repeats the border.
/// </summary>
internal sealed partial class Surface
{
    private const int CellsPerCacheLine = 16;

    private readonly float[] cells;
    private readonly int columns;
    private readonly int rows;

    // An odd number of cache lines, or the rows of a power-of-two grid would compete for one cache set.
    private readonly int stride;

    // The last column and row, in the first two lanes.
    private readonly Vector128<int> last;

    /// <summary>Its cells start undefined.</summary>
    public Surface(Lattice lattice)
    {
        Lattice = lattice;
        columns = lattice.Columns;
        rows = lattice.Rows;
        last = Vector128.Create(columns - 1, rows - 1, 0, 0);
        stride = ((columns + CellsPerCacheLine - 1) / CellsPerCacheLine | 1) * CellsPerCacheLine;
        cells = Block.LargeArray<float>(checked(rows * stride));
    }

    public Lattice Lattice { get; }

    public float this[int column, int row] => cells[row * stride + column];

    /// <param name="spent">A map of the same size that is no longer needed, whose memory is taken over.</param>
    public static Surface Of(Grid grid, Surface? spent = null)
    {
        var map = spent ?? new Surface(new(grid.Geometry));
        grid.ForEachRow((row, values) => RowMath.Convert<double, float>(values, map.Row(row)));
        return map;
    }

    /// <param name="valueAt">From a column and row.</param>
    public static Surface Of(Lattice lattice, Func<int, int, float> valueAt)
    {
        var map = new Surface(lattice);
        Work.For(lattice.Rows, row =>
        {
            var values = map.Row(row);
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = valueAt(column, row);
            }
        });
        return map;
    }

    public static Surface Zeros(Lattice lattice)
    {
        var map = new Surface(lattice);
        Array.Clear(map.cells);
        return map;
    }

    public Span<float> Row(int row) => cells.AsSpan(row * stride, columns);

    public Grid AsGrid(GridGeometry geometry) =>
        Grid.FromRows(geometry, Precision.Single, (row, values) => RowMath.Convert<float, double>(Row(row), values));

    public float At(Vector2 place)
    {
        var (column, row, share) = Square(place);
        int first = row * stride + column;
        float top = Lerp(cells[first], cells[first + 1], share.X);
        float bottom = Lerp(cells[first + stride], cells[first + stride + 1], share.X);
        return Lerp(top, bottom, share.Y);
    }

    /// <summary>The gradient by central differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Slope(int column, int row) => SlopeInside(Inside(column, columns), Inside(row, rows));

    public Vector2 SlopeAt(Vector2 place)
    {
        var (column, row, share) = Square(place);
        int left = Math.Max(column, 1);
        int right = Math.Min(column + 1, columns - 2);
        int top = Math.Max(row, 1);
        int bottom = Math.Min(row + 1, rows - 2);
        var onLeft = (1 - share.Y) * Differences(left, top) + share.Y * Differences(left, bottom);
        var onRight = (1 - share.Y) * Differences(right, top) + share.Y * Differences(right, bottom);
        var between = (1 - share.X) * onLeft + share.X * onRight;
        return 0.5f * Lattice.Gradient(between.X, between.Y);
    }

    /// <summary>The slope of the nearest cell, which is cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 SlopeNear(Vector2 place)
    {
        var cell = Vector128.Min(Vector128.Max(Nearest(place), Vector128<int>.One), last - Vector128<int>.One);
        return SlopeInside(cell[0], cell[1]);
    }

    /// <summary>Starts to fetch the cells within so many rows of a place, which will be read soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(Vector2 place, int reach)
    {
        var cell = Nearest(place);
        Prefetch(cell[0], cell[1], reach);
    }

    public void Prefetch(int column, int row, int reach = 0) =>
        Gather.Prefetch(cells, row * stride + column, stride, reach);

    private static float Lerp(float from, float to, float share) => MathF.FusedMultiplyAdd(from, 1 - share, to * share);

    // The nearest column or row that has a neighbour on each side.
    private static int Inside(int cell, int count) => Math.Min(Math.Max(cell, 1), count - 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 SlopeInside(int column, int row)
    {
        var differences = Differences(column, row);
        return 0.5f * Lattice.Gradient(differences.X, differences.Y);
    }

    // Across a cell, along its row and along its column.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector2 Differences(int column, int row)
    {
        int middle = row * stride + column;
        return new(cells[middle + 1] - cells[middle - 1], cells[middle + stride] - cells[middle - stride]);
    }

    // The column and row, which may lie off the map.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<int> Nearest(Vector2 place) =>
        Vector128.ConvertToInt32((Lattice.Cell(place) + new Vector2(0.5f)).AsVector128Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Column, int Row, Vector2 Share) Square(Vector2 place)
    {
        var cell = Lattice.Cell(place).AsVector128Unsafe();
        var end = Vector128.ConvertToSingle(last);
        cell &= Vector128.GreaterThan(cell, Vector128<float>.Zero);
        cell = Vector128.ConditionalSelect(Vector128.LessThan(cell, end), cell, end);
        var corner = Vector128.Min(Vector128.ConvertToInt32(cell), last - Vector128<int>.One);
        return (corner[0], corner[1], (cell - Vector128.ConvertToSingle(corner)).AsVector2());
    }
}
