using System.Runtime.InteropServices;
using GeoGis.Core;

namespace GeoGis.IO.Gdal;

/// <summary>GDAL could not be found or loaded.</summary>
internal sealed class GdalMissingException(string message) : InputException(message);

/// <summary>
/// Loads the GDAL that QGIS or the system ships, once. Call <see cref="Load"/> before any <see cref="Native"/>
/// function.
/// </summary>
internal static class GdalLibrary
{
    public const string OverrideVariable = "GEOGIS_GDAL";

    private const string Mend =
        $"Install QGIS or GDAL 3, or set {OverrideVariable} to the library's file (such as libgdal.so.32, "
        + "gdal311.dll or libgdal.37.dylib).";

    // We read each block once, so a bigger cache would only hold a second copy of the grid.
    private const long BlockCacheBytes = 16 << 20;

    private static readonly Lazy<string> Loaded = new(FindAndStart);

    public static string Version
    {
        get
        {
            Load();
            return Native.Text(Native.GDALVersionInfo("RELEASE_NAME"));
        }
    }

    /// <summary>Returns the library's path.</summary>
    public static string Load() => Loaded.Value;

    private static string FindAndStart()
    {
        string? chosen = Environment.GetEnvironmentVariable(OverrideVariable);
        var faults = new List<string>();
        foreach (string path in string.IsNullOrEmpty(chosen) ? GdalLocator.ForThisMachine.Libraries() : [chosen])
        {
            if (!NativeLibrary.TryLoad(path, out nint library))
            {
                faults.Add(
                    File.Exists(path)
                        ? $"'{path}' or a library that it needs could not be loaded"
                        : $"'{path}' does not exist"
                );
            }
            else if (!NativeLibrary.TryGetExport(library, nameof(Native.OSRSetAxisMappingStrategy), out _))
            {
                faults.Add($"'{path}' is not GDAL 3 or later");
            }
            else
            {
                Start(library, path);
                return path;
            }
        }

        string causes = faults.Count > 0 ? ": " + string.Join("; ", faults) : "";
        throw new GdalMissingException($"GDAL was not found{causes}. {Mend}");
    }

    private static void Start(nint library, string path)
    {
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (name, _, _) =>
            name == Native.Library ? library : 0
        );

        // Errors are fetched after each call and reworded, so GDAL must not print them too.
        Native.CPLSetErrorHandler(NativeLibrary.GetExport(library, "CPLQuietErrorHandler"));
        PointAtData(path);
        Native.GDALSetCacheMax64(BlockCacheBytes);
        Native.GDALAllRegister();
    }

    // A GDAL inside QGIS does not know where it was installed.
    private static void PointAtData(string path)
    {
        static bool Unset(params string[] variables) =>
            variables.All(name => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));

        if (Unset("GDAL_DATA") && GdalLocator.DataFolder(path, "gdal", "gdalvrt.xsd") is { } gdal)
        {
            Native.CPLSetConfigOption("GDAL_DATA", gdal);
        }

        if (Unset("PROJ_DATA", "PROJ_LIB") && GdalLocator.DataFolder(path, "proj", "proj.db") is { } proj)
        {
            Native.OSRSetPROJSearchPaths([proj, null]);
        }
    }
}
