using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Depth and smoothing round off the corners of a body. This cuts a trace at them, and puts them back.</summary>
internal static class Corners
{
    /// <summary>The simplified sides of a trace. Neighbours share their corner.</summary>
    /// <param name="trace">Points one cell apart.</param>
    /// <param name="blur">How far to either side a corner is rounded.</param>
    /// <param name="fit">Simplifies a side.</param>
    public static List<Vector2[]> Sides(Vector2[] trace, int blur, Func<Vector2[], Vector2[]> fit, Footprint footprint)
    {
        var corners = Find(trace, blur);
        bool ring = trace.IsClosed() && corners.Count > 0;
        if (ring)
        {
            int first = corners[0];
            (trace, corners) = ([.. trace[first..^1], .. trace[..(first + 1)]], [.. corners.Skip(1).Select(corner => corner - first)]);
        }

        int[] cuts = [0, .. corners, trace.Length - 1];
        List<Vector2[]> sides = [];
        for (int i = 1; i < cuts.Length; i++)
        {
            int rounded = (int)Math.Min(0.8f * blur, 0.3f * (cuts[i] - cuts[i - 1]));
            sides.Add(fit(trace[(cuts[i - 1] + (ring || i > 1 ? rounded : 0))..(cuts[i] + 1 - (ring || i < cuts.Length - 1 ? rounded : 0))]));
        }

        for (int i = ring ? 0 : 1; i < sides.Count; i++)
        {
            Vector2[] before = sides[(i + sides.Count - 1) % sides.Count], after = sides[i];
            before[^1] = after[0] = StraightFit.Meeting((before[^2], before[^1]), (after[0], after[1]), 1.5f * blur) is { } meeting && footprint.Holds(meeting)
                ? meeting
                : trace[cuts[i]];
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
            Vector2 before = trace[i] - trace[Index(i - blur)], after = trace[Index(i + blur)] - trace[i];
            turns[i] = closed || Math.Min(i, count - 1 - i) >= Math.Max(2, blur / 2) ? Math.Abs(MathF.Atan2(Vector2.Cross(before, after), Vector2.Dot(before, after))) : 0;
        }

        List<int> corners = [];
        foreach (int i in Enumerable.Range(0, count).Where(i => turns[i] > 0.7f).OrderByDescending(i => turns[i]))
        {
            bool distinct = Math.Min(turns[Index(i - blur)], turns[Index(i + blur)]) < 0.7f * turns[i] && turns[i] >= Math.Max(turns[Index(i - 1)], turns[Index(i + 1)]);
            if (distinct && !corners.Exists(other => Math.Abs(other - i) < blur || (closed && count - Math.Abs(other - i) < blur)))
            {
                corners.Add(i);
            }
        }

        corners.Sort();
        return corners;
    }
}
