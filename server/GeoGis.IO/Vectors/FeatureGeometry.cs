using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

/// <summary>Builds GDAL's geometry of a feature.</summary>
internal static class FeatureGeometry
{
    public static int TypeOf(FeatureLayer layer)
    {
        bool hasZ = layer.Features.Any(feature => feature.Elevations is not null);
        return hasZ ? FlatType(layer.Shape) | Native.WithZ : FlatType(layer.Shape);
    }

    /// <summary>The caller hands the result to a feature, or destroys it.</summary>
    public static nint Create(Shape shape, Feature feature)
    {
        if (shape != Shape.Polygon)
        {
            return Through(FlatType(shape), feature.Points, feature.Elevations);
        }

        nint polygon = Native.OGR_G_CreateGeometry(Native.PolygonGeometry);
        _ = Native.OGR_G_AddGeometryDirectly(polygon, Through(Native.RingGeometry, feature.Points, feature.Elevations));
        foreach (var hole in feature.Holes)
        {
            _ = Native.OGR_G_AddGeometryDirectly(polygon, Through(Native.RingGeometry, hole, null));
        }

        return polygon;
    }

    private static int FlatType(Shape shape) =>
        shape switch
        {
            Shape.Point => Native.PointGeometry,
            Shape.Line => Native.LineGeometry,
            _ => Native.PolygonGeometry,
        };

    private static unsafe nint Through(int type, MapPoint[] points, double[]? elevations)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(elevations?.Length ?? points.Length, points.Length);
        nint geometry = Native.OGR_G_CreateGeometry(type);
        fixed (MapPoint* first = points)
        fixed (double* z = elevations)
        {
            var x = (double*)first;
            int step = sizeof(MapPoint);
            Native.OGR_G_SetPoints(geometry, points.Length, x, step, x + 1, step, z, sizeof(double));
        }

        return geometry;
    }
}
