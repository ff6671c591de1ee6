using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>Finds the faults of one level: lines along which bands break, and that the bands bear out.</summary>
internal sealed class FaultSearch
{
    // Cells.
    private const float HalfWidth = 4;

    // Standard deviations.
    private const float LeastSeed = 2.4f;

    // Of the curvature of the breaks. Undisturbed beds have hardly any, and it must not be blown up.
    private const float Faintest = 0.008f;

    private static readonly FollowingRules Rules = new(
        Toll: 1.2f,
        Ceiling: 4.5f,
        Stiffness: 150,
        Patience: 9,
        LeastMerit: 22
    );

    private readonly Level level;
    private readonly LineScores scores;
    private readonly Surface mask;

    /// <param name="grain">Of the whole level.</param>
    /// <param name="crossing">Dikes and artefacts, which break the bands' course but do not move them.</param>
    public FaultSearch(Level level, Grain grain, List<Structure> crossing)
    {
        this.level = level;
        mask = crossing.Count == 0 ? level.Mask : Without(level, crossing);
        Grain = crossing.Count == 0 ? grain : new(level, mask);
        scores = LineScores.OfHalved(level, Breaks.Of(level, Grain, mask), Faintest);
        scores.JudgeAgainstSurroundings();
    }

    /// <summary>Without that of the dikes and artefacts.</summary>
    public Grain Grain { get; }

    public List<Structure> Faults()
    {
        var seeds = scores.Seeds(LeastSeed, Rules.Toll).Where(seed => seed.Score > 0);
        var trails = new Follower(level, scores, Rules).Follow(seeds);
        return [.. trails.ConvertInParallel(Judge).OfType<Structure>()];
    }

    /// <summary>
    /// From 0 to 1: high where a line of breaks cuts across clear bands. It has the next level's cells.
    /// </summary>
    public Surface Likelihood()
    {
        float At(int column, int row)
        {
            var place = 2 * level.Lattice.Place(column, row);
            var (heading, score) = scores.Highest(column, row);
            var beside = 3 * HalfWidth * heading.Left();
            var flanks = (Grain.Doubled(place + beside) + Grain.Doubled(place - beside)) / 2;
            float crossing = Math.Min(2 * Math.Abs(Vector2.Cross(flanks.HalfAngle(), heading)), 1);
            float evidence = score * crossing * Math.Min(flanks.Length() / 0.7f, 1);
            return mask[2 * column, 2 * row] / (1 + MathF.Exp(2 * (3 - evidence)));
        }

        return Surface.Of(level.Coarser.Lattice, At);
    }

    private static Surface Without(Level level, List<Structure> lines)
    {
        var covered = new Claims(level.Lattice);
        foreach (var line in lines)
        {
            covered.Add(line.Points.Scaled(1f / level.Step), Math.Max(line.HalfWidth / level.Step, 3) + 2);
        }

        return Surface.Of(level.Lattice, (column, row) => covered.HoldAny(column, row) ? 0 : level.Mask[column, row]);
    }

    private Structure? Judge(Trail trail)
    {
        var bands = Restoration.Of(trail.Points, level.Bands, Grain, mask);
        if (bands.Evidence is not { } evidence || !level.Flanks(trail.Points))
        {
            return null;
        }

        return new(StructureKind.Fault, trail.Points.Scaled(level.Step), level.Step)
        {
            Significance = trail.Merit / Rules.LeastMerit,
            Strength = level.StrengthOf(trail.Points.Stations(2).Average(station => level.Steepness.At(station.Place))),
            HalfWidth = HalfWidth * level.Step,
            Evidence = evidence,
            Offset = evidence == FaultEvidence.Offset && bands.IsUnique ? bands.Offset * level.Step : null,
        };
    }
}
