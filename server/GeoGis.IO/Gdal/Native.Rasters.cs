using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

/// <summary>GDALDataType.</summary>
internal enum CellType
{
    Byte = 1,
    Float32 = 6,
    Float64 = 7,
}

/// <summary>An open dataset. Its bands and layers live as long as it does.</summary>
internal sealed class DatasetHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        Native.GDALClose(handle);
        return true;
    }
}

internal static unsafe partial class Native
{
    public const uint OpenRaster = 0x02;
    public const uint OpenVerbose = 0x40;
    public const int MaskAllValid = 0x01;
    public const int MaskNoData = 0x08;
    public const int PaletteIndex = 2;
    public const int RedBand = 3;
    public const int BlueBand = 5;
    public const int AlphaBand = 6;

    /// <summary>The only way to open a dataset, so that none escapes the <see cref="Confinement"/>.</summary>
    public static DatasetHandle GDALOpenEx(
        string path,
        uint flags,
        string?[]? drivers,
        string?[]? options,
        string?[]? siblings
    )
    {
        var dataset = OpenWith(path, flags, drivers ?? Confinement.Drivers, options, siblings);

        // GDAL would open the file that this item names, with any driver.
        if (Confinement.IsOn && !dataset.IsInvalid && GDALGetMetadataItem(dataset, "OVERVIEW_FILE", "OVERVIEWS") != 0)
        {
            dataset.Dispose();
            Confinement.Refuse("a file that names another for its overviews", "Save it again as a plain GeoTIFF.");
        }

        return dataset;
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library)]
    public static partial nint GDALGetDatasetDriver(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial nint GDALGetDriverShortName(nint driver);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreate(
        nint driver,
        string path,
        int columns,
        int rows,
        int bands,
        CellType type,
        string?[]? options
    );

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Library)]
    public static partial nint GDALGetFileList(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterXSize(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterYSize(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterCount(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetGCPCount(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetGeoTransform(DatasetHandle dataset, Span<double> transform);

    [LibraryImport(Library)]
    public static partial int GDALSetGeoTransform(DatasetHandle dataset, ReadOnlySpan<double> transform);

    [LibraryImport(Library)]
    public static partial nint GDALGetSpatialRef(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALSetSpatialRef(DatasetHandle dataset, CrsHandle crs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(DatasetHandle dataset, string? domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(DatasetHandle dataset, string key, string? domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(DatasetHandle dataset, string key, string value, string? domain);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterBand(DatasetHandle dataset, int number);

    [LibraryImport(Library)]
    public static partial CellType GDALGetRasterDataType(nint band);

    [LibraryImport(Library)]
    public static partial int GDALDataTypeIsComplex(CellType type);

    [LibraryImport(Library)]
    public static partial int GDALGetDataTypeSizeBytes(CellType type);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(Library)]
    public static partial void GDALGetBlockSize(nint band, out int columns, out int rows);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterNoDataValue(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterScale(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterOffset(nint band, out int isSet);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterBandXSize(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterBandYSize(nint band);

    [LibraryImport(Library, EntryPoint = "GDALGetMetadataItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetBandMetadataItem(nint band, string key, string? domain);

    [LibraryImport(Library, EntryPoint = "GDALSetMetadataItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetBandMetadataItem(nint band, string key, string value, string? domain);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetRasterUnitType(nint band, string unit);

    [LibraryImport(Library)]
    public static partial nint GDALGetDescription(nint band);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint band, string description);

    [LibraryImport(Library)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(Library)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Library)]
    public static partial int GDALRasterIO(
        nint band,
        int write,
        int left,
        int top,
        int columns,
        int rows,
        Span<byte> buffer,
        int bufferColumns,
        int bufferRows,
        CellType type,
        int cellBytes,
        int rowBytes
    );

    [LibraryImport(Library)]
    public static partial int GDALReadBlock(nint band, int blockColumn, int blockRow, Span<byte> cells);

    [LibraryImport(Library)]
    public static partial int GDALWriteBlock(nint band, int blockColumn, int blockRow, Span<byte> cells);

    [LibraryImport(Library, EntryPoint = "GDALOpenEx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial DatasetHandle OpenWith(
        string path,
        uint flags,
        string?[]? drivers,
        string?[]? options,
        string?[]? siblings
    );
}
