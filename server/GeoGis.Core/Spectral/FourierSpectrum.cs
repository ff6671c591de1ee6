using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// The real 2-D Fourier transform. It keeps the half with column bins u ≥ 0, in strips: one strip holds as
/// many neighbouring u as a vector has lanes, for every row bin v. The extension is linear and works on one
/// axis at a time, so it is made inside each line, and rows that are only padding are never transformed.
/// </summary>
internal sealed class FourierSpectrum<T> : Spectrum where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly GridGeometry geometry;
    private readonly Precision precision;
    private readonly FourierLine<T> alongRow, alongColumn;
    private readonly int strips, stripLength;
    private readonly Block bins;

    public FourierSpectrum(Grid grid, bool extend)
    {
        (geometry, precision) = (grid.Geometry, grid.Precision);
        Extension<T> sides = new(grid.Columns, extend), ends = new(grid.Rows, extend);
        alongRow = FourierLine<T>.For(sides.Extended);
        alongColumn = ends.Extended == sides.Extended ? alongRow : FourierLine<T>.For(ends.Extended);
        strips = Width / 2 / Vector<T>.Count + 1;
        stripLength = RowBlock<T>.Cover(Height);
        bins = Block.Of<Lanes<T>>((long)strips * stripLength);

        Work.Pass(RowBlock<T>.Count(grid.Rows), block => ForwardRows(grid, block, sides));
        Work.Pass(strips, strip => ForwardStrip(strip, ends));
    }

    private int Width => alongRow.Length;

    private int Height => alongColumn.Length;

    public override StoredGrid Invert(Transfer transfer, double meanGain)
    {
        var gains = new TransferSampler<T>(transfer, meanGain, geometry, Math.Tau / Width, Math.Tau / Height, 1.0 / Width / Height);
        int rows = RowBlock<T>.Cover(geometry.Rows);
        using var halfway = new Scratch<Lanes<T>>((long)strips * rows);
        var result = new StoredGrid(geometry, precision);
        Work.Pass(strips, strip => InvertStrip(strip, gains, halfway.Slice((long)strip * rows, rows)));
        Work.Pass(RowBlock<T>.Count(geometry.Rows), block => InvertRows(halfway, block, result));
        return result;
    }

    /// <summary>Visits the squared modulus of every bin but the mean, with its wavenumber. A bin's opposite is left out.</summary>
    public void ForEachPower(Action<double, double> visit)
    {
        for (int u = 0; u <= Width / 2; u++)
        {
            Work.ThrowIfCancelled();
            var (strip, lane) = Math.DivRem(u, Vector<T>.Count);
            var column = Strip(strip);
            GroundVector across = Math.Tau * u / Width * geometry.ColumnGradient, down = Math.Tau / Height * geometry.RowGradient;
            for (int v = u == 0 ? 1 : 0; v < (u == 0 ? Height / 2 + 1 : Height); v++)
            {
                var k = across + SignedBin(v) * down;
                double re = double.CreateTruncating(column[v].Re[lane]), im = double.CreateTruncating(column[v].Im[lane]);
                visit(Math.Sqrt(k.Dot(k)), re * re + im * im);
            }
        }
    }

    private Span<Lanes<T>> Strip(int strip) => bins.Slice<Lanes<T>>((long)strip * stripLength, stripLength);

    private int SignedBin(int v) => 2 * v <= Height ? v : v - Height;

    private void ForwardRows(Grid grid, int block, Extension<T> sides)
    {
        using var scratch = new Scratch<Lanes<T>>(RowBlock<T>.Cover(alongRow.BufferLength));
        var line = scratch.Span;
        RowBlock<T>.Load(grid, block, line);
        sides.Apply(line);
        alongRow.Transform(line);

        // Each lane carried two real rows. The sum and difference of opposite bins part them again.
        int lanes = Vector<T>.Count;
        T half = T.CreateTruncating(0.5);
        Span<Lanes<T>> tile = stackalloc Lanes<T>[Lanes<T>.Reals];
        for (int strip = 0; strip < strips; strip++)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                int u = Math.Min(strip * lanes + lane, Width / 2);
                Lanes<T> ahead = line[alongRow.ForwardSlot(u)] * half, behind = line[alongRow.InverseSlot(u)] * half;
                tile[lane] = ahead + behind;
                tile[lanes + lane] = new(ahead.Im - behind.Im, behind.Re - ahead.Re);
            }

            Lanes<T>.Transpose(tile, Strip(strip)[(block * RowBlock<T>.Height)..]);
        }
    }

    private void ForwardStrip(int strip, Extension<T> ends)
    {
        using var scratch = new Scratch<Lanes<T>>(alongColumn.BufferLength);
        Span<Lanes<T>> line = scratch.Span, column = Strip(strip);
        column[..geometry.Rows].CopyTo(line);
        ends.Apply(line);
        alongColumn.Transform(line);
        for (int v = 0; v < Height; v++)
        {
            column[v] = line[alongColumn.ForwardSlot(v)];
        }
    }

    private void InvertStrip(int strip, TransferSampler<T> gains, Span<Lanes<T>> target)
    {
        using var scratch = new Scratch<Lanes<T>>(alongColumn.BufferLength);
        Span<Lanes<T>> line = scratch.Span, column = Strip(strip);
        int u = strip * Vector<T>.Count;
        for (int v = 0; v < Height; v++)
        {
            line[v] = column[v] * gains.At(u, SignedBin(v));
        }

        if (Height % 2 == 0)
        {
            ShareNyquist(ref line[Height / 2], column[Height / 2], gains, u);
        }

        alongColumn.Transform(line);
        for (int row = 0; row < geometry.Rows; row++)
        {
            target[row] = line[alongColumn.InverseSlot(row)];
        }

        target[geometry.Rows..].Clear();
    }

    // The Nyquist bin stands for both signs of v, so it takes the mean of both gains.
    private void ShareNyquist(ref Lanes<T> filtered, Lanes<T> bin, TransferSampler<T> gains, int u) =>
        filtered = (filtered + bin * gains.At(u, -Height / 2)) * T.CreateTruncating(0.5);

    private void InvertRows(Scratch<Lanes<T>> halfway, int block, StoredGrid result)
    {
        using var scratch = new Scratch<Lanes<T>>(alongRow.BufferLength);
        var line = scratch.Span;
        int lanes = Vector<T>.Count, rows = RowBlock<T>.Cover(geometry.Rows);
        Span<Lanes<T>> tile = stackalloc Lanes<T>[Lanes<T>.Reals];
        for (int strip = 0; strip < strips; strip++)
        {
            Lanes<T>.Transpose(halfway.Slice((long)strip * rows + block * RowBlock<T>.Height, tile.Length), tile);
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
        using var ordered = new Scratch<Lanes<T>>(RowBlock<T>.Cover(geometry.Columns));
        var cells = ordered.Span;
        for (int column = 0; column < geometry.Columns; column++)
        {
            cells[column] = line[alongRow.InverseSlot(column)];
        }

        RowBlock<T>.Save(cells, result, block);
    }
}
