using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Joins points into lines, and lines across gaps. Two ends are joined when each is the other's best choice.</summary>
internal static class Linker
{
    private const int Rounds = 3;

    /// <param name="sided">Whether the points know their high side, which a line then keeps on its left.</param>
    public static List<Vector2[]> Chain(EdgePoint[] points, float reach, bool sided)
    {
        var ends = new End[2 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (ends[2 * i], ends[2 * i + 1]) = (
                new(points[i].Place, points[i].Across.Left()),
                new(points[i].Place, -points[i].Across.Left())
            );
        }

        return Walk(
            Match(ends, reach, sided, leastFacing: 0.6f, (_, _) => true),
            (line, piece, _) => line.Add(points[piece].Place),
            fewestPoints: 4
        );
    }

    /// <summary>Joins lines that point at each other over surveyed ground.</summary>
    public static List<Vector2[]> Bridge(List<Vector2[]> lines, float reach, bool sided, Footprint footprint)
    {
        var open = lines.FindAll(line => !line.IsClosed());
        End[] ends =
        [
            .. open.SelectMany(line =>
            {
                int back = Math.Min((int)reach, line.Length - 1);
                return new End[]
                {
                    new(line[0], (line[0] - line[back]).Unit()),
                    new(line[^1], (line[^1] - line[^(back + 1)]).Unit()),
                };
            }),
        ];
        return
        [
            .. lines.Where(line => line.IsClosed()),
            .. Walk(
                Match(ends, reach, sided, 0.2f, footprint.Holds),
                (line, piece, forwards) => line.AddRange(forwards ? open[piece] : Enumerable.Reverse(open[piece])),
                2
            ),
        ];
    }

    // Piece i has its tail at end 2i and its head at end 2i + 1. Returns each end's partner, or -1.
    private static int[] Match(
        End[] ends,
        float reach,
        bool sided,
        float leastFacing,
        Func<Vector2, Vector2, bool> passable
    )
    {
        int[] partner = new int[ends.Length],
            best = new int[ends.Length];
        Array.Fill(partner, -1);
        int[] free = [.. Enumerable.Range(0, ends.Length)];
        for (int round = 0; round < Rounds && free.Length > 0; round++)
        {
            var buckets = new Buckets(Array.ConvertAll(free, end => ends[end].Place), reach);
            Work.For((free.Length + 1023) / 1024, batch =>
            {
                foreach (int end in free.AsSpan(batch * 1024, Math.Min(1024, free.Length - batch * 1024)))
                {
                    (float lowest, best[end]) = (float.MaxValue, -1);
                    for (int band = -1; band <= 1; band++)
                    {
                        foreach (int near in buckets.Near(ends[end].Place, band))
                        {
                            int other = free[near];
                            if (
                                (!sided || ((end ^ other) & 1) == 1)
                                && Cost(ends[end], ends[other], reach, leastFacing) is var cost
                                && cost < lowest
                                && passable(ends[end].Place, ends[other].Place)
                            )
                            {
                                (lowest, best[end]) = (cost, other);
                            }
                        }
                    }
                }
            });
            foreach (int end in free.Where(end => best[end] >= 0 && best[best[end]] == end))
            {
                partner[end] = best[end];
            }

            free = Array.FindAll(free, end => partner[end] < 0 && best[end] >= 0);
        }

        return partner;
    }

    private static float Cost(End from, End to, float reach, float leastFacing)
    {
        var step = to.Place - from.Place;
        if (step.LengthSquared() > reach * reach || -Vector2.Dot(from.Outward, to.Outward) < leastFacing)
        {
            return float.MaxValue;
        }

        var heading = (from.Outward - to.Outward).Unit();
        float along = Vector2.Dot(step, heading),
            aside = Math.Abs(Vector2.Cross(step, heading));
        return along > 0 && aside < 0.5f + 0.6f * along ? along + 2 * aside : float.MaxValue;
    }

    private static List<Vector2[]> Walk(int[] partner, Action<List<Vector2>, int, bool> append, int fewestPoints)
    {
        List<Vector2[]> lines = [];
        List<Vector2> line = [];
        bool[] used = new bool[partner.Length / 2];
        var ends = Enumerable.Range(0, partner.Length);

        // Loose tails go first, so that sided lines run forwards. What is left at last is rings.
        foreach (
            int start in ends.Where(end => end % 2 == 0 && partner[end] < 0)
                .Concat(ends.Where(end => partner[end] < 0))
                .Concat(ends)
                .Where(end => !used[end / 2])
        )
        {
            line.Clear();
            int end = start;
            for (; end >= 0 && !used[end / 2]; end = partner[end ^ 1])
            {
                used[end / 2] = true;
                append(line, end / 2, end % 2 == 0);
            }

            if (line.Count >= fewestPoints)
            {
                lines.Add(end < 0 ? [.. line] : [.. line, line[0]]);
            }
        }

        return lines;
    }

    private readonly record struct End(Vector2 Place, Vector2 Outward);
}
