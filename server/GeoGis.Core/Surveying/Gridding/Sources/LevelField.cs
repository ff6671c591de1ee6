using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>The field on one level, from readings at uneven heights.</summary>
/// <param name="At">The field, by east and north.</param>
/// <param name="Unsolved">See <see cref="EquivalentSources.Unsolved"/>.</param>
internal sealed record LevelField(
    Func<double, double, double> At,
    double Depth,
    double Damping,
    WithheldError Withheld,
    double Unsolved
)
{
    // As shares of the spacing. Finer detail along the lines is unknown between them.
    private const double CubeSide = 0.25;
    private const double BlockSide = 2;

    // Shares of the progress bar.
    private const double Chosen = 0.2;
    private const double Checked = 0.7;

    /// <param name="spacing">Of the lines or stations, in metres.</param>
    public static LevelField From(Site[] sites, double[] values, double spacing, double level)
    {
        var regional = RegionalPlane(sites, values);
        double[] anomalies = [.. sites.Select((site, i) => values[i] - regional(site.East, site.North))];
        var means = MeanReadings.Of(sites, anomalies, CubeSide * spacing);
        var blocks = new WithheldBlocks(BlockSide * spacing);
        if (!blocks.AreEnough(means.Sites))
        {
            throw new InputException(
                $"The {sites.Length} readings cover too little ground for --method sources, which must withhold some. "
                    + "Use --method minimum-curvature."
            );
        }

        var (layer, proposed) = new SourceChoice(means, new(means, blocks), spacing, level).Best();
        Work.Advance(Chosen);
        var bounds = SiteBounds.Of(sites);
        var forward = new SourceOperator(layer, bounds.Least.Height, bounds.Most.Height);
        var check = new WithheldFit(sites, anomalies, means, blocks);
        var (damping, error) = check.Check(forward, proposed, Progress(Chosen, Checked));

        var sources = EquivalentSources.Fit(means, forward, damping, Progress(Checked, 1));
        var anomaly = sources.OnLevel(level);
        double Field(double east, double north) => anomaly(east, north) + regional(east, north);
        return new(Field, layer.Mesh.Depth, damping, error, sources.Unsolved);
    }

    private static Action<double> Progress(double start, double end) =>
        done => Work.Advance(double.Lerp(start, end, done));

    // A plane is a potential field too, and the same at every height.
    private static Func<double, double, double> RegionalPlane(Site[] sites, double[] values)
    {
        var (west, south, _) = sites[0];
        var plane = Plane.Fit([
            .. sites.Select((site, i) => new Plane.Sample(site.East - west, site.North - south, values[i])),
        ]);
        return (east, north) => plane.Offset + plane.PerColumn * (east - west) + plane.PerRow * (north - south);
    }
}
