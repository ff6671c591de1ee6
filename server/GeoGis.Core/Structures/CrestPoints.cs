using System.Numerics;
using System.Runtime.Intrinsics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The points on the crests of a map, as evidence for lines that pass close by in their direction. Unlike a sum along
/// the line, it gives a round body no arms.
/// </summary>
internal sealed class CrestPoints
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
    private readonly List<EdgePoint> points;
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
        float Quantile(double share) => sample.Length == 0 ? 1 : (float)ValueSample.Quantile(sample, share);
        float typical = Quantile(0.5);
        float floor = Quietest * Quantile(0.99) + level.Rounding;
        float Usual(int column, int row) =>
            MathF.Pow(sizes[column, row], Locality) * MathF.Pow(typical, 1 - Locality) + floor;
        var usual = Surface.Of(sizes.Lattice, Usual);
        points = finder.Points(usual);
        weights = [.. points.Select(point => Math.Abs(strength.At(point.Place)) / Blocks.Read(usual, point.Place))];
        nearest = Block.ClearedArray<int>(lattice.Columns * lattice.Rows);
        for (int i = 0; i < points.Count; i++)
        {
            Mark(i);
        }
    }

    /// <summary>
    /// The nearest point's strength over what is usual there, and less as a line misses or crosses it.
    /// </summary>
    public float At(Vector2 place, Vector2 heading)
    {
        int number = NearestTo(place);
        if (number < 0)
        {
            return 0;
        }

        var point = points[number];
        float cosine = Vector2.Cross(heading, point.Across);
        float aside = Vector2.Dot(place - point.Place, point.Across);
        float alignment = cosine * cosine * cosine * cosine;
        return sided && cosine < 0 ? 0 : weights[number] * alignment * alignment / (1 + 0.35f * aside * aside);
    }

    /// <summary>The points whose crest runs on well for a few strides each way, the best first.</summary>
    /// <param name="least">The mean score that it must keep.</param>
    /// <param name="ceiling">The most that one point counts for.</param>
    public IEnumerable<Seed> Seeds(float least, float ceiling)
    {
        List<Seed> seeds = [];

        // Neighbours along a crest would give the same line, so most are left out.
        for (int i = 0; i < points.Count; i += 4)
        {
            float ahead = weights[i] > least ? RunOf(i, 1, ceiling) / Hops : 0;
            float mean = ahead > 0.8f * least ? (ahead + RunOf(i, -1, ceiling) / Hops) / 2 : 0;
            if (mean > least)
            {
                seeds.Add(new(points[i].Place, -points[i].Across.Left(), mean));
            }
        }

        return seeds.OrderByDescending(seed => seed.Score);
    }

    private int NearestTo(Vector2 place) =>
        lattice.Index(place) is var cell and >= 0 ? (nearest[cell] & ((1 << NumberBits) - 1)) - 1 : -1;

    // The sum of the scores from hopping along the crest, forwards (1) or backwards (-1).
    private float RunOf(int start, int way, float ceiling)
    {
        var (place, across) = points[start];
        float sum = 0;
        for (int hop = 0; hop < Hops; hop++)
        {
            var heading = -across.Left();
            place += way * Hop * heading;
            if (NearestTo(place) is var next and >= 0 && At(place, heading) is var score and > 0)
            {
                sum += Math.Min(score, ceiling);
                place = points[next].Place;
                across = (across + Vector2.Dot(across, points[next].Across) * points[next].Across).Unit();
            }
        }

        return sum;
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
