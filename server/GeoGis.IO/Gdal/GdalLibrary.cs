using System.Runtime.InteropServices;
using GeoGis.Core;

namespace GeoGis.IO.Gdal;

/// <summary>GDAL could not be found or loaded, or lacks its data.</summary>
internal sealed class GdalMissingException(string message) : InputException(message);

/// <param name="CrsFault">Why it cannot look a CRS up, with the mend. Null if it can.</param>
internal sealed record LoadedGdal(string Path, string Version, string? CrsFault);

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

    private static readonly Lazy<LoadedGdal> Loaded = new(FindAndStart);

    /// <summary>The library as it was found, even if <see cref="Load"/> refuses it.</summary>
    public static LoadedGdal Found => Loaded.Value;

    public static string Version => Found.Version;

    /// <summary>Returns the library's path.</summary>
    public static string Load() => Found.CrsFault is { } fault ? throw new GdalMissingException(fault) : Found.Path;

    private static LoadedGdal FindAndStart()
    {
        string? chosen = Environment.GetEnvironmentVariable(OverrideVariable);
        var faults = new List<string>();
        foreach (string path in string.IsNullOrEmpty(chosen) ? GdalLocator.ForThisMachine.Libraries() : [chosen])
        {
            if (TryLoad(path, out nint library) is not { } fault)
            {
                return Start(library, path);
            }

            faults.Add(fault);
        }

        string causes = faults.Count > 0 ? ": " + string.Join("; ", faults) : "";
        throw new GdalMissingException($"GDAL was not found{causes}. {Mend}");
    }

    /// <summary>Returns null, or else why the file will not do.</summary>
    private static string? TryLoad(string path, out nint library)
    {
        try
        {
            library = NativeLibrary.Load(path);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            library = 0;
            return File.Exists(path) ? LoaderFault.Describe(path, error) : $"'{path}' does not exist";
        }

        bool isRecent = NativeLibrary.TryGetExport(library, nameof(Native.OSRGetPROJSearchPaths), out _);
        return isRecent ? null : $"'{path}' is not GDAL 3.0.3 or later";
    }

    private static LoadedGdal Start(nint library, string path)
    {
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (name, _, _) =>
            name == Native.Library ? library : 0
        );

        // Errors are fetched after each call and reworded, so GDAL must not print them too.
        Native.CPLSetErrorHandler(NativeLibrary.GetExport(library, "CPLQuietErrorHandler"));
        PointAtData(path);
        string? crsFault = ProjData.Choose(path);
        Native.GDALSetCacheMax64(BlockCacheBytes);
        Native.GDALAllRegister();
        return new(path, Native.Text(Native.GDALVersionInfo("RELEASE_NAME")), crsFault);
    }

    // A GDAL inside QGIS does not know where it was installed, and GDAL_DATA may be another program's.
    private static void PointAtData(string path)
    {
        if (GdalLocator.DataFolder(path, "gdal", "gdalvrt.xsd") is { } own)
        {
            Native.CPLSetConfigOption("GDAL_DATA", own);
        }
    }
}
