using MathNet.Numerics.Statistics;

namespace GeoGis.Core.Surveying;

/// <summary>Statistics of readings. They pass over missing values, and give NaN where there are only such.</summary>
internal static class Sample
{
    public static double Median(this IEnumerable<double> values) => values.Quantile(0.5);

    public static double Quantile(this IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileInplace([.. values.Where(double.IsFinite)], share);

    public static double Mean(this IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    public static double Rms(this IEnumerable<double> values) =>
        Math.Sqrt(values.Select(value => value * value).Mean());

    /// <summary>The standard deviation of Gaussian errors about zero, unmoved by outliers.</summary>
    public static double RobustSpread(this IEnumerable<double> errors) => 1.4826 * errors.Select(Math.Abs).Median();

    /// <summary>The steps from each value to the next.</summary>
    public static IEnumerable<double> Steps(this IReadOnlyList<double> values) =>
        Enumerable.Range(1, Math.Max(values.Count - 1, 0)).Select(i => values[i] - values[i - 1]);

    public static double[] At(this double[] values, int[] rows) => Array.ConvertAll(rows, row => values[row]);

    public static (double Lowest, double Highest) Range(this double[] values)
    {
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (double value in values)
        {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        return lowest <= highest ? (lowest, highest) : (double.NaN, double.NaN);
    }
}
