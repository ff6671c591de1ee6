using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Writes a grid in the formats that other geophysical programs read.</summary>
internal static class ExchangeWriter
{
    private static readonly Dictionary<string, Format> Formats = new(StringComparer.OrdinalIgnoreCase)
    {
        ["grd"] = new("Surfer", "GS7BG"),
        ["ers"] = new("ER Mapper", "ERS"),
        ["nc"] = new("netCDF", "netCDF"),
        ["xyz"] = new("XYZ", "XYZ"),
    };

    public static IEnumerable<string> Endings => Formats.Keys;

    /// <exception cref="IOException">GDAL could not write.</exception>
    public static void Write(string path, Raster raster, string history, Action<string> warn)
    {
        var format = Formats[Path.GetExtension(path)[1..]];

        if (raster.Place.Transform is not { XPerRow: 0, YPerColumn: 0 })
        {
            throw new InputException(
                $"The grid is rotated, which a {format.Name} file cannot be. "
                    + "Convert it to GeoTIFF, or warp it to north-up first (Raster > Projections > Warp in QGIS)."
            );
        }

        raster = raster.Upright();
        var grid = raster.Grid;

        // Few programs know NaN as a gap.
        long large = 0;
        Grid.Clamp(grid, double.MinValue, 0)
            .ForEachRow((_, cells) => Interlocked.Add(ref large, RowMath.CountBeyond(cells, 50_000)));
        double dummy = large == 0 ? -99_999 : (float)-1e32;
        string draft = path + ".draft.tif";
        string record = format.Driver == "netCDF" ? Quoted(history) : history;
        GeoTiffWriter.Write(
            draft,
            [
                new(grid.FilledFrom(grid.Like((_, cells) => cells.Fill(dummy))), raster.Name, raster.Unit)
                {
                    Facts = raster.Facts,
                },
            ],
            new(raster.Place.Transform, raster.Place.Crs),
            record,
            compress: false,
            noData: dummy
        );
        if (format.Driver == "netCDF" && raster.Place.Crs is not { IsOnGlobe: true })
        {
            LocalNetCdf.Write(path, draft, raster, dummy, history);
        }
        else
        {
            using var source = Native.GDALOpenEx(draft, Native.OpenRaster, null, null, null);
            Native.Check(source);

            // GDAL's copy drops a band's unit, but makes an attribute of each item of its metadata.
            if (format.Driver == "netCDF" && raster.Unit != "")
            {
                nint band = Native.GDALGetRasterBand(source, 1);
                Native.Check(Native.GDALSetBandMetadataItem(band, NetCdfUnits.Key, raster.Unit, null));
            }

            RasterCopy.Write(format.Driver, source, path);
        }

        File.Delete(draft);
        File.Delete(draft + ".aux.xml");
        if (raster.Place.Crs is { } crs && format.Driver is "GS7BG" or "XYZ")
        {
            warn($"{format.Name} files have no place for a CRS. Tell whoever gets this one that it is in {crs.Name}.");
        }

        if (raster.Gaps > 0 && format.Driver == "XYZ")
        {
            warn($"XYZ files have no place for gaps, so they are written as {dummy:G6}.");
        }
    }

    // GDAL's netCDF writer takes one layer of quotes off every item of metadata.
    private static string Quoted(string text)
    {
        string escaped = text.Replace(@"\", @"\\", StringComparison.Ordinal);
        return '"' + escaped.Replace("\"", "\\\"", StringComparison.Ordinal) + '"';
    }

    private sealed record Format(string Name, string Driver);
}
