using GeoGis.Core.Depth;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Basement;

/// <summary>Moves values between a grid and a coarser or wider one.</summary>
internal static class Resampling
{
    /// <summary>The mean of each square of so many cells, or a gap where it has only gaps.</summary>
    public static StoredGrid InBlocks(this StoredGrid grid, int block)
    {
        double MeanOf(int blockColumn, int blockRow)
        {
            double sum = 0;
            int count = 0;
            for (int row = blockRow * block; row < Math.Min((blockRow + 1) * block, grid.Rows); row++)
            {
                int end = Math.Min((blockColumn + 1) * block, grid.Columns);
                for (int column = blockColumn * block; column < end; column++)
                {
                    if (!double.IsNaN(grid[column, row]))
                    {
                        sum += grid[column, row];
                        count++;
                    }
                }
            }

            return sum / count;
        }

        var fine = grid.Geometry;
        var coarse = new GridGeometry(
            (fine.Columns + block - 1) / block,
            (fine.Rows + block - 1) / block,
            block * fine.ColumnStep,
            block * fine.RowStep
        );
        return Grid.FromCells(coarse, Precision.Double, MeanOf).Store();
    }

    /// <summary>Adds so many gaps on each side.</summary>
    public static StoredGrid WithMargin(this StoredGrid grid, int margin)
    {
        double At(int column, int row) => grid.Covers(column, row) ? grid[column, row] : double.NaN;
        var wider = grid.Geometry with { Columns = grid.Columns + 2 * margin, Rows = grid.Rows + 2 * margin };
        return Grid.FromCells(wider, Precision.Double, (column, row) => At(column - margin, row - margin)).Store();
    }

    /// <summary>Interpolates a gap-free grid of blocks, which has a margin of so many blocks, at a fine cell.</summary>
    public static double AtFine(this StoredGrid blocks, double column, double row, int block, int margin = 0)
    {
        double Coarse(double place) => (place + 0.5) / block - 0.5 + margin;
        return blocks.Bicubic(Coarse(column), Coarse(row));
    }

    /// <summary>
    /// Fills each gap from ever wider means around it. Unlike a minimum-curvature surface, it carries no slope
    /// outwards, so it is safe far from the data. It needs one value at least.
    /// </summary>
    public static StoredGrid Bridged(this StoredGrid grid)
    {
        if (grid.CountGaps() == 0)
        {
            return grid;
        }

        var wider = grid.InBlocks(2).Bridged();
        double Filled(int column, int row) =>
            double.IsNaN(grid[column, row]) ? wider.AtFine(column, row, 2) : grid[column, row];
        return Grid.FromCells(grid.Geometry, Precision.Double, Filled).Store();
    }

    /// <summary>The mean of the outermost cells of a gap-free grid.</summary>
    public static double RimMean(this StoredGrid grid)
    {
        var level = Enumerable.Range(0, grid.Columns).Select(column => grid[column, 0] + grid[column, grid.Rows - 1]);
        var upright = Enumerable.Range(0, grid.Rows).Select(row => grid[0, row] + grid[grid.Columns - 1, row]);
        return level.Concat(upright).Average() / 2;
    }

    /// <summary>The cells of a grid in double precision, row after row.</summary>
    public static double[] ToArray(this StoredGrid grid) => grid.Row<double>(0, grid.Rows).ToArray();

    public static StoredGrid AsGrid(this double[] cells, GridGeometry geometry) =>
        Grid.FromCells(geometry, Precision.Double, (column, row) => cells[row * geometry.Columns + column]).Store();
}
