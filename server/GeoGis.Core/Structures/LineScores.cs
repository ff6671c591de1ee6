using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// For each cell and direction: a map's curvature across that direction, summed a short way along it, in standard
/// deviations of what the ground nearby gives. So a faint dike stands out among strong beds that run another way.
/// The scores are smooth, so they are kept for every second cell each way, but places are in the level's own cells.
/// </summary>
internal sealed class LineScores : ILineEvidence
{
    private const int Directions = Sectors.Count;

    // Cells: the standard deviations of the sum along a line, and of the window round it.
    private const float Summed = 8;
    private const float Surroundings = 22;

    // Ground counts as no quieter than this share of the loudest, since the far tails of anomalies are no structures.
    private const float Quietest = 0.01f;

    private static readonly float DeviationPerMeanSize = MathF.Sqrt(MathF.PI / 2);

    private static readonly Vector2[] Headings = [.. Enumerable.Range(0, Directions).Select(Sectors.Heading)];

    private readonly Level level;
    private readonly Surface[] maps = new Surface[Directions];
    private readonly Surface scratch;

    // For each block: the mean size of each direction's response, and their geometric mean.
    private readonly Surface[] sizes = new Surface[Directions];
    private readonly Surface usual;
    private readonly float floor;

    /// <param name="level">The coarser one, on whose cells the scores are kept.</param>
    /// <param name="summed">From a heading: the map's crests, summed along it.</param>
    /// <param name="faintest">The least response that the ground counts as having.</param>
    private LineScores(Level level, Func<Vector2, Surface> summed, float faintest)
    {
        this.level = level;
        scratch = new(level.Lattice);
        for (int direction = 0; direction < Directions; direction++)
        {
            maps[direction] = summed(Headings[direction]);
            sizes[direction] = level.Blocks.MeanSize(maps[direction], Surroundings / 2);
        }

        usual = Surface.Of(level.Blocks.Lattice, UsualSize);
        double[] sample = level.Blocks.Sample(usual);
        floor = sample.Length == 0 ? 1 : Quietest * (float)Ranks.Quantile<double>(sample, 0.99) + faintest;
    }

    /// <summary>Of a level's field. Judge them next, once.</summary>
    public static LineScores OfField(Level level)
    {
        var crests = new Surface(level.Lattice);
        Surface Along(Vector2 heading)
        {
            Stencil.Crest(level.Lattice, heading.Left()).Apply(level.Smooth, crests, level.Mask);
            return Stencil.Along(level.Lattice, heading, Summed, spacing: 3).ApplyHalved(crests, level.Coarser.Lattice);
        }

        return new(level.Coarser, Along, level.Rounding);
    }

    /// <summary>Of a map of a level that has the cells of the next. Judge them next, once.</summary>
    public static LineScores OfHalved(Level level, Surface map, float faintest)
    {
        var crests = new Surface(map.Lattice);
        Surface Along(Vector2 heading)
        {
            Stencil.Crest(map.Lattice, heading.Left()).Apply(map, crests, level.Coarser.Mask);
            return Stencil.Along(map.Lattice, heading, Summed / 2, spacing: 1.5f).Apply(crests);
        }

        return new(level.Coarser, Along, faintest);
    }

    /// <summary>
    /// Judges partly against parallels and partly against all directions, so that beds stand out too.
    /// </summary>
    public void JudgeAgainstSurroundings() =>
        Standardise((direction, column, row) => MathF.Sqrt(sizes[direction][column, row] * usual[column, row]));

    /// <summary>Judges against parallels alone, so that stripes of any kind score no better than chance.</summary>
    /// <param name="handicap">From a place and a heading: what to divide the scores there by.</param>
    public void JudgeAgainstParallels(Func<Vector2, Vector2, float> handicap) =>
        Standardise(
            (direction, column, row) =>
                sizes[direction][column, row]
                * handicap(2 * Blocks.Side * level.Lattice.Place(column, row), Headings[direction])
        );

    /// <summary>Positive on a crest, and negative in a trough.</summary>
    public float At(Vector2 place, Vector2 heading) => maps[Sectors.Of(heading)].At(place / 2);

    public Vector<float> At(Arrows places, Arrows headings) => Surface.At(maps, Sectors.Of(headings), 0.5f * places);

