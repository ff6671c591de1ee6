using System.Runtime.InteropServices;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Rasters;

/// <summary>A raster opened for reading, in any format that GDAL knows.</summary>
internal sealed class RasterFile : IDisposable
{
    private const int SmallestSide = 4;
    private const int CellsPerRead = 1 << 20;

    private readonly DatasetHandle dataset;

    private RasterFile(DatasetHandle dataset, string name) => (this.dataset, Name) = (dataset, name);

    /// <summary>The name that messages use.</summary>
    public string Name { get; }

    public int Columns => Native.GDALGetRasterXSize(dataset);

    public int Rows => Native.GDALGetRasterYSize(dataset);

    public int Bands => Native.GDALGetRasterCount(dataset);

    public string Format => Native.Text(Native.GDALGetDriverShortName(Native.GDALGetDatasetDriver(dataset)));

    public string? History => Native.Text(Native.GDALGetMetadataItem(dataset, GeoTiffWriter.HistoryKey, null)) is { Length: > 0 } json ? json : null;

    public string Ramp => Native.Text(Native.GDALGetMetadataItem(dataset, GeoTiffWriter.RampKey, null));

    /// <summary>Every file that the raster is made of.</summary>
    public List<string> Files
    {
        get
        {
            nint list = Native.GDALGetFileList(dataset);
            var files = Native.Texts(list);
            Native.CSLDestroy(list);
            return files;
        }
    }

    public static RasterFile Open(string path, string? name = null)
    {
        name ??= path;
        GdalLibrary.Load();
        Native.CPLErrorReset();
        var dataset = Native.GDALOpenEx(path, Native.OpenRaster | Native.OpenVerbose, null, null, null);
        if (dataset.IsInvalid)
        {
            dataset.Dispose();
            throw new InputException(Path.Exists(path) || path.IndexOf(':', StringComparison.Ordinal) > 1
                ? $"'{name}' cannot be read as a grid ({Native.LastError}). Check that the file is whole and is a raster, such as a GeoTIFF."
                : $"'{name}' does not exist. Check its name and folder.");
        }

        if (Native.GDALGetRasterCount(dataset) > 0)
        {
            return new(dataset, name);
        }

        using (dataset)
        {
            var parts = Native.Texts(Native.GDALGetMetadata(dataset, "SUBDATASETS"))
                .Select(entry => entry.Split('=', 2)).Where(entry => entry[0].EndsWith("_NAME", StringComparison.Ordinal)).Select(entry => entry[1]).ToList();
            return parts.Count == 1 ? Open(parts[0], name) : throw new InputException(parts.Count == 0
                ? $"'{name}' holds no grid. Choose a raster file."
                : $"'{name}' holds several grids. Give one of these as the input: {string.Join(", ", parts)}");
        }
    }

    /// <param name="crs">Replaces the file's own.</param>
    public Georeference Place(Crs? crs = null)
    {
        Span<double> t = stackalloc double[6];
        bool stated = Native.GDALGetGeoTransform(dataset, t) == 0 && t is not [0, 1, 0, 0, 0, 1];
        return !stated && Native.GDALGetGCPCount(dataset) > 0
            ? throw new InputException($"'{Name}' is placed by control points, not on a regular grid. Warp it first (Raster > Projections > Warp in QGIS).")
            : new(stated ? new(t[0], t[1], t[2], t[3], t[4], t[5]) : null, crs ?? Crs.Copy(Native.GDALGetSpatialRef(dataset)));
    }

