using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Vectors;

internal enum Shape
{
    Point,
    Line,

    /// <summary>Only written. A polygon is read as the lines of its outlines.</summary>
    Polygon,
}

internal enum ValueKind
{
    Integer,
    Real,
    Text,
}

/// <param name="Name">Shapefiles keep ten characters of it.</param>
internal sealed record FeatureField(string Name, ValueKind Kind)
{
    public static FeatureField Integer(string name) => new(name, ValueKind.Integer);

    public static FeatureField Real(string name) => new(name, ValueKind.Real);

    public static FeatureField Text(string name) => new(name, ValueKind.Text);
}

/// <summary>One point, line or polygon. A closed line, like a polygon's outline, ends on its first point.</summary>
/// <param name="Values">For each field an int or long, a double, a string, or null. NaN is written as null.</param>
internal sealed record Feature(MapPoint[] Points, object?[] Values)
{
    /// <summary>The Z of each of the points, or null for a flat feature.</summary>
    public double[]? Elevations { get; init; }

    /// <summary>The closed outlines of a flat polygon's holes.</summary>
    public IReadOnlyList<MapPoint[]> Holes { get; init; } = [];
}

/// <summary>Points, lines or polygons with their attributes.</summary>
internal sealed record FeatureLayer(
    string Name,
    Shape Shape,
    Crs? Crs,
    IReadOnlyList<FeatureField> Fields,
    IReadOnlyList<Feature> Features
)
{
    /// <summary>The processing history that the file carried, as JSON.</summary>
    public string? History { get; init; }

    /// <summary>The place of a field among the values, whatever its case, or -1.</summary>
    public int IndexOf(string field) =>
        Fields.ToList().FindIndex(other => other.Name.Equals(field, StringComparison.OrdinalIgnoreCase));

    /// <summary>Adds a field, or replaces the one of that name.</summary>
    /// <param name="value">From a feature's number.</param>
    public FeatureLayer With(FeatureField field, Func<int, object?> value)
    {
        int old = IndexOf(field.Name);
        Feature Extended(Feature feature, int number)
        {
            object?[] kept = old < 0 ? feature.Values : [.. feature.Values.Where((_, i) => i != old)];
            return feature with { Values = [.. kept, value(number)] };
        }

        return this with
        {
            Fields = [.. Fields.Where((_, i) => i != old), field],
            Features = [.. Features.Select(Extended)],
        };
    }
}
