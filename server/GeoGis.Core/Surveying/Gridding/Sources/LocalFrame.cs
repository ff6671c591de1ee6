using GeoGis.Core.Grids;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>Axes that lie in the plane which best stands for the sources under a few sites.</summary>
internal sealed class LocalFrame
{
    // A plane cannot follow a wide stretch of the layer, so it is kept this many depths from the sites.
    private const double LeastClearance = 0.8;

    private readonly Site origin;
    private readonly Vector3D first;
    private readonly Vector3D second;
    private readonly Vector3D normal;
    private readonly double lift;

    public LocalFrame(SourceLayer layer, Site[] sites)
    {
        var (east, north, _) = sites[0];
        var plane = Plane.Fit([
            .. sites.Select(site => new Plane.Sample(site.East - east, site.North - north, layer.HeightUnder(site))),
        ]);
        origin = new(east, north, plane.Offset);
        var (_, eastSlope, northSlope) = plane;
        first = Unit(new(1, 0, eastSlope));
        second = Unit(new(-eastSlope * northSlope, 1 + eastSlope * eastSlope, northSlope));
        normal = Unit(new(-eastSlope, -northSlope, 1));
        lift = Math.Max(LeastClearance * layer.Mesh.Depth - sites.Min(site => normal.Dot(Offset(site))), 0);
    }

    /// <summary>The same site along these axes, with its height counted from the plane.</summary>
    public Site Of(Site site)
    {
        var offset = Offset(site);
        return new(first.Dot(offset), second.Dot(offset), normal.Dot(offset) + lift);
    }

    private static Vector3D Unit(Vector3D way)
    {
        double length = Math.Sqrt(way.Dot(way));
        return new(way.X / length, way.Y / length, way.Z / length);
    }

    private Vector3D Offset(Site site) =>
        new(site.East - origin.East, site.North - origin.North, site.Height - origin.Height);
}
