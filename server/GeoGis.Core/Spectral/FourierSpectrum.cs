using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// The real 2-D Fourier transform, of which it keeps the half with column bins u ≥ 0. The extension is linear and
/// works on one axis at a time, so it is made inside each line, and rows that are only padding are never transformed.
/// </summary>
internal sealed class FourierSpectrum<T> : StripSpectrum<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int StripsPerSum = 16;

    private readonly Extension<T> sides;
    private readonly Extension<T> ends;
    private readonly FourierLine<T> alongRow;
    private readonly FourierLine<T> alongColumn;

    /// <param name="extension">The share of its length that is added on each side.</param>
    public FourierSpectrum(Grid grid, double extension)
        : base(grid)
    {
        sides = new(grid.Columns, extension);
        ends = new(grid.Rows, extension);
        alongRow = FourierLine<T>.For(sides.Extended);
        alongColumn = ends.Extended == sides.Extended ? alongRow : FourierLine<T>.For(ends.Extended);
        TransformRows(grid);
    }

    protected override int Strips => Width / 2 / Vector<T>.Count + 1;

    private int Width => alongRow.Length;

    private int Height => alongColumn.Length;

    /// <summary>
    /// For each ring of wavenumber: the sum of k, of the squared modulus, and of 1. The mean and each bin's opposite
    /// are left out.
    /// </summary>
    /// <param name="ringsPerWavenumber">Ring i is centred on k = (i + 1) / ringsPerWavenumber.</param>
    public double[] SumRings(int rings, double ringsPerWavenumber)
    {
        int items = (Strips + StripsPerSum - 1) / StripsPerSum;
        var parts = Work.Storage.Build(items, 3 * rings * sizeof(double), (item, target) =>
        {
            target.Clear();
            for (int strip = item * StripsPerSum; strip < Math.Min((item + 1) * StripsPerSum, Strips); strip++)
            {
                AddToRings(strip, ringsPerWavenumber, MemoryMarshal.Cast<byte, double>(target));
            }
        });
        double[] sums = new double[3 * rings];
        for (int item = 0; item < items; item++)
        {
            RowMath.Apply(sums, parts.Slice<double>((long)item * sums.Length, sums.Length), Vector.Add);
        }

        return sums;
    }

    protected override TransferSampler<T> Sampler(Transfer transfer, double meanGain) =>
        new(transfer, meanGain, Geometry, Math.Tau / Width, Math.Tau / Height, 1.0 / Width / Height);

    protected override void ForwardRows(Grid rows, int block, Span<Lanes<T>> tiles)
    {
        using var scratch = new Scratch<Lanes<T>>(RowBlock<T>.Cover(alongRow.BufferLength));
        var line = scratch.Span;
        RowBlock<T>.Load(rows, block, line);
        sides.Apply(line);
        alongRow.Transform(line);

        // Each lane carried two real rows. The sum and difference of opposite bins part them again.
        int lanes = Vector<T>.Count;
        int strips = Strips;
        T half = T.CreateTruncating(0.5);
        Span<Lanes<T>> tile = stackalloc Lanes<T>[Side];
        for (int strip = 0; strip < strips; strip++)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                int u = Math.Min(strip * lanes + lane, Width / 2);
                Lanes<T> ahead = line[alongRow.ForwardSlot(u)] * half;
                Lanes<T> behind = line[alongRow.InverseSlot(u)] * half;
                tile[lane] = ahead + behind;
                tile[lanes + lane] = new(ahead.Im - behind.Im, behind.Re - ahead.Re);
            }

            Lanes<T>.Transpose(tile, tiles[(strip * Side)..]);
        }
    }

    protected override void FilterStrip(int strip, TransferSampler<T> gains, Span<Lanes<T>> target)
    {
        using Scratch<Lanes<T>> forward = ForwardStrip(strip);
        using Scratch<Lanes<T>> backward = new(alongColumn.BufferLength);
        Span<Lanes<T>> bins = forward.Span;
        Span<Lanes<T>> line = backward.Span;
        int u = strip * Vector<T>.Count;
        for (int v = 0; v < Height; v++)
        {
            line[v] = bins[alongColumn.ForwardSlot(v)] * gains.At(u, SignedBin(v));
        }

        if (Height % 2 == 0)
        {
            ShareNyquist(ref line[Height / 2], bins[alongColumn.ForwardSlot(Height / 2)], gains, u);
        }

        alongColumn.Transform(line);
        for (int row = 0; row < Geometry.Rows; row++)
        {
            target[row] = line[alongColumn.InverseSlot(row)];
        }

        target[Geometry.Rows..].Clear();
    }

    protected override void InvertRows(Block filtered, int block, Span<Lanes<T>> cells)
    {
        using var scratch = new Scratch<Lanes<T>>(alongRow.BufferLength);
        var line = scratch.Span;
        int lanes = Vector<T>.Count;
        int strips = Strips;
        Span<Lanes<T>> tile = stackalloc Lanes<T>[Side];
        for (int strip = 0; strip < strips; strip++)
        {
            Lanes<T>.Transpose(Tile(filtered, strip, block), tile);
            for (int lane = 0, u = strip * lanes; lane < lanes && 2 * u <= Width; lane++, u++)
            {
                if (u == 0 || 2 * u == Width)
                {
                    line[u] = tile[lane];
                }
                else
                {
                    line[u] = tile[lane].PlusI(tile[lanes + lane]);
                    line[Width - u] = tile[lane].MinusI(tile[lanes + lane]);
                }
            }
        }

        alongRow.Transform(line);
        for (int column = 0; column < Geometry.Columns; column++)
        {
            cells[column] = line[alongRow.InverseSlot(column)];
        }
    }

    private int SignedBin(int v) => 2 * v <= Height ? v : v - Height;

    private Scratch<Lanes<T>> ForwardStrip(int strip)
    {
        var line = new Scratch<Lanes<T>>(alongColumn.BufferLength);
        GatherStrip(strip, line.Span);
        ends.Apply(line.Span);
        alongColumn.Transform(line.Span);
        return line;
    }

    // The Nyquist bin stands for both signs of v, so it takes the mean of both gains.
    private void ShareNyquist(ref Lanes<T> filtered, Lanes<T> bin, TransferSampler<T> gains, int u) =>
        filtered = (filtered + bin * gains.At(u, -Height / 2)) * T.CreateTruncating(0.5);

    private void AddToRings(int strip, double ringsPerWavenumber, Span<double> sums)
    {
        using var forward = ForwardStrip(strip);
        var bins = forward.Span;
        GroundVector across = Math.Tau / Width * Geometry.ColumnGradient;
        GroundVector down = Math.Tau / Height * Geometry.RowGradient;
        for (int v = 0; v < Height; v++)
        {
            var bin = bins[alongColumn.ForwardSlot(v)];
            var power = bin.Re * bin.Re + bin.Im * bin.Im;
            for (int lane = 0, u = strip * Vector<T>.Count; lane < Vector<T>.Count && 2 * u <= Width; lane++, u++)
            {
                var wave = u * across + SignedBin(v) * down;
                double k = Math.Sqrt(wave.Dot(wave));
                int at = 3 * Math.Max((int)(k * ringsPerWavenumber - 0.5), 0);
                if (at < sums.Length && (u > 0 || SignedBin(v) > 0))
                {
                    sums[at] += k;
                    sums[at + 1] += double.CreateTruncating(power[lane]);
                    sums[at + 2]++;
                }
            }
        }
    }
}
