using GeoGis.Core.Algebra;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>What the residuals of a fit tell of the readings' errors.</summary>
internal sealed class ResidualNoise
{
    // The body and the regional.
    private const int Unknowns = 8;

    // No survey is better than this share of its anomaly, and a fit to exact data still needs a scale.
    private const double LeastShare = 1e-4;

    // The fit takes up the longest waves of the noise, which shortens its correlation. Measured on known bodies.
    private const double HiddenByFit = 2.5;

    private readonly double[] residuals;

    public ResidualNoise(Anomaly anomaly, BodyMatch match)
    {
        residuals = match.Residuals;
        double least = LeastShare * (anomaly.Local.Max() - anomaly.Local.Min());
        Variance = Math.Max(match.Squares / (residuals.Length - Unknowns), least * least);
        WidenedVariance = Variance * (1 + HiddenByFit * 2 * Correlations().Sum());
    }

    public double Variance { get; }

    /// <summary>Times the number of neighbouring readings that are worth one independent one.</summary>
    public double WidenedVariance { get; }

    /// <summary>
    /// The largest mean of the residuals over a stretch, or 0 if the scatter between neighbours explains it.
    /// </summary>
    public double LargestBulge(int points)
    {
        const double Significant = 4.5;
        var inner = Enumerable.Range(1, residuals.Length - 2);
        double scatter = Math.Sqrt(
            inner.Average(i => Math.Pow(residuals[i - 1] - 2 * residuals[i] + residuals[i + 1], 2)) / 6
        );
        double bulge = Enumerable
            .Range(0, residuals.Length - points + 1)
            .Max(first => Math.Abs(residuals.Skip(first).Take(points).Average()));
        return bulge > Significant * scatter / Math.Sqrt(points) ? bulge : 0;
    }

    // From a lag of one, for as long as they stand out from chance.
    private IEnumerable<double> Correlations()
    {
        double squares = Cholesky.Dot(residuals, residuals);
        double chance = 2 / Math.Sqrt(residuals.Length);
        return Enumerable
            .Range(1, residuals.Length - 1)
            .Select(lag => Cholesky.Dot(residuals.AsSpan(lag), residuals) / squares)
            .TakeWhile(correlation => correlation > chance);
    }
}
