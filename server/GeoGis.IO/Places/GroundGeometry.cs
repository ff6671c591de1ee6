using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Places;

/// <summary>Measures a grid's cells on the ground, and finds true north, at the grid's centre.</summary>
internal static class GroundGeometry
{
    // A projection this true, such as UTM, is taken at its word, as every other program takes it.
    private const double TrustedScaleError = 0.005;
    private const double TolerableVariation = 0.03;

    /// <param name="name">The grid's name, for messages.</param>
    public static GridGeometry Measure(int columns, int rows, Georeference place, string name, Action<string> warn)
    {
        var transform = place.Transform;
        if (!double.IsNormal(transform.Determinant) || !double.IsFinite(transform.X + transform.Y))
        {
            throw new InputException(
                $"'{name}' has a cell size of zero or no valid origin. "
                    + "Mend its georeferencing, for example with gdal_translate -a_ullr."
            );
        }

        RefuseDegreesAsLengths(columns, rows, place, name);
        double metres = place.Crs?.MetresPerUnit ?? 1;
        var frame = new Frame(new(metres, 0), new(0, metres), 0);
        if (place.Crs is { IsOnGlobe: true })
        {
            frame = OnGlobe(columns, rows, transform, place.Crs, frame, name, warn);
        }

        if (place.Crs is null)
        {
            warn(
                place.Stated is null
                    ? $"'{name}' has no georeferencing. Its cells are taken as 1 m wide, with north at the top."
                    : $"'{name}' has no CRS. Its coordinates are taken as metres, and its north as true north. "
                        + "Name a CRS with --crs."
            );
        }
        else if (place.Stated is null)
        {
            throw new InputException($"'{name}' has a CRS but no origin or cell size. Georeference it first.");
        }

        return new(
            columns,
            rows,
            frame.Step(transform.XPerColumn, transform.YPerColumn),
            frame.Step(transform.XPerRow, transform.YPerRow),
            frame.TrueNorth
        );
    }

    /// <summary>
    /// Degrees clockwise from the map's north to true north at each map position; 0 where that is unknown.
    /// </summary>
    public static double[] TrueNorthAt(Georeference place, IReadOnlyList<(double X, double Y)> points)
    {
        if (place.Crs is not { IsProjected: true } crs)
        {
            return new double[points.Count];
        }

        double cell = Math.Sqrt(Math.Abs(place.Transform.Determinant));
        return [.. Frames(crs, points, cell).Select(frame => frame?.TrueNorth ?? 0)];
    }

    /// <summary>How the warning starts that a grid's cells differ in size.</summary>
    public static string VariationOf(string name) => $"The ground size of the cells of '{name}' differs";

    private static void RefuseDegreesAsLengths(int columns, int rows, Georeference place, string name)
    {
        const string Choices = "(EPSG:4326 for longitude and latitude, 'local' for metres)";
        var (x, y) = place.Transform.ToMap((columns - 1) / 2.0, (rows - 1) / 2.0);
        double cell = Math.Sqrt(Math.Abs(place.Transform.Determinant));
        bool likeDegrees = cell <= 0.1 && Math.Abs(x) <= 360 && Math.Abs(y) <= 90;
        if (likeDegrees && place.Crs is null)
        {
            throw new InputException(
                $"'{name}' has no CRS, and its coordinates look like degrees. Name its CRS with --crs {Choices}."
            );
        }

        if (likeDegrees && place.Crs is { IsProjected: true })
        {
            throw new InputException(
                $"'{name}' claims the projected CRS {place.Crs.Name}, but its coordinates look like degrees. "
                    + $"Name the right one with --crs {Choices}."
            );
        }
    }

