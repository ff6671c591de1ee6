using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

/// <summary>Reads a layer of any vector format that GDAL knows.</summary>
internal static class VectorFile
{
    private static readonly string[] ZippedEndings =
    [
        ".shp",
        ".gpkg",
        ".geojson",
        ".json",
        ".tab",
        ".mif",
        ".kml",
        ".gml",
        ".dxf",
        ".fgb",
    ];

    /// <summary>
    /// Each part of a feature becomes a feature of its own, and a polygon gives its outlines as lines.
    /// Features of the other shape are left out.
    /// </summary>
    /// <param name="source">A file or a zip, which may be followed by QGIS's "|layername=", "|layerid=" and "|subset=".</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="filesRead">Gains every file that the layer is made of.</param>
    /// <param name="everyRow">Reads it as a table: a layer without geometry will do, and a feature without the shape is kept, with no points.</param>
    public static FeatureLayer Read(
        string source,
        Shape shape,
        string? name = null,
        Action<string>? warn = null,
        List<string>? filesRead = null,
        bool everyRow = false
    )
    {
        name ??= source;
        string[] parts = Path.Exists(source) ? [source] : source.Split('|');
        string? Setting(string key) =>
            parts
                .Skip(1)
                .FirstOrDefault(part => part.StartsWith(key + "=", StringComparison.OrdinalIgnoreCase))
                ?[(key.Length + 1)..];

        using var dataset = Open(parts[0], name);
        nint files = Native.GDALGetFileList(dataset);
        filesRead?.AddRange([parts[0], .. Native.Texts(files)]);
        Native.CSLDestroy(files);

        nint layer = Choose(dataset, Setting("layername"), Setting("layerid"), name, warn, everyRow);
        if (Setting("subset") is { } subset && Native.OGR_L_SetAttributeFilter(layer, subset) != 0)
        {
            throw new InputException(
                $"The filter on '{name}' cannot be applied ({Native.LastError}). Save the filtered layer as a file of its own."
            );
        }

        var fields = Fields(Native.OGR_L_GetLayerDefn(layer));
        var crs = Crs.Copy(Native.OGR_L_GetSpatialRef(layer));

        // A GeoPackage cannot be without a CRS, and names a stand-in.
        crs = crs?.Name.StartsWith("Undefined ", StringComparison.OrdinalIgnoreCase) == true ? null : crs;
        return new(LayerName(layer), shape, crs, fields, Features(layer, shape, fields, name, everyRow))
        {
            History = Native.Text(Native.GetLayerMetadataItem(layer, MetadataKeys.History, null))
                is { Length: > 0 } json
                ? json
                : null,
        };
    }

    private static DatasetHandle Open(string path, string name)
    {
        GdalLibrary.Load();
        if (!Path.Exists(path) && !path.StartsWith("/vsizip/", StringComparison.Ordinal))
        {
            throw new InputException($"'{name}' does not exist. Check its name and folder.");
        }

        Native.CPLErrorReset();
        var dataset = Native.GDALOpenEx(
            path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? Unzipped(path, name) : path,
            Native.OpenVector | Native.OpenVerbose,
            null,
            null,
            null
        );
        if (dataset.IsInvalid)
        {
            dataset.Dispose();
            throw new InputException(
                $"'{name}' cannot be read as a vector layer ({Native.LastError}). Check that it is whole, and is a file such as a GeoPackage, Shapefile or GeoJSON."
            );
        }

        return dataset;
    }

    private static string Unzipped(string path, string name)
    {
        string archive = Path.Exists(path) ? $"/vsizip/{Path.GetFullPath(path)}" : path;
        nint list = Native.VSIReadDirRecursive(archive);
        var layers = Native
            .Texts(list)
            .FindAll(entry =>
                ZippedEndings.Contains(Path.GetExtension(entry), StringComparer.OrdinalIgnoreCase)
                && !entry.StartsWith("__MACOSX", StringComparison.Ordinal)
            );
        Native.CSLDestroy(list);
        return layers switch
        {
            [] => archive,
            [var only] => $"{archive}/{only}",
            _ => throw new InputException(
                $"'{name}' holds several layers: {string.Join(", ", layers)}. Unzip it and choose one."
            ),
        };
    }

    private static string LayerName(nint layer) => Native.Text(Native.OGR_L_GetName(layer));

