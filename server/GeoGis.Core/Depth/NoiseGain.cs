using System.Numerics;
using GeoGis.Core.Filters;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Depth;

/// <summary>What filters that are the same in all directions do to white noise.</summary>
internal static class NoiseGain
{
    private const int Steps = 2000;

    /// <summary>
    /// The covariance of two filters' results on noise of variance 1: over a disc with the spectrum's area.
    /// </summary>
    public static double Covariance(Filter first, Filter second, double cell)
    {
        double radius = 2 * Math.Sqrt(Math.PI) / cell;
        double sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            double share = (step + 0.5) / Steps;
            Wavenumber w = new(new(share * radius), Vector<double>.Zero);
            sum += (first.Transfer(w) * second.Transfer(w).Conjugate).Re[0] * 2 * share / Steps;
        }

        return sum;
    }

    public static double Rms(Filter filter, double cell) => Math.Sqrt(Covariance(filter, filter, cell));
}
