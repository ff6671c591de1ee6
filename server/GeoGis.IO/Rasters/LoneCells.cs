using GeoGis.Core.Grids;

namespace GeoGis.IO.Rasters;

/// <summary>
/// Finds single cells far from all the rest of a grid. A real anomaly, however sharp, raises the cells beside it too.
/// </summary>
internal static class LoneCells
{
    // Up to so many rows may hold such cells.
    private const int MostRows = 5;
    private const int FewestRows = 8;

    // Times the range of the other rows.
    private const double Far = 20;

    /// <param name="ranges">The lowest and highest value of each row, so that only suspect rows are read.</param>
    public static List<(int Column, int Row)> Find(StoredGrid grid, (double Lowest, double Highest)[] ranges)
    {
        var filled = Array.FindAll(ranges, range => range.Lowest <= range.Highest);
        if (filled.Length < FewestRows)
        {
            return [];
        }

        int few = Math.Min(MostRows, filled.Length / 4);
        double low = filled.Select(range => range.Lowest).Order().ElementAt(few);
        double high = filled.Select(range => range.Highest).OrderDescending().ElementAt(few);
        if (low >= high)
        {
            return [];
        }

        double Excess(double value) => Math.Max(low - value, value - high) / (high - low);
        bool IsRaised(int column, int row) =>
            column >= 0 && column < grid.Columns && row >= 0 && row < grid.Rows && Excess(grid[column, row]) > 1;
        bool IsLone(int column, int row) =>
            Excess(grid[column, row]) > Far
            && !(IsRaised(column - 1, row) || IsRaised(column + 1, row))
            && !(IsRaised(column, row - 1) || IsRaised(column, row + 1));
        bool IsSuspect(int row) =>
            ranges[row].Lowest < low - Far * (high - low) || ranges[row].Highest > high + Far * (high - low);

        var suspects = Enumerable.Range(0, grid.Rows).Where(IsSuspect);
        var cells = suspects.SelectMany(_ => Enumerable.Range(0, grid.Columns), (row, column) => (column, row));
        return [.. cells.Where(cell => IsLone(cell.column, cell.row))];
    }
}
