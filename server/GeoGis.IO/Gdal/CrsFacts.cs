using System.Text.RegularExpressions;

namespace GeoGis.IO.Gdal;

/// <summary>What only the readers and writers of grids ask of a CRS.</summary>
internal static partial class CrsFacts
{
    // Surveys often reach into the next zone.
    private const double AreaMarginDegrees = 4;

    /// <summary>The registry's system of just this name, such as "NAD27 / UTM zone 13N".</summary>
    public static Crs? Named(string name)
    {
        if (!RegistryName().IsMatch(name))
        {
            return null;
        }

        // The registry is searched for what resembles a system. One of any shape will do, since only its name counts.
        const string Globe =
            "DATUM[\"?\",SPHEROID[\"?\",6378137,298]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]";
        string namesake = name.Contains('/', StringComparison.Ordinal)
            ? $"PROJCS[\"{name}\",GEOGCS[\"?\",{Globe}],PROJECTION[\"Transverse_Mercator\"],UNIT[\"metre\",1]]"
            : $"GEOGCS[\"{name}\",{Globe}]";
        var crs = Crs.TryParse(namesake)?.Identified(confidence: 0);
        return crs is { IsOnGlobe: true } && crs.Name == name ? crs : null;
    }

    /// <summary>
    /// Whether a map position is in the area that the system is made for. False if it states no area.
    /// </summary>
    public static bool Covers(this Crs crs, double x, double y)
    {
        using var handle = (crs.Code is { } code ? Crs.TryParse(code) ?? crs : crs).Open();
        if (
            Native.OSRGetAreaOfUse(handle, out double west, out double south, out double east, out double north, 0) == 0
        )
        {
            return false;
        }

        double[] longitude = [x];
        double[] latitude = [y];
        crs.ToRadians(longitude, latitude);
        double width = east >= west ? east - west : east - west + 360;
        double offEast = Math.IEEERemainder(double.RadiansToDegrees(longitude[0]) - west - width / 2, 360);
        double offNorth = double.RadiansToDegrees(latitude[0]) - (south + north) / 2;
        return Math.Abs(offEast) <= width / 2 + AreaMarginDegrees
            && Math.Abs(offNorth) <= (north - south) / 2 + AreaMarginDegrees;
    }

    /// <summary>The map's part of a compound system, and any other system as it is.</summary>
    public static Crs Horizontal(this Crs crs)
    {
        var parts = Compound().Match(crs.Wkt);
        return parts.Success ? Crs.TryParse(parts.Groups["map"].Value) ?? crs : crs;
    }

    /// <summary>The name of the unit of a compound system's heights. Null for any other system.</summary>
    public static string? HeightUnit(this Crs crs) =>
        Compound().Match(crs.Wkt) is { Success: true } parts ? parts.Groups["unit"].Value : null;

    /// <summary>The name of a part of its WKT 1, such as "SPHEROID". Empty if it has none.</summary>
    public static string NameOf(this Crs crs, string part)
    {
        using var handle = crs.Open();
        return Native.Text(Native.OSRGetAttrValue(handle, part, 0));
    }

    /// <summary>A parameter of its projection in degrees or metres, such as "false_easting".</summary>
    public static double Parameter(this Crs crs, string name)
    {
        using var handle = crs.Open();
        return Native.OSRGetNormProjParm(handle, name, 0, 0);
    }

    [GeneratedRegex(@"^[A-Za-z][\w /().,'+-]{2,120}$")]
    private static partial Regex RegistryName();

    [GeneratedRegex(
        @"^COMPOUNDCRS\[""[^""]*"",\s*(?<map>.*?),\s*"
            + @"(BOUNDCRS\[\s*SOURCECRS\[\s*)?VERTCRS\[.*?LENGTHUNIT\[""(?<unit>[^""]*)""",
        RegexOptions.Singleline
    )]
    private static partial Regex Compound();
}
