using GeoGis.IO.Files;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// Catches files that were cut short in the formats whose missing cells GDAL reads as zeros or as rubbish, without a
/// word.
/// </summary>
internal static class Truncation
{
    public static void Refuse(RasterFile raster, int cellBytes, GxfHeader? gxf)
    {
        if (raster.Format is not ("ENVI" or "GXF") || raster.Files is not [var path, ..] || !File.Exists(path))
        {
            return;
        }

        using var stream = UserFile.Open(path);
        long cells = (long)raster.Columns * raster.Rows * raster.Bands;
        if (gxf is not null)
        {
            Compare(raster.Name, gxf.Cells, cells, "cells");
        }
        else if (!IsGzip(stream))
        {
            Compare(raster.Name, stream.Length, cells * cellBytes, "bytes");
        }
    }

    /// <summary>To be called before GDAL opens any file: the netCDF library can crash on a damaged header.</summary>
    public static void RefuseNetCdf(string path, string name)
    {
        try
        {
            using var stream = UserFile.Open(path);
            Compare(name, stream.Length, ClassicNetCdf.DeclaredLength(stream), "bytes");
        }
        catch (InvalidDataException error)
        {
            throw RasterFile.Damaged(name, error.Message);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            // GDAL will meet the same fault, and its words are reported.
        }
    }

    private static void Compare(string name, long found, long needed, string unit)
    {
        if (found < needed)
        {
            throw RasterFile.Damaged(name, $"it has {found} {unit} of {needed}");
        }
    }

    private static bool IsGzip(Stream stream) => stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
}
