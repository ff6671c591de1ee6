using MathNet.Numerics.Statistics;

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
            double sum = 0;
            double count = 0;
            foreach (double value in cells)
            {
                if (!double.IsNaN(value))
                {
                    sum += value;
                    count++;
                }
            }

            summary[0] = sum;
            summary[1] = count;
        });
        return rows.Column(0).Sum() / rows.Column(1).Sum();
    }

    public static double RootMeanSquare(this Grid grid) => Math.Sqrt(Grid.Square(grid).Mean());

    public static double LargestMagnitude(this Grid grid) => Grid.Abs(grid).Range().Highest;

    public static (double Lowest, double Highest) Range(this Grid grid)
    {
        var rows = grid.SummariseRows(2, (_, cells, summary) =>
        {
            double low = double.PositiveInfinity;
            double high = double.NegativeInfinity;
            foreach (double value in cells)
            {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }

            summary[0] = low;
            summary[1] = high;
        });
        return (rows.Column(0).Min(), rows.Column(1).Max());
    }

    /// <summary>
    /// The value that a share of the cells lie below. Above a million cells it comes from an even sample.
    /// </summary>
    public static double Quantile(this Grid grid, double share)
    {
        var sample = new ValueSample(grid.Geometry, 1 << 20);
        double[] finite = Array.FindAll(grid.SummariseRows(sample.PerRow, sample.Take).Values, double.IsFinite);
        return ArrayStatistics.QuantileCustomInplace(finite, share, QuantileDefinition.R7);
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

    /// <summary>
    /// For each row: the column and value of its first cell that is no gap, then of its last. The columns are -1 if it
    /// has none.
    /// </summary>
    public static RowSummaries RowEnds(this Grid grid) => grid.SummariseRows(4, FindEnds);

    private static void FindEnds(int row, ReadOnlySpan<double> cells, Span<double> ends)
    {
        int first = 0;
        int last = cells.Length - 1;
        while (first <= last && double.IsNaN(cells[first]))
        {
            first++;
        }

        while (last > first && double.IsNaN(cells[last]))
        {
            last--;
        }

        bool isEmpty = first > last;
        ends[0] = isEmpty ? -1 : first;
        ends[1] = isEmpty ? double.NaN : cells[first];
        ends[2] = isEmpty ? -1 : last;
        ends[3] = isEmpty ? double.NaN : cells[last];
    }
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
