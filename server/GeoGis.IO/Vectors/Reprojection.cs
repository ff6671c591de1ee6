using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

/// <summary>Brings a layer into another CRS.</summary>
internal static class Reprojection
{
    private const int Steps = 20;

    private static readonly Extent Everywhere = new(
        double.NegativeInfinity,
        double.NegativeInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity
    );

    /// <summary>
    /// Drops what cannot be shown in the target. A layer or target without a CRS is taken to be in the other's.
    /// </summary>
    /// <param name="clip">In the target's coordinates.</param>
    public static FeatureLayer In(this FeatureLayer layer, Crs? target, Extent? clip = null)
    {
        var features = layer.Features;
        if (layer.Crs is { } source && target is not null && (source.IsGeographic || !source.IsSameAs(target)))
        {
            // Projections fold the far side of the globe back on to the map, so it goes first.
            features = clip is null ? features : Near(features, Moved(clip, target, source), source);
            features = Moved(features, source, target, clip?.Centre.X);
        }

        return layer with
        {
            Crs = target ?? layer.Crs,
            Features = Clipped(features, layer.Shape, clip ?? Everywhere),
        };
    }

    private static List<Feature> Clipped(IEnumerable<Feature> features, Shape shape, Extent box)
    {
        if (shape == Shape.Point)
        {
            return [.. features.Where(feature => box.Holds(feature.Points[0]))];
        }

        return [.. features.SelectMany(line => box.Clip(line.Points), PartOf)];
    }

    // A line that was cut has other points than its elevations belong to.
    private static Feature PartOf(Feature line, MapPoint[] part) =>
        part.SequenceEqual(line.Points) ? line : new(part, line.Values);

    private static double FullTurn(Crs crs) => crs.IsGeographic ? 2 * Math.PI / crs.RadiansPerUnit : 0;

    private static List<Feature> Near(IEnumerable<Feature> features, Extent box, Crs crs)
    {
        Extent Shifted(double east) => box with { West = box.West + east, East = box.East + east };

        Extent[] turns = [Shifted(-FullTurn(crs)), box, Shifted(FullTurn(crs))];
        return [.. features.Where(feature => turns.Any(Extent.Around(feature.Points).Meets))];
    }

    private static Extent Moved(Extent box, Crs from, Crs to)
    {
        MapPoint[] lattice =
        [
            .. Enumerable
                .Range(0, (Steps + 1) * (Steps + 1))
                .Select(i => new MapPoint(
                    double.Lerp(box.West, box.East, i % (Steps + 1) / (double)Steps),
                    double.Lerp(box.South, box.North, i / (Steps + 1) / (double)Steps)
                )),
        ];
        return Extent.Around(Moved([new Feature(lattice, [])], from, to, null)[0].Points).Grown(0.1);
    }

    private static List<Feature> Moved(IReadOnlyList<Feature> features, Crs from, Crs to, double? middle)
    {
        double[] x = [.. features.SelectMany(feature => feature.Points).Select(point => point.X)];
        double[] y = [.. features.SelectMany(feature => feature.Points).Select(point => point.Y)];
        from.Transform(to, x, y);

        // A grid may count longitude from 0 to 360.
        double Wrapped(double east) =>
            to.IsGeographic && middle is { } centre
                ? east - FullTurn(to) * Math.Round((east - centre) / FullTurn(to))
                : east;

        var points = new Queue<MapPoint>(x.Zip(y, (east, north) => new MapPoint(Wrapped(east), north)));
        Feature Placed(Feature feature) =>
            feature with
            {
                Points = Array.ConvertAll(feature.Points, _ => points.Dequeue()),
            };

        return [.. features.Select(Placed)];
    }
}
