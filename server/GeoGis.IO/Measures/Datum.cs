namespace GeoGis.IO.Measures;

/// <summary>A geodetic datum that files name in words, with the EPSG codes of its systems.</summary>
/// <param name="Name">In capitals, without spaces.</param>
/// <param name="NorthZones">The code of a northern UTM zone, less its number.</param>
/// <param name="SouthZones">The same for a southern one.</param>
internal sealed record Datum(string Name, int Geographic, int? NorthZones, int? SouthZones)
{
    public static readonly Datum Wgs84 = new("WGS84", 4326, 32600, 32700);

    private static readonly Datum[] Known =
    [
        new("GDA94", 4283, null, 28300),
        new("GDA2020", 7844, null, 7800),
        new("AGD66", 4202, null, 20200),
        new("AGD84", 4203, null, 20300),
        new("NAD83", 4269, 26900, null),
        new("NAD27", 4267, 26700, null),
        new("ETRS89", 4258, 25800, null),
        new("ED50", 4230, 23000, null),
        Wgs84,
    ];

    /// <summary>The datum that a text such as "Lat_GDA94" or "WGS 84 / UTM zone 33N" names, if any.</summary>
    public static Datum? In(string text)
    {
        string plain = string.Concat(text.Where(char.IsLetterOrDigit));
        return Array.Find(Known, datum => plain.Contains(datum.Name, StringComparison.OrdinalIgnoreCase));
    }
}
