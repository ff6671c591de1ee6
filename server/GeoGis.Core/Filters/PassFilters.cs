using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Filters;

/// <summary>Filters that keep some wavelengths or directions. A high-pass is a low-pass's complement.</summary>
internal static class PassFilters
{
    /// <summary>exp(-k²/2kc²), with kc = 2π / wavelength.</summary>
    public static Filter Gaussian(double wavelength)
    {
        double cutoff = Math.Tau / wavelength;
        return new((in w) => Exponentials.Exp(-0.5 / (cutoff * cutoff) * w.K * w.K), MeanGain: 1);
    }

    /// <summary>1 / (1 + (k/kc)ⁿ), which is one half at the wavelength.</summary>
    public static Filter Butterworth(double wavelength, double order) =>
        new(
            (in w) => Vector<double>.One / (Vector<double>.One + VectorMath.Pow(wavelength / Math.Tau * w.K, order)),
            MeanGain: 1
        );

    /// <summary>
    /// Keeps features that strike along a unit vector: |cos|ⁿ of the angle between their strike and it.
    /// </summary>
    public static Filter Striking(GroundVector strike, double power) =>
        new((in w) => VectorMath.Pow(Vector.Abs(w.Along(new(strike.North, -strike.East))) / w.K, power), MeanGain: 0);
}
