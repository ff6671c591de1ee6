using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Values between cell centres, which lie at whole columns and rows. Outside the grid and in its gaps they are NaN.
/// </summary>
internal static class GridSampling
{
    public static bool Covers(this Grid grid, double column, double row) =>
        column >= -0.5 && row >= -0.5 && column <= grid.Columns - 0.5 && row <= grid.Rows - 0.5;

    /// <summary>Whether the vertical derivative over a source there rests on how the grid was extended.</summary>
    public static bool IsNearBorder(this GridGeometry geometry, double column, double row, double depth)
    {
        const double MarginInDepths = 1.25;
        double toSide = Math.Min(column, geometry.Columns - 1 - column) * geometry.ColumnStep.Length;
        double toEnd = Math.Min(row, geometry.Rows - 1 - row) * geometry.RowStep.Length;
        return Math.Min(toSide, toEnd) < MarginInDepths * depth;
    }

    /// <summary>The value some metres from a cell.</summary>
    public static double Beside(this StoredGrid grid, double column, double row, GroundVector offset) =>
        grid.Bicubic(column + grid.Geometry.ColumnGradient.Dot(offset), row + grid.Geometry.RowGradient.Dot(offset));

    /// <summary>Whether the cell that holds this place has a value.</summary>
    public static bool HasValueAt(this StoredGrid grid, double column, double row) =>
        grid.Covers(column, row) && !double.IsNaN(grid.Nearest(column, row));

    /// <summary>The value of the nearest cell, also for a place outside the grid.</summary>
    public static double Nearest(this StoredGrid grid, double column, double row)
    {
        int nearColumn = Math.Clamp((int)Math.Round(column), 0, grid.Columns - 1);
        int nearRow = Math.Clamp((int)Math.Round(row), 0, grid.Rows - 1);
        return grid[nearColumn, nearRow];
    }

    /// <summary>NaN unless all four cells around have values.</summary>
    public static double Bilinear(this StoredGrid grid, double column, double row)
    {
        int left = (int)Math.Floor(column);
        int top = (int)Math.Floor(row);
        if (left < 0 || top < 0 || left >= grid.Columns - 1 || top >= grid.Rows - 1)
        {
            return double.NaN;
        }

        double upper = double.Lerp(grid[left, top], grid[left + 1, top], column - left);
        double lower = double.Lerp(grid[left, top + 1], grid[left + 1, top + 1], column - left);
        return double.Lerp(upper, lower, row - top);
    }

    /// <summary>
    /// Cubic convolution (Keys 1981), whose slope is continuous. Beside a gap or the border it is linear in the cells
    /// that exist.
    /// </summary>
    public static double Bicubic(this StoredGrid grid, double column, double row)
    {
        if (!grid.HasValueAt(column, row))
        {
            return double.NaN;
        }

        double cubic = 0;
        double linear = 0;
        double weights = 0;
        for (int i = 0; i < 16; i++)
        {
            int c = (int)Math.Floor(column) - 1 + i % 4;
            int r = (int)Math.Floor(row) - 1 + i / 4;
            double value = grid.Covers(c, r) ? grid[c, r] : double.NaN;
            double across = Math.Abs(c - column);
            double down = Math.Abs(r - row);
            cubic += Kernel(across) * Kernel(down) * value;
            if (across < 1 && down < 1 && !double.IsNaN(value))
            {
                double weight = (1 - across) * (1 - down);
                linear += weight * value;
                weights += weight;
            }
        }

        return double.IsNaN(cubic) ? linear / weights : cubic;
    }

    private static double Kernel(double s) => s < 1 ? (1.5 * s - 2.5) * s * s + 1 : ((-0.5 * s + 2.5) * s - 4) * s + 2;
}
