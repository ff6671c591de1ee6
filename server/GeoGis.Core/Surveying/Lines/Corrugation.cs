using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Microlevelling after Minty (1991): what is short across the lines, long along them and weak is taken for level
/// error.
/// </summary>
/// <param name="Along">The lines' unit vector.</param>
/// <param name="Width">The longest wavelength across the lines that counts, in metres.</param>
/// <param name="Length">The metres along a line over which a stripe must persist.</param>
internal sealed record Corrugation(GroundVector Along, double Width, double Length)
{
    private const int Order = 8;

    /// <summary>The stripes, with whatever geology looks like them.</summary>
    public Grid Stripes(Field field)
    {
        var across = new GroundVector(Along.North, -Along.East);
        var lowPass = new Filter(
            (in w) =>
                Vector<double>.One
                / (Vector<double>.One + VectorMath.Pow(Width / Math.Tau * Vector.Abs(w.Along(across)), Order)),
            MeanGain: 1
        );

        // A median passes over compact anomalies, which a linear filter would smear into false stripes.
        var narrow = field.Apply(lowPass.Complement()).WithGapsOf(field.Data).Store();
        return new LineWindow(Along, Length).Median(narrow);
    }

    /// <summary>What to subtract: the stripes, held within a limit and smoothed along the lines.</summary>
    public Grid Errors(Grid stripes, double limit) =>
        new LineWindow(Along, Length / 3).Mean(Grid.Clamp(stripes, -limit, limit).WithGapsOf(stripes).Store());
}