    public void Prefetch(Vector2 place, Vector2 heading)
    {
        int sector = Sectors.Of(heading) + Directions;
        for (int turned = sector - 1; turned <= sector + 1; turned++)
        {
            maps[turned % Directions].Prefetch(place / 2, reach: 1);
        }
    }

    /// <summary>Whether a seed is one of the two equal lobes beside a step, or the lobe of something greater.</summary>
    public bool IsLobe(Seed seed)
    {
        float Beside(float aside) => At(seed.Place + aside * seed.Heading.Left(), seed.Heading) / seed.Score;
        return Math.Min(Math.Min(Beside(3), Beside(-3)), Math.Min(Beside(5), Beside(-5))) < -0.75f;
    }

    /// <summary>The direction in which a cell of the next level scores highest.</summary>
    public (Vector2 Heading, float Score) Highest(int column, int row)
    {
        int best = 0;
        for (int direction = 1; direction < Directions; direction++)
        {
            best = maps[direction][column, row] > maps[best][column, row] ? direction : best;
        }

        return (Headings[best], maps[best][column, row]);
    }

    /// <summary>The peaks of the best score, strongest first.</summary>
    /// <param name="onward">What a line must still score where its seed's own sum has faded. Most do not.</param>
    public List<Seed> Seeds(float least, float onward)
    {
        var best = scratch;
        Work.For(level.Lattice.Rows, row =>
        {
            best.Row(row).Clear();
            Array.ForEach(maps, map => FloatRows.KeepLargerSizes(best.Row(row), map.Row(row)));
        });
        var seeds = FoundByRows.Collect<Seed>(1, level.Lattice.Rows - 1, (row, found) =>
            found.AddRange(PeaksInRow(best, row, least).Select(Aimed).Where(seed => Onward(seed) > onward))
        );
        return [.. seeds.OrderByDescending(seed => Math.Abs(seed.Score))];
    }

    private static bool IsPeak(Surface map, int column, int row)
    {
        float value = map[column, row];
        for (int neighbour = 0; neighbour < 9; neighbour++)
        {
            if (map[column + neighbour % 3 - 1, row + neighbour / 3 - 1] > value)
            {
                return false;
            }
        }

        return true;
    }

    // Scores are highest where chance is lowest, so a seed may head a sector further from the grain than its line.
    private Seed Aimed(Seed seed)
    {
        int sector = Sectors.Of(seed.Heading) + Directions;
        return Enumerable
            .Range(sector - 1, 3)
            .Select(each => seed with { Heading = Headings[each % Directions] })
            .MaxBy(Onward);
    }

    // The most that holds at two places in a row along the seed's line.
    private float Onward(Seed seed)
    {
        float Ahead(float sums) => Math.Sign(seed.Score) * At(seed.Place + sums * Summed * seed.Heading, seed.Heading);
        float before = Math.Min(Ahead(-2), Ahead(-4));
        float after = Math.Min(Ahead(2), Ahead(4));
        return Math.Max(Math.Min(Ahead(-2), Ahead(2)), Math.Max(before, after));
    }

    private List<Seed> PeaksInRow(Surface best, int row, float least)
    {
        List<Seed> seeds = [];
        for (int column = 1; column < level.Lattice.Columns - 1; column++)
        {
            if (best[column, row] > least && level.Mask[column, row] > 0 && IsPeak(best, column, row))
            {
                seeds.Add(SeedAt(column, row));
            }
        }

        return seeds;
    }

    private Seed SeedAt(int column, int row)
    {
        int direction = Array.FindIndex(maps, map => Math.Abs(map[column, row]) == scratch[column, row]);
        return new(2 * level.Lattice.Place(column, row), Headings[direction], maps[direction][column, row]);
    }

    // The geometric mean over directions, which the one direction of a grain hardly raises.
    private float UsualSize(int column, int row)
    {
        float logs = 0;
        foreach (var size in sizes)
        {
            logs += MathF.Log(size[column, row]);
        }

        return MathF.Exp(logs / Directions);
    }

    // Makes the scores so many deviations, given their mean size from a direction and a block's column and row.
    private void Standardise(Func<int, int, int, float> meanSize)
    {
        var blocks = level.Blocks.Lattice;
        for (int direction = 0; direction < Directions; direction++)
        {
            float Gain(int column, int row) => 1 / (DeviationPerMeanSize * (meanSize(direction, column, row) + floor));
            Blocks.Scale(maps[direction], Surface.Of(blocks, Gain));
        }
    }
}
