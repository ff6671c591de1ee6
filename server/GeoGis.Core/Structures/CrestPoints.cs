using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The points on the crests of a map, as evidence for lines that pass close by in their direction. Unlike a sum along
/// the line, it gives a round body no arms.
/// </summary>
internal sealed class CrestPoints : ILineEvidence
{
    // Cells.
    private const float Surroundings = 24;

    private const float Hop = 3.5f;

    private const int Hops = 3;
    private const int NumberBits = 27;

    // A point is judged by its surroundings to this power, and by the whole survey for the rest.
    private const float Locality = 0.8f;

    // Ground counts as no quieter than this share of the loudest, since the far tails of anomalies are no structures.
    private const float Quietest = 0.005f;

    private readonly Lattice lattice;
    private readonly bool sided;
    private readonly EdgePoint[] points;
    private readonly float[] weights;

    // For each cell, one more than the number of the nearest point, and above that how near it is. 0 where none is.
    private readonly int[] nearest;

    /// <param name="sided">Whether a line must have the points' high side on its left.</param>
    public CrestPoints(Level level, CrestFinder finder, bool sided)
    {
        lattice = level.Lattice;
        var strength = finder.Map;
        this.sided = sided;
        var sizes = level.Blocks.TypicalSize(strength, Surroundings);
        double[] sample = level.Blocks.Sample(sizes);
        float Quantile(double share) => sample.Length == 0 ? 1 : (float)Ranks.Quantile<double>(sample, share);
        float typical = Quantile(0.5);
        float floor = Quietest * Quantile(0.99) + level.Rounding;
        float Usual(int column, int row) =>
            MathF.Pow(sizes[column, row], Locality) * MathF.Pow(typical, 1 - Locality) + floor;
        var usual = Surface.Of(sizes.Lattice, Usual);
        points = finder.Points(usual);
        weights = Block.LargeArray<float>(points.Length + Arrows.Count);
        for (int first = 0; first < points.Length; first += Arrows.Count)
        {
            var (places, _) = Gather.From(points, Vector.CreateSequence(first, 1));
            (Vector.Abs(strength.At(places)) / Blocks.Read(usual, places)).CopyTo(weights, first);
        }

        nearest = Block.ClearedArray<int>(lattice.Columns * lattice.Rows);
        for (int i = 0; i < points.Length; i++)
        {
            Mark(i);
        }
    }

    /// <summary>
    /// The nearest point's strength over what is usual there, and less as a line misses or crosses it.
    /// </summary>
    public Vector<float> At(Arrows places, Arrows headings) => Meet(places, headings).Scores;

    public void Prefetch(Vector2 place, Vector2 heading) =>
        Gather.Prefetch(nearest, lattice.Index(place), lattice.Columns, reach: 2);

    /// <summary>The points whose crest runs on well for a few strides each way, the best first.</summary>
    /// <param name="least">The mean score that it must keep.</param>
    /// <param name="ceiling">The most that one point counts for.</param>
    public IEnumerable<Seed> Seeds(float least, float ceiling)
    {
        // Neighbours along a crest would give the same line, so most are left out.
        const int Spacing = 4;
        List<Seed> seeds = [];
        for (int first = 0; first < points.Length; first += Spacing * Arrows.Count)
        {
            var numbers = Vector.CreateSequence(first, Spacing);
            var (places, across) = Gather.From(points, numbers);
            var ahead = RunFrom(places, across, 1, ceiling) / Hops;
            var means = (ahead + RunFrom(places, across, -1, ceiling) / Hops) / 2;
            var isSeed =
                Vector.LessThan(numbers, new(points.Length))
                & Vector.GreaterThan(Gather.From(weights, numbers), new(least))
                & Vector.GreaterThan(ahead, new(0.8f * least))
                & Vector.GreaterThan(means, new(least));
            foreach (int lane in new ChosenLanes(isSeed))
            {
                seeds.Add(new(places[lane], -across[lane].Left(), means[lane]));
            }
        }

        return seeds.OrderByDescending(seed => seed.Score);
    }

    // The scores, and the nearest points that give them. Where there is none the score is 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<float> Scores, Arrows Places, Arrows Across) Meet(Arrows from, Arrows headings)
    {
        var cells = lattice.Index(from);
        var numbers = (Gather.From(nearest, cells) & new Vector<int>((1 << NumberBits) - 1)) - Vector<int>.One;
        var (places, across) = Gather.From(points, numbers);
        var cosine = Arrows.Cross(headings, across);
        var aside = Arrows.Dot(from - places, across);
        var alignment = cosine * cosine * cosine * cosine;
        var scores =
            Gather.From(weights, numbers) * alignment * alignment / (Vector<float>.One + 0.35f * aside * aside);
        var isMissing = Vector.LessThan(cells | numbers, Vector<int>.Zero);
        var isReversed = sided ? Vector.LessThan(cosine, Vector<float>.Zero) : default;
        return (Vector.ConditionalSelect(isMissing | isReversed, Vector<float>.Zero, scores), places, across);
    }

    // The sums of the scores from hopping along the crests, forwards (1) or backwards (-1).
    private Vector<float> RunFrom(Arrows places, Arrows across, int way, float ceiling)
    {
        var sums = Vector<float>.Zero;
        for (int hop = 0; hop < Hops; hop++)
        {
            var headings = -across.Left;
            places += way * Hop * headings;
            var next = Meet(places, headings);
            var lands = Vector.GreaterThan(next.Scores, Vector<float>.Zero);
            sums += Vector.Min(next.Scores, new(ceiling));
            places = Arrows.Select(lands, next.Places, places);
            across = Arrows.Select(lands, (across + Arrows.Dot(across, next.Across) * next.Across).Unit(), across);
        }

        return sums;
    }

    // Gives the 4 × 4 cells round a point to it, unless they are nearer to another. Points keep clear of the border.
    private void Mark(int number)
    {
        var cell = lattice.Cell(points[number].Place);
        int firstColumn = Math.Clamp((int)cell.X - 1, 0, lattice.Columns - 4);
        int firstRow = Math.Clamp((int)cell.Y - 1, 0, lattice.Rows - 4);
        var columns = Vector128.Create(firstColumn - cell.X) + Vector128<float>.Indices;
        for (int row = firstRow; row < firstRow + 4; row++)
        {
            var squares = columns * columns + Vector128.Create((row - cell.Y) * (row - cell.Y));

            // From 15 on the point down to 0 for the farthest cell, above the number's bits.
            var nearness = Vector128.ConvertToInt32(Vector128.Create(15.9f) - 1.95f * squares);
            var marks = nearness << NumberBits | Vector128.Create(number + 1);
            var held = nearest.AsSpan(row * lattice.Columns + firstColumn, 4);
            Vector128.Max(marks, Vector128.Create<int>(held)).CopyTo(held);
        }
    }
}
