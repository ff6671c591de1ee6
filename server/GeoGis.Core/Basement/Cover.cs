using GeoGis.Core.Physics;

namespace GeoGis.Core.Basement;

/// <summary>
/// The rock above an interface. Its "load" down to a depth is the thickness in metres that would have the same mass
/// if the contrast stayed as it is at the surface.
/// </summary>
/// <param name="Contrast">Its density less that below the interface, at depth 0, in kg/m³.</param>
/// <param name="HalfDepth">Metres over which the contrast halves. Null if it stays the same.</param>
internal sealed record Cover(double Contrast, double? HalfDepth = null)
{
    /// <summary>The field in mGal of a boundless slab with a load of one metre.</summary>
    public double SlabField => Math.Tau * Constants.G * Constants.MilligalsPerSI * Contrast;

    private double? DecayLength => HalfDepth / Math.Log(2);

    public double LoadTo(double depth) => DecayLength is { } length ? length * (1 - Math.Exp(-depth / length)) : depth;

    public double DepthOf(double load) => DecayLength is { } length ? -length * Math.Log(1 - load / length) : load;
}
