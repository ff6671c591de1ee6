using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>The median of the likely values, and half of the range that holds 68% of them.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    public static Estimate Unknown { get; } = new(double.NaN, double.NaN);
}

/// <summary>One dike or contact fitted to an anomaly, with the uncertainty of each of its values.</summary>
internal sealed class AnomalyFit
{
    // Rises of the squared residuals, in variances: what tells an anomaly from noise, and one shape from the other.
    private const double AboveNoise = 40;
    private const double ClearlyWorse = 6;

    // A thinner magnetic slab has the field of a thin dike.
    private const double ThinnestContactInTops = 2;

    private readonly BodyTrial best;
    private readonly ResidualNoise noise;
    private readonly Lazy<List<SampledBody>> likely;

    /// <param name="shape">Null to take the one that fits better.</param>
    public AnomalyFit(Anomaly anomaly, BodyShape? shape)
    {
        Anomaly = anomaly;
        BodySpace[] spaces = shape is { } given ? [new(anomaly, given)] : BothShapes(anomaly);
        BodyTrial[] trials = [.. spaces.Select(BodySearch.Best).OrderBy(trial => trial.Match.Squares)];
        noise = new(anomaly, trials[0].Match);
        double tolerated = trials[0].Match.Squares + ClearlyWorse * noise.WidenedVariance;
        var fitting = Array.FindAll(trials, trial => !(trial.Match.Squares > tolerated));
        IsShapeInDoubt = fitting.Length > 1;

        // A nearly flat contact can mimic a steep dike, and the other way round.
        best = fitting.MinBy(trial => Math.Abs(trial.Match.Body.Dip - 90))!;
        likely = new(() => new BodySampler(best, noise.WidenedVariance).Draw());
    }

    public Anomaly Anomaly { get; }

    public BodyMatch Best => best.Match;

    /// <summary>Of the best body, without the regional.</summary>
    public double[] BodyField => Array.ConvertAll(Anomaly.FieldOf(Best.Body), value => Best.Contrast * value);

    public bool IsShapeInDoubt { get; }

    public bool StandsAboveNoise =>
        Cholesky.Dot(Anomaly.Local, Anomaly.Local) - Best.Squares > AboveNoise * noise.Variance;

    /// <summary>Whether a cylinder fits about as well, although it has fewer values to adjust.</summary>
    public bool MayBeCompact =>
        CylinderFit.Squares(Anomaly, Best.Body) - Best.Squares < 2 * ClearlyWorse * noise.WidenedVariance;

    /// <summary>The RMS of the residuals.</summary>
    public double Misfit => Math.Sqrt(Best.Squares / Best.Residuals.Length);

    /// <summary>
    /// The most that the body leaves unexplained over a stretch, beyond noise, as a share of its anomaly.
    /// </summary>
    public double Unexplained
    {
        get
        {
            int count = Best.Residuals.Length;
            int points = (int)Math.Clamp(Best.Body.Top / Anomaly.Profile.Spacing, 1, count / 8);
            double[] fitted = [.. Anomaly.Local.Zip(Best.Residuals, (local, residual) => local - residual)];
            return noise.LargestBulge(points) / (fitted.Max() - fitted.Min());
        }
    }

    public Estimate Of(Func<SampledBody, double> value)
    {
        double[] sorted = [.. likely.Value.Select(value).Order()];
        double range = ValueSample.Quantile(sorted, 0.8413) - ValueSample.Quantile(sorted, 0.1587);
        return new(ValueSample.Quantile(sorted, 0.5), range / 2);
    }

    /// <summary>Unknown unless the data bound it on both sides, and not just the limits of the search.</summary>
    public Estimate IfResolved(Func<SampledBody, double> value)
    {
        const double WidestRatio = 4;
        double[] sizes = [.. likely.Value.Select(each => Math.Abs(value(each))).Order()];
        bool isResolved = ValueSample.Quantile(sizes, 0.975) < WidestRatio * ValueSample.Quantile(sizes, 0.025);
        return isResolved ? Of(value) : Estimate.Unknown;
    }

    /// <summary>
    /// The body of the median values. Unlike the best one, it is no extreme of what the data leave open.
    /// </summary>
    /// <param name="deepest">The greatest extent to give it.</param>
    public BodyMatch Typical(double deepest)
    {
        double Median(Func<SimpleBody, double> value) => Of(each => value(each.Body)).Value;

        double extent = Math.Min(Median(body => body.Extent), deepest);
        return Anomaly.Match(
            new(
                Best.Body.Shape,
                Median(body => body.Distance),
                Median(body => body.Top),
                extent,
                Median(body => body.Dip),
                Median(body => body.Width)
            )
        );
    }

    private static BodySpace[] BothShapes(Anomaly anomaly) =>
        [
            new(anomaly, BodyShape.Dike),
            anomaly.Skew is null
                ? new(anomaly, BodyShape.Contact)
                : new(anomaly, BodyShape.Contact, ThinnestContactInTops),
        ];
}
