using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Turns traces into the lines of a map: simplified as far as their noise calls for, and without the weak and the
/// short.
/// </summary>
/// <param name="blur">Cells: half the shortest wavelength in the maps.</param>
/// <param name="shortest">Cells.</param>
internal sealed class LineShaper(Footprint footprint, Evidence evidence, float blur, float shortest)
{
    /// <summary>Lines that end at corners, so that each has one strike.</summary>
    public List<Vector2[]> Sides(List<Vector2[]> traces) => Each(traces, SidesOf);

    /// <summary>Lines as traced, corners and all.</summary>
    public List<Vector2[]> Whole(List<Vector2[]> traces) =>
        Each(traces, trace => IsKept(trace) ? [StraightFit.Of(trace, StraightFit.LeastPrice)] : []);

    /// <summary>Lines of two points each, within about half the blur of the lines given.</summary>
    public List<Vector2[]> Straight(List<Vector2[]> lines) => Each(lines, SegmentsOf);

    private IEnumerable<Vector2[]> SidesOf(Vector2[] trace)
    {
        int rounding = (int)Math.Max(1.1f * blur, 1.5f * evidence.HalfWidth(trace, 4 * blur));
        return Corners.Sides(trace, rounding, Simplified, footprint).Where(IsKept);
    }

    private IEnumerable<Vector2[]> SegmentsOf(Vector2[] line)
    {
        var bends = StraightFit.Of(line, blur * blur * blur / 2);
        return bends
            .Zip(bends.Skip(1), (from, to) => new[] { from, to })
            .Where(segment => segment.Span() >= shortest && footprint.Holds(segment[0], segment[1]));
    }

    private List<Vector2[]> Each(List<Vector2[]> traces, Func<Vector2[], IEnumerable<Vector2[]>> shape)
    {
        var shaped = new Vector2[traces.Count][][];
        Work.For(traces.Count, i =>
            shaped[i] = traces[i].Span() < Math.Max(shortest, 2) ? [] : [.. shape(traces[i].Resampled())]
        );
        return [.. shaped.SelectMany(lines => lines)];
    }

    // A small ring is a spike, a well or a barn.
    private bool IsKept(Vector2[] line) => line.Span() >= (line.IsClosed() ? 2 : 1) * shortest && evidence.Bears(line);

    // Noise moves an edge by its blur over its signal-to-noise ratio, and neighbours by a small share of the blur.
    // Smaller bends are not real.
    private Vector2[] Simplified(Vector2[] side)
    {
        float wander = blur * Math.Min(1, evidence.Noise / evidence.Mean(side));
        return StraightFit.Of(side, StraightFit.LeastPrice + (2 * wander * wander + 0.02f * blur * blur) * blur);
    }
}
