using System.Runtime.InteropServices;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Rasters;

/// <summary>Writes the formats that GDAL can make only as a copy of a finished raster.</summary>
internal static unsafe class RasterCopy
{
    /// <summary>Rewrites a GeoTIFF in place as a Cloud Optimized one.</summary>
    public static void OptimizeForCloud(string path)
    {
        string plain = path + ".plain";
        File.Move(path, plain);
        using (var source = Native.GDALOpenEx(plain, Native.OpenRaster, ["GTiff", null], null, null))
        {
            Native.Check(source);
            ToCloudOptimized(source, path);
        }

        File.Delete(plain);
    }

    public static void ToCloudOptimized(DatasetHandle source, string path) =>
        Write(
            "COG",
            source,
            path,
            "COMPRESS=DEFLATE",
            "PREDICTOR=YES",
            "RESAMPLING=AVERAGE",
            "BIGTIFF=IF_SAFER",
            "NUM_THREADS=ALL_CPUS"
        );

    /// <exception cref="IOException">GDAL could not write.</exception>
    public static void Write(string format, DatasetHandle source, string path, params string[] options)
    {
        nint driver = Native.GDALGetDriverByName(format);
        if (driver == 0)
        {
            throw new InputException(
                $"GDAL {GdalLibrary.Version} here cannot write {format}. Use the GDAL of QGIS 3.22 or later."
            );
        }

        Native.CPLErrorReset();
        using (var copy = Native.GDALCreateCopy(driver, path, source, 0, [.. options, null], &GoOn, 0))
        {
            Work.ThrowIfCancelled();
            Native.Check(copy);
        }

        Native.Check(Native.CPLGetLastErrorType());
    }

    // No exception may pass through GDAL, which stops when this returns 0.
    [UnmanagedCallersOnly]
    private static int GoOn(double done, nint message, nint data)
    {
        try
        {
            Work.Advance(done);
            return 1;
        }
        catch (OperationCanceledException)
        {
            return 0;
        }
    }
}
