using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Filters;

/// <summary>Changes the directions of field and magnetisation that a total-field anomaly was caused by.</summary>
/// <param name="Damping">ε in conj(T)/(|T|² + ε), where T = Θf Θm. 0 gives the exact 1/T.</param>
internal sealed record PoleReduction(MagneticDirection Field, MagneticDirection Magnetization, double Damping)
{
    private const double FullDamping = 0.002;

    // At full damping ε grows by 0.4 × noise/signal, which is Wiener's value for a mean |T|² of 0.4, up to 0.1.
    private const double NoiseWeight = 0.4 / FullDamping;
    private const double MostGrowth = 0.1 / FullDamping;

    /// <summary>
    /// The signal's share of the power at each wavenumber. Where it is given, the damping grows with the noise.
    /// </summary>
    public Filter SignalShare { get; init; } = Filter.Identity;

    public MagneticSkew Skew => new(Field, Magnetization);

    /// <summary>
    /// Across the declination |T| falls to sin I sin Im, and noise grows by its inverse. Damping fades in from
    /// nothing at 20° to its full value at 10°, so that a small change of inclination never makes the map jump.
    /// </summary>
    public static double AutomaticDamping(MagneticDirection field, MagneticDirection magnetization)
    {
        double inclination = new MagneticSkew(field, magnetization).Inclination;
        return FullDamping * Math.Clamp(Math.Round((MagneticSkew.LowInclination - inclination) / 10, 9), 0, 1);
    }

    /// <summary>To a vertical field and magnetisation.</summary>
    public Filter ToPole(GridGeometry geometry)
    {
        var cause = Skew.Cause(geometry);
        if (SignalShare == Filter.Identity)
        {
            var damping = new Vector<double>(Damping);
            return new((in w) => cause(w).DampedInverse(damping), MeanGain: 1);
        }

        return new(
            (in w) =>
            {
                var share = SignalShare.Transfer(w).Re;
                var growth = Vector.Min(NoiseWeight * (Vector<double>.One - share) / share, new(MostGrowth));
                return cause(w).DampedInverse(Damping * (Vector<double>.One + growth));
            },
            MeanGain: 1
        );
    }

    /// <summary>
    /// To a horizontal field and magnetisation along the declination. Where T vanishes the data pass unchanged.
    /// </summary>
    public Filter ToEquator(GridGeometry geometry)
    {
        var cause = Skew.Cause(geometry);
        var level = new MagneticSkew.Theta(Field with { Inclination = 0 }, geometry);
        var damping = new Vector<double>(Math.Max(Damping, 1e-30));
        return new(
            (in w) => (level.At(w) * level.At(w) * cause(w).Conjugate + damping) / (cause(w).Power + damping),
            MeanGain: 1
        );
    }

    /// <summary>
    /// Poisson's relation: mGal per nT m, for a density in kg/m³ that goes with a magnetisation in A/m.
    /// </summary>
    public static double PoissonFactor(double density, double magnetization) =>
        Constants.MilligalsPerSI * Constants.G * density / (Constants.MagneticConstant * magnetization);
}
