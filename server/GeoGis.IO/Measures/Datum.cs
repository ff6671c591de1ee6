namespace GeoGis.IO.Measures;

/// <summary>A geodetic datum that files name in words, with the EPSG codes of its systems.</summary>
/// <param name="Name">In capitals, without spaces.</param>
/// <param name="NorthZones">The code of a northern UTM zone, less its number.</param>
/// <param name="SouthZones">The same for a southern one.</param>
/// <param name="FirstZone">With <paramref name="LastZone"/>, the zones that have such a code.</param>
internal sealed record Datum(string Name, int Geographic, int? NorthZones, int? SouthZones, int FirstZone, int LastZone)
{
    public static readonly Datum Wgs84 = new("WGS84", 4326, 32600, 32700, 1, 60);

    private static readonly Datum[] Known =
    [
        new("GDA94", 4283, null, 28300, 48, 58),
        new("GDA2020", 7844, null, 7800, 46, 59),
        new("AGD66", 4202, null, 20200, 49, 58),
        new("AGD84", 4203, null, 20300, 49, 56),
        new("NAD83", 4269, 26900, null, 1, 23),
        new("NAD27", 4267, 26700, null, 1, 22),
        new("ETRS89", 4258, 25800, null, 28, 37),
        new("ED50", 4230, 23000, null, 28, 38),
        Wgs84,
    ];

    /// <summary>The datum that a text such as "Lat_GDA94" or "WGS 84 / UTM zone 33N" names, if any.</summary>
    public static Datum? In(string text)
    {
        string plain = string.Concat(text.Where(char.IsLetterOrDigit));
        return Array.Find(Known, datum => plain.Contains(datum.Name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The code of the UTM zone about a meridian. Null where there is none.</summary>
    public int? Zone(double meridian, bool isSouth)
    {
        double zone = (meridian + 183) / 6;
        bool exists = double.IsInteger(zone) && zone >= FirstZone && zone <= LastZone;
        int? zones = isSouth ? SouthZones : NorthZones;
        return exists ? zones + (int)zone : null;
    }
}
