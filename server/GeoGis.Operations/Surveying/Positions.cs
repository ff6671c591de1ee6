using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Operations.Surveying;

/// <summary>Positions in metres along a map's axes.</summary>
/// <param name="PerX">The metres in one unit of the map's x, at the centre of the survey.</param>
/// <param name="TrueNorth">Degrees clockwise from the map's north to true north there.</param>
internal sealed record MapPositions(
    double[] East,
    double[] North,
    Crs? Crs,
    double PerX,
    double PerY,
    double TrueNorth
);

/// <summary>Where each row of a table lies. NaN where it does not say.</summary>
/// <param name="Name">The table's, for messages.</param>
/// <param name="Crs">Null for metres of an unknown system.</param>
internal sealed record Positions(string Name, double[] X, double[] Y, Crs? Crs)
{
    // Degrees from its meridian within which a UTM zone's scale errs by less than 0.5%.
    private const double ZoneReach = 6;

    public bool IsOnEarth => Crs is { IsOnGlobe: true };

    public (double X, double Y) Centre => (Middle(X), Middle(Y));

    public Positions In(Crs target)
    {
        if (Crs is null || Crs.IsSameAs(target))
        {
            return this with { Crs = target };
        }

        double[] x = [.. X];
        double[] y = [.. Y];
        int part = Math.Max(x.Length / Environment.ProcessorCount + 1, 1 << 14);
        Work.For((x.Length + part - 1) / part, task =>
        {
            var range = (task * part)..Math.Min(x.Length, (task + 1) * part);
            Crs.Transform(target, x.AsSpan(range), y.AsSpan(range));
        });
        if (!x.Any(double.IsFinite))
        {
            throw new InputException(
                $"No position of '{Name}' can be moved from {Crs.Name} to {target.Name}. "
                    + "Check both systems, and that x and y are not swapped."
            );
        }

        return new(Name, x, y, target);
    }

    /// <summary>Longitude and latitude in degrees on WGS 84.</summary>
    /// <param name="purpose">What needs them, for the message.</param>
    public Positions Degrees(string purpose)
    {
        if (!IsOnEarth)
        {
            throw new InputException(
                $"{purpose} needs to know where on Earth '{Name}' lies. Name the CRS of its coordinates with --crs."
            );
        }

        return In(Crs.Parse("EPSG:4326"));
    }

    /// <param name="target">By default their own CRS or, for degrees, a projection that suits them.</param>
    public MapPositions OnMap(Action<string> warn, Crs? target = null)
    {
        target ??= Crs is { IsGeographic: true } ? LocalProjection() : null;
        var (_, x, y, crs) = target is null ? this : In(target);
        if (crs is not { IsOnGlobe: true })
        {
            double metres = crs?.MetresPerUnit ?? 1;
            return Scaled(x, y, crs, metres, metres, 0);
        }

        double step = crs.IsGeographic ? 1e-4 : 10;
        var ground = GroundGeometry.Measure(1, 1, new(new(Middle(x), step, 0, Middle(y), 0, -step), crs), Name, warn);
        double perX = Math.Round(ground.ColumnStep.Length / step, 12);
        double perY = Math.Round(ground.RowStep.Length / step, 12);
        return Scaled(x, y, crs, perX, perY, ground.TrueNorth);
    }

    private static MapPositions Scaled(double[] x, double[] y, Crs? crs, double perX, double perY, double trueNorth) =>
        new(
            perX == 1 ? x : Array.ConvertAll(x, value => perX * value),
            perY == 1 ? y : Array.ConvertAll(y, value => perY * value),
            crs,
            perX,
            perY,
            trueNorth
        );

    /// <summary>A few thousand values from all along the table, which is enough for a median.</summary>
    public static double[] Thinned(double[] values)
    {
        const int Enough = 2000;
        int count = Math.Min(values.Length, Enough);
        var picked = Enumerable.Range(0, count).Select(i => values[(long)i * values.Length / count]);
        double[] some = [.. picked.Where(double.IsFinite)];
        return some.Length > 0 ? some : values;
    }

    private static double Middle(double[] values) => Thinned(values).Median();

    private static Crs Stereographic(double latitude, double longitude) =>
        Crs.Parse(
            $"""
            PROJCS["Stereographic at {latitude:0}, {longitude:0}",
              GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],
                PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
              PROJECTION["Stereographic"],
              PARAMETER["latitude_of_origin",{latitude:0}],PARAMETER["central_meridian",{longitude:0}],
              PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],
              UNIT["metre",1]]
            """
        );

    // The UTM zone of the survey, or a stereographic projection about its middle where it is too wide for one.
    private Crs LocalProjection()
    {
        double toDegrees = double.RadiansToDegrees(Crs!.RadiansPerUnit);
        double first = X.First(double.IsFinite) * toDegrees;
        double[] longitudes = Array.ConvertAll(Thinned(X), x => first + Math.IEEERemainder(x * toDegrees - first, 360));
        double longitude = Math.IEEERemainder(longitudes.Median(), 360);
        double latitude = Middle(Y) * toDegrees;

        int zone = Math.Clamp((int)Math.Floor(longitude / 6) + 31, 1, 60);
        int meridian = 6 * zone - 183;
        double reach = longitudes.Select(own => Math.Abs(Math.IEEERemainder(own - meridian, 360))).Quantile(0.99);
        int code = (latitude < 0 ? 32700 : 32600) + zone;
        bool fitsZone = reach <= ZoneReach && Math.Abs(latitude) < 80;
        return fitsZone ? Crs.Parse($"EPSG:{code}") : Stereographic(latitude, longitude);
    }
}
