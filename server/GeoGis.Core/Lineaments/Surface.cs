using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// A gap-free map that can be read anywhere on its <see cref="Lattice"/>. Beyond its border it repeats the border.
/// </summary>
internal sealed class Surface
{
    private readonly float[] cells;
    private readonly int columns;
    private readonly int rows;

    public Surface(Lattice lattice, float[] cells)
    {
        Lattice = lattice;
        this.cells = cells;
        columns = lattice.Columns;
        rows = lattice.Rows;
    }

    /// <summary>Its cells start undefined.</summary>
    public Surface(Lattice lattice)
        : this(lattice, Block.LargeArray<float>(lattice.Columns * lattice.Rows)) { }

    public Lattice Lattice { get; }

    public float this[int column, int row] => cells[row * columns + column];

    /// <param name="spent">A map of the same size that is no longer needed, whose memory is taken over.</param>
    public static Surface Of(Grid grid, Surface? spent = null)
    {
        float[] cells = spent?.cells ?? Block.LargeArray<float>(checked((int)grid.Geometry.Cells));
        grid.ForEachRow(
            (row, values) => RowMath.Convert<double, float>(values, cells.AsSpan(row * grid.Columns, grid.Columns))
        );
        return new(new(grid.Geometry), cells);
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

    public Span<float> Row(int row) => cells.AsSpan(row * columns, columns);

    /// <summary>The size of the slope.</summary>
    public Surface Steepness()
    {
        float[] sizes = Block.LargeArray<float>(cells.Length);
        Work.Pass(rows, row =>
        {
            for (int column = 0; column < columns; column++)
            {
                sizes[row * columns + column] = Slope(column, row).Length();
            }
        });
        return new(Lattice, sizes);
    }

    public float At(Vector2 place)
    {
        var (column, row, share) = Square(place);
        int first = row * columns + column;
        return float.Lerp(
            float.Lerp(cells[first], cells[first + 1], share.X),
            float.Lerp(cells[first + columns], cells[first + columns + 1], share.X),
            share.Y
        );
    }

    /// <summary>The gradient by central differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Slope(int column, int row)
    {
        int middle = Math.Clamp(row, 1, rows - 2) * columns + Math.Clamp(column, 1, columns - 2);
        return 0.5f
            * Lattice.Gradient(
                cells[middle + 1] - cells[middle - 1],
                cells[middle + columns] - cells[middle - columns]
            );
    }

    public Vector2 SlopeAt(Vector2 place)
    {
        var (column, row, share) = Square(place);
        return Vector2.Lerp(
            Vector2.Lerp(Slope(column, row), Slope(column + 1, row), share.X),
            Vector2.Lerp(Slope(column, row + 1), Slope(column + 1, row + 1), share.X),
            share.Y
        );
    }

    /// <summary>The slope of the nearest cell, which is four times cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 SlopeNear(Vector2 place)
    {
        var cell = Lattice.Cell(place);
        return Slope((int)(cell.X + 0.5f), (int)(cell.Y + 0.5f));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Column, int Row, Vector2 Share) Square(Vector2 place)
    {
        var cell = Vector2.ClampNative(Lattice.Cell(place), Vector2.Zero, new(columns - 1, rows - 1));
        int column = Math.Min((int)cell.X, columns - 2);
        int row = Math.Min((int)cell.Y, rows - 2);
        return (column, row, cell - new Vector2(column, row));
    }
}
