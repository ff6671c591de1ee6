using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>A raster that GDAL reads.</summary>
internal sealed class GdalRasterFile(DatasetHandle dataset, string name, NetCdfAxes? axes = null) : RasterFile(name)
{
    // GDAL shows a Vertical Mapper grid as three bands of colours, and then its values.
    private const int VerticalMapperBand = 4;

    private GxfHeader? gxf;

    public override int Columns => Order.Transposed ? StoredRows : StoredColumns;

    public override int Rows => Order.Transposed ? StoredColumns : StoredRows;

    public override int Bands
    {
        get
        {
            int count = IsVerticalMapper ? 1 : Native.GDALGetRasterCount(dataset);
            return Alpha == 0 ? count : count - 1;
        }
    }

    public override IReadOnlyList<string> BandNames =>
        [.. Enumerable.Range(1, Bands).Select(number => Native.Text(Native.GDALGetDescription(Band(number))))];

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

    private int StoredColumns => Native.GDALGetRasterXSize(dataset);

    private int StoredRows => Native.GDALGetRasterYSize(dataset);

    private CellOrder Order => axes?.Order ?? default;

    private bool IsVerticalMapper => Format == "NWT_GRD" && Native.GDALGetRasterCount(dataset) == VerticalMapperBand;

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
        if (FileBehind(path) is { } onDisk)
        {
            Truncation.RefuseNetCdf(onDisk, name);
        }

        Native.CPLErrorReset();
        var dataset = Native.GDALOpenEx(path, Native.OpenRaster | Native.OpenVerbose, null, null, null);
        if (dataset.IsInvalid)
        {
            dataset.Dispose();
            throw OpeningFault.Of(path, name, Native.LastError);
        }

        if (Native.GDALGetRasterCount(dataset) > 0)
        {
            var file = new GdalRasterFile(dataset, name);
            var axes = file.Format == "netCDF" ? NetCdfDataset.Axes(dataset, path, file.Files) : null;
            if (axes is null)
            {
                return file;
            }

            file.Dispose();
            return new(NetCdfDataset.OpenAsStored(path, name), name, axes);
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

    public override bool States(Crs crs) => base.States(crs) || Seen().Crs?.IsSameAs(crs) == true;

    public override void Dispose() => dataset.Dispose();

    /// <summary>What GDAL says of a band.</summary>
    public BandFacts Facts(int number)
    {
        nint band = Band(number);
        var (scale, offset) = Gxf?.Transform
            ?? (Native.GDALGetRasterScale(band, out _), Native.GDALGetRasterOffset(band, out _));
        double noData = Native.GDALGetRasterNoDataValue(band, out int declared);
        string Attribute(string key) => Native.Text(Native.GDALGetBandMetadataItem(band, key, null));
        string unit = Native.Text(Native.GDALGetRasterUnitType(band));
        unit = Format == "netCDF" ? NetCdfUnits.Of(unit, Attribute) : unit;
        return new(
            Native.GDALGetRasterDataType(band) == CellType.Float64 ? Precision.Double : Precision.Single,
            new(declared != 0 ? noData : double.NaN, scale, offset) { IsOurs = History is not null },
            unit == "" ? Gxf?.ValueUnit ?? "" : unit,
            Native.Text(Native.GDALGetDescription(band))
        )
        {
            Items = MetadataKeys.OfBands.Where(key => Attribute(key) != "").ToDictionary(key => key, Attribute),
        };
    }

    protected override bool HasBand(int number) =>
        base.HasBand(number) || (IsVerticalMapper && number == VerticalMapperBand);

    protected override StatedPlace Locate()
    {
        var seen = Seen();
        return Format switch
        {
            "netCDF" => axes?.Place(seen, Columns, Rows, Name) ?? seen,
            "GXF" => Gxf?.Place(seen, Rows) ?? seen,
            "ERS" => new ErsHeader(Files[0]).Place(seen, Name),
            "ENVI" => EnviHeader.Place(seen, Files),
            "ZMap" => ZMapExtent.Place(seen, Columns, Rows, Files[0], Name),
            _ => seen with { Doubt = CopyDoubt() },
        };
    }

    protected override BandFacts Describe(int number, Action<string> warn)
    {
        nint band = Band(number);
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
        return Facts(number);
    }

    protected override void ReadCells(int number, StoredGrid grid)
    {
        var blocks = new TiffBlocks(Band(number), Name);
        if (Format == "GTiff" && Native.GDALGetRasterCount(dataset) == 1 && blocks.CanFill)
        {
            blocks.Fill(grid);
        }
        else
        {
            new BandReader(Band(number), Alpha, Order, Name).Fill(grid);
        }
    }

    // A subdataset is named as NETCDF:"survey.nc":tmi or NETCDF:survey.nc:tmi.
    private static string? FileBehind(string path) =>
        path.Split('"').Concat(path.Split(':')).Prepend(path).FirstOrDefault(File.Exists);

    private static List<string> FilesOf(DatasetHandle raster)
    {
        nint list = Native.GDALGetFileList(raster);
        var files = Native.Texts(list);
        Native.CSLDestroy(list);
        return files;
    }

    private nint Band(int number) => Native.GDALGetRasterBand(dataset, IsVerticalMapper ? VerticalMapperBand : number);

    /// <summary>The place as GDAL reports it, and so as QGIS shows it.</summary>
    private StatedPlace Seen()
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
        return new(transform, Crs.Copy(Native.GDALGetSpatialRef(dataset)));
    }

    private string? CopyDoubt()
    {
        string format = Native.Text(Native.GDALGetMetadataItem(dataset, MetadataKeys.CopyOf, null));
        if (format is not ("netCDF" or "GXF" or "ERS" or "ZMap" or "XYZ"))
        {
            return null;
        }

        return $"'{Name}' was sent as QGIS draws it, which for a {format} file can miss the unit or the direction of "
            + "its axes. Check that the layer lies in the right place and has the right size.";
    }
}
