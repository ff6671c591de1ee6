namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>Finds single readings that leave a smooth profile, by their fourth difference.</summary>
internal static class Spikes
{
    /// <summary>
    /// How far each spike stands off the cubic through its four neighbours, and 0 for other readings. A spike of 1 nT
    /// gives fourth differences of 1, -4, 6, -4, 1, so only the peak of those counts. The two readings at each end are
    /// not judged.
    /// </summary>
    /// <param name="limit">The largest fourth difference that passes, in nT.</param>
    public static double[] Sizes(double[] values, double limit)
    {
        double[] fourth = FourthDifferences(values);
        var sizes = new double[values.Length];
        for (int i = 2; i < values.Length - 2; i++)
        {
            double own = Math.Abs(fourth[i]);
            bool peak =
                own > Math.Max(Math.Abs(fourth[i - 2]), Math.Abs(fourth[i - 1]))
                && own >= Math.Max(Math.Abs(fourth[i + 1]), Math.Abs(fourth[i + 2]));
            sizes[i] = peak && own > limit ? fourth[i] / 6 : 0;
        }

        return sizes;
    }

    /// <summary>The standard deviation of the profiles' fourth differences, unmoved by their spikes.</summary>
    public static double Noise(IEnumerable<double[]> profiles) =>
        profiles.SelectMany(values => FourthDifferences(values).Skip(2).SkipLast(2)).RobustSpread();

    private static double[] FourthDifferences(double[] values)
    {
        var fourth = new double[values.Length];
        for (int i = 2; i < values.Length - 2; i++)
        {
            fourth[i] = values[i - 2] - 4 * values[i - 1] + 6 * values[i] - 4 * values[i + 1] + values[i + 2];
        }

        return fourth;
    }
}
