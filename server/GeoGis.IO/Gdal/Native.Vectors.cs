using System.Runtime.InteropServices;

namespace GeoGis.IO.Gdal;

internal sealed class FeatureHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        Native.OGR_F_Destroy(handle);
        return true;
    }
}

internal static unsafe partial class Native
{
    public const uint OpenVector = 0x04;

    /// <summary>OGRwkbGeometryType, flattened.</summary>
    public const int PointGeometry = 1;
    public const int LineGeometry = 2;
    public const int PolygonGeometry = 3;
    public const int NoGeometry = 100;
    public const int RingGeometry = 101;

    /// <summary>The bit of a geometry type that adds Z.</summary>
    public const int WithZ = int.MinValue;

    /// <summary>OGRFieldType.</summary>
    public const int IntegerField = 0;
    public const int RealField = 2;
    public const int TextField = 4;
    public const int LongField = 12;

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIReadDirRecursive(string folder);

    [LibraryImport(Library)]
    public static partial int GDALDatasetGetLayerCount(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetLayer(DatasetHandle dataset, int index);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(
        DatasetHandle dataset,
        string name,
        CrsHandle crs,
        int geometry,
        string?[] options
    );

    [LibraryImport(Library)]
    public static partial int GDALDatasetStartTransaction(DatasetHandle dataset, int force);

    [LibraryImport(Library)]
    public static partial int GDALDatasetCommitTransaction(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OGR_L_SetAttributeFilter(nint layer, string condition);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_L_GetNextFeature(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateFeature(nint layer, FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(Library)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(Library)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(Library)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_Fld_GetType(nint field);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_F_Create(nint definition);

    [LibraryImport(Library)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_IsFieldSetAndNotNull(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial long OGR_F_GetFieldAsInteger64(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial double OGR_F_GetFieldAsDouble(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetFieldAsString(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldNull(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldInteger64(FeatureHandle feature, int field, long value);

    [LibraryImport(Library)]
    public static partial void OGR_F_SetFieldDouble(FeatureHandle feature, int field, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(FeatureHandle feature, int field, string value);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetGeometryRef(FeatureHandle feature);

    /// <summary>The feature takes the geometry over.</summary>
    [LibraryImport(Library)]
    public static partial int OGR_F_SetGeometryDirectly(FeatureHandle feature, nint geometry);

    [LibraryImport(Library)]
    public static partial nint OGR_G_CreateGeometry(int type);

    /// <summary>The container takes the member over.</summary>
    [LibraryImport(Library)]
    public static partial int OGR_G_AddGeometryDirectly(nint container, nint member);

    [LibraryImport(Library)]
    public static partial int OGR_G_Is3D(nint geometry);

    [LibraryImport(Library)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_HasCurveGeometry(nint geometry, int onlyTrueArcs);

    /// <summary>The caller destroys the result.</summary>
    [LibraryImport(Library)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double degreesPerStep, nint options);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetGeometryCount(nint geometry);

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetGeometryRef(nint geometry, int index);

    [LibraryImport(Library)]
    public static partial int OGR_G_IsEmpty(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetPointCount(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_GetPoints(
        nint geometry,
        double* x,
        int xBytes,
        double* y,
        int yBytes,
        double* z,
        int zBytes
    );

    [LibraryImport(Library)]
    public static partial void OGR_G_SetPoints(
        nint geometry,
        int count,
        double* x,
        int xBytes,
        double* y,
        int yBytes,
        double* z,
        int zBytes
    );

    [LibraryImport(Library, EntryPoint = "GDALGetMetadataItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GetLayerMetadataItem(nint layer, string key, string? domain);

    [LibraryImport(Library, EntryPoint = "GDALSetMetadataItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetLayerMetadataItem(nint layer, string key, string value, string? domain);
}
