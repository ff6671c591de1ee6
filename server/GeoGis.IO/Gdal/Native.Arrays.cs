using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

/// <summary>GDAL's multidimensional API, which shows a netCDF file's variables as they are stored.</summary>
internal static unsafe partial class Native
{
    public const uint OpenArrays = 0x10;

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetRootGroup(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial void GDALGroupRelease(nint group);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupResolveMDArray(nint group, string name, string start, nint options);

    [LibraryImport(Library)]
    public static partial void GDALMDArrayRelease(nint array);

    [LibraryImport(Library)]
    public static partial nint* GDALMDArrayGetDimensions(nint array, out nuint count);

    [LibraryImport(Library)]
    public static partial void GDALReleaseDimensions(nint* dimensions, nuint count);

    [LibraryImport(Library)]
    public static partial nint GDALDimensionGetFullName(nint dimension);

    [LibraryImport(Library)]
    public static partial ulong GDALDimensionGetSize(nint dimension);

    [LibraryImport(Library)]
    public static partial nint GDALMDArrayGetUnit(nint array);

    [LibraryImport(Library)]
    public static partial double GDALMDArrayGetScale(nint array, out int isSet);

    [LibraryImport(Library)]
    public static partial double GDALMDArrayGetOffset(nint array, out int isSet);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALMDArrayGetAttribute(nint array, string name);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeReadAsString(nint attribute);

    [LibraryImport(Library)]
    public static partial void GDALAttributeRelease(nint attribute);

    [LibraryImport(Library)]
    public static partial nint GDALExtendedDataTypeCreate(CellType type);

    [LibraryImport(Library)]
    public static partial void GDALExtendedDataTypeRelease(nint type);

    [LibraryImport(Library)]
    public static partial int GDALMDArrayRead(
        nint array,
        ReadOnlySpan<ulong> start,
        ReadOnlySpan<nuint> count,
        nint step,
        nint stride,
        nint type,
        Span<double> values,
        nint allocation,
        nuint allocationBytes
    );
}
