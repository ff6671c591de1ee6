using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Places;

/// <summary>
/// Measures lines on the ground, whatever their CRS. Without one, coordinates are metres and north is up.
/// </summary>
internal static class GroundMeasure
{
    /// <summary>
    /// For each line its steps from point to point, in metres towards the true east and north of that place.
    /// </summary>
    public static List<GroundVector[]> Steps(Crs? crs, IReadOnlyList<MapPoint[]> lines)
    {
        if (crs is not { IsOnGlobe: true })
        {
            return [.. lines.Select(line => line.Zip(line.Skip(1), (from, to) => Flat(crs, from, to)).ToArray())];
        }

        GroundVector Between(MapPoint from, MapPoint to)
        {
            double eastwards = Math.IEEERemainder(to.X - from.X, Math.Tau);
            return Chord(crs, from, to, new(from.X + eastwards / 2, (from.Y + to.Y) / 2));
        }

        return InRadians(crs, lines).ConvertAll(line => line.Zip(line.Skip(1), Between).ToArray());
    }

    /// <summary>
    /// The lines in metres on the plane that touches the globe at a centre. Distances hold to 1% within 900 km of it.
    /// </summary>
    public static List<Vector2[]> OnPlane(Crs? crs, MapPoint centre, IReadOnlyList<MapPoint[]> lines)
    {
        if (crs is not { IsOnGlobe: true })
        {
            return Flatten(lines, point => Flat(crs, centre, point));
        }

        var places = InRadians(
            crs,
            [
                [centre],
                .. lines,
            ]
        );
        var origin = places[0][0];
        return Flatten(places[1..], place => Chord(crs, origin, place, origin));
    }

    private static List<Vector2[]> Flatten(IEnumerable<MapPoint[]> lines, Func<MapPoint, GroundVector> offsetOf)
    {
        static Vector2 Narrow(GroundVector offset) => new((float)offset.East, (float)offset.North);
        return [.. lines.Select(line => line.Select(offsetOf).Select(Narrow).ToArray())];
    }

    private static List<MapPoint[]> InRadians(Crs crs, IReadOnlyList<MapPoint[]> lines)
    {
        double[] x = [.. lines.SelectMany(line => line).Select(point => point.X)];
        double[] y = [.. lines.SelectMany(line => line).Select(point => point.Y)];
        crs.ToRadians(x, y);
        if (!y.All(latitude => Math.Abs(latitude) <= Math.PI / 2 + 1e-9))
        {
            throw new InputException(
                $"Some of the lines lie outside their CRS, {crs.Name}. "
                    + "Give the layer its right CRS (Assign projection, in QGIS)."
            );
        }

        var places = new List<MapPoint[]>();
        int start = 0;
        foreach (var line in lines)
        {
            places.Add([.. Enumerable.Range(start, line.Length).Select(index => new MapPoint(x[index], y[index]))]);
            start += line.Length;
        }

        return places;
    }

    private static GroundVector Flat(Crs? crs, MapPoint from, MapPoint to) =>
        (crs?.MetresPerUnit ?? 1) * new GroundVector(to.X - from.X, to.Y - from.Y);

    // The straight line between two places, as seen from above a third. All are in radians.
    private static GroundVector Chord(Crs crs, MapPoint from, MapPoint to, MapPoint above)
    {
        double squash = crs.SemiMinor * crs.SemiMinor / (crs.SemiMajor * crs.SemiMajor);
        GroundVector Seen(MapPoint place)
        {
            var (sin, cos) = Math.SinCos(place.Y);
            double normal = crs.SemiMajor / Math.Sqrt(1 - (1 - squash) * sin * sin);
            return normal
                * new GroundVector(
                    cos * Math.Sin(place.X - above.X),
                    squash * sin * Math.Cos(above.Y) - cos * Math.Cos(place.X - above.X) * Math.Sin(above.Y)
                );
        }

        return Seen(to) + -1 * Seen(from);
    }
}
