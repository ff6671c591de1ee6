using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Depth and smoothing round off the corners of a body. This cuts a trace at them, and puts them back.</summary>
internal static class Corners
{
    // Shares of the blur: the rounded end of a side, which is not fitted; how far a corner may move out; the chords that measure a turn.
    private const float RoundedEnd = 0.55f,
        FurthestShift = 0.65f,
        Chord = 1.2f;

    // In blurs. A smaller ring that seems to have two or three corners is more likely an oval.
    private const int SmallRing = 12;

    // Of a side's length, at each end.
    private const float MostTrimmed = 0.25f;

    // Radians, and the share of it to which the turning must fall beside a corner.
    private const float LeastTurn = 0.7f,
        TurnBeside = 0.7f;

    /// <summary>The simplified sides of a trace. Neighbours share their corner.</summary>
    /// <param name="trace">Points one cell apart.</param>
    /// <param name="blur">How far to either side a corner is rounded.</param>
    /// <param name="fit">Simplifies a side.</param>
    public static List<Vector2[]> Sides(Vector2[] trace, int blur, Func<Vector2[], Vector2[]> fit, Footprint footprint)
    {
        var corners = Find(
            trace,
            Math.Max(2, Math.Min((int)(Chord * blur), trace.Length / (trace.IsClosed() ? 10 : 4)))
        );
        if (trace.IsClosed() && corners.Count < 4 && trace.Length < SmallRing * blur)
        {
            return [StraightFit.Of(trace, StraightFit.LeastPrice)];
        }

        bool ring = trace.IsClosed() && corners.Count > 0;
        if (ring)
        {
            int first = corners[0];
            (trace, corners) = (
                [.. trace[first..^1], .. trace[..(first + 1)]],
                [.. corners.Skip(1).Select(corner => corner - first)]
            );
        }

        int[] cuts = [0, .. corners, trace.Length - 1];
        List<Vector2[]> sides = [];
        for (int i = 1; i < cuts.Length; i++)
        {
            int rounded = (int)Math.Min(RoundedEnd * blur, MostTrimmed * (cuts[i] - cuts[i - 1]));
            sides.Add(
                fit(
                    trace[
                        (cuts[i - 1] + (ring || i > 1 ? rounded : 0))..(
                            cuts[i] + 1 - (ring || i < cuts.Length - 1 ? rounded : 0)
                        )
                    ]
                )
            );
        }

        for (int i = ring ? 0 : 1; i < sides.Count; i++)
        {
            Vector2[] before = sides[(i + sides.Count - 1) % sides.Count],
                after = sides[i];
            var traced = trace[cuts[i]];
            var outward =
                (StraightFit.Meeting((before[^2], before[^1]), (after[0], after[1]), 3 * blur) ?? traced) - traced;
            var corner = traced + Math.Min(outward.Length(), FurthestShift * blur) * outward.Unit();
            before[^1] = after[0] = footprint.Holds(corner) ? corner : traced;
        }

        return sides;
    }

    // A corner turns sharply, and more so than the trace on one side of it. A circle therefore has none.
    private static List<int> Find(Vector2[] trace, int blur)
    {
        bool closed = trace.IsClosed();
        int count = closed ? trace.Length - 1 : trace.Length;
        int Index(int i) => closed ? (i % count + count) % count : Math.Clamp(i, 0, count - 1);

        float[] turns = new float[count];
        for (int i = 0; i < count; i++)
        {
            Vector2 before = trace[i] - trace[Index(i - blur)],
                after = trace[Index(i + blur)] - trace[i];
            turns[i] =
                closed || Math.Min(i, count - 1 - i) >= Math.Max(2, blur / 2)
                    ? Math.Abs(MathF.Atan2(Vector2.Cross(before, after), Vector2.Dot(before, after)))
                    : 0;
        }

        List<int> corners = [];
        foreach (int i in Enumerable.Range(0, count).Where(i => turns[i] > LeastTurn).OrderByDescending(i => turns[i]))
        {
            bool distinct =
                Math.Min(turns[Index(i - blur)], turns[Index(i + blur)]) < TurnBeside * turns[i]
                && turns[i] >= Math.Max(turns[Index(i - 1)], turns[Index(i + 1)]);
            if (
                distinct
                && !corners.Exists(other =>
                    Math.Abs(other - i) < blur || (closed && count - Math.Abs(other - i) < blur)
                )
            )
            {
                corners.Add(i);
            }
        }

        corners.Sort();
        return corners;
    }
}
