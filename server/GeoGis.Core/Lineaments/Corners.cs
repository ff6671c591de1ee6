using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Depth and smoothing round off the corners of a body. This cuts a trace at them, and puts them back.
/// </summary>
internal static class Corners
{
    // In blurs: the rounded end of a side, which is not fitted.
    private const float RoundedEnd = 0.55f;

    // In blurs: how far a corner may move out.
    private const float FurthestShift = 0.65f;

    // In blurs: the chords that measure a turn.
    private const float Chord = 1.2f;

    // In blurs. A smaller ring that seems to have two or three corners is more likely an oval.
    private const int SmallRing = 12;

    // Of a side's length, at each end.
    private const float MostTrimmed = 0.25f;

    // Radians, and the share of it to which the turning must fall beside a corner.
    private const float LeastTurn = 0.7f;
    private const float TurnBeside = 0.7f;

    /// <summary>The simplified sides of a trace. Neighbours share their corner.</summary>
    /// <param name="trace">Points one cell apart.</param>
    /// <param name="blur">How far to either side a corner is rounded.</param>
    /// <param name="fit">Simplifies a side.</param>
    public static List<Vector2[]> Sides(Vector2[] trace, int blur, Func<Vector2[], Vector2[]> fit, Footprint footprint)
    {
        bool closed = trace.IsClosed();
        int longestChord = trace.Length / (closed ? 10 : 4);
        var corners = Find(trace, Math.Max(2, Math.Min((int)(Chord * blur), longestChord)));
        if (closed && corners.Count < 4 && trace.Length < SmallRing * blur)
        {
            return [StraightFit.Of(trace, StraightFit.LeastPrice)];
        }

        // A ring is made to start and end on its first corner.
        bool ring = closed && corners.Count > 0;
        if (ring)
        {
            int first = corners[0];
            trace = [.. trace[first..^1], .. trace[..(first + 1)]];
            corners = [.. corners.Skip(1).Select(corner => corner - first)];
        }

        int[] cuts = [0, .. corners, trace.Length - 1];
        List<Vector2[]> sides = [.. WithoutRoundedEnds(trace, cuts, blur, ring).Select(fit)];
        for (int i = ring ? 0 : 1; i < sides.Count; i++)
        {
            var before = sides[(i + sides.Count - 1) % sides.Count];
            var after = sides[i];
            var traced = trace[cuts[i]];
            var restored = Restored(traced, before, after, blur);
            var corner = footprint.Holds(restored) ? restored : traced;
            before[^1] = corner;
            after[0] = corner;
        }

        return sides;
    }

    private static IEnumerable<Vector2[]> WithoutRoundedEnds(Vector2[] trace, int[] cuts, int blur, bool ring)
    {
        for (int i = 1; i < cuts.Length; i++)
        {
            int rounded = (int)Math.Min(RoundedEnd * blur, MostTrimmed * (cuts[i] - cuts[i - 1]));
            bool startsAtCorner = ring || i > 1;
            bool endsAtCorner = ring || i < cuts.Length - 1;
            int first = cuts[i - 1] + (startsAtCorner ? rounded : 0);
            int last = cuts[i] - (endsAtCorner ? rounded : 0);
            yield return trace[first..(last + 1)];
        }
    }

    // The traced corner, moved towards where its two sides meet.
    private static Vector2 Restored(Vector2 traced, Vector2[] before, Vector2[] after, int blur)
    {
        var meeting = StraightFit.Meeting((before[^2], before[^1]), (after[0], after[1]), 3 * blur) ?? traced;
        var outward = meeting - traced;
        return traced + Math.Min(outward.Length(), FurthestShift * blur) * outward.Unit();
    }

    // A corner turns sharply, and more so than the trace on one side of it. A circle therefore has none.
    private static List<int> Find(Vector2[] trace, int chord)
    {
        bool closed = trace.IsClosed();
        int count = closed ? trace.Length - 1 : trace.Length;
        int Index(int i) => closed ? (i % count + count) % count : Math.Clamp(i, 0, count - 1);
        bool AreClose(int a, int b) => Math.Abs(a - b) < chord || (closed && count - Math.Abs(a - b) < chord);

        float[] turns = new float[count];
        for (int i = 0; i < count; i++)
        {
            if (closed || Math.Min(i, count - 1 - i) >= Math.Max(2, chord / 2))
            {
                var before = trace[i] - trace[Index(i - chord)];
                var after = trace[Index(i + chord)] - trace[i];
                turns[i] = Math.Abs(MathF.Atan2(Vector2.Cross(before, after), Vector2.Dot(before, after)));
            }
        }

        List<int> corners = [];
        foreach (int i in Enumerable.Range(0, count).Where(i => turns[i] > LeastTurn).OrderByDescending(i => turns[i]))
        {
            bool fallsBeside = Math.Min(turns[Index(i - chord)], turns[Index(i + chord)]) < TurnBeside * turns[i];
            bool isPeak = turns[i] >= Math.Max(turns[Index(i - 1)], turns[Index(i + 1)]);
            if (fallsBeside && isPeak && !corners.Exists(other => AreClose(other, i)))
            {
                corners.Add(i);
            }
        }

        corners.Sort();
        return corners;
    }
}
