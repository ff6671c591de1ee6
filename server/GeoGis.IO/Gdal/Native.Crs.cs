using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

internal sealed class CrsHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        Native.OSRRelease(handle);
        return true;
    }
}

internal sealed class TransformationHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        Native.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}

internal static partial class Native
{
    /// <summary>OAMS_TRADITIONAL_GIS_ORDER: easting or longitude first.</summary>
    public const int EastingFirst = 0;

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OSRSetPROJSearchPaths(string?[] folders);

    /// <summary>The caller destroys the list.</summary>
    [LibraryImport(Library)]
    public static partial nint OSRGetPROJSearchPaths();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial CrsHandle OSRNewSpatialReference(string? wkt);

    [LibraryImport(Library)]
    public static partial CrsHandle OSRClone(nint crs);

    [LibraryImport(Library)]
    public static partial CrsHandle OSRCloneGeogCS(CrsHandle crs);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(CrsHandle crs, string definition);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(CrsHandle crs, int strategy);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(CrsHandle crs, out nint wktToFree, string?[] options);

    [LibraryImport(Library)]
    public static partial nint OSRFindMatches(CrsHandle crs, nint options, out int count, out nint confidencesToFree);

    [LibraryImport(Library)]
    public static partial void OSRFreeSRSArray(nint matches);

    [LibraryImport(Library)]
    public static partial nint OSRGetName(CrsHandle crs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAttrValue(CrsHandle crs, string node, int child);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial double OSRGetNormProjParm(CrsHandle crs, string parameter, double fallback, nint error);

    [LibraryImport(Library)]
    public static partial int OSRGetAreaOfUse(
        CrsHandle crs,
        out double west,
        out double south,
        out double east,
        out double north,
        nint name
    );

    [LibraryImport(Library)]
    public static partial int OSRIsSame(CrsHandle crs, CrsHandle other);

    [LibraryImport(Library)]
    public static partial int OSRIsGeographic(CrsHandle crs);

    [LibraryImport(Library)]
    public static partial int OSRIsProjected(CrsHandle crs);

    [LibraryImport(Library)]
    public static partial double OSRGetLinearUnits(CrsHandle crs, out nint name);

    [LibraryImport(Library)]
    public static partial double OSRGetAngularUnits(CrsHandle crs, nint name);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMajor(CrsHandle crs, nint error);

    [LibraryImport(Library)]
    public static partial double OSRGetSemiMinor(CrsHandle crs, nint error);

    [LibraryImport(Library)]
    public static partial TransformationHandle OCTNewCoordinateTransformation(CrsHandle source, CrsHandle target);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(
        TransformationHandle transformation,
        int count,
        Span<double> x,
        Span<double> y,
        nint z,
        Span<int> succeeded
    );
}
