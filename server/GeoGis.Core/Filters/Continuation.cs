using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>The field as it would be measured on another level. Heights and depths are in metres.</summary>
internal static class Continuation
{
    // Whatever the spectrum says, the unknown field beyond the borders and in gaps must not grow more than this.
    private const double MostAmplification = 30;

    // exp overflows above 709, and its square above 354.
    private const double LargestExponent = 300;

    public static Filter Upward(double height) =>
        height == 0 ? Filter.Identity : new((in w) => Exponentials.Exp(-height * w.K), MeanGain: 1);

    /// <summary>
    /// E / (1 + α (E - 1)²) with E = exp(k h). This is Tikhonov's solution with a penalty on the change that
    /// continuation makes, which leaves the longest wavelengths whole. The gain peaks near 1 / (2 sqrt(α)).
    /// </summary>
    public static Filter Downward(double depth, double damping) =>
        new(
            (in w) =>
            {
                var growth = Exponentials.Exp(Vector.Min(depth * w.K, new(LargestExponent)));
                var change = growth - Vector<double>.One;
                return growth / (Vector<double>.One + damping * change * change);
            },
            MeanGain: 1
        );

    /// <summary>
    /// The α that halves the gain where the continued power stops falling. Above its sources a true field's
    /// power falls all the way, so what rises beyond that wavenumber is noise.
    /// </summary>
    public static double AutomaticDamping(RadialSpectrum spectrum, double depth)
    {
        double[] power = spectrum.NonIncreasing();
        int turn = Enumerable
            .Range(0, power.Length)
            .Reverse()
            .MinBy(ring => Math.Log(power[ring]) + 2 * depth * spectrum.Wavenumbers[ring]);
        double change = Math.Clamp(Math.Exp(depth * spectrum.Wavenumbers[turn]) - 1, 1, 2 * MostAmplification);
        return 1 / (change * change);
    }
}
