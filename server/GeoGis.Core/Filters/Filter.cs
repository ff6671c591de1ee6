using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;
using Plane = GeoGis.Core.Grids.Plane;

namespace GeoGis.Core.Filters;

/// <summary>A linear filter: its transfer function, and what it does to a plane, which has no spectrum.</summary>
/// <param name="MeanGain">The factor on a constant, and on a plane.</param>
/// <param name="SlopeGain">
/// A plane also yields the constant SlopeGain · gradient: a horizontal derivative's direction.
/// </param>
internal sealed record Filter(Transfer Transfer, double MeanGain, GroundVector SlopeGain = default)
{
    public static Filter Identity { get; } = new((in _) => Vector<double>.One, 1);

    /// <summary>One filter after the other.</summary>
    public static Filter operator *(Filter a, Filter b)
    {
        if (a == Identity)
        {
            return b;
        }

        if (b == Identity)
        {
            return a;
        }

        var slopeGain = a.MeanGain * b.SlopeGain + b.MeanGain * a.SlopeGain;
        return new((in w) => a.Transfer(w) * b.Transfer(w), a.MeanGain * b.MeanGain, slopeGain);
    }

    public static Filter operator *(double scale, Filter a) =>
        new((in w) => scale * a.Transfer(w), scale * a.MeanGain, scale * a.SlopeGain);

    /// <summary>What this filter takes away.</summary>
    public Filter Complement() => new((in w) => Vector<double>.One + -1 * Transfer(w), 1 - MeanGain, -1 * SlopeGain);

    /// <summary>This filter, so many times over.</summary>
    public Filter Repeat(int times) => Enumerable.Repeat(this, times).Aggregate(Identity, (a, b) => a * b);

    public Plane Apply(Plane plane, GridGeometry geometry)
    {
        var kept = MeanGain * plane;
        return kept with { Offset = kept.Offset + SlopeGain.Dot(plane.Gradient(geometry)) };
    }
}
