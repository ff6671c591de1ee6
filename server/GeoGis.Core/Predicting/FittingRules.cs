using GeoGis.Core.Filters;

namespace GeoGis.Core.Predicting;

/// <summary>How much a prediction may cost, and how boldly it may carry the field on.</summary>
internal sealed record FittingRules
{
    /// <summary>For gravity, or any field whose magnetic directions are not in use.</summary>
    public static FittingRules Plain { get; } = new();

    /// <summary>
    /// A reduction to the pole magnifies what the prediction misses, so it gets more nodes. It also magnifies what a
    /// smooth model overshoots, so the sources stay shallow and the fit loose.
    /// </summary>
    public static FittingRules Skewed { get; } =
        new()
        {
            Side = 256,
            Reach = 2,
            TrialNodes = 400,
            Nodes = 1800,
            Deepest = 1,
            SteepestSlope = 3,
            LongestRange = 0.13,
            SmallestNugget = 1e-4,
            QuietEvenness = 0,
            ClearSlope = 150,
            QuietRim = 0.2,
        };

    /// <summary>
    /// Near the equator a reduction turns over the slope that distant sources cause. Kept as a plane, it would put the
    /// highs where the lows belong, so the sources may reach further, and a plane needs far more evidence.
    /// </summary>
    public static FittingRules NearEquator { get; } = Skewed with { LongestRange = 1, ClearSlope = 2000 };

    /// <summary>Nodes along the side of a square grid.</summary>
    public int Side { get; private init; } = 128;

    /// <summary>How many widths of the grid the lattice runs on past it.</summary>
    public double Reach { get; private init; } = 1.5;

    /// <summary>How many nodes choose the source model.</summary>
    public int TrialNodes { get; private init; } = 300;

    /// <summary>How many the layer passes through.</summary>
    public int Nodes { get; private init; } = 700;

    /// <summary>The greatest depth of the sources, in nodes.</summary>
    public double Deepest { get; private init; } = double.PositiveInfinity;

    /// <summary>Of the power spectrum.</summary>
    public double SteepestSlope { get; private init; } = 5;

    /// <summary>In widths of the grid.</summary>
    public double LongestRange { get; private init; } = 1;

    public double SmallestNugget { get; private init; } = 1e-5;

    /// <summary>Below this evenness of the surprises, the survey is a few anomalies in quiet ground.</summary>
    public double QuietEvenness { get; private init; } = 0.16;

    /// <summary>
    /// The χ² that a slope must explain. A reduction leaves a plane as it is, so a false one costs much.
    /// </summary>
    public double ClearSlope { get; private init; }

    /// <summary>
    /// Where the rim's RMS is less than this share of the survey's, no source is taken to lie near it.
    /// </summary>
    public double QuietRim { get; private init; }

    public static FittingRules For(MagneticSkew? skew) =>
        skew switch
        {
            null => Plain,
            { IsNearEquator: true } => NearEquator,
            _ => Skewed,
        };
}
