using System.Numerics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace GeoGis.Core.Lineaments;

/// <summary>Finds items by the boxes round their points. Many threads may ask at once.</summary>
internal sealed class BoxIndex<T>
{
    private readonly STRtree<T> tree = new();

    public BoxIndex(IEnumerable<T> items, Func<T, Vector2[]> pointsOf)
    {
        foreach (var item in items)
        {
            tree.Insert(BoxOf(pointsOf(item), margin: 0), item);
        }

        tree.Build();
    }

    /// <summary>All that come within the margin of the box round some points.</summary>
    public IList<T> Near(ReadOnlySpan<Vector2> points, float margin) => tree.Query(BoxOf(points, margin));

    private static Envelope BoxOf(ReadOnlySpan<Vector2> points, float margin)
    {
        var box = new Envelope();
        foreach (var point in points)
        {
            box.ExpandToInclude(point.X, point.Y);
        }

        box.ExpandBy(margin);
        return box;
    }
}
