using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// Finds the contacts and bands of one level, by following the crests of its slope and of its curvature.
/// </summary>
internal static class CrestSearch
{
    private static readonly FollowingRules ContactRules = new(
        Toll: 0.5f,
        Ceiling: 2.3f,
        Stiffness: 20,
        Patience: 4,
        LeastMerit: 6.5f
    );

    private static readonly FollowingRules BandRules = ContactRules with { Stiffness = 40, LeastMerit = 7 };

    // Half widths. Every line through a round body is a short crest.
    private const float Slenderness = 7;

    // A band's gentler flank over its steeper one, on each stretch of so many points.
    private const float LeastEvenness = 0.42f;
    private const int PointsPerStretch = 10;

    // The share of a line that must lie on a crest.
    private const float LeastSupport = 0.72f;

    // Times the usual strength nearby, as the tolls are.
    private const float LeastSeed = 1.05f;

    public static List<Structure> Contacts(Level level)
    {
        var evidence = new CrestPoints(level, new(level, level.Steepness, sign: 1, level.Sharp.Slopes), sided: true);

        // A coarser level has fewer places, so chance draws fewer lines on it.
        var rules = ContactRules with
        {
            LeastMerit = ContactRules.LeastMerit - 0.6f * Math.Min(MathF.Log2(level.Step), 3),
        };
        var trails = Follow(level, evidence, rules);
        return [.. trails.ConvertInParallel(trail => Contact(level, trail, rules)).OfType<Structure>()];
    }

    /// <param name="sign">1 for highs, -1 for lows.</param>
    public static List<Structure> Bands(Level level, int sign)
    {
        if (sign < 0 && level.Step > 2)
        {
            // So wide a low is the ground between belts.
            return [];
        }

        // A wide bed has a crest on each shoulder, unless it is blurred a little more than the next level blurs it.
        var curvature = level.Step == 2 ? Stencil.Blur(level.Curvature, 1.6f) : level.Curvature;
        var evidence = new CrestPoints(level, CrestFinder.OfCurves(level, curvature, sign), sided: false);
        var trails = Follow(level, evidence, BandRules);
        return
        [
            .. from trail in trails.SelectMany(whole => EvenStretches(level, whole, sign))
            where IsBand(level, trail.Points, sign)
            select Structure.ThinBody(
                StructureKind.Band,
                level,
                trail.Points,
                sign,
                trail.Merit / BandRules.LeastMerit
            ),
        ];
    }

    private static List<Trail> Follow(Level level, CrestPoints evidence, FollowingRules rules)
    {
        // A line that is mostly gaps only hops from one strong body to the next.
        bool IsSupported(Trail trail)
        {
            var stations = trail.Points.Stations(1.5f);
            int supported = 0;
            for (int first = 0; first < stations.Length; first += Arrows.Count)
            {
                var (places, across) = Gather.From(stations, Vector.CreateSequence(first, 1));
                var isOnCrest = Vector.GreaterThan(evidence.At(places, -across.Left), new(rules.Toll / 2));
                supported += new ChosenLanes(isOnCrest & ChosenLanes.First(stations.Length - first)).Count;
            }

            return supported > LeastSupport * stations.Length;
        }

        return new Follower(level, evidence, rules)
            .Follow(evidence.Seeds(LeastSeed, rules.Ceiling))
            .FindAll(IsSupported);
    }

    private static Structure? Contact(Level level, Trail trail, FollowingRules rules)
    {
        var profile = new CrossProfile(level, trail.Points);
        if (!profile.IsStep())
        {
            return null;
        }

        return new(StructureKind.Contact, Focus.Moved(trail.Points, level).Scaled(level.Step), level.Step)
        {
            Significance = trail.Merit / rules.LeastMerit,
            Strength = level.StrengthOf(profile.Slope),
            HalfWidth = level.Step * profile.StepHalfWidth(),
        };
    }

    // A crest runs on where its body has become the shoulder of a step.
    private static IEnumerable<Trail> EvenStretches(Level level, Trail trail, int sign)
    {
        var points = trail.Points;
        int parts = Math.Max(points.Length / PointsPerStretch, 1);
        int FirstOf(int part) => part * (points.Length - 1) / parts;
        bool IsEven(int part) =>
            new CrossProfile(level, points[FirstOf(part)..(FirstOf(part + 1) + 1)]).Evenness(sign) > LeastEvenness;
        bool[] areEven = [.. Enumerable.Range(0, parts).Select(IsEven)];
        var stretches = points.Runs(point => areEven[Math.Min(point * parts / (points.Length - 1), parts - 1)]);
        return stretches
            .Select(stretch => new Trail(stretch, trail.Merit * stretch.Length / points.Length))
            .Where(stretch => stretch.Merit > 0.8f * BandRules.LeastMerit);
    }

    private static bool IsBand(Level level, Vector2[] line, int sign)
    {
        var profile = new CrossProfile(level, line);
        float halfWidth = profile.BodyHalfWidth(sign);
        bool isSlender = halfWidth < CrossProfile.Reach && line.Span() > Slenderness * halfWidth;

        // A low must outdo the highs beside it, or it is only the ground between two bands.
        return isSlender && profile.Evenness(sign) > LeastEvenness && (sign > 0 || profile.Prominence(sign) > 1.5f);
    }
}
