using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;

namespace GeoGis.Core.Basement;

/// <summary>How closely a grid is worth fitting, in its own unit.</summary>
internal static class GridNoise
{
    // A grid that was interpolated has no scatter from cell to cell, yet no one interface explains it better than this.
    private const double LeastShare = 0.01;

    private const int MostSamples = 250_000;

    /// <param name="block">So many cells along each axis are averaged before the fit.</param>
    public static double Of(StoredGrid grid, int block) => Math.Max(Scatter(grid) / block, LeastShare * Spread(grid));

    /// <summary>The standard deviation.</summary>
    public static double Spread(Grid grid) => (grid + -grid.Mean()).RootMeanSquare();

    // The second difference across of the second difference down: 6 times white noise, and next to none of a field.
    private static double Scatter(StoredGrid grid)
    {
        double Across(int column, int row) => grid[column - 1, row] - 2 * grid[column, row] + grid[column + 1, row];
        int stride = 1 + (int)Math.Sqrt(grid.Geometry.Cells / MostSamples);
        List<double> differences = [];
        for (int row = 1; row < grid.Rows - 1; row += stride)
        {
            for (int column = 1; column < grid.Columns - 1; column += stride)
            {
                differences.Add(Across(column, row - 1) - 2 * Across(column, row) + Across(column, row + 1));
            }
        }

        return differences.Exists(double.IsFinite) ? differences.RobustSpread() / 6 : 0;
    }
}
