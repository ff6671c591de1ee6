using System.Globalization;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

/// <summary>Writes a layer as a GeoPackage, Shapefile or GeoJSON, by the path's ending.</summary>
internal static class VectorWriter
{
    private const string GeoPackage = "GPKG",
        Shapefile = "ESRI Shapefile",
        GeoJson = "GeoJSON";
    private const int LongestShapefileName = 10;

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
            using var crs =
                (layer.Crs ?? (format == GeoPackage ? Crs.Parse("LOCAL_CS[\"Undefined Cartesian SRS\"]") : null))
                    is { } known
                && (format != GeoJson || IsOnEarth(known))
                    ? known.Open()
                    : new CrsHandle();
            nint target = Native.GDALDatasetCreateLayer(
                dataset,
                layer.Name,
                crs,
                layer.Shape == Shape.Point ? Native.PointGeometry : Native.LineGeometry,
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

    private static bool IsOnEarth(Crs? crs) => crs is { IsGeographic: true } or { IsProjected: true };

    private static List<string> Options(string format, FeatureLayer layer, string? history, Action<string>? warn)
    {
        string Unused(string name) => layer.IndexOf(name) < 0 ? name : Unused(name + "_");

        if (format == GeoPackage)
        {
            return [$"FID={Unused("fid")}", $"GEOMETRY_NAME={Unused("geom")}"];
        }

        if (format == Shapefile)
        {
            if (
                layer
                    .Fields.Where(field => field.Name.Length > LongestShapefileName)
                    .Select(field => field.Name)
                    .ToList() is
                { Count: > 0 } cut
            )
            {
                warn?.Invoke(
                    $"A Shapefile shortens the names {string.Join(", ", cut)} to {LongestShapefileName} characters. Write a .gpkg to keep them."
                );
            }

            return ["ENCODING=UTF-8"];
        }

        if (!IsOnEarth(layer.Crs))
        {
            warn?.Invoke(
                "GeoJSON is read as longitude and latitude, but these coordinates have no place on the globe and are written as they are. Write a .gpkg, or name a CRS."
            );
        }

        // RFC 7946 allows only longitude and latitude on WGS 84, and GDAL then reprojects.
        return
        [
            $"RFC7946={(IsOnEarth(layer.Crs) ? "YES" : "NO")}",
            "COORDINATE_PRECISION=9",
            .. history is null
                ? []
                : new[]
                {
                    $"NATIVE_DATA={{\"geogis_history\":{history}}}",
                    "NATIVE_MEDIA_TYPE=application/vnd.geo+json",
                },
        ];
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

    private static unsafe void AddFeatures(nint target, FeatureLayer layer)
    {
        nint definition = Native.OGR_L_GetLayerDefn(target);
        foreach (var (points, values) in layer.Features)
        {
            Work.ThrowIfCancelled();
            using var feature = Native.OGR_F_Create(definition);
            for (int field = 0; field < layer.Fields.Count; field++)
            {
                Set(feature, field, values[field]);
            }

            nint geometry = Native.OGR_G_CreateGeometry(
                layer.Shape == Shape.Point ? Native.PointGeometry : Native.LineGeometry
            );
            fixed (MapPoint* first = points)
            {
                Native.OGR_G_SetPoints(
                    geometry,
                    points.Length,
                    (double*)first,
                    sizeof(MapPoint),
                    (double*)first + 1,
                    sizeof(MapPoint),
                    null,
                    0
                );
            }

            Check(
                Native.OGR_F_SetGeometryDirectly(feature, geometry) == 0
                    && Native.OGR_L_CreateFeature(target, feature) == 0
            );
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
