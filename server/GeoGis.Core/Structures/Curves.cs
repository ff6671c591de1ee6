using System.Numerics;
using GeoGis.Core.Lineaments;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace GeoGis.Core.Structures;

/// <summary>Smooth lines as arrays of places.</summary>
internal static class Curves
{
    /// <param name="angle">Radians anticlockwise from east.</param>
    public static Vector2 Towards(float angle) => new(MathF.Cos(angle), MathF.Sin(angle));

    public static Vector2 HeadingAt(this Vector2[] line, int point) =>
        (line[Math.Min(point + 1, line.Length - 1)] - line[Math.Max(point - 1, 0)]).Unit();

    /// <summary>Each pass moves every point but the ends halfway to the middle of its neighbours.</summary>
    public static Vector2[] Smoothed(this Vector2[] line, int passes)
    {
        var points = (Vector2[])line.Clone();
        for (int pass = 0; pass < passes; pass++)
        {
            var before = points[0];
            for (int i = 1; i < points.Length - 1; i++)
            {
                var here = points[i];
                points[i] = here / 2 + (before + points[i + 1]) / 4;
                before = here;
            }
        }

        return points;
    }

    public static Vector2[] Scaled(this Vector2[] line, float factor) =>
        Array.ConvertAll(line, point => factor * point);

    /// <summary>With the fewest points that stay within the tolerance, and no new crossing of itself.</summary>
    public static Vector2[] Simplified(this Vector2[] line, float tolerance) =>
        TopologyPreservingSimplifier.Simplify(line.ToLineString(), tolerance).ToPoints();

    public static Vector2[] ToPoints(this Geometry line) =>
        Array.ConvertAll(line.Coordinates, point => new Vector2((float)point.X, (float)point.Y));

    public static LineString ToLineString(this Vector2[] line) =>
        new(Array.ConvertAll(line, point => new Coordinate(point.X, point.Y)));

    /// <summary>
    /// The root mean square of a line's distance from the straight line that fits it, and its direction.
    /// </summary>
    public static (float Wander, Vector2 Direction) Straightness(this Vector2[] line)
    {
        var centre = line.Aggregate((a, b) => a + b) / line.Length;
        var offsets = Array.ConvertAll(line, point => point - centre);
        float angle = MathF.Atan2(offsets.Sum(o => 2 * o.X * o.Y), offsets.Sum(o => o.X * o.X - o.Y * o.Y)) / 2;
        var direction = Towards(angle);
        return (MathF.Sqrt(offsets.Average(o => MathF.Pow(Vector2.Cross(o, direction), 2))), direction);
    }
}
