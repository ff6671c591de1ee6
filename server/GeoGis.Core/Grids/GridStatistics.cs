using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>Summaries of a grid's values. All ignore the gaps, and none depends on the number of threads.</summary>
internal static class GridStatistics
{
    public static long CountGaps(this Grid grid)
    {
        long gaps = 0;
        grid.ForEachRow((_, cells) => Interlocked.Add(ref gaps, RowMath.CountGaps<double>(cells)));
        return gaps;
    }

    public static double Mean(this Grid grid)
    {
        var sums = new double[grid.Rows];
        var counts = new double[grid.Rows];
        grid.ForEachRow((row, cells) =>
        {
            double sum = 0, count = 0;
            foreach (double value in cells)
            {
                if (!double.IsNaN(value))
                {
                    sum += value;
                    count++;
                }
            }

            (sums[row], counts[row]) = (sum, count);
        });
        return sums.Sum() / counts.Sum();
    }

    public static double RootMeanSquare(this Grid grid) => Math.Sqrt(Grid.Square(grid).Mean());

    public static double LargestMagnitude(this Grid grid) => Grid.Abs(grid).Range().Highest;

    public static (double Lowest, double Highest) Range(this Grid grid)
    {
        var lows = new double[grid.Rows];
        var highs = new double[grid.Rows];
        grid.ForEachRow((row, cells) =>
        {
            double low = double.PositiveInfinity, high = double.NegativeInfinity;
            foreach (double value in cells)
            {
                (low, high) = (value < low ? value : low, value > high ? value : high);
            }

            (lows[row], highs[row]) = (low, high);
        });
        return (lows.Min(), highs.Max());
    }

    /// <summary>The value that a share of the cells lie below. Above a million cells it comes from an even sample.</summary>
    public static double Quantile(this Grid grid, double share)
    {
        var sample = new ValueSample(grid.Geometry, 1 << 20);
        Work.Pass(grid.Rows, row =>
        {
            using var cells = new Scratch<double>(grid.Columns);
            grid.ReadRow(row, cells.Span);
            sample.Add(row, cells.Span);
        });
        return ValueSample.Quantile(sample.Sorted(), share);
    }

    /// <summary>The first and last column and row that hold a value.</summary>
    public static (int Left, int Right, int Top, int Bottom) Extent(this Grid grid)
    {
        int[] lefts = new int[grid.Rows], rights = new int[grid.Rows];
        grid.ForEachRow((row, cells) => (lefts[row], rights[row]) = (cells.IndexOfAnyExcept(double.NaN), cells.LastIndexOfAnyExcept(double.NaN)));
        return (lefts.Where(left => left >= 0).Min(), rights.Max(), Array.FindIndex(lefts, left => left >= 0), Array.FindLastIndex(lefts, left => left >= 0));
    }
}
