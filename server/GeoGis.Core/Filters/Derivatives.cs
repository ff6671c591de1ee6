using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>Derivatives per metre as transfer functions. z points down, so fz is positive over a dense body.</summary>
internal static class Derivatives
{
    /// <summary>kⁿ, for any real n. A negative n integrates, and drops the mean.</summary>
    public static Filter Vertical(double order = 1) =>
        order switch
        {
            0 => Filter.Identity,
            1 => new((in w) => w.K, MeanGain: 0),
            _ => new((in w) => VectorMath.Pow(w.K, order), MeanGain: 0),
        };

    /// <summary>i k·u, along the unit vector u.</summary>
    public static Filter Horizontal(GroundVector direction) =>
        new((in w) => Gain.I(w.Along(direction)), MeanGain: 0, SlopeGain: direction);

    /// <summary>The difference between the field continued up by β dz and by (β + 1) dz (Florio 2006).</summary>
    public static Filter Backward(double dz, double beta) =>
        new(
            (in w) => Exponentials.Exp(-beta * dz * w.K) * (Vector<double>.One - Exponentials.Exp(-dz * w.K)) / dz,
            MeanGain: 0
        );

    /// <summary>
    /// The slope at the survey's level of the quartic through the field continued up by β dz to (β + 4) dz
    /// (Oliveira and Pham 2022). β = 0 is the Taylor form of Tran and Nguyen (2020).
    /// </summary>
    public static Filter FivePoint(double dz, double beta)
    {
        double c1 = ((2 * beta + 15) * beta + 35) * beta + 25;
        double c2 = ((-8 * beta - 54) * beta - 104) * beta - 48;
        double c3 = ((12 * beta + 72) * beta + 114) * beta + 36;
        double c4 = ((-8 * beta - 42) * beta - 56) * beta - 16;
        double c5 = ((2 * beta + 9) * beta + 11) * beta + 3;
        return new(
            (in w) =>
            {
                Vector<double> up = Exponentials.Exp(-dz * w.K);
                Vector<double> one = Vector<double>.One;
                var sum = c1 * one + up * (c2 * one + up * (c3 * one + up * (c4 * one + c5 * up)));
                return Exponentials.Exp(-beta * dz * w.K) * sum / (12 * dz);
            },
            MeanGain: 0
        );
    }
}
