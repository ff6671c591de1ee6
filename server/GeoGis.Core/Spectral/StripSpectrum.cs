using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// The three passes of a 2-D filter. Rows are transformed once and kept. Then each strip, a few neighbouring
/// column bins, is transformed down its length, multiplied and transformed back while it is in the cache;
/// that is cheaper than storing the padded spectrum. Rows are transformed back only as they are read.
/// </summary>
internal abstract class StripSpectrum<T>(Grid grid) : Spectrum
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // The tiles of one line lie far apart.
    private const int TilesAhead = 2;

    private readonly Precision precision = grid.Precision;

    // For each block of rows, a square tile for each strip.
    private Block rowSpectra = null!;

    protected static int Side => Lanes<T>.Reals;

    protected GridGeometry Geometry { get; } = grid.Geometry;

    protected abstract int Strips { get; }

    /// <summary>The length of a strip's column, in whole tiles.</summary>
    protected int Covered => RowBlock<T>.Cover(Geometry.Rows);

    /// <summary>How many columns of that length each filtered strip has.</summary>
    protected virtual int Planes => 1;

    public override Grid Invert(Transfer transfer, double meanGain)
    {
        var gains = Sampler(transfer, meanGain);
        var filtered = Work.Storage.Build(Strips, Planes * Covered * Unsafe.SizeOf<Lanes<T>>(), (strip, target) =>
            FilterStrip(strip, gains, MemoryMarshal.Cast<byte, Lanes<T>>(target))
        );
        int stride = RowBlock<T>.Stride(Geometry.Columns);
        var recent = new RecentBlocks((long)Side * stride * Unsafe.SizeOf<T>(), (block, rows) =>
        {
            using var line = new Scratch<Lanes<T>>(RowBlock<T>.Cover(Geometry.Columns));
            InvertRows(filtered, block, line.Span);
            RowBlock<T>.Save(line.Span, Geometry.Columns, rows.Slice<T>(0, Side * stride));
        });
        return Grid.FromRows(Geometry, precision, (row, cells) =>
            RowMath.Convert<T, double>(recent[row / Side].Slice<T>(row % Side * stride, Geometry.Columns), cells)
        );
    }

    /// <summary>The first pass, for a subclass's constructor to call last.</summary>
    protected void TransformRows(Grid rows) =>
        rowSpectra = Work.Storage.Build(
            RowBlock<T>.Count(Geometry.Rows),
            Strips * Side * Unsafe.SizeOf<Lanes<T>>(),
            (block, target) => ForwardRows(rows, block, MemoryMarshal.Cast<byte, Lanes<T>>(target))
        );

    /// <summary>Copies a strip's value for every row.</summary>
    protected void GatherStrip(int strip, Span<Lanes<T>> column)
    {
        for (int row = 0; row < Geometry.Rows; row += Side)
        {
            rowSpectra.Prefetch<Lanes<T>>((long)(row + TilesAhead * Side) * Strips + strip * Side, Side);
            rowSpectra
                .Slice<Lanes<T>>((long)row * Strips + strip * Side, Math.Min(Side, Geometry.Rows - row))
                .CopyTo(column[row..]);
        }
    }

    protected ReadOnlySpan<Lanes<T>> Tile(Block filtered, int strip, int block, int plane = 0)
    {
        long stripLength = (long)Planes * Covered;
        long start = strip * stripLength + plane * Covered + block * Side;
        filtered.Prefetch<Lanes<T>>(start + TilesAhead * stripLength, Side);
        return filtered.Slice<Lanes<T>>(start, Side);
    }

    protected abstract TransferSampler<T> Sampler(Transfer transfer, double meanGain);

    protected abstract void ForwardRows(Grid rows, int block, Span<Lanes<T>> tiles);

    protected abstract void FilterStrip(int strip, TransferSampler<T> gains, Span<Lanes<T>> target);

    /// <summary>Leaves one block of the result in <paramref name="cells"/>, a column to an element.</summary>
    protected abstract void InvertRows(Block filtered, int block, Span<Lanes<T>> cells);
}
