using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The columns and the CRS that place a table's rows.</summary>
internal static class PositionOptions
{
    public static readonly Option X = TablePorts.Column(
        "x",
        "Easting or longitude",
        "By default a layer's own points, or a column with a name such as x, easting or longitude."
    );

    public static readonly Option Y = TablePorts.Column(
        "y",
        "Northing or latitude",
        "By default a layer's own points, or a column with a name such as y, northing or latitude."
    );

    public static readonly Option Crs = new(
        "crs",
        "CRS of the coordinates",
        OptionKind.Crs,
        "Such as EPSG:32613, or 'local' for plain metres. By default the layer's own, or WGS 84 for columns named longitude and latitude."
    );

    public static readonly Option Height = TablePorts.Column(
        "height",
        "Height",
        "Metres above sea level. By default a column with a name such as height or elevation."
    );

    private static readonly (string X, string Y)[] Degrees =
    [
        ("longitude", "latitude"),
        ("lon", "lat"),
        ("long", "lat"),
        ("lng", "lat"),
        ("LonUser", "LatUser"),
        ("LonGPS", "LatGPS"),
    ];

    private static readonly (string X, string Y)[] Metres =
    [
        ("point_x", "point_y"),
        ("x", "y"),
        ("easting", "northing"),
        ("east", "north"),
        ("utm_x", "utm_y"),
        ("utm_e", "utm_n"),
    ];

    public static string[] HeightNames { get; } =
    [
        "height",
        "elevation",
        "elev",
        "height_m",
        "elevation_m",
        "height_sea_level_m",
        "height_orthometric_m",
        "ElevUser",
        "altitude",
        "gps_alt",
    ];

    public static IReadOnlyList<Option> All { get; } = [X, Y, Crs];

    public static Positions Read(Job job, Table table) =>
        Find(job, table)
        ?? throw new InputException(
            $"{job.Operation.Id} needs --x and --y, the columns of the coordinates. The columns of '{table.Name}' are: {table.ColumnNames}."
        );

    /// <summary>Each row's height above sea level in metres, from the column named or found. Null where there is none.</summary>
    /// <param name="option">Names the column, if not <see cref="Height"/>.</param>
    /// <param name="moreNames">Names that count after the usual ones.</param>
    public static double[]? Heights(Job job, Table table, Option? option = null, params string[] moreNames)
    {
        var column = job.OptionalColumn(table, option ?? Height, [.. HeightNames, .. moreNames]);
        return column is null ? null : table.Values(column, Unit.Metre);
    }

    /// <summary>Null where the table has no positions.</summary>
    public static Positions? Find(Job job, Table table)
    {
        var crs = job.OptionalText(Crs) is { } text ? IO.Gdal.Crs.Parse(text) : null;
        if (!job.Changed(X) && !job.Changed(Y) && table.Points is var (pointX, pointY))
        {
            return Checked(job, table, new(table.Name, pointX, pointY, crs ?? table.Crs));
        }

        // The CG-6's X and Y are its tilts.
        bool degreesFirst = crs?.IsGeographic ?? true;
        var pairs =
            table.Find("CorrGrav") is not null ? Degrees
            : degreesFirst ? [.. Degrees, .. Metres]
            : [.. Metres, .. Degrees];
        var usual = pairs
            .Where(pair => table.Find(pair.X) is not null && table.Find(pair.Y) is not null)
            .Take(1)
            .ToList();
        if (usual.Count == 0 && !job.Changed(X) && !job.Changed(Y))
        {
            return null;
        }

        Column x = job.Column(table, X, usual.Select(pair => pair.X)),
            y = job.Column(table, Y, usual.Select(pair => pair.Y));
        bool Named(Column column, Func<(string X, string Y), string> part) =>
            Degrees.Any(pair => table.Find(part(pair)) == column);
        if (x == y || (Named(x, pair => pair.Y) && Named(y, pair => pair.X)))
        {
            throw new InputException(
                $"--x is {x.Name} and --y is {y.Name}. Give the easting or longitude as --x, and the northing or latitude as --y."
            );
        }

        if (crs is null && Named(x, pair => pair.X) && table.Crs is not { IsGeographic: true })
        {
            crs = IO.Gdal.Crs.Parse("EPSG:4326");
            job.Chosen["crs"] = "EPSG:4326";
        }

        return Checked(job, table, new(table.Name, table.Values(x), table.Values(y), crs ?? table.Crs));
    }

    private static Positions Checked(Job job, Table table, Positions positions)
    {
        var (_, x, y, crs) = positions;
        for (int row = 0; row < table.Rows; row++)
        {
            if (!double.IsFinite(x[row] + y[row]))
            {
                x[row] = y[row] = double.NaN;
            }
            else if (
                Math.Max(Math.Abs(x[row]), Math.Abs(y[row])) > 1e9
                || (
                    crs is { IsGeographic: true }
                    && (Math.Abs(x[row]) > 360 || Math.Abs(y[row] * crs.RadiansPerUnit) > Math.PI / 2 + 1e-9)
                )
            )
            {
                throw new InputException(
                    $"Row {table.RowNumber(row)} of '{table.Name}' lies at {x[row]}, {y[row]}, which is no place in {crs?.Name ?? "metres"}. Check the row, --x, --y and --crs."
                );
            }
        }

        var ((west, east), (south, north)) = (x.Range(), y.Range());
        if (double.IsNaN(west))
        {
            throw new InputException($"No row of '{table.Name}' has both coordinates. Check --x and --y.");
        }

        if (crs is null or { IsProjected: true } && west >= -180 && east <= 360 && south >= -90 && north <= 90)
        {
            throw new InputException(
                $"The coordinates of '{table.Name}' look like degrees, but {(crs is null ? "have no CRS" : $"{crs.Name} is projected")}. "
                    + "Name their CRS with --crs: EPSG:4326 for longitude and latitude, 'local' for metres."
            );
        }

        if (crs is null)
        {
            job.Warn(
                $"'{table.Name}' has no CRS. Its coordinates are taken as metres, and its north as true north. Name a CRS with --crs."
            );
        }

        return positions;
    }
}
