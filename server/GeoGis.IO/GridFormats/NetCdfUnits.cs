namespace GeoGis.IO.GridFormats;

/// <summary>The attribute in which a netCDF variable states its unit.</summary>
internal static class NetCdfUnits
{
    /// <summary>As CF spells it. GDAL knows no other spelling.</summary>
    public const string Key = "units";

    private static readonly string[] OtherKeys = ["unit", "Units", "Unit", "UNITS", "UNIT"];

    /// <summary>Empty where the variable states none.</summary>
    /// <param name="usual">What GDAL has found.</param>
    /// <param name="attribute">Gives an attribute's text, or an empty one.</param>
    public static string Of(string usual, Func<string, string> attribute) =>
        OtherKeys.Select(attribute).Prepend(usual).FirstOrDefault(text => text != "", "");
}
