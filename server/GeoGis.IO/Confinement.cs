using System.Text.RegularExpressions;
using GeoGis.Core;

namespace GeoGis.IO;

/// <summary>
/// The rules of a sidecar that serves other machines: nothing that a client sends may lead it to another file
/// or to an address. They hold for the whole process, and once on cannot be turned off.
/// </summary>
internal static partial class Confinement
{
    /// <summary>
    /// Formats that hold all their data themselves. VRT and the web formats exist to point elsewhere; ER Mapper,
    /// netCDF-4 and GeoJSON each have a field that can.
    /// </summary>
    private static readonly string?[] SelfContained =
    [
        "GTiff",
        "GXF",
        "GSBG",
        "GS7BG",
        "GSAG",
        "AAIGrid",
        "XYZ",
        "GPKG",
        "ESRI Shapefile",
        "XLSX",
        null,
    ];

    private static readonly string[] CompanionEndings =
    [
        ".grd.xml",
        ".grd.gi",
        ".prj",
        ".tfw",
        ".shx",
        ".dbf",
        ".cpg",
        ".dfn",
        ".dat",
        ".met",
    ];

    // GDAL opens these with any driver, or follows a path inside them, whichever file was uploaded first.
    private static readonly string[] FollowedEndings = [".ovr", ".msk", ".aux", ".aux.xml", ".rrd"];

    public static bool IsOn { get; private set; }

    /// <summary>The drivers that may open a client's file; null for all.</summary>
    public static string?[]? Drivers => IsOn ? SelfContained : null;

    /// <summary>To end the message about a file that could not be opened.</summary>
    public static string FormatHint =>
        IsOn
            ? " This sidecar takes only formats that cannot point to other files, such as GeoTIFF and GeoPackage."
            : "";

    public static void TurnOn() => IsOn = true;

    /// <param name="what">Completes "does not take ...".</param>
    public static void Refuse(string what, string mend)
    {
        if (IsOn)
        {
            throw new InputException($"This sidecar serves other machines, so it does not take {what}. {mend}");
        }
    }

    public static void CheckUpload(string name, bool isCompanion)
    {
        if (
            Array.Exists(FollowedEndings, ending =>
                name.TrimEnd('.', ' ').EndsWith(ending, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            Refuse($"'{name}'", "Send the grid by itself, with its gaps as a no-data value.");
        }

        if (
            isCompanion
            && !Array.Exists(CompanionEndings, ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
        )
        {
            Refuse($"'{name}' beside another file", $"Only {string.Join(" ", CompanionEndings)} may lie beside one.");
        }
    }

    public static void CheckCrs(string definition)
    {
        if (IsOn && FileInCrs().IsMatch(definition))
        {
            Refuse("a CRS that names a file", "Give an EPSG code.");
        }
    }

    [GeneratedRegex(
        @"(grids|init|file|model)\s*=|PARAMETERFILE|PROJ4_GRIDS|GEOIDMODEL|^\s*(dict:|esri::|\{)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FileInCrs();
}
