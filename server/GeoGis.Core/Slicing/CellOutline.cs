using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Union;
using NetTopologySuite.Simplify;

namespace GeoGis.Core.Slicing;

internal static class CellOutline
{
    /// <summary>The outline from above of cells that join side to side. Cell centres lie at whole numbers.</summary>
    public static Polygon Of(IEnumerable<Voxel> body)
    {
        var rows = body.GroupBy(cell => cell.Row, cell => cell.Column);
        List<Geometry> strips = [.. rows.SelectMany(row => Strips(row.Key, [.. row.Distinct().Order()]))];
        return (Polygon)TopologyPreservingSimplifier.Simplify(CascadedPolygonUnion.Union(strips), 0);
    }

    private static IEnumerable<Geometry> Strips(int row, int[] columns)
    {
        int first = 0;
        for (int next = 1; next <= columns.Length; next++)
        {
            if (next == columns.Length || columns[next] > columns[next - 1] + 1)
            {
                var box = new Envelope(columns[first] - 0.5, columns[next - 1] + 0.5, row - 0.5, row + 0.5);
                yield return GeometryFactory.Default.ToGeometry(box);
                first = next;
            }
        }
    }
}
