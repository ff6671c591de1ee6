using System.Runtime.CompilerServices;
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
        var field = new Theta(Field, geometry);
        var magnetization = new Theta(Magnetization, geometry);
        return (in w) => field.At(w) * magnetization.At(w);
    }

    /// <summary>
    /// Θ = sin I + i cos I (kx sin D + ky cos D)/k: the derivative along a direction over the vertical one.
    /// </summary>
    internal readonly struct Theta(MagneticDirection direction, GridGeometry geometry)
    {
        private readonly double down = direction.Down;
        private readonly GroundVector horizontal = direction.Horizontal(geometry);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Gain At(in Wavenumber w) => new(new(down), w.Along(horizontal) / w.K);
    }
}
