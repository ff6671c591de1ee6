using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>The correlation between any two nodes on the grid, from a power spectrum.</summary>
internal sealed class Covariance
{
    private readonly double[] table;
    private readonly int width;
    private readonly int zeroLag;

    /// <param name="impulse">The spectrum of <see cref="Impulse"/>.</param>
    public Covariance(CoarseLattice lattice, Spectrum impulse, Transfer power)
    {
        zeroLag = ZeroLag(lattice);
        width = lattice.Geometry.Columns;
        table = new double[width * (lattice.Down.End - LatticeAxis.First)];
        var lags = impulse.Invert(power, meanGain: 0);
        for (int row = 0; row * width < table.Length; row++)
        {
            lags.ReadRow(row, table.AsSpan(row * width, width));
        }

        Variance = table[zeroLag];
    }

    /// <summary>What the power sums to.</summary>
    public double Variance { get; }

    public static Spectrum Impulse(CoarseLattice lattice)
    {
        // The solution magnifies rounding, so that in Float32 the map would depend on the processor.
        var impulse = Grid.FromRows(lattice.Geometry, Precision.Double, (row, nodes) =>
        {
            nodes.Clear();
            nodes[ZeroLag(lattice)] = row == 0 ? 1 : 0;
        });
        return Spectrum.Fourier(impulse, extend: false);
    }

    /// <summary>The correlations of one place with some others.</summary>
    public void Between(Plane.Sample place, ReadOnlySpan<Plane.Sample> others, Span<double> correlations)
    {
        double scale = 1 / Variance;
        for (int i = 0; i < correlations.Length; i++)
        {
            int down = (int)(others[i].Row - place.Row);
            int across = (int)(others[i].Column - place.Column);

            // Opposite lags are alike, so the table holds those that point down.
            int column = zeroLag + (down < 0 ? -across : across);
            correlations[i] = scale * table[Math.Abs(down) * width + (column + width) % width];
        }
    }

    private static int ZeroLag(CoarseLattice lattice) => lattice.Geometry.Columns / 2;
}
