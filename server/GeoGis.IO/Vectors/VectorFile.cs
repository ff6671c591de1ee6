using GeoGis.Core;
using GeoGis.IO.Gdal;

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
    /// <param name="source">A file or a zip, perhaps with QGIS's "|layername=", "|layerid=" and "|subset=".</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="filesRead">Gains every file that the layer is made of.</param>
    /// <param name="everyRow">
    /// Reads it as a table: a layer without geometry will do, and a feature without the shape is kept, with no points.
    /// </param>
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
        using var dataset = Open(parts[0], name);
        nint files = Native.GDALGetFileList(dataset);
        filesRead?.AddRange([parts[0], .. Native.Texts(files)]);
        Native.CSLDestroy(files);

        nint layer = Choose(dataset, Setting(parts, "layername"), Setting(parts, "layerid"), name, warn, everyRow);
        if (Setting(parts, "subset") is { } subset && Native.OGR_L_SetAttributeFilter(layer, subset) != 0)
        {
            throw new InputException(
                $"The filter on '{name}' cannot be applied ({Native.LastError}). "
                    + "Save the filtered layer as a file of its own."
            );
        }

        var fields = FeatureReader.Fields(layer);
        var features = FeatureReader.Features(layer, shape, fields, name, everyRow);
        string history = Native.Text(Native.GetLayerMetadataItem(layer, MetadataKeys.History, null));
        return new(LayerName(layer), shape, CrsOf(layer), fields, features)
        {
            History = history == "" ? null : history,
        };
    }

    private static string? Setting(string[] parts, string key)
    {
        string? setting = parts
            .Skip(1)
            .FirstOrDefault(part => part.StartsWith(key + "=", StringComparison.OrdinalIgnoreCase));
        return setting?[(key.Length + 1)..];
    }

    // A GeoPackage cannot be without a CRS, and names a stand-in.
    private static Crs? CrsOf(nint layer)
    {
        var crs = Crs.Copy(Native.OGR_L_GetSpatialRef(layer));
        return crs is null || crs.Name.StartsWith("Undefined ", StringComparison.OrdinalIgnoreCase) ? null : crs;
    }

    private static DatasetHandle Open(string path, string name)
    {
        GdalLibrary.Load();
        if (!Path.Exists(path) && !path.StartsWith("/vsizip/", StringComparison.Ordinal))
        {
            throw new InputException($"'{name}' does not exist. Check its name and folder.");
        }

        Native.CPLErrorReset();
        string opened = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? Unzipped(path, name) : path;
        var dataset = Native.GDALOpenEx(opened, Native.OpenVector | Native.OpenVerbose, null, null, null);
        if (dataset.IsInvalid)
        {
            dataset.Dispose();
            throw new InputException(
                $"'{name}' cannot be read as a vector layer ({Native.LastError}). "
                    + "Check that it is whole, and is a file such as a GeoPackage, Shapefile or GeoJSON."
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
        if (drawn.Count == 0 && everyRow)
        {
            drawn = all;
        }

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
                    $"'{name}' has the layers {names}, and the first is used. "
                        + "Choose another by ending its name with |layername=NAME."
                );
            }

            return drawn[0];
        }

        nint chosen = 0;
        if (layerName is not null)
        {
            chosen = all.Find(layer => LayerName(layer).Equals(layerName, StringComparison.OrdinalIgnoreCase));
        }
        else if (int.TryParse(layerId, out int index))
        {
            chosen = all.ElementAtOrDefault(index);
        }

        if (chosen == 0)
        {
            throw new InputException($"'{name}' has no layer '{asked}'. Its layers are: {names}.");
        }

        return chosen;
    }
}
