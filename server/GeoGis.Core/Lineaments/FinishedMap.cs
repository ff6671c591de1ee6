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
            surface = Surface.Of(
                Grid.Clamp(map + -ValueSample.Quantile(footprint.Sample(surface), 0.25), 0, double.MaxValue)
            );
        }

        float blur = rules.Blur(map.Geometry.Cell);
        var evidence = new Evidence(atZero ? surface.Steepness() : surface, footprint, 0, rules.Threshold, blur);
        var (tracer, shaper) = (
            new Tracer(footprint, evidence, blur),
            new LineShaper(footprint, evidence, blur, (float)(rules.Shortest(map.Geometry.Cell) / map.Geometry.Cell))
        );
        return shape(shaper, atZero ? tracer.Zeros(surface) : tracer.Crests(surface))
            .ConvertAll(line => new EdgeLine(line, evidence.Mean(line) / evidence.Peak) { Sided = atZero });
    }
}
