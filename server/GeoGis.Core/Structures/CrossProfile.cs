using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The mean of a level's maps along a line and along its parallels. What crosses the line averages out, and what runs
/// with it stays.
/// </summary>
internal sealed class CrossProfile
{
    /// <summary>Cells to each side.</summary>
    public const int Reach = 9;

    private const int FarthestParallel = 44;

    private readonly float[] crests;
    private readonly float[] slopes;

    public CrossProfile(Level level, Vector2[] line)
    {
        var stations = line.Stations(3);
        float[] smooth = Stack(level.Smooth, stations, Reach + 1);
        float[] vertical = Stack(level.Sharp, stations, Reach + 1);
        var inner = Enumerable.Range(1, 2 * Reach + 1);
        crests = [.. inner.Select(i => 2 * smooth[i] - smooth[i - 1] - smooth[i + 1])];
        slopes = [.. inner.Select(i => (vertical[i + 1] - vertical[i - 1]) / 2)];
    }

    /// <summary>The curvature on the line: positive on a crest.</summary>
    public float Crest => crests[Reach];

    /// <summary>The vertical derivative's rise to the left, which has the curvature's unit.</summary>
    public float Slope => slopes[Reach];

    /// <summary>A map's mean along the line and along its parallels, from the right to the left.</summary>
    /// <param name="reach">Parallels on each side.</param>
    /// <param name="spacing">Cells between them.</param>
    public static float[] Stack(Surface map, EdgePoint[] stations, int reach, float spacing = 1)
    {
        Span<Vector<float>> means = stackalloc Vector<float>[2 * reach / Arrows.Count + 1];

        // The level is taken off first, so that the sums keep the small differences.
        foreach (var (place, across) in stations)
        {
            var level = new Vector<float>(map.At(place));
            for (int i = 0; i < means.Length; i++)
            {
                var asides = Vector.CreateSequence<float>(i * Arrows.Count - reach, 1) * spacing;
                means[i] += (map.At(Arrows.All(place) + Arrows.Along(across, asides)) - level) / stations.Length;
            }
        }

        return MemoryMarshal.Cast<Vector<float>, float>(means)[..(2 * reach + 1)].ToArray();
    }

    /// <summary>
    /// How many standard deviations a line's scores lie above those of its parallels. One bed among many, or a
    /// stripe of a random field, is no better than they are.
    /// </summary>
    public static float Standing(Level level, Vector2[] line)
    {
        var stations = line.Stations(3);
        float? CrestAt(float aside)
        {
            float sum = 0;
            int count = 0;
            foreach (var (place, across) in stations)
            {
                var there = place + aside * across;
                if (level.Footprint.Holds(there - 2 * across) && level.Footprint.Holds(there + 2 * across))
                {
                    sum += level.CrestAt(there, across);
                    count++;
                }
            }

            return count > stations.Length / 2 ? Math.Abs(sum / count) : null;
        }

        var distances = Enumerable.Range(Reach, FarthestParallel - Reach).Where(distance => distance % 2 == 0);
        float[] others = [.. distances.SelectMany(d => new[] { CrestAt(d), CrestAt(-d) }).OfType<float>().Order()];

        // 68% of random values lie within one standard deviation.
        return others.Length < 8 ? 0 : (CrestAt(0) ?? 0) / (others[(int)(0.68f * others.Length)] + level.Rounding);
    }

    /// <summary>
    /// The gentler flank of a thin body over its steeper one. The lobe beside a step has only one flank.
    /// </summary>
    public float Evenness(int sign)
    {
        float rise = Lobe(slopes, side: -1, sign);
        float fall = Lobe(slopes, side: 1, -sign);
        return Math.Min(rise, fall) / Math.Max(Math.Max(rise, fall), float.Epsilon);
    }

    /// <summary>The mean steepness of a thin body's two flanks.</summary>
    public float Flank(int sign) => (Lobe(slopes, side: -1, sign) + Lobe(slopes, side: 1, -sign)) / 2;

    /// <summary>Cells from the line to just past the nearer of those flanks.</summary>
    public float BodyHalfWidth(int sign) =>
        Math.Min(PeakOf(slopes, side: -1, sign), PeakOf(slopes, side: 1, -sign)) + 1;

    /// <summary>
    /// Its curvature over that of the greater lobe beside it: 1 at a step or among beds, 3 for a lone sheet.
    /// </summary>
    public float Prominence(int sign) =>
        sign * Crest / Math.Max(Math.Max(Lobe(crests, side: -1, -sign), Lobe(crests, side: 1, -sign)), float.Epsilon);

    /// <summary>Whether the field steps up to the left and stays up, and this is no lobe of a greater step.</summary>
    public bool IsStep() =>
        Lobe(slopes, side: 1, sign: -1) < 0.7f * Slope && Lobe(slopes, side: -1, sign: -1) < 1.3f * Slope;

    /// <summary>Cells from the line to where a step's slope has turned, on the nearer side.</summary>
    public float StepHalfWidth()
    {
        int width = 1;
        while (width < Reach && Math.Min(slopes[Reach + width], slopes[Reach - width]) > 0)
        {
            width++;
        }

        return width;
    }

    private static float Lobe(float[] response, int side, int sign) =>
        Math.Max(sign * response[Reach + side * PeakOf(response, side, sign)], 0);

    // Cells to the first peak of that sign, to the left (1) or right (-1).
    private static int PeakOf(float[] response, int side, int sign)
    {
        float At(int distance) => sign * response[Reach + side * distance];
        int peak = 1;
        while (peak < Reach && (At(peak) <= 0 || At(peak + 1) >= At(peak)))
        {
            peak++;
        }

        return peak;
    }
}
