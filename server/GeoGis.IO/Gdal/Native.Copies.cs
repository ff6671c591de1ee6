using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

internal static unsafe partial class Native
{
    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreateCopy(
        nint driver,
        string path,
        DatasetHandle source,
        int strict,
        string?[]? options,
        delegate* unmanaged<double, nint, nint, int> progress,
        nint progressData
    );

    [LibraryImport(Library)]
    public static partial int GDALSetRasterColorInterpretation(nint band, int colour);
}
