using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Beside every edge the field overshoots and swings back. That slope is steep too, but faces a much steeper one.
/// </summary>
/// <param name="blur">Cells: half the shortest wavelength in the field.</param>
internal sealed class SideLobes(Surface field, Surface steepness, float blur)
{
    // A side lobe faces a slope so many times steeper, within so many of its own half widths.
    private const float Ratio = 2.2f;
    private const float Reach = 4;

    public bool Hold(EdgePoint point)
    {
        float own = Slope(point, 0);
        float width = 1;
        while (width < 8 * blur && Slope(point, width) > 0.7f * own & Slope(point, -width) > 0.7f * own)
        {
            width += Math.Max(1, width / 8);
        }

        float step = Math.Max(1, width / 3);
        float furthest = Reach * width + 2;
        for (float nearest = width; nearest <= furthest; nearest += Arrows.Count * step)
        {
            var asides = new Vector<float>(nearest) + step * Vector<float>.Indices;
            var isInReach = Vector.LessThanOrEqual(asides, new(furthest));
            if (Faces(point, asides, isInReach, Ratio * own) || Faces(point, -asides, isInReach, Ratio * own))
            {
                return true;
            }
        }

        return false;
    }

    // The steepness is quicker to read than the slope, and is seldom enough.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Faces(EdgePoint point, Vector<float> asides, Vector<int> isInReach, float least)
    {
        const float Rounding = 0.999f;
        var places = Arrows.All(point.Place) + Arrows.Along(point.Across, asides);
        var isSteep = Vector.GreaterThan(steepness.Near(places), new(Rounding * least));
        foreach (int lane in new ChosenLanes(isInReach & isSteep))
        {
            if (Slope(point, asides[lane]) < -least)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Slope(EdgePoint point, float aside) =>
        Vector2.Dot(field.SlopeNear(point.Place + aside * point.Across), point.Across);
}
