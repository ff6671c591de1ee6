using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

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

    /// <summary>Θ = sin I + i cos I (kx sin D + ky cos D)/k: the derivative along this direction over the vertical one.</summary>
    public Transfer Theta(GridGeometry geometry)
    {
        var (down, horizontal) = (new Vector<double>(Down), Horizontal(geometry));
        return (in w) => new Gain(down, w.Along(horizontal) / w.K);
    }
}
