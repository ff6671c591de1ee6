using GeoGis.Core;

namespace GeoGis.IO.Rasters;

/// <summary>Catches files that were cut short in the formats whose missing cells GDAL reads as zeros, without a word.</summary>
internal static class Truncation
{
    public static InputException Fault(string name, string detail) =>
        new($"'{name}' is damaged or cut short ({detail}). Copy or download it again.");

    public static void Refuse(RasterFile raster, int cellBytes)
    {
        if (raster.Format is not ("ENVI" or "netCDF") || raster.Files is not [var path, ..] || !File.Exists(path))
        {
            return;
        }

        using var stream = File.OpenRead(path);
        long needed = raster.Format == "netCDF" ? ClassicNetCdf.DeclaredLength(stream)
            : IsGzip(stream) ? 0 : (long)raster.Columns * raster.Rows * raster.Bands * cellBytes;
        if (stream.Length < needed)
        {
            throw Fault(raster.Name, $"it has {stream.Length} bytes of {needed}");
        }
    }

    private static bool IsGzip(Stream stream) => stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
}
