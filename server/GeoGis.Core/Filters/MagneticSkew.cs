using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>The two directions that skew a total-field anomaly.</summary>
internal sealed record MagneticSkew(MagneticDirection Field, MagneticDirection Magnetization)
{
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
