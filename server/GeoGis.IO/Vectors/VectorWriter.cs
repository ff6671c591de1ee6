using System.Globalization;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Vectors;

/// <summary>Writes a layer as a GeoPackage, Shapefile or GeoJSON, by the path's ending.</summary>
internal static class VectorWriter
{
    public const int LongestShapefileName = 10;

    private const string GeoPackage = "GPKG";
    private const string Shapefile = "ESRI Shapefile";
    private const string GeoJson = "GeoJSON";

    /// <summary>Without the dot, the usual one first.</summary>
    public static IReadOnlyList<string> Extensions { get; } = ["gpkg", "shp", "geojson", "json"];

    /// <param name="history">JSON for the metadata. A Shapefile has no place for it.</param>
    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Write(string path, FeatureLayer layer, string? history = null, Action<string>? warn = null)
    {
        GdalLibrary.Load();
        string format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".GPKG" => GeoPackage,
            ".SHP" => Shapefile,
            _ => GeoJson,
        };
        Native.CPLErrorReset();
        using (var dataset = Native.GDALCreate(Native.GDALGetDriverByName(format), path, 0, 0, 0, 0, null))
        {
            Check(!dataset.IsInvalid);
            using var crs = OpenCrs(format, layer.Crs);
            nint target = Native.GDALDatasetCreateLayer(
                dataset,
                layer.Name,
                crs,
                FeatureGeometry.TypeOf(layer),
                [.. Options(format, layer, history, warn), null]
            );
            Check(target != 0);
            if (format == GeoPackage && history is not null)
            {
                _ = Native.SetLayerMetadataItem(target, MetadataKeys.History, history, null);
            }

            AddFields(target, layer.Fields);
            Check(format != GeoPackage || Native.GDALDatasetStartTransaction(dataset, 0) == 0);
            AddFeatures(target, layer);
            Check(format != GeoPackage || Native.GDALDatasetCommitTransaction(dataset) == 0);
            Native.CPLErrorReset();
        }

        Check(Native.CPLGetLastErrorType() < Native.Failure);
        if (format == Shapefile && !File.Exists(path))
        {
            // The driver writes a small ending, whatever was asked for.
            File.Move(Path.ChangeExtension(path, "shp"), path);
        }
    }

    private static CrsHandle OpenCrs(string format, Crs? crs)
    {
        if (crs is null)
        {
            return format == GeoPackage ? Crs.Parse("LOCAL_CS[\"Undefined Cartesian SRS\"]").Open() : new();
        }

        return format == GeoJson && !crs.IsOnGlobe ? new() : crs.Open();
    }

    private static List<string> Options(string format, FeatureLayer layer, string? history, Action<string>? warn)
    {
        string Unused(string name) => layer.IndexOf(name) < 0 ? name : Unused(name + "_");

        return format switch
        {
            GeoPackage => ["FID=" + Unused("fid"), "GEOMETRY_NAME=" + Unused("geom")],
            Shapefile => ShapefileOptions(layer, warn),
            _ => GeoJsonOptions(layer, history, warn),
        };
    }

    private static List<string> ShapefileOptions(FeatureLayer layer, Action<string>? warn)
    {
        var names = layer.Fields.Select(field => field.Name);
        string tooLong = string.Join(", ", names.Where(name => name.Length > LongestShapefileName));
        if (tooLong != "")
        {
            warn?.Invoke(
                $"A Shapefile shortens the names {tooLong} to {LongestShapefileName} characters. "
                    + "Write a .gpkg to keep them."
            );
        }

        return ["ENCODING=UTF-8"];
    }

    private static List<string> GeoJsonOptions(FeatureLayer layer, string? history, Action<string>? warn)
    {
        bool isOnGlobe = layer.Crs is { IsOnGlobe: true };
        if (!isOnGlobe)
        {
            warn?.Invoke(
                "GeoJSON is read as longitude and latitude, but these coordinates have no place on the globe and are "
                    + "written as they are. Write a .gpkg, or name a CRS."
            );
        }

        // RFC 7946 allows only longitude and latitude on WGS 84, and GDAL then reprojects.
        List<string> options = [isOnGlobe ? "RFC7946=YES" : "RFC7946=NO", "COORDINATE_PRECISION=9"];
        if (history is not null)
        {
            options.Add($"NATIVE_DATA={{\"geogis_history\":{history}}}");
            options.Add("NATIVE_MEDIA_TYPE=application/vnd.geo+json");
        }

        return options;
    }

    private static void AddFields(nint target, IEnumerable<FeatureField> fields)
    {
        foreach (var field in fields)
        {
            nint definition = Native.OGR_Fld_Create(
                field.Name,
                field.Kind switch
                {
                    ValueKind.Integer => Native.LongField,
                    ValueKind.Real => Native.RealField,
                    _ => Native.TextField,
                }
            );
            int fault = Native.OGR_L_CreateField(target, definition, 1);
            Native.OGR_Fld_Destroy(definition);
            Check(fault == 0);
        }
    }

    private static void AddFeatures(nint target, FeatureLayer layer)
    {
        nint definition = Native.OGR_L_GetLayerDefn(target);
        foreach (var source in layer.Features)
        {
            Work.ThrowIfCancelled();
            using var feature = Native.OGR_F_Create(definition);
            for (int field = 0; field < layer.Fields.Count; field++)
            {
                Set(feature, field, source.Values[field]);
            }

            nint geometry = FeatureGeometry.Create(layer.Shape, source);
            Check(Native.OGR_F_SetGeometryDirectly(feature, geometry) == 0);
            Check(Native.OGR_L_CreateFeature(target, feature) == 0);
        }
    }

    private static void Set(FeatureHandle feature, int field, object? value)
    {
        switch (value)
        {
            case null or double.NaN or double.PositiveInfinity or double.NegativeInfinity:
                Native.OGR_F_SetFieldNull(feature, field);
                break;
            case string text:
                Native.OGR_F_SetFieldString(feature, field, text);
                break;
            case double or float:
                Native.OGR_F_SetFieldDouble(feature, field, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            default:
                Native.OGR_F_SetFieldInteger64(feature, field, Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static void Check(bool succeeded)
    {
        if (!succeeded)
        {
            throw new IOException(Native.LastError);
        }
    }
}
