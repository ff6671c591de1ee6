using System.Runtime.InteropServices;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>A raster that GDAL reads.</summary>
internal sealed class GdalRasterFile(DatasetHandle dataset, string name) : RasterFile(name)
{
    private const int CellsPerRead = 1 << 20;

    private GxfHeader? gxf;

    public override int Columns => Native.GDALGetRasterXSize(dataset);

    public override int Rows => Native.GDALGetRasterYSize(dataset);

    public override int Bands => Native.GDALGetRasterCount(dataset) - (Alpha == 0 ? 0 : 1);

    public override string Format => Native.Text(Native.GDALGetDriverShortName(Native.GDALGetDatasetDriver(dataset)));

    public override string? History =>
        Native.Text(Native.GDALGetMetadataItem(dataset, MetadataKeys.History, null)) is { Length: > 0 } json
            ? json
            : null;

    // GDAL gives a netCDF file's own attributes a prefix.
    public override string? RecordedFacts =>
        new[] { MetadataKeys.Facts, $"NC_GLOBAL#GDAL_{MetadataKeys.Facts}" }
            .Select(key => Native.Text(Native.GDALGetMetadataItem(dataset, key, null)))
            .FirstOrDefault(text => text != "");

    public override string Ramp => Native.Text(Native.GDALGetMetadataItem(dataset, MetadataKeys.Ramp, null));

    public override List<string> Files
    {
        get
        {
            // GDAL lists a mosaic's sources, but not theirs.
            var files = FilesOf(dataset);
            for (int next = 1; next < files.Count; next++)
            {
                if (files[next].EndsWith(".vrt", StringComparison.OrdinalIgnoreCase) && File.Exists(files[next]))
                {
                    using var inner = Native.GDALOpenEx(files[next], Native.OpenRaster, null, null, null);
                    var parts = inner.IsInvalid ? [] : FilesOf(inner);
                    files.AddRange(parts.Where(File.Exists).Select(FileIdentity.Resolve).Except(files).ToList());
                }
            }

            return files;
        }
    }

    // GDAL takes an alpha band for the mask only if it holds whole numbers, and a warped float grid's does not.
    private nint Alpha
    {
        get
        {
            int count = Native.GDALGetRasterCount(dataset);
            nint last = Native.GDALGetRasterBand(dataset, count);
            return count > 1 && Native.GDALGetRasterColorInterpretation(last) == Native.AlphaBand ? last : 0;
        }
    }

    private GxfHeader? Gxf =>
        gxf ??= Format == "GXF" && Files is [var path, ..] && File.Exists(path) ? new(path, Name) : null;

    public static GdalRasterFile OpenDataset(string path, string name)
    {
        Native.CPLErrorReset();
        var dataset = Native.GDALOpenEx(path, Native.OpenRaster | Native.OpenVerbose, null, null, null);
        if (dataset.IsInvalid)
        {
            dataset.Dispose();
            throw new InputException(
                Path.Exists(path) || path.IndexOf(':', StringComparison.Ordinal) > 1
                    ? $"'{name}' cannot be read as a grid ({Native.LastError}). "
                        + $"Check that the file is whole and is a raster, such as a GeoTIFF.{Confinement.FormatHint}"
                    : $"'{name}' does not exist. Check its name and folder."
            );
        }

        if (Native.GDALGetRasterCount(dataset) > 0)
        {
            return new(dataset, name);
        }

        using (dataset)
        {
            var parts = Native
                .Texts(Native.GDALGetMetadata(dataset, "SUBDATASETS"))
                .Select(entry => entry.Split('=', 2))
                .Where(entry => entry[0].EndsWith("_NAME", StringComparison.Ordinal))
                .Select(entry => entry[1])
                .ToList();
            return parts switch
            {
                [var only] => OpenDataset(only, name),
                [] => throw new InputException($"'{name}' holds no grid. Choose a raster file."),
                _ => throw new InputException(
                    $"'{name}' holds several grids. Give one of these as the input: {string.Join(", ", parts)}"
                ),
            };
        }
    }

