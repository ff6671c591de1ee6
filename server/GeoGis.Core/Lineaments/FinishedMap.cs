using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>Traces an edge map as it is. With no field behind it, the map is its own evidence.</summary>
internal static class FinishedMap
{
    public static List<EdgeLine> Lines(
        Grid map,
        Footprint footprint,
        LineRules rules,
        bool atZero,
        Func<LineShaper, List<Vector2[]>, List<Vector2[]>> shape
    )
    {
        var surface = Surface.Of(map);
        if (!atZero)
        {
            // Heights count from the lower quartile, so that a map may have any offset.
            double lowerQuartile = ValueSample.Quantile(footprint.Sample(surface), 0.25);
            surface = Surface.Of(Grid.Clamp(map + -lowerQuartile, 0, double.MaxValue));
        }

        float blur = rules.Blur(map.Geometry.Cell);
        var evidence = new Evidence(atZero ? surface.Steepness() : surface, footprint, 0, rules.Threshold, blur);
        var tracer = new Tracer(footprint, evidence, blur);
        float shortestInCells = (float)(rules.Shortest(map.Geometry.Cell) / map.Geometry.Cell);
        var shaper = new LineShaper(footprint, evidence, blur, shortestInCells);
        var traces = atZero ? tracer.Zeros(surface) : tracer.Crests(surface);
        return shape(shaper, traces)
            .ConvertAll(line => new EdgeLine(line, evidence.Mean(line) / evidence.Peak) { Sided = atZero });
    }
}
