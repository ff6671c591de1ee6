using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

/// <summary>Copies the fields and features out of a layer that GDAL holds open.</summary>
internal static class FeatureReader
{
    public static List<FeatureField> Fields(nint layer)
    {
        nint definition = Native.OGR_L_GetLayerDefn(layer);
        var indices = Enumerable.Range(0, Native.OGR_FD_GetFieldCount(definition));
        return [.. indices.Select(index => Field(Native.OGR_FD_GetFieldDefn(definition, index)))];
    }

    /// <param name="everyRow">Keeps a feature that lacks the shape, with no points.</param>
    public static List<Feature> Features(nint layer, Shape shape, List<FeatureField> fields, string name, bool everyRow)
    {
        List<Feature> features = [];
        bool hasOtherShapes = false;
        while (true)
        {
            using var feature = Next(layer, name);
            if (feature.IsInvalid)
            {
                break;
            }

            object?[] values = [.. fields.Select((field, index) => Value(feature, index, field.Kind))];
            var parts = Parts(Native.OGR_F_GetGeometryRef(feature));
            hasOtherShapes |= parts.RemoveAll(part => ShapeOf(part) != shape) > 0;
            if (everyRow && parts.Count == 0)
            {
                parts.Add(new([], []));
            }

            features.AddRange(parts.Select(part => part with { Values = values }));
        }

        if (features.Count == 0 && hasOtherShapes)
        {
            throw new InputException(
                shape == Shape.Line
                    ? $"'{name}' holds only points. Choose a layer of lines or polygons."
                    : $"'{name}' holds no points. Choose a layer of points."
            );
        }

        return features;
    }

    private static FeatureField Field(nint field)
    {
        var kind = Native.OGR_Fld_GetType(field) switch
        {
            Native.IntegerField or Native.LongField => ValueKind.Integer,
            Native.RealField => ValueKind.Real,
            _ => ValueKind.Text,
        };
        return new(Native.Text(Native.OGR_Fld_GetNameRef(field)), kind);
    }

    private static FeatureHandle Next(nint layer, string name)
    {
        Work.ThrowIfCancelled();
        Native.CPLErrorReset();
        var feature = Native.OGR_L_GetNextFeature(layer);
        if (Native.CPLGetLastErrorType() >= Native.Failure)
        {
            feature.Dispose();
            throw new InputException(
                $"'{name}' is damaged or cut short ({Native.LastError}). Copy or export it again."
            );
        }

        return feature;
    }

    private static Shape ShapeOf(Feature part) => part.Points.Length == 1 ? Shape.Point : Shape.Line;

    private static object? Value(FeatureHandle feature, int index, ValueKind kind)
    {
        if (Native.OGR_F_IsFieldSetAndNotNull(feature, index) == 0)
        {
            return null;
        }

        return kind switch
        {
            ValueKind.Integer => Native.OGR_F_GetFieldAsInteger64(feature, index),
            ValueKind.Real => Native.OGR_F_GetFieldAsDouble(feature, index),
            _ => Native.Text(Native.OGR_F_GetFieldAsString(feature, index)),
        };
    }

    private static List<Feature> Parts(nint geometry)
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

        int members = Native.OGR_G_GetGeometryCount(geometry);
        if (members > 0)
        {
            return [.. Enumerable.Range(0, members).SelectMany(i => Parts(Native.OGR_G_GetGeometryRef(geometry, i)))];
        }

        var part = Part(geometry);
        return part.Points.Length > 0 ? [part] : [];
    }

    private static unsafe Feature Part(nint geometry)
    {
        var points = new MapPoint[Native.OGR_G_GetPointCount(geometry)];
        double[]? elevations = Native.OGR_G_Is3D(geometry) != 0 ? new double[points.Length] : null;
        fixed (MapPoint* first = points)
        fixed (double* z = elevations)
        {
            var x = (double*)first;
            _ = Native.OGR_G_GetPoints(geometry, x, sizeof(MapPoint), x + 1, sizeof(MapPoint), z, sizeof(double));
        }

        return new(points, []) { Elevations = elevations };
    }
}
