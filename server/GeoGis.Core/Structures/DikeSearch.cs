using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// Finds the thin bodies of one level that cut the grain or lie alone, and outdo all their parallels.
/// </summary>
internal static class DikeSearch
{
    private static readonly FollowingRules Rules = new(
        Toll: 1.12f,
        Ceiling: 4.5f,
        Stiffness: 150,
        Patience: 14,
        LeastMerit: 28
    );

    // A proven dike is followed further on less evidence, if it keeps straight.
    private static readonly FollowingRules OnwardRules = Rules with { Toll = 0.65f, Stiffness = 500, LeastMerit = 7 };

    // Cells.
    private const float Shortest = 50;

    // What tells a sheet from a string of round bodies, a lens, or the rim of a massif.
    private const float LeastSteadiness = 0.7f;
    private const float Slenderness = 20;
    private const float LeastEvenness = 0.6f;
    private const float LeastProminence = 1.4f;

    // Standard deviations.
    private const float LeastSeed = 2.7f;
    private const float LeastStanding = 8;

    // Nearer to a clear grain than this, which is about 25°, a thin body is taken for a bed.
    private const float MostAlignment = 0.7f;

    public static List<Structure> Of(Level level, Grain grain)
    {
        var scores = LineScores.OfField(level);
        scores.JudgeAgainstParallels(
            (place, heading) => 1 + 8 * Math.Max(grain.FlankAlignment(place, heading) - MostAlignment, 0)
        );
        var seeds = scores.Seeds(LeastSeed, Rules.Toll).FindAll(seed => !scores.IsLobe(seed));
        int[] signs = [1, -1];
        var found = new List<Structure>[signs.Length];
        Work.For(signs.Length, i =>
        {
            int sign = signs[i];
            var ofSign = seeds.Where(seed => Math.Sign(seed.Score) == sign);
            var follower = new Follower(level, scores, Rules, sign);
            var trails = follower.Follow(ofSign);
            var onward = follower.With(OnwardRules);
            found[i] =
            [
                .. trails
                    .Where(trail => IsDike(level, grain, trail.Points, sign))
                    .Select(trail => Dike(level, trail with { Points = onward.Extended(trail.Points) }, sign)),
            ];
        });
        return [.. found.SelectMany(dikes => dikes)];
    }

    // The cheap tests come first.
    private static bool IsDike(Level level, Grain grain, Vector2[] line, int sign)
    {
        if (line.Span() < Shortest || Steadiness(level, line, sign) < LeastSteadiness || !level.Flanks(line))
        {
            return false;
        }

        var profile = new CrossProfile(level, line);
        bool isSheet =
            profile.Evenness(sign) > LeastEvenness
            && profile.Prominence(sign) > LeastProminence
            && line.Span() > Slenderness * profile.BodyHalfWidth(sign);

        // The ends of shifted beds can pass for a sheet, but a dike leaves the beds where they were.
        return isSheet
            && !grain.RunsWith(line)
            && CrossProfile.Standing(level, line) > LeastStanding
            && !Restoration.Of(line, level.Bands, grain, level.Mask).IsBroken;
    }

    private static Structure Dike(Level level, Trail trail, int sign)
    {
        var line = Centred(level, Centred(level, trail.Points, sign), sign);
        return Structure.ThinBody(StructureKind.Dike, level, line, sign, trail.Merit / Rules.LeastMerit);
    }

    // The scores place a line to a cell or so. The field's own curvature, averaged along the line, does better.
    private static Vector2[] Centred(Level level, Vector2[] line, int sign)
    {
        // The slope and the bend of that curvature, across the line.
        Vector2 ShapeAt(int point)
        {
            var across = line.HeadingAt(point).Left();
            float Beside(float aside) => sign * level.CrestAt(line[point] + aside * across, across);
            return new((Beside(1) - Beside(-1)) / 2, 2 * Beside(0) - Beside(1) - Beside(-1));
        }

        // Padding keeps the ends from being judged by one point each.
        Vector2[] shapes = [default, .. Enumerable.Range(0, line.Length).Select(ShapeAt), default];
        var means = shapes.Smoothed(passes: 50)[1..^1];
        float Shift(Vector2 shape) => shape.Y > 0 ? Math.Clamp(shape.X / shape.Y, -0.7f, 0.7f) : 0;
        Vector2[] moved = [.. line.Select((point, i) => point + Shift(means[i]) * line.HeadingAt(i).Left())];
        return moved.Smoothed(passes: 4);
    }

    // The median of the curvature along a line, over its mean. A string of round bodies has little between them.
    private static float Steadiness(Level level, Vector2[] line, int sign)
    {
        float[] crests =
        [
            .. line.Stations(2).Select(station => sign * level.CrestAt(station.Place, station.Across)).Order(),
        ];
        return crests[crests.Length / 2] / crests.Average();
    }
}
