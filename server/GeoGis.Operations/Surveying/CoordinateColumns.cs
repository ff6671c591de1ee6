using System.Text.RegularExpressions;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>Two columns that may place a table's rows.</summary>
internal sealed partial record CoordinateColumns(Column X, Column Y)
{
    private static readonly (string X, string Y)[] UsualNames =
    [
        ("longitude", "latitude"),
        ("lon", "lat"),
        ("long", "lat"),
        ("lng", "lat"),
        ("LonUser", "LatUser"),
        ("LonGPS", "LatGPS"),
        ("point_x", "point_y"),
        ("x", "y"),
        ("easting", "northing"),
        ("east", "north"),
        ("utm_x", "utm_y"),
        ("utm_e", "utm_n"),
    ];

    /// <summary>Whether their names or units say so.</summary>
    public bool AreDegrees => X.Unit is { } unit ? unit.Dimension == Dimension.Angle : Axis(X).Role == "lon";

    public bool AreCrossed => X == Y || (Axis(X).Role == "lat" && Axis(Y).Role == "lon");

    /// <summary>The datum that their names state, as in LAT_GDA94.</summary>
    public Datum? Datum => Datum.In(X.Name);

    /// <summary>The pair that suits the CRS best, of those that hold values. Null where no names are known.</summary>
    public static CoordinateColumns? Guess(Table table, Crs? crs)
    {
        // The CG-6's X and Y are its tilts.
        bool onlyDegrees = table.Find("CorrGrav") is not null;
        bool wantsDegrees = crs?.IsGeographic ?? true;
        return Named(table)
            .Where(pair => pair.AreDegrees || !onlyDegrees)
            .OrderByDescending(pair => table.IsFilled(pair.X) || table.IsFilled(pair.Y))
            .ThenByDescending(pair => pair.AreDegrees == wantsDegrees)
            .ThenByDescending(pair => pair.AreDegrees || pair.StartLikeDegrees(table) == (crs?.IsGeographic ?? false))
            .FirstOrDefault();
    }

    /// <summary>Their values in the unit of the CRS, or in metres where there is none.</summary>
    public (double[] X, double[] Y) Read(Table table, Crs? crs)
    {
        var wanted = UnitOf(crs);
        bool areLengths = wanted.Dimension == Dimension.Length;
        Column Described(Column column) =>
            areLengths ? table.SpareUnits.Lend(ColumnFamily.Coordinates, column) : column;

        // A unit on one of the two holds for both.
        var unitOfX = table.UnitOf(Described(X), wanted);
        var unitOfY = table.UnitOf(Described(Y), wanted);
        if (wanted == Unit.Metre && (unitOfX ?? unitOfY) is null)
        {
            StrayFeet.QuestionCoordinates(table, X);
        }

        return (Read(table, X, unitOfX ?? unitOfY, wanted), Read(table, Y, unitOfY ?? unitOfX, wanted));
    }

    private static double[] Read(Table table, Column column, Unit? stated, Unit wanted)
    {
        double[] values = table.Measurements(column, Sampling.Exact);
        if (!Array.Exists(values, double.IsFinite))
        {
            throw Readings.NoValues(table, column);
        }

        // A plain "ft" beside a system in survey feet means that system's foot.
        bool isOwnFoot = stated?.Symbol == "ft" && Math.Abs(stated.To(wanted) - 1) < 1e-4;
        return isOwnFoot ? values : table.Convert(column, values, stated, wanted);
    }

    private static Unit UnitOf(Crs? crs)
    {
        var usual = crs is { IsGeographic: true } ? Unit.Degree : Unit.Metre;
        double size = crs is { IsGeographic: true }
            ? double.RadiansToDegrees(crs.RadiansPerUnit)
            : crs?.MetresPerUnit ?? 1;
        return Math.Abs(size - 1) < 1e-9 ? usual : new($"the unit of {crs?.Name}", usual.Dimension, size);
    }

    private static IEnumerable<CoordinateColumns> Named(Table table)
    {
        foreach (var names in UsualNames)
        {
            if (table.Find(names.X) is { } x && table.Find(names.Y) is { } y)
            {
                yield return new(x, y);
            }
        }

        // Others count where both carry the same system's name, as GDA94LON and GDA94LAT do.
        var axes = table.Columns.ToLookup(Axis);
        foreach (var across in axes.Where(axis => axis.Key.Role is "lon" or "east"))
        {
            string role = across.Key.Role == "lon" ? "lat" : "north";
            if (axes[(role, across.Key.System)].FirstOrDefault() is { } along)
            {
                yield return new(across.First(), along);
            }
        }
    }

    private static (string Role, string System) Axis(Column column)
    {
        string name = string.Concat(ColumnTitle.Bare(column.Name).Where(char.IsLetterOrDigit)).ToLowerInvariant();
        string role = SystemName().Replace(name, "") switch
        {
            "longitude" or "long" or "lon" or "lng" or "llg" => "lon",
            "latitude" or "lat" => "lat",
            "easting" or "east" or "e" or "x" => "east",
            "northing" or "north" or "n" or "y" => "north",
            _ => "",
        };
        return (role, string.Concat(SystemName().Matches(name).Select(match => match.Value)));
    }

    private bool StartLikeDegrees(Table table)
    {
        bool IsWithin(Column column, double limit) =>
            Enumerable
                .Range(0, Math.Min(table.Rows, 100))
                .All(row => Math.Abs(NumberSpelling.Of(column.Text(row)).WithPoint ?? 0) <= limit);

        return X.Unit is null && IsWithin(X, 360) && IsWithin(Y, 360);
    }

    [GeneratedRegex("(gda|wgs|nad|agd|etrs|mga|amg|utm|zone)[0-9]*|ed50|gps|user|coord")]
    private static partial Regex SystemName();
}
