using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>Changes the directions of field and magnetisation that a total-field anomaly was caused by.</summary>
/// <param name="Damping">ε in conj(T)/(|T|² + ε), where T = Θf Θm. 0 gives the exact 1/T.</param>
internal sealed record PoleReduction(MagneticDirection Field, MagneticDirection Magnetization, double Damping)
{
    private const double FullDamping = 0.003;

    /// <summary>
    /// Across the declination |T| falls to sin I sin Im, and noise grows by its inverse. Damping fades in from
    /// nothing at 20° to its full value at 10°, so that a small change of inclination never makes the map jump.
    /// </summary>
    public static double AutomaticDamping(MagneticDirection field, MagneticDirection magnetization)
    {
        double inclination = double.RadiansToDegrees(Math.Asin(Math.Sqrt(Math.Abs(field.Down * magnetization.Down))));
        return FullDamping * Math.Clamp(Math.Round((20 - inclination) / 10, 9), 0, 1);
    }

    /// <summary>To a vertical field and magnetisation.</summary>
    public Filter ToPole(GridGeometry geometry)
    {
        Transfer field = Field.Theta(geometry), magnetization = Magnetization.Theta(geometry);
        var damping = new Vector<double>(Damping);
        return new(
            w =>
            {
                var t = field(w) * magnetization(w);
                return t.Conjugate / (t.Power + damping);
            },
            MeanGain: 1);
    }
}
