using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// For each cell and direction: a map's curvature across that direction, summed a short way along it, in standard
/// deviations of what the ground nearby gives. So a faint dike stands out among strong beds that run another way.
/// </summary>
internal sealed class LineScores
{
    private const int Directions = Sectors.Count;

    // Cells.
    private const float Surroundings = 22;

    // Ground counts as no quieter than this share of the loudest, since the far tails of anomalies are no structures.
    private const float Quietest = 0.01f;

    private static readonly float DeviationPerMeanSize = MathF.Sqrt(MathF.PI / 2);

    private static readonly Vector2[] Headings = [.. Enumerable.Range(0, Directions).Select(Sectors.Heading)];

    private readonly Level level;
    private readonly float length;
    private readonly Surface[] maps = new Surface[Directions];
    private readonly Surface scratch;

    // For each block: the mean size of each direction's response, and their geometric mean.
    private readonly Surface[] sizes = new Surface[Directions];
    private readonly Surface usual;
    private readonly float floor;

    /// <summary>Sums the crests of a map on the level's cells. Judge them next, once.</summary>
    /// <param name="length">Cells: the standard deviation of the sum along the line.</param>
    /// <param name="faintest">The least response that the ground counts as having.</param>
    public LineScores(Level level, Surface map, float length, float faintest)
    {
        this.level = level;
        this.length = length;
        scratch = new(level.Lattice);
        for (int direction = 0; direction < Directions; direction++)
        {
            var heading = Headings[direction];
            Stencil.Crest(level.Lattice, heading.Left()).Apply(map, scratch, level.Mask);
            maps[direction] = Stencil.Along(level.Lattice, heading, length, spacing: 0.37f * length).Apply(scratch);
            sizes[direction] = level.Blocks.MeanSize(maps[direction], Surroundings);
        }

        usual = Surface.Of(level.Blocks.Lattice, UsualSize);
        double[] sample = level.Blocks.Sample(usual);
        floor = sample.Length == 0 ? 1 : Quietest * (float)ValueSample.Quantile(sample, 0.99) + faintest;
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
                * handicap(Blocks.Side * level.Lattice.Place(column, row), Headings[direction])
        );

    /// <summary>Positive on a crest, and negative in a trough.</summary>
    public float At(Vector2 place, Vector2 heading) => maps[Sectors.Of(heading)].At(place);

    /// <summary>Whether a seed's line still scores that much where the seed's own sum has faded. Most do not.</summary>
    public bool RunsOn(Seed seed, float least)
    {
        float Ahead(float lengths) =>
            Math.Sign(seed.Score) * At(seed.Place + lengths * length * seed.Heading, seed.Heading);
        return Math.Max(
                Math.Min(Ahead(2), Ahead(-2)),
                Math.Max(Math.Min(Ahead(2), Ahead(4)), Math.Min(Ahead(-2), Ahead(-4)))
            ) > least;
    }

    /// <summary>Whether a seed is one of the two equal lobes beside a step, or the lobe of something greater.</summary>
    public bool IsLobe(Seed seed)
    {
        float Beside(float aside) => At(seed.Place + aside * seed.Heading.Left(), seed.Heading) / seed.Score;
        return Math.Min(Math.Min(Beside(3), Beside(-3)), Math.Min(Beside(5), Beside(-5))) < -0.75f;
    }

    /// <summary>The direction in which a cell scores highest.</summary>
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
    public List<Seed> Seeds(float least)
    {
        var best = scratch;
        Work.For(level.Lattice.Rows, row =>
        {
            best.Row(row).Clear();
            Array.ForEach(maps, map => FloatRows.KeepLargerSizes(best.Row(row), map.Row(row)));
        });
        var rows = new List<Seed>[level.Lattice.Rows - 2];
        Work.For(rows.Length, index => rows[index] = PeaksInRow(best, index + 1, least));
        return [.. rows.SelectMany(seeds => seeds).OrderByDescending(seed => Math.Abs(seed.Score))];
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
        return new(level.Lattice.Place(column, row), Headings[direction], maps[direction][column, row]);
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
