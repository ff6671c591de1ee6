using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Places;

/// <summary>Measures lines on the ground, whatever their CRS. Without one, coordinates are metres and north is up.</summary>
internal static class GroundMeasure
{
    /// <summary>For each line its steps from point to point, in metres towards the true east and north of that place.</summary>
    public static List<GroundVector[]> Steps(Crs? crs, IReadOnlyList<MapPoint[]> lines) =>
        Measure(crs, lines, (line, between) => line.Zip(line.Skip(1), between).ToArray());

    /// <summary>The lines in metres on the plane that touches the globe at a centre. Distances hold to 1% within 900 km of it.</summary>
    public static List<Vector2[]> OnPlane(Crs? crs, MapPoint centre, IReadOnlyList<MapPoint[]> lines)
    {
        MapPoint? origin = null;
        return Measure(
            crs,
            [
                [centre],
                .. lines,
            ],
            (line, _) => Array.ConvertAll(line, point =>
                {
                    var from = origin ??= point;
                    var offset = IsOnGlobe(crs) ? Chord(crs!, from, point, from) : Flat(crs, from, point);
                    return new Vector2((float)offset.East, (float)offset.North);
                })
        )[1..];
    }

    private static bool IsOnGlobe(Crs? crs) => crs is { IsGeographic: true } or { IsProjected: true };

    private static List<T> Measure<T>(
        Crs? crs,
        IReadOnlyList<MapPoint[]> lines,
        Func<MapPoint[], Func<MapPoint, MapPoint, GroundVector>, T> measure
    )
    {
        if (crs is null || !IsOnGlobe(crs))
        {
            return [.. lines.Select(line => measure(line, (from, to) => Flat(crs, from, to)))];
        }

        double[] x = [.. lines.SelectMany(line => line).Select(point => point.X)],
            y = [.. lines.SelectMany(line => line).Select(point => point.Y)];
        crs.ToRadians(x, y);
        if (!y.All(latitude => Math.Abs(latitude) <= Math.PI / 2 + 1e-9))
        {
            throw new InputException(
                $"Some of the lines lie outside their CRS, {crs.Name}. Give the layer its right CRS (Assign projection, in QGIS)."
            );
        }

        GroundVector Between(MapPoint from, MapPoint to) =>
            Chord(crs, from, to, new(from.X + Math.IEEERemainder(to.X - from.X, Math.Tau) / 2, (from.Y + to.Y) / 2));
        int next = 0;
        return
        [
            .. lines.Select(line => measure(Array.ConvertAll(line, _ => new MapPoint(x[next], y[next++])), Between)),
        ];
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
