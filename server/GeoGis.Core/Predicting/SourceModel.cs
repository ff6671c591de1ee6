using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>
/// Random sources, whose field at the pole has the power exp(-2 depth k) / (k² + 1/range²)^(slope/2): a Matérn
/// field continued upward. Lengths are in nodes of the lattice.
/// </summary>
/// <param name="Range">About the distance over which the field forgets itself.</param>
/// <param name="Slope">About 3 for magnetics, and 5 for gravity.</param>
/// <param name="Nugget">The share of the variance that is noise, or too short for the lattice.</param>
internal sealed record SourceModel(double Depth, double Range, double Slope, double Nugget)
{
    // The spline holds only wavelengths of some four nodes or more, so the power ends at this share of Nyquist.
    private const double Cutoff = 0.6;

    /// <param name="skew">What the magnetic directions do to the field at the pole, or null for nothing.</param>
    public Transfer Power(GridGeometry lattice, Transfer? skew)
    {
        double node = lattice.Cell;
        double cutoff = Cutoff * lattice.Nyquist;
        var flat = new Vector<double>(1 / (Range * Range));
        return (in w) =>
        {
            var k = node * w.K;
            var beyond = w.K * w.K / (cutoff * cutoff);
            var exponent = 2 * Depth * k + Slope / 2 * Exponentials.Log(k * k + flat) + beyond * beyond;

            // Powers too small for a Float32 would only slow the transform down.
            var power = Exponentials.Exp(-VectorMath.Min(exponent, new(50)));
            return skew is null ? power : power * skew(w).Power;
        };
    }
}
