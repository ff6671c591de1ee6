using System.Globalization;
using GeoGis.Core.Execution;
using GeoGis.Core.Pictures;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Rasters;

/// <summary>A georeferenced picture, as <see cref="Painter"/> fills it.</summary>
internal sealed class Picture(View view)
{
    public View View => view;

    public Block Pixels { get; } = new((long)view.Columns * view.Rows * Painter.BytesPerPixel);

    public void WriteGeoTiff(string path, string history)
    {
        using var dataset = Placed();
        Native.Check(Native.GDALSetMetadataItem(dataset, MetadataKeys.History, history, null));
        RasterCopy.ToCloudOptimized(dataset, path);
    }

    /// <summary>With a world file. GDAL adds the CRS in an .aux.xml, which QGIS and ArcGIS read.</summary>
    public void WritePng(string path)
    {
        using var dataset = Placed();
        RasterCopy.Write("PNG", dataset, path);
        var cells = view.Place.Transform;
        var (x, y) = cells.ToMap(0, 0);
        double[] world = [cells.XPerColumn, cells.YPerColumn, cells.XPerRow, cells.YPerRow, x, y];
        File.WriteAllLines(
            Path.ChangeExtension(path, "pgw"),
            world.Select(number => number.ToString("0.0##############", CultureInfo.InvariantCulture))
        );
    }

    /// <summary>A part of the picture, with no georeferencing.</summary>
    public void WritePngTile(string path, int left, int top, int columns, int rows)
    {
        using var dataset = InMemory(left, top, columns, rows);
        RasterCopy.Write("PNG", dataset, path);
    }

    private DatasetHandle Placed()
    {
        var dataset = InMemory(0, 0, view.Columns, view.Rows);
        if (view.Place.Stated is { } transform)
        {
            Native.Check(Native.GDALSetGeoTransform(dataset, transform.ToArray()));
        }

        if (view.Place.Crs is not null)
        {
            using var crs = view.Place.Crs.Open();
            Native.Check(Native.GDALSetSpatialRef(dataset, crs));
        }

        return dataset;
    }

    private DatasetHandle InMemory(int left, int top, int columns, int rows)
    {
        const int Size = Painter.BytesPerPixel;
        GdalLibrary.Load();
        nint driver = Native.GDALGetDriverByName("MEM");
        var dataset = Native.GDALCreate(driver, "", columns, rows, Size, CellType.Byte, null);
        Native.Check(dataset);
        for (int channel = 0; channel < Size; channel++)
        {
            nint band = Native.GDALGetRasterBand(dataset, channel + 1);
            Native.Check(Native.GDALSetRasterColorInterpretation(band, Native.RedBand + channel));
            for (int row = 0; row < rows; row++)
            {
                var line = Pixels.Slice<byte>(((long)(top + row) * view.Columns + left) * Size, columns * Size);
                var cells = line[channel..];
                int status = Native.GDALRasterIO(
                    band,
                    1,
                    0,
                    row,
                    columns,
                    1,
                    cells,
                    columns,
                    1,
                    CellType.Byte,
                    Size,
                    0
                );
                Native.Check(status);
            }
        }

        return dataset;
    }
}
