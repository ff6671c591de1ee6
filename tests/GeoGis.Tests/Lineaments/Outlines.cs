using System.Numerics;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Modelling;

namespace GeoGis.Tests.Lineaments;

/// <summary>
/// Scores lines against the true outlines of a scene's prisms. Places are in cells, east and north of the first.
/// </summary>
internal static class Outlines
{
    public static Scene Rotated(this Scene scene, int seed)
    {
        var random = new Random(seed + 500);
        return scene with
        {
            Bodies = [.. scene.Bodies.Select(body => body with { Strike = 180 * random.NextDouble() })],
        };
    }

    public static Vector2[] Of(Scene scene)
    {
        var lattice = new Lattice(scene.Geometry);
        return
        [
            .. scene
                .Bodies.OfType<Prism>()
                .SelectMany(prism =>
                {
                    Vector2 Corner(int across, int along)
                    {
                        var corner =
                            prism.Centre
                            + -1 * scene.Origin
                            + along * prism.Length / 2 * GroundVector.Towards(prism.Strike)
                            + across * prism.Width / 2 * GroundVector.Towards(prism.Strike + 90);
                        return new Vector2((float)corner.East, (float)corner.North) / (float)scene.Geometry.Cell;
                    }

                    return new[]
                    {
                        Corner(-1, -1),
                        Corner(1, -1),
                        Corner(1, 1),
                        Corner(-1, 1),
                        Corner(-1, -1),
                    }.Resampled(0.5f);
                })
                .Where(place =>
                    lattice.Cell(place) is var cell
                    && cell == Vector2.Clamp(cell, default, new(lattice.Columns - 1, lattice.Rows - 1))
                ),
        ];
    }

    /// <summary>The share of some points that lie within two cells of others.</summary>
    public static double ShareNear(Vector2[] points, Vector2[] others)
    {
        var squares = others.ToLookup(other => ((int)MathF.Floor(other.X / 2), (int)MathF.Floor(other.Y / 2)));
        return points.Count(point =>
                Enumerable
                    .Range(0, 9)
                    .SelectMany(i =>
                        squares[((int)MathF.Floor(point.X / 2) + i % 3 - 1, (int)MathF.Floor(point.Y / 2) + i / 3 - 1)]
                    )
                    .Any(other => Vector2.Distance(point, other) <= 2)
            ) / Math.Max(1.0, points.Length);
    }

    public static double F1(IEnumerable<Vector2[]> lines, Vector2[] truth)
    {
        Vector2[] points = [.. lines.SelectMany(line => line.Resampled(0.5f))];
        double precision = ShareNear(points, truth),
            recall = ShareNear(truth, points);
        return precision == 0 ? 0 : 2 * precision * recall / (precision + recall);
    }
}