    public override Georeference Place(Crs? crs = null)
    {
        Span<double> t = stackalloc double[6];
        bool stated = Native.GDALGetGeoTransform(dataset, t) == 0 && t is not [0, 1, 0, 0, 0, 1];
        if (!stated && Native.GDALGetGCPCount(dataset) > 0)
        {
            throw new InputException(
                $"'{Name}' is placed by control points, not on a regular grid. "
                    + "Warp it first (Raster > Projections > Warp in QGIS)."
            );
        }

        GeoTransform? transform = stated ? new(t[0], t[1], t[2], t[3], t[4], t[5]) : null;
        return new(Gxf?.RotatedPlace(Rows) ?? transform, crs ?? Crs.Copy(Native.GDALGetSpatialRef(dataset)));
    }

    public override void Dispose() => dataset.Dispose();

    protected override BandFacts Describe(int number, Action<string> warn)
    {
        nint band = Native.GDALGetRasterBand(dataset, number);
        var type = Native.GDALGetRasterDataType(band);
        if (
            type == CellType.Byte
            && Native.GDALGetRasterColorInterpretation(band) is >= Native.PaletteIndex and <= Native.AlphaBand
        )
        {
            throw ColouredPicture();
        }

        if (Native.GDALDataTypeIsComplex(type) != 0)
        {
            throw new InputException($"'{Name}' holds complex numbers. Use a grid of real field values.");
        }

        Truncation.Refuse(this, Native.GDALGetDataTypeSizeBytes(type), Gxf);
        var (scale, offset) = Gxf?.Transform
            ?? (Native.GDALGetRasterScale(band, out _), Native.GDALGetRasterOffset(band, out _));
        double noData = Native.GDALGetRasterNoDataValue(band, out int declared);
        return new(
            type == CellType.Float64 ? Precision.Double : Precision.Single,
            new(declared != 0 ? noData : double.NaN, scale, offset) { IsOurs = History is not null },
            Native.Text(Native.GDALGetRasterUnitType(band)),
            Native.Text(Native.GDALGetDescription(band))
        );
    }

    protected override void ReadCells(int number, StoredGrid grid)
    {
        if (grid.Precision == Precision.Double)
        {
            ReadCells<double>(Native.GDALGetRasterBand(dataset, number), grid);
        }
        else
        {
            ReadCells<float>(Native.GDALGetRasterBand(dataset, number), grid);
        }
    }

    private static List<string> FilesOf(DatasetHandle raster)
    {
        nint list = Native.GDALGetFileList(raster);
        var files = Native.Texts(list);
        Native.CSLDestroy(list);
        return files;
    }

    private void ReadCells<T>(nint band, StoredGrid grid)
        where T : unmanaged, System.Numerics.IFloatingPointIeee754<T>
    {
        nint maskBand =
            (Native.GDALGetMaskFlags(band) & (Native.MaskAllValid | Native.MaskNoData)) == 0
                ? Native.GDALGetMaskBand(band)
                : Alpha;
        Native.GDALGetBlockSize(band, out _, out int blockRows);
        int step = Math.Max(1, CellsPerRead / grid.Columns);
        if ((long)blockRows * grid.Columns <= 16 * CellsPerRead)
        {
            step = (step + blockRows - 1) / blockRows * blockRows;
        }

        var type = grid.Precision == Precision.Double ? CellType.Float64 : CellType.Float32;
        for (int top = 0; top < grid.Rows; top += step)
        {
            int rows = Math.Min(step, grid.Rows - top);
            var cells = grid.Row<T>(top, rows);
            ReadRows(band, top, rows, MemoryMarshal.AsBytes(cells), type);
            if (maskBand != 0)
            {
                using var mask = new Scratch<byte>(cells.Length);
                var valid = mask.Span;
                ReadRows(maskBand, top, rows, valid, CellType.Byte);
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = valid[i] == 0 ? T.NaN : cells[i];
                }
            }

            Work.Advance((top + rows) / (double)grid.Rows);
        }
    }

    private void ReadRows(nint band, int top, int rows, Span<byte> buffer, CellType type)
    {
        Native.CPLErrorReset();
        if (
            Native.GDALRasterIO(band, 0, 0, top, Columns, rows, buffer, Columns, rows, type, 0, 0) != 0
            || Native.CPLGetLastErrorType() >= Native.Failure
        )
        {
            throw Damaged(Name, Native.LastError);
        }
    }
}