    private static Frame OnGlobe(
        int columns,
        int rows,
        GeoTransform transform,
        Crs crs,
        Frame nominal,
        string name,
        Action<string> warn
    )
    {
        double right = columns - 1;
        double bottom = rows - 1;
        (double, double)[] points =
        [
            transform.ToMap(right / 2, bottom / 2),
            transform.ToMap(0, 0),
            transform.ToMap(right, 0),
            transform.ToMap(0, bottom),
            transform.ToMap(right, bottom),
        ];
        var frames = Frames(crs, points, Math.Sqrt(Math.Abs(transform.Determinant)));
        if (frames[0] is not { } centre || (crs.IsGeographic && frames.Contains(null)))
        {
            throw new InputException(
                $"The coordinates of '{name}' lie outside its CRS, {crs.Name}. "
                    + "Name the right CRS with --crs, or 'local' for plain metres."
            );
        }

        double variation = frames.OfType<Frame>().Max(corner => corner.ScaleChangeFrom(centre));
        if (variation > TolerableVariation)
        {
            warn(
                $"{VariationOf(name)} by up to {100 * variation:0}% from the size at its centre. "
                    + "Filters use that size throughout, so their distances and derivatives far from the centre err "
                    + "by as much. Reproject the grid to a local projection to avoid this."
            );
        }

        bool trusted =
            crs.IsProjected
            && Math.Max((centre.X + -1 * nominal.X).Length, (centre.Y + -1 * nominal.Y).Length)
                < TrustedScaleError * crs.MetresPerUnit;
        return trusted ? nominal with { TrueNorth = centre.TrueNorth } : centre;
    }

    // Works with points in space, which stays sound at the poles and across the date line.
    private static Frame?[] Frames(Crs crs, IReadOnlyList<(double X, double Y)> points, double cell)
    {
        double step = Math.Clamp(cell, Unit(crs, 1), Unit(crs, 100));
        double[] x = [.. points.SelectMany(p => new[] { p.X, p.X + step, p.X - step, p.X, p.X })];
        double[] y = [.. points.SelectMany(p => new[] { p.Y, p.Y, p.Y, p.Y + step, p.Y - step })];
        crs.ToRadians(x, y);

        var frames = new Frame?[points.Count];
        for (int point = 0; point < frames.Length; point++)
        {
            int i = 5 * point;
            var (sinLongitude, cosLongitude) = Math.SinCos(x[i]);
            var (sinLatitude, cosLatitude) = Math.SinCos(y[i]);
            Vector3D east = new(-sinLongitude, cosLongitude, 0);
            Vector3D north = new(-sinLatitude * cosLongitude, -sinLatitude * sinLongitude, cosLatitude);
            GroundVector Between(int to, int from)
            {
                Vector3D a = InSpace(crs, x[to], y[to]);
                Vector3D b = InSpace(crs, x[from], y[from]);
                return 0.5 / step * new GroundVector(east.Dot(a) - east.Dot(b), north.Dot(a) - north.Dot(b));
            }

            GroundVector alongX = Between(i + 1, i + 2);
            GroundVector alongY = Between(i + 3, i + 4);
            GroundVector up = 1 / alongY.Length * alongY;
            GroundVector across = new(up.North, -up.East);
            if (double.IsFinite(alongX.Length + up.Length) && Math.Abs(y[i]) <= Math.PI / 2 + 1e-9)
            {
                frames[point] = crs.IsGeographic
                    ? new(new(alongX.Length, 0), new(0, alongY.Length), 0)
                    : new(
                        new(alongX.Dot(across), alongX.Dot(up)),
                        new(0, alongY.Length),
                        double.RadiansToDegrees(-Math.Atan2(up.East, up.North))
                    );
            }
        }

        return frames;
    }

    // About so many metres, in the CRS's unit.
    private static double Unit(Crs crs, double metres) =>
        crs.IsGeographic ? metres / crs.SemiMajor / crs.RadiansPerUnit : metres / crs.MetresPerUnit;

    private static Vector3D InSpace(Crs crs, double longitude, double latitude)
    {
        double squash = crs.SemiMinor * crs.SemiMinor / (crs.SemiMajor * crs.SemiMajor);
        double sin = Math.Sin(latitude);
        double normal = crs.SemiMajor / Math.Sqrt(1 - (1 - squash) * sin * sin);
        double fromAxis = normal * Math.Cos(latitude);
        return new(fromAxis * Math.Cos(longitude), fromAxis * Math.Sin(longitude), normal * squash * sin);
    }

    /// <summary>The ground covered by one map unit along x and along y.</summary>
    private sealed record Frame(GroundVector X, GroundVector Y, double TrueNorth)
    {
        public GroundVector Step(double x, double y) => x * X + y * Y;

        public double ScaleChangeFrom(Frame other) =>
            Math.Max(Math.Abs(X.Length / other.X.Length - 1), Math.Abs(Y.Length / other.Y.Length - 1));
    }
}
