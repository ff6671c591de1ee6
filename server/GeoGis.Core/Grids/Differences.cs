using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>Horizontal derivatives of a gap-free grid by central differences, per metre.</summary>
internal static class Differences
{
    /// <summary>The derivative of a whole order along a unit vector.</summary>
    public static Grid Along(this Grid grid, GroundVector direction, int order = 1)
    {
        double columns = grid.Geometry.ColumnGradient.Dot(direction);
        double rows = grid.Geometry.RowGradient.Dot(direction);
        return order switch
        {
            1 => Sum(AcrossColumns(grid, columns), AcrossRows(grid, rows)),
            2 => Sum(
                CurvatureAcrossColumns(grid, columns * columns),
                CurvatureAcrossRows(grid, rows * rows),
                AcrossRows(grid, rows) is { } partial ? AcrossColumns(partial, 2 * columns) : null
            ),
            _ => grid.Along(direction, 2).Store().Along(direction, order - 2),
        };
    }

    // A term whose scale is zero is null, so that it costs nothing.
    private static Grid Sum(params Grid?[] terms) => terms.OfType<Grid>().Aggregate((a, b) => a + b);

    // One-sided at the ends, which is the central difference of the point-reflected grid.
    private static Grid? AcrossColumns(Grid grid, double scale)
    {
        if (scale == 0)
        {
            return null;
        }

        return grid.Like(
            (row, cells) =>
            {
                using var scratch = new Scratch<double>(cells.Length);
                var source = scratch.Span;
                grid.ReadRow(row, source);
                source[2..].CopyTo(cells[1..]);
                RowMath.Apply(cells[1..^1], source, new CellFormulas.Slope(scale / 2));
                cells[0] = scale * (source[1] - source[0]);
                cells[^1] = scale * (source[^1] - source[^2]);
            }
        );
    }

    private static Grid? AcrossRows(Grid grid, double scale)
    {
        if (scale == 0)
        {
            return null;
        }

        return grid.Like(
            (row, cells) =>
            {
                int before = Math.Max(row - 1, 0);
                int after = Math.Min(row + 1, grid.Rows - 1);
                double factor = scale / (after - before);
                using var source = new Scratch<double>(cells.Length);
                grid.ReadRow(after, cells);
                grid.ReadRow(before, source.Span);
                RowMath.Apply(cells, source.Span, new CellFormulas.Slope(factor));
            }
        );
    }

    // The end cells take their neighbour's curvature.
    private static Grid? CurvatureAcrossColumns(Grid grid, double scale)
    {
        if (scale == 0)
        {
            return null;
        }

        return grid.Like(
            (row, cells) =>
            {
                using var scratch = new Scratch<double>(cells.Length);
                var source = scratch.Span;
                grid.ReadRow(row, source);
                for (int column = 1; column < cells.Length - 1; column++)
                {
                    cells[column] = scale * (source[column - 1] + source[column + 1] - 2 * source[column]);
                }

                cells[0] = cells[1];
                cells[^1] = cells[^2];
            }
        );
    }

    private static Grid? CurvatureAcrossRows(Grid grid, double scale)
    {
        if (scale == 0)
        {
            return null;
        }

        return grid.Like(
            (row, cells) =>
            {
                int middle = Math.Clamp(row, 1, grid.Rows - 2);
                using var source = new Scratch<double>(cells.Length);
                grid.ReadRow(middle - 1, cells);
                grid.ReadRow(middle + 1, source.Span);
                RowMath.Apply(cells, source.Span, Vector.Add);
                grid.ReadRow(middle, source.Span);
                RowMath.Apply(cells, source.Span, (sides, centre) => scale * (sides - 2 * centre));
            }
        );
    }
}
