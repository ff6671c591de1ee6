using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;

namespace GeoGis.Operations.Jobs;

/// <summary>The numbers match the protos.</summary>
internal enum Ramp
{
    Field = 1,
    Diverging = 2,
    Sequential = 3,
    Veil = 4,
    Grey = 5,
}

/// <summary>A colour ramp, and the values at which its evenly spaced colours lie.</summary>
internal sealed record Display(Ramp Ramp, IReadOnlyList<double> Stops)
{
    public const int SampleSize = 1 << 15;

    private const int Intervals = 32;

    // The end colours saturate a little, so that one spike does not set the legend.
    private const double Clipped = 0.005;

    public static Display Equalised(Ramp ramp, double[] sorted)
    {
        // A share of guess means the same on every map.
        if (ramp == Ramp.Veil)
        {
            return new(ramp, [Veil.Clear, Veil.Full]);
        }

        if (ramp != Ramp.Diverging)
        {
            var quantiles = Enumerable.Range(0, Intervals + 1).Select(i => Quantile(sorted, i / (double)Intervals));
            return new(ramp, Ascending(quantiles));
        }

        double[] sizes = Array.ConvertAll(sorted, Math.Abs);
        Array.Sort(sizes);
        var positive = Enumerable.Range(1, Intervals / 2).Select(i => Quantile(sizes, 2.0 * i / Intervals));
        double[] half = Ascending(positive.Prepend(0));
        return new(ramp, [.. half.Skip(1).Reverse().Select(stop => -stop), .. half]);
    }

    /// <summary>Between the same ends as <see cref="Equalised"/>.</summary>
    public static Display Linear(Ramp ramp, double[] sorted)
    {
        var ends = Equalised(ramp, sorted).Stops;
        double StopAt(int index) => double.Lerp(ends[0], ends[^1], index / (double)Intervals);
        return new(ramp, Ascending(Enumerable.Range(0, Intervals + 1).Select(StopAt)));
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted.Length == 0 ? 0 : ValueSample.Quantile(sorted, Math.Clamp(share, Clipped, 1 - Clipped));

    // Where most cells share one value the quantiles coincide, so they are nudged apart.
    private static double[] Ascending(IEnumerable<double> quantiles)
    {
        double[] stops = [.. quantiles];
        double span = stops[^1] > stops[0] ? stops[^1] - stops[0] : 1;
        for (int i = 1; i < stops.Length; i++)
        {
            stops[i] = Math.Max(stops[i], Math.BitIncrement(stops[i - 1] + 1e-9 * span));
        }

        return stops;
    }
}
