namespace GeoGis.IO.Gdal;

/// <summary>
/// Points PROJ at a database that it can read. Without one GDAL still opens a GeoTIFF, but takes its feet for metres.
/// </summary>
internal static class ProjData
{
    private const string KnownCode = "EPSG:2227";

    /// <summary>Returns null, or else what is wrong and its mend.</summary>
    public static string? Choose(string library)
    {
        string[] usual = SearchPaths();

        // PostGIS for Windows sets PROJ_LIB to its own old database, for every program. The usual folders stay on
        // the list for their datum grids.
        if (GdalLocator.DataFolder(library, "proj", "proj.db") is { } own)
        {
            Native.OSRSetPROJSearchPaths([own, .. usual, null]);
            if (LookUpFault() is null)
            {
                return null;
            }

            Native.OSRSetPROJSearchPaths([.. usual, null]);
        }

        if (LookUpFault() is not { } fault)
        {
            return null;
        }

        return $"GDAL cannot use PROJ's database ({fault}), so it would misread every CRS. "
            + $"Set PROJ_DATA and PROJ_LIB to the folder of the proj.db that came with '{library}'.";
    }

    private static string[] SearchPaths()
    {
        nint list = Native.OSRGetPROJSearchPaths();
        string[] folders = [.. Native.Texts(list)];
        Native.CSLDestroy(list);
        return folders;
    }

    private static string? LookUpFault()
    {
        using var crs = Native.OSRNewSpatialReference(null);
        string? fault = Native.OSRSetFromUserInput(crs, KnownCode) == 0 ? null : Native.LastError;
        Native.CPLErrorReset();
        return fault;
    }
}
