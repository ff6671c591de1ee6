using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>How much of a map's pattern is as small as its cells.</summary>
internal static class Grain
{
    private const int Samples = 4096;

    // Steps by these shares of the sides spread the samples evenly, and never along a flight line.
    private const double ColumnShare = 0.7548776662;
    private const double RowShare = 0.5698402910;

    /// <summary>
    /// The share of cells that differ more from their diagonal neighbour than from a distant cell: near 0 on a smooth
    /// map, and one half in white noise. It goes by order alone, as an equalised stretch does.
    /// </summary>
    public static double Of(StoredGrid grid)
    {
        int compared = 0;
        int rough = 0;
        double distant = double.NaN;
        for (int sample = 0; sample < Samples; sample++)
        {
            int column = (int)(sample * ColumnShare % 1 * (grid.Columns - 1));
            int row = (int)(sample * RowShare % 1 * (grid.Rows - 1));
            double value = grid[column, row];
            double step = Math.Abs(value - grid[column + 1, row + 1]);
            if (double.IsNaN(step))
            {
                continue;
            }

            compared++;
            rough += step > Math.Abs(value - distant) ? 1 : 0;
            distant = value;
        }

        return rough / (double)Math.Max(compared, 1);
    }
}
