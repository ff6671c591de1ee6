using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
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

        var (grid, transform) = NorthUp(raster, format);

        // Few programs know NaN as a gap.
        long large = 0;
        Grid.Clamp(grid, double.MinValue, 0)
            .ForEachRow((_, cells) => Interlocked.Add(ref large, RowMath.CountBeyond(cells, 50_000)));
        double dummy = large == 0 ? -99_999 : (float)-1e32;
        string draft = path + ".draft.tif";
        GeoTiffWriter.Write(
            draft,
            [
                new(grid.FilledFrom(grid.Like((_, cells) => cells.Fill(dummy))), raster.Name, raster.Unit)
                {
                    Facts = raster.Facts,
                },
            ],
            new(transform, raster.Place.Crs),
            history,
            compress: false,
            noData: dummy
        );
        using (var source = Native.GDALOpenEx(draft, Native.OpenRaster, null, null, null))
        {
            Native.Check(source);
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

    private static (Grid Grid, GeoTransform Transform) NorthUp(Raster raster, Format format)
    {
        var grid = raster.Grid;
        var t = raster.Place.Transform;
        if (t.XPerRow != 0 || t.YPerColumn != 0)
        {
            throw new InputException(
                $"The grid is rotated, which a {format.Name} file cannot be. "
                    + "Convert it to GeoTIFF, or warp it to north-up first (Raster > Projections > Warp in QGIS)."
            );
        }

        bool southUp = t.YPerRow > 0;
        bool eastFirst = t.XPerColumn < 0;
        var turned = grid.Like(
            (row, cells) =>
            {
                grid.ReadRow(southUp ? grid.Rows - 1 - row : row, cells);
                if (eastFirst)
                {
                    cells.Reverse();
                }
            }
        );
        double west = eastFirst ? t.X + grid.Columns * t.XPerColumn : t.X;
        double north = southUp ? t.Y + grid.Rows * t.YPerRow : t.Y;
        return (turned, new(west, Math.Abs(t.XPerColumn), 0, north, 0, -Math.Abs(t.YPerRow)));
    }

    private sealed record Format(string Name, string Driver);
}
