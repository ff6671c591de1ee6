using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>The two directions that skew a total-field anomaly.</summary>
internal sealed record MagneticSkew(MagneticDirection Field, MagneticDirection Magnetization)
{
    /// <summary>Degrees of inclination below which a reduction to the pole needs care.</summary>
    public const double LowInclination = 20;

    /// <summary>The one inclination, from 0 to 90 degrees, that would weaken the anomaly as much.</summary>
    public double Inclination =>
        double.RadiansToDegrees(Math.Asin(Math.Sqrt(Math.Abs(Field.Down * Magnetization.Down))));

    public bool IsNearEquator => Math.Round(Inclination, 9) < LowInclination;

    /// <summary>T = Θf Θm, which turns the anomaly at the pole into this one.</summary>
    public Transfer Cause(GridGeometry geometry)
    {
        var field = Theta(Field, geometry);
        var magnetization = Theta(Magnetization, geometry);
        return (in w) => field(w) * magnetization(w);
    }

    /// <summary>
    /// Θ = sin I + i cos I (kx sin D + ky cos D)/k: the derivative along a direction over the vertical one.
    /// </summary>
    public static Transfer Theta(MagneticDirection direction, GridGeometry geometry)
    {
        var down = new Vector<double>(direction.Down);
        var horizontal = direction.Horizontal(geometry);
        return (in w) => new Gain(down, w.Along(horizontal) / w.K);
    }
}
