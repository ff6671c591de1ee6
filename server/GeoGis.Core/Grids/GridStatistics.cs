namespace GeoGis.Core.Grids;

/// <summary>Summaries of a grid's values. All ignore the gaps, and none depends on the number of threads.</summary>
internal static class GridStatistics
{
    public static long CountGaps(this Grid grid) =>
        (long)grid.SummariseRows(1, (_, cells, gaps) => gaps[0] = RowMath.CountGaps<double>(cells)).Column(0).Sum();

    public static double Mean(this Grid grid)
    {
        var rows = grid.SummariseRows(2, (_, cells, summary) =>
        {
            double sum = 0,
                count = 0;
            foreach (double value in cells)
            {
                if (!double.IsNaN(value))
                {
                    sum += value;
                    count++;
                }
            }

            (summary[0], summary[1]) = (sum, count);
        });
        return rows.Column(0).Sum() / rows.Column(1).Sum();
    }

    public static double RootMeanSquare(this Grid grid) => Math.Sqrt(Grid.Square(grid).Mean());

    public static double LargestMagnitude(this Grid grid) => Grid.Abs(grid).Range().Highest;

    public static (double Lowest, double Highest) Range(this Grid grid)
    {
        var rows = grid.SummariseRows(2, (_, cells, summary) =>
        {
            double low = double.PositiveInfinity,
                high = double.NegativeInfinity;
            foreach (double value in cells)
            {
                (low, high) = (value < low ? value : low, value > high ? value : high);
            }

            (summary[0], summary[1]) = (low, high);
        });
        return (rows.Column(0).Min(), rows.Column(1).Max());
    }

    /// <summary>The value that a share of the cells lie below. Above a million cells it comes from an even sample.</summary>
    public static double Quantile(this Grid grid, double share)
    {
        var sample = new ValueSample(grid.Geometry, 1 << 20);
        return ValueSample.Quantile(ValueSample.Sort(grid.SummariseRows(sample.PerRow, sample.Take).Values), share);
    }

    /// <summary>The first and last column and row that hold a value.</summary>
    public static (int Left, int Right, int Top, int Bottom) Extent(this Grid grid)
    {
        var ends = grid.RowEnds();
        double[] lefts = ends.Column(0);
        return (
            (int)lefts.Where(left => left >= 0).Min(),
            (int)ends.Column(2).Max(),
            Array.FindIndex(lefts, left => left >= 0),
            Array.FindLastIndex(lefts, left => left >= 0)
        );
    }

    /// <summary>For each row: the column and value of its first cell that is no gap, then of its last. The columns are -1 if it has none.</summary>
    public static RowSummaries RowEnds(this Grid grid) => grid.SummariseRows(4, (_, cells, ends) =>
        {
            int first = 0,
                last = cells.Length - 1;
            while (first <= last && double.IsNaN(cells[first]))
            {
                first++;
            }

            while (last > first && double.IsNaN(cells[last]))
            {
                last--;
            }

            (ends[0], ends[1], ends[2], ends[3]) =
                first > last ? (-1, double.NaN, -1, double.NaN) : (first, cells[first], last, cells[last]);
        });
}

internal delegate void RowSummariser(int row, ReadOnlySpan<double> cells, Span<double> summary);

/// <summary>A few numbers for each row of a grid.</summary>
internal sealed record RowSummaries(double[] Values, int Width)
{
    public double this[int row, int index] => Values[row * Width + index];

    public double[] Column(int index)
    {
        double[] column = new double[Values.Length / Width];
        for (int row = 0; row < column.Length; row++)
        {
            column[row] = this[row, index];
        }

        return column;
    }
}
