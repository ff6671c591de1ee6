using GeoGis.Core.Algebra;

namespace GeoGis.Core.Depth;

/// <summary>One side of a <see cref="GridSeries"/>. Terms count from 0, and vanish half a cell outside it.</summary>
/// <param name="share">Its length over that of the longer side.</param>
internal sealed class SeriesSide(int cells, double length, double share, int mostHarmonics)
{
    public double Share => share;

    public int Terms => TermsOf(mostHarmonics);

    public Matrix SinesByCell => field ??= new(cells, Terms, (cell, term) => Sine(term, cell));

    public Matrix SlopesByCell => field ??= new(cells, Terms, (cell, term) => Slope(term, cell));

    public int TermsOf(int harmonics) => Math.Min((int)(harmonics * share), cells - 1);

    public double Wavenumber(int term) => Math.PI * (term + 1) / length;

    public double Sine(int term, int cell) => double.SinPi((term + 1) * (cell + 0.5) / cells);

    public double Slope(int term, int cell) => Wavenumber(term) * double.CosPi((term + 1) * (cell + 0.5) / cells);

    /// <summary>
    /// Evenly spaced cells, as dense on the ground as <paramref name="longest"/> of them on the longer side, or
    /// denser.
    /// </summary>
    public int[] Cells(int longest)
    {
        int stride = Math.Max(1, (int)(cells / Math.Max(longest * share, 8)));
        return [.. Enumerable.Range(0, (cells - 1) / stride + 1).Select(i => (cells - 1) % stride / 2 + i * stride)];
    }
}
