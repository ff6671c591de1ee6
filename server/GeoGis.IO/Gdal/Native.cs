using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

/// <summary>GDAL's C API, under its own names. Returned strings belong to GDAL unless a note says otherwise.</summary>
internal static unsafe partial class Native
{
    public const string Library = "gdal";

    /// <summary>CE_Failure.</summary>
    public const int Failure = 3;

    /// <summary>The last error on this thread, as one line without a full stop.</summary>
    public static string LastError => Text(CPLGetLastErrorMsg()).ReplaceLineEndings(" ").Trim().TrimEnd('.');

    /// <exception cref="IOException">The status of a call is a failure.</exception>
    public static void Check(int status)
    {
        if (status >= Failure)
        {
            throw new IOException(LastError);
        }
    }

    /// <exception cref="IOException">The dataset could not be opened or made.</exception>
    public static void Check(DatasetHandle dataset) => Check(dataset.IsInvalid ? Failure : 0);

    public static string Text(nint utf8) => Marshal.PtrToStringUTF8(utf8) ?? "";

    /// <summary>Copies a list of strings that ends with a null pointer.</summary>
    public static List<string> Texts(nint list)
    {
        var texts = new List<string>();
        for (var item = (nint*)list; item != null && *item != 0; item++)
        {
            texts.Add(Text(*item));
        }

        return texts;
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library)]
    public static partial void GDALSetCacheMax64(long bytes);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetConfigOption(string key, string? value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetThreadLocalConfigOption(string key, string? value);

    [LibraryImport(Library)]
    public static partial nint CPLSetErrorHandler(nint handler);

    [LibraryImport(Library)]
    public static partial void CPLErrorReset();

    [LibraryImport(Library)]
    public static partial int CPLGetLastErrorType();

    [LibraryImport(Library)]
    public static partial nint CPLGetLastErrorMsg();

    [LibraryImport(Library)]
    public static partial void CSLDestroy(nint list);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIFileFromMemBuffer(string path, byte* bytes, ulong length, int takeOwnership);

    [LibraryImport(Library)]
    public static partial int VSIFCloseL(nint file);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int VSIUnlink(string path);

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);
}
