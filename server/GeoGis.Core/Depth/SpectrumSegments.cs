namespace GeoGis.Core.Depth;

/// <summary>
/// A straight line through the rings from <paramref name="First"/> to <paramref name="Last"/> of a log power spectrum.
/// </summary>
/// <param name="Misfit">The sum of squared residuals.</param>
internal readonly record struct SpectrumSegment(
    int First,
    int Last,
    double Intercept,
    double Slope,
    double SlopeError,
    double Misfit
)
{
    /// <summary>Power falls as exp(-2 k depth) (Spector and Grant 1970).</summary>
    public double Depth => -Slope / 2;

    public double DepthError => SlopeError / 2;
}

/// <summary>Fits straight segments to the natural logarithm of power against k in radians per metre.</summary>
internal sealed class SpectrumSegments(double[] k, double[] logPower)
{
    public const int FewestRings = 4;

    private const int MostAutomatic = 4;

    // The scatter of a ring's log power that no line can or should follow.
    private const double Scatter = 0.15;

    /// <summary>
    /// The fewest segments that leave only scatter, or that no greater number improves on by half for each one added.
    /// </summary>
    public List<SpectrumSegment> Automatic() =>
        Best(Math.Min(MostAutomatic, k.Length / FewestRings))
            .MinBy(segments =>
                Math.Pow(2, segments.Count)
                * Math.Max(segments.Sum(segment => segment.Misfit), Scatter * Scatter * k.Length)
            )!;

    /// <summary>The least-squares division into so many segments.</summary>
    public List<SpectrumSegment> Divide(int count) => Best(count)[^1];

    public SpectrumSegment Fit(int first, int last) => Growing(first).ElementAt(last - first);

    // For 1, 2, ... segments, by dynamic programming over where the last one starts.
    private List<List<SpectrumSegment>> Best(int most)
    {
        var best = new (double Misfit, SpectrumSegment Last)?[most + 1, k.Length + 1];
        best[0, 0] = (0, default);
        for (int first = 0; first < k.Length; first++)
        {
            foreach (var segment in Growing(first).Skip(FewestRings - 1))
            {
                for (int count = 1; count <= most; count++)
                {
                    if (best[count - 1, first] is not { } before)
                    {
                        continue;
                    }

                    double misfit = before.Misfit + segment.Misfit;
                    bool isBeaten = misfit >= best[count, segment.Last + 1]?.Misfit;
                    if (!isBeaten)
                    {
                        best[count, segment.Last + 1] = (misfit, segment);
                    }
                }
            }
        }

        List<SpectrumSegment> Traced(int count, int rings) =>
            count > 0 && best[count, rings] is { Last: var last } ? [.. Traced(count - 1, last.First), last] : [];
        return [.. Enumerable.Range(1, most).Select(count => Traced(count, k.Length))];
    }

    // The lines from one ring to each later one. The sums are updated about their means, which loses no digits.
    private IEnumerable<SpectrumSegment> Growing(int first)
    {
        double meanK = 0;
        double meanP = 0;
        double kk = 0;
        double kp = 0;
        double pp = 0;
        for (int last = first; last < k.Length; last++)
        {
            int count = last - first + 1;
            double dk = k[last] - meanK;
            double dp = logPower[last] - meanP;
            meanK += dk / count;
            meanP += dp / count;
            kk += dk * (k[last] - meanK);
            kp += dk * (logPower[last] - meanP);
            pp += dp * (logPower[last] - meanP);
            double slope = kp / kk;
            double misfit = Math.Max(pp - slope * kp, 0);
            yield return new(first, last, meanP - slope * meanK, slope, Math.Sqrt(misfit / (count - 2) / kk), misfit);
        }
    }
}
