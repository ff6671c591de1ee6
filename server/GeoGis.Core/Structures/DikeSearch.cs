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
        Toll: 1.2f,
        Ceiling: 4.5f,
        Stiffness: 150,
        Patience: 14,
        LeastMerit: 28
    );

    // A proven dike is followed further on less evidence, if it keeps straight.
    private static readonly FollowingRules OnwardRules = Rules with { Toll = 0.65f, Stiffness = 500, LeastMerit = 7 };

    // Cells.
    private const float Summed = 8;

    private const float Shortest = 50;

    // What tells a sheet from a string of round bodies, a lens, or the rim of a massif.
    private const float LeastSteadiness = 0.7f;
    private const float Slenderness = 20;
    private const float LeastEvenness = 0.6f;
    private const float LeastProminence = 1.4f;

    // Standard deviations.
    private const float LeastSeed = 2.8f;
    private const float LeastStanding = 8;

    // Nearer to a clear grain than this, which is about 25°, a thin body is taken for a bed.
    private const float MostAlignment = 0.7f;

    public static List<Structure> Of(Level level, Grain grain)
    {
        var scores = new LineScores(level, level.Smooth, Summed, level.Rounding);
        scores.JudgeAgainstParallels(
            (place, heading) => 1 + 8 * Math.Max(grain.FlankAlignment(place, heading) - MostAlignment, 0)
        );
        var seeds = scores.Seeds(LeastSeed).FindAll(seed => scores.RunsOn(seed, Rules.Toll) && !scores.IsLobe(seed));
        int[] signs = [1, -1];
        var found = new List<Structure>[signs.Length];
        Work.For(signs.Length, i =>
        {
            int sign = signs[i];
            float ScoreAt(Vector2 place, Vector2 heading) => sign * scores.At(place, heading);
            var ofSign = seeds.Where(seed => Math.Sign(seed.Score) == sign);
            var trails = new Follower(level, ScoreAt, Rules).Follow(ofSign);
            var onward = new Follower(level, ScoreAt, OnwardRules);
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

    private static Structure Dike(Level level, Trail trail, int sign) =>
        Structure.ThinBody(StructureKind.Dike, level, trail.Points, sign, trail.Merit / Rules.LeastMerit);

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