    /// <param name="number">The band, from 1.</param>
    /// <param name="crs">Replaces the file's own.</param>
    public Raster Read(int number, Crs? crs, Action<string> warn)
    {
        nint band = Band(number);
        var type = Native.GDALGetRasterDataType(band);
        RefuseUnlessMeasurements(band, type);
        Truncation.Refuse(this, Native.GDALGetDataTypeSizeBytes(type));

        var place = Place(crs);
        var grid = new StoredGrid(GroundGeometry.Measure(Columns, Rows, place, Name, warn), type == CellType.Float64 ? Precision.Double : Precision.Single);
        long gaps = grid.Precision == Precision.Double ? ReadCells<double>(band, grid, warn) : ReadCells<float>(band, grid, warn);
        return gaps == grid.Geometry.Cells
            ? throw new InputException($"'{Name}' has no values: every cell is a gap. Check its no-data value, and that this is the right band.")
            : new(grid, place, Native.Text(Native.GDALGetRasterUnitType(band)), gaps) { History = History, Ramp = Ramp, Name = Native.Text(Native.GDALGetDescription(band)) };
    }

    public void Dispose() => dataset.Dispose();

    private nint Band(int number) => number >= 1 && number <= Bands
        ? Native.GDALGetRasterBand(dataset, number)
        : throw new InputException($"'{Name}' has no band {number}. Choose a --band from 1 to {Bands}.");

    private void RefuseUnlessMeasurements(nint band, CellType type)
    {
        int colour = Native.GDALGetRasterColorInterpretation(band);
        if (type == CellType.Byte && colour is >= Native.PaletteIndex and <= Native.AlphaBand)
        {
            throw new InputException($"'{Name}' is a coloured picture, whose cells hold colours and not measurements. Filtering it would map the colour scale. Use the grid that it was made from.");
        }

        if (Native.GDALDataTypeIsComplex(type) != 0)
        {
            throw new InputException($"'{Name}' holds complex numbers. Use a grid of real field values.");
        }

        if (Math.Min(Columns, Rows) < SmallestSide)
        {
            throw new InputException($"'{Name}' has only {Columns} × {Rows} cells. Use a grid of at least {SmallestSide} × {SmallestSide}.");
        }
    }

    private long ReadCells<T>(nint band, StoredGrid grid, Action<string> warn) where T : unmanaged, System.Numerics.IFloatingPointIeee754<T>
    {
        bool masked = (Native.GDALGetMaskFlags(band) & (Native.MaskAllValid | Native.MaskNoData)) == 0;
        Native.GDALGetBlockSize(band, out _, out int blockRows);
        int step = Math.Max(1, CellsPerRead / grid.Columns);
        step = (long)blockRows * grid.Columns > 16 * CellsPerRead ? step : (step + blockRows - 1) / blockRows * blockRows;
        for (int top = 0; top < grid.Rows; top += step)
        {
            int rows = Math.Min(step, grid.Rows - top);
            var cells = grid.Row<T>(top, rows);
            ReadRows(band, top, rows, MemoryMarshal.AsBytes(cells), grid.Precision == Precision.Double ? CellType.Float64 : CellType.Float32);
            if (masked)
            {
                using var mask = new Scratch<byte>(cells.Length);
                var valid = mask.Span;
                ReadRows(Native.GDALGetMaskBand(band), top, rows, valid, CellType.Byte);
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = valid[i] == 0 ? T.NaN : cells[i];
                }
            }

            Work.Advance((top + rows) / (double)grid.Rows);
        }

        double noData = Native.GDALGetRasterNoDataValue(band, out int declared);
        var encoding = new CellEncoding(declared != 0 ? noData : double.NaN, Native.GDALGetRasterScale(band, out _), Native.GDALGetRasterOffset(band, out _));
        return new CellDecoder<T>(grid, Name, warn).Decode(encoding);
    }

    private void ReadRows(nint band, int top, int rows, Span<byte> buffer, CellType type)
    {
        Native.CPLErrorReset();
        if (Native.GDALRasterIO(band, 0, 0, top, Columns, rows, buffer, Columns, rows, type, 0, 0) != 0 || Native.CPLGetLastErrorType() >= Native.Failure)
        {
            throw Truncation.Fault(Name, Native.LastError);
        }
    }
}
