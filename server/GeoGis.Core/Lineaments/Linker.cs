using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Joins points into lines, and lines across gaps. Two ends are joined when each is the other's best choice.
/// </summary>
internal static class Linker
{
    private const int Rounds = 3;
    private const int EndsPerTask = 1024;

    /// <param name="sided">Whether the points know their high side, which a line then keeps on its left.</param>
    public static List<Vector2[]> Chain(EdgePoint[] points, float reach, bool sided)
    {
        var ends = new End[2 * points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            var backwards = points[i].Across.Left();
            ends[2 * i] = new(points[i].Place, backwards);
            ends[2 * i + 1] = new(points[i].Place, -backwards);
        }

        int[] partners = Match(ends, new(reach, sided, LeastFacing: 0.6f, Passable: (_, _) => true));
        return Walk(partners, (line, piece, _) => line.Add(points[piece].Place), fewestPoints: 4);
    }

    /// <summary>Joins lines that point at each other over surveyed ground.</summary>
    public static List<Vector2[]> Bridge(List<Vector2[]> lines, float reach, bool sided, Footprint footprint)
    {
        var open = lines.FindAll(line => !line.IsClosed());
        void Append(List<Vector2> line, int piece, bool forwards) =>
            line.AddRange(forwards ? open[piece] : Enumerable.Reverse(open[piece]));

        End[] ends = [.. open.SelectMany(line => EndsOf(line, reach))];
        int[] partners = Match(ends, new(reach, sided, LeastFacing: 0.2f, Passable: footprint.Holds));
        return [.. lines.Where(line => line.IsClosed()), .. Walk(partners, Append, fewestPoints: 2)];
    }

    private static End[] EndsOf(Vector2[] line, float reach)
    {
        int back = Math.Min((int)reach, line.Length - 1);
        return [new(line[0], (line[0] - line[back]).Unit()), new(line[^1], (line[^1] - line[^(back + 1)]).Unit())];
    }

    // Piece i has its tail at end 2i and its head at end 2i + 1. Returns each end's partner, or -1.
    private static int[] Match(End[] ends, JoinRules rules)
    {
        int[] partner = new int[ends.Length];
        int[] best = new int[ends.Length];
        Array.Fill(partner, -1);
        int[] free = [.. Enumerable.Range(0, ends.Length)];
        for (int round = 0; round < Rounds && free.Length > 0; round++)
        {
            var buckets = new Buckets(Array.ConvertAll(free, end => ends[end].Place), rules.Reach);
            Work.For((free.Length + EndsPerTask - 1) / EndsPerTask, task =>
            {
                int first = task * EndsPerTask;
                foreach (int end in free.AsSpan(first, Math.Min(EndsPerTask, free.Length - first)))
                {
                    best[end] = BestPartner(end, ends, free, buckets, rules);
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

    // The buckets hold places in the list of free ends. Returns -1 where none fits.
    private static int BestPartner(int end, End[] ends, int[] free, Buckets buckets, JoinRules rules)
    {
        float lowest = float.MaxValue;
        int best = -1;
        for (int band = -1; band <= 1; band++)
        {
            foreach (int near in buckets.Near(ends[end].Place, band))
            {
                int other = free[near];
                bool isHeadToTail = ((end ^ other) & 1) == 1;
                if (rules.Sided && !isHeadToTail)
                {
                    continue;
                }

                float cost = Cost(ends[end], ends[other], rules.Reach, rules.LeastFacing);
                if (cost < lowest && rules.Passable(ends[end].Place, ends[other].Place))
                {
                    lowest = cost;
                    best = other;
                }
            }
        }

        return best;
    }

    private static float Cost(End from, End to, float reach, float leastFacing)
    {
        var step = to.Place - from.Place;
        if (step.LengthSquared() > reach * reach || -Vector2.Dot(from.Outward, to.Outward) < leastFacing)
        {
            return float.MaxValue;
        }

        var heading = (from.Outward - to.Outward).Unit();
        float along = Vector2.Dot(step, heading);
        float aside = Math.Abs(Vector2.Cross(step, heading));
        return along > 0 && aside < 0.5f + 0.6f * along ? along + 2 * aside : float.MaxValue;
    }

    private static List<Vector2[]> Walk(int[] partner, Action<List<Vector2>, int, bool> append, int fewestPoints)
    {
        List<Vector2[]> lines = [];
        List<Vector2> line = [];
        bool[] used = new bool[partner.Length / 2];
        var ends = Enumerable.Range(0, partner.Length);

        // Loose tails go first, so that sided lines run forwards. What is left at last is rings.
        var looseEnds = ends.Where(end => partner[end] < 0);
        var starts = looseEnds.Where(end => end % 2 == 0).Concat(looseEnds).Concat(ends);
        foreach (int start in starts.Where(end => !used[end / 2]))
        {
            line.Clear();
            int end = start;
            while (end >= 0 && !used[end / 2])
            {
                used[end / 2] = true;
                append(line, end / 2, end % 2 == 0);
                int farEnd = end ^ 1;
                end = partner[farEnd];
            }

            if (line.Count >= fewestPoints)
            {
                lines.Add(end < 0 ? [.. line] : [.. line, line[0]]);
            }
        }

        return lines;
    }

    private readonly record struct End(Vector2 Place, Vector2 Outward);

    /// <param name="LeastFacing">The cosine of the sharpest bend at a joint.</param>
    /// <param name="Passable">Whether a line may run from one place to the other.</param>
    private sealed record JoinRules(float Reach, bool Sided, float LeastFacing, Func<Vector2, Vector2, bool> Passable);
}
