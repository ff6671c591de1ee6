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
        if (
            raster.Format is not ("ENVI" or "netCDF" or "GXF")
            || raster.Files is not [var path, ..]
            || !File.Exists(path)
        )
        {
            return;
        }

        using var stream = File.OpenRead(path);
        long cells = (long)raster.Columns * raster.Rows * raster.Bands;
        var (found, needed, unit) = raster.Format switch
        {
            "GXF" => (gxf?.Cells ?? cells, cells, "cells"),
            "netCDF" => (stream.Length, ClassicNetCdf.DeclaredLength(stream), "bytes"),
            _ => (stream.Length, IsGzip(stream) ? 0 : cells * cellBytes, "bytes"),
        };
        if (found < needed)
        {
            throw RasterFile.Damaged(raster.Name, $"it has {found} {unit} of {needed}");
        }
    }

    private static bool IsGzip(Stream stream) => stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
}
