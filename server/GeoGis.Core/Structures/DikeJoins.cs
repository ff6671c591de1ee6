using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// Joins a dike to another that it runs into at a shallow angle. If that one had turned off there towards some strong
/// body, it loses the spur.
/// </summary>
internal static class DikeJoins
{
    // Cells: the widest gap, and the stretch over which a heading is taken.
    private const float Gap = 12;
    private const int Stretch = 24;

    // The cosine of 25°.
    private const float Straight = 0.9f;

    public static List<Structure> WithDikesJoined(this List<Structure> lines)
    {
        var dikes = lines.FindAll(line => line.Kind == StructureKind.Dike);
        foreach (var dike in dikes.ToList())
        {
            var joins = dikes.Where(other => other != dike).Select(other => (other, Whole: Joined(dike, other)));
            if (dikes.Contains(dike) && joins.FirstOrDefault(join => join.Whole is not null) is (var other, { } whole))
            {
                dikes.Remove(dike);
                dikes[dikes.IndexOf(other)] = whole;
            }
        }

        return [.. lines.Where(line => line.Kind != StructureKind.Dike), .. dikes];
    }

    private static Structure? Joined(Structure dike, Structure other) =>
        dike.Sign == other.Sign
            ? Onward(dike, dike.Points, other) ?? Onward(dike, [.. Enumerable.Reverse(dike.Points)], other)
            : null;

    // From the last of the dike's points.
    private static Structure? Onward(Structure dike, Vector2[] points, Structure other)
    {
        var end = points[^1];
        if (!Array.Exists(other.Points, point => Vector2.Distance(point, end) < Gap))
        {
            return null;
        }

        var own = points.Resampled();
        var heading = (end - own[Math.Max(own.Length - Stretch, 0)]).Unit();
        var next = other.Points.Resampled();
        int nearest = Enumerable.Range(0, next.Length).MinBy(i => Vector2.Distance(next[i], end));
        bool isForwards = Vector2.Dot(next.HeadingAt(nearest), heading) > 0;
        Vector2[] ahead = isForwards ? next[nearest..] : [.. Enumerable.Reverse(next[..(nearest + 1)])];
        bool isSpurShort = next.Length - ahead.Length < own.Length / 2;
        if (ahead.Length <= Stretch || !isSpurShort || Vector2.Dot((ahead[Stretch] - end).Unit(), heading) < Straight)
        {
            return null;
        }

        // The first points ahead lie beside the end, and would make a step.
        Vector2[] whole = [.. own, .. ahead[(Stretch / 2)..]];
        return other with
        {
            Points = whole.Resampled(2).Smoothed(passes: 4),
            Significance = dike.Significance + other.Part(ahead).Significance,
        };
    }
}
