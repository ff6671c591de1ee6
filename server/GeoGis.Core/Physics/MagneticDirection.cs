using GeoGis.Core.Grids;

namespace GeoGis.Core.Physics;

/// <summary>The direction of a field or a magnetisation, in degrees.</summary>
/// <param name="Inclination">Positive downwards, as in the northern hemisphere.</param>
/// <param name="Declination">Clockwise from true north.</param>
internal sealed record MagneticDirection(double Inclination, double Declination)
{
    public static MagneticDirection Vertical { get; } = new(90, 0);

    public double Down => double.SinPi(Inclination / 180);

    /// <summary>The unit vector's horizontal part on the map.</summary>
    public GroundVector Horizontal(GridGeometry geometry) =>
        double.CosPi(Inclination / 180) * geometry.Towards(Declination);
}
