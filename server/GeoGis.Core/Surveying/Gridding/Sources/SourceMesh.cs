using GeoGis.Core.Spectral;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>The nodes, in plan, of the sources and of their field. The first is in the south-west.</summary>
/// <param name="Depth">Of the sources below the readings. A deeper layer needs fewer nodes.</param>
internal sealed record SourceMesh(double West, double South, int Columns, int Rows, double Depth)
{
    private const double StepsPerDepth = 2;
    private const double LevelsPerDepth = 3;

    // Geology goes on beyond a survey, and so must the sources.
    private const int FewestMarginNodes = 6;
    private const double MarginShare = 0.05;

    public double Step => Depth / StepsPerDepth;

    public double LevelStep => Depth / LevelsPerDepth;

    public int Stride => LevelConvolution.StrideFor(Columns);

    public static SourceMesh Around(SiteBounds bounds, double depth)
    {
        double step = depth / StepsPerDepth;
        double margin = FewestMarginNodes * step + MarginShare * Math.Min(bounds.Width, bounds.Length);
        int Nodes(double extent) => (int)Math.Ceiling((extent + 2 * margin) / step) + 1;
        var corner = bounds.Least;
        return new(corner.East - margin, corner.North - margin, Nodes(bounds.Width), Nodes(bounds.Length), depth);
    }

    /// <summary>The nearest site that has two nodes on every side of it.</summary>
    public Site Inside(Site site) =>
        site with
        {
            East = Math.Clamp(site.East, West + 2 * Step, West + (Columns - 3) * Step),
            North = Math.Clamp(site.North, South + 2 * Step, South + (Rows - 3) * Step),
        };

    public double ColumnOf(Site site) => (site.East - West) / Step;

    public double RowOf(Site site) => (site.North - South) / Step;
}