    private static nint Choose(
        DatasetHandle dataset,
        string? layerName,
        string? layerId,
        string name,
        Action<string>? warn,
        bool everyRow
    )
    {
        var all = Enumerable
            .Range(0, Native.GDALDatasetGetLayerCount(dataset))
            .Select(index => Native.GDALDatasetGetLayer(dataset, index))
            .ToList();
        var drawn = all.FindAll(layer => Native.OGR_L_GetGeomType(layer) != Native.NoGeometry);
        drawn = drawn.Count == 0 && everyRow ? all : drawn;
        string names = string.Join(", ", drawn.Select(LayerName));
        if (drawn.Count == 0)
        {
            throw new InputException($"'{name}' holds no points, lines or polygons. Choose a vector layer.");
        }

        if ((layerName ?? layerId) is not { } asked)
        {
            if (drawn.Count > 1)
            {
                warn?.Invoke(
                    $"'{name}' has the layers {names}, and the first is used. Choose another by ending its name with |layername=NAME."
                );
            }

            return drawn[0];
        }

        nint chosen =
            layerName is not null
                ? all.Find(layer => LayerName(layer).Equals(layerName, StringComparison.OrdinalIgnoreCase))
            : int.TryParse(layerId, out int index) ? all.ElementAtOrDefault(index)
            : 0;
        return chosen != 0
            ? chosen
            : throw new InputException($"'{name}' has no layer '{asked}'. Its layers are: {names}.");
    }

    private static List<FeatureField> Fields(nint definition) =>
        [
            .. Enumerable
                .Range(0, Native.OGR_FD_GetFieldCount(definition))
                .Select(index => Native.OGR_FD_GetFieldDefn(definition, index))
                .Select(field => new FeatureField(
                    Native.Text(Native.OGR_Fld_GetNameRef(field)),
                    Native.OGR_Fld_GetType(field) switch
                    {
                        Native.IntegerField or Native.LongField => ValueKind.Integer,
                        Native.RealField => ValueKind.Real,
                        _ => ValueKind.Text,
                    }
                )),
        ];

    private static List<Feature> Features(
        nint layer,
        Shape shape,
        List<FeatureField> fields,
        string name,
        bool everyRow
    )
    {
        List<Feature> features = [];
        bool otherShapes = false;
        while (true)
        {
            Work.ThrowIfCancelled();
            Native.CPLErrorReset();
            using var feature = Native.OGR_L_GetNextFeature(layer);
            if (Native.CPLGetLastErrorType() >= Native.Failure)
            {
                throw new InputException(
                    $"'{name}' is damaged or cut short ({Native.LastError}). Copy or export it again."
                );
            }

            if (feature.IsInvalid)
            {
                return features.Count > 0 || !otherShapes
                    ? features
                    : throw new InputException(
                        shape == Shape.Line
                            ? $"'{name}' holds only points. Choose a layer of lines or polygons."
                            : $"'{name}' holds no points. Choose a layer of points."
                    );
            }

            object?[] values = [.. fields.Select((field, index) => Value(feature, index, field.Kind))];
            var parts = Parts(Native.OGR_F_GetGeometryRef(feature))
                .ToLookup(part => part.Length == 1 == (shape == Shape.Point));
            features.AddRange(
                (everyRow ? parts[true].DefaultIfEmpty([]) : parts[true]).Select(part => new Feature(part, values))
            );
            otherShapes |= parts.Contains(false);
        }
    }

    private static object? Value(FeatureHandle feature, int index, ValueKind kind) =>
        Native.OGR_F_IsFieldSetAndNotNull(feature, index) == 0
            ? null
            : kind switch
            {
                ValueKind.Integer => Native.OGR_F_GetFieldAsInteger64(feature, index),
                ValueKind.Real => Native.OGR_F_GetFieldAsDouble(feature, index),
                _ => Native.Text(Native.OGR_F_GetFieldAsString(feature, index)),
            };

    private static unsafe List<MapPoint[]> Parts(nint geometry)
    {
        if (geometry == 0 || Native.OGR_G_IsEmpty(geometry) != 0)
        {
            return [];
        }

        if (Native.OGR_G_HasCurveGeometry(geometry, 0) != 0)
        {
            nint straightened = Native.OGR_G_GetLinearGeometry(geometry, 0, 0);
            var parts = Parts(straightened);
            Native.OGR_G_DestroyGeometry(straightened);
            return parts;
        }

        if (Native.OGR_G_GetGeometryCount(geometry) is > 0 and int members)
        {
            return
            [
                .. Enumerable
                    .Range(0, members)
                    .SelectMany(index => Parts(Native.OGR_G_GetGeometryRef(geometry, index))),
            ];
        }

        var points = new MapPoint[Native.OGR_G_GetPointCount(geometry)];
        fixed (MapPoint* first = points)
        {
            _ = Native.OGR_G_GetPoints(
                geometry,
                (double*)first,
                sizeof(MapPoint),
                (double*)first + 1,
                sizeof(MapPoint),
                null,
                0
            );
        }

        return points.Length > 0 ? [points] : [];
    }
}
