using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>
/// The correlation between any two nodes on the grid, under one power spectrum at a time. A search tries dozens, and
/// new memory for each would cost more than the sums.
/// </summary>
internal sealed class Covariance
{
    private readonly Spectrum impulse;
    private readonly SameBlock storage = new();
    private readonly int period;

    // The longest lag along a row.
    private readonly int reach;

    // Opposite lags are alike, so it holds those that point down, row after row.
    private readonly double[] table;

    /// <param name="impulse">The lattice's <see cref="Impulse"/>.</param>
    public Covariance(CoarseLattice lattice, Spectrum impulse)
    {
        this.impulse = impulse;
        period = lattice.Geometry.Columns;
        reach = lattice.Across.End - LatticeAxis.First - 1;
        table = new double[Width * (lattice.Down.End - LatticeAxis.First)];
    }

    /// <summary>What the power sums to.</summary>
    public double Variance => table[reach];

    private int Width => 2 * reach + 1;

    public static Spectrum Impulse(CoarseLattice lattice)
    {
        // The solution magnifies rounding, so that in Float32 the map would depend on the processor.
        var impulse = Grid.FromRows(lattice.Geometry, Precision.Double, (row, nodes) =>
        {
            nodes.Clear();
            nodes[ZeroLag(nodes.Length)] = row == 0 ? 1 : 0;
        });
        return Spectrum.Fourier(impulse, extend: false);
    }

    /// <summary>Forgets the last power, and takes this one.</summary>
    public void Assume(Transfer power)
    {
        var lags = Work.Locally(() => impulse.Invert(power, meanGain: 0), storage);
        using var scratch = new Scratch<double>(2 * period);
        var twice = scratch.Span;
        int first = (ZeroLag(period) - reach + period) % period;
        for (int row = 0; row * Width < table.Length; row++)
        {
            // On a long thin grid the lags wrap round the lattice.
            lags.ReadRow(row, twice[..period]);
            twice[..period].CopyTo(twice[period..]);
            int head = Math.Min(Width, period);
            twice.Slice(first, head).CopyTo(table.AsSpan(row * Width));
            twice.Slice(first, Width - head).CopyTo(table.AsSpan(row * Width + head));
        }
    }

    /// <summary>The correlations of one place with some others.</summary>
    public void Between(Plane.Sample place, ReadOnlySpan<Plane.Sample> others, Span<double> correlations)
    {
        double scale = 1 / Variance;
        double width = Width;
        double own = place.Row * width + place.Column;
        var fromZeroLag = table.AsSpan(reach);
        for (int i = 0; i < correlations.Length; i++)
        {
            double lag = others[i].Row * width + others[i].Column - own;
            correlations[i] = scale * fromZeroLag[(int)Math.Abs(lag)];
        }
    }

    private static int ZeroLag(int period) => period / 2;

    /// <summary>For passes of one size, each of which is read before the next is made.</summary>
    private sealed class SameBlock : Storage
    {
        private Block? block;

        public override Block Allocate(long bytes) => block ??= new(bytes);
    }
}
