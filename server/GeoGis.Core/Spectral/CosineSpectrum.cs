using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// The 2-D cosine transform, which equals the Fourier transform of the evenly mirrored grid. A transfer
/// function is split into parts that are even or odd along each axis; an odd axis returns by a sine transform.
/// </summary>
internal sealed class CosineSpectrum<T> : Spectrum where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly GridGeometry geometry;
    private readonly Precision precision;
    private readonly CosineLine<T> alongRow, alongColumn;
    private readonly int strips, stripLength;
    private readonly Block coefficients;

    public CosineSpectrum(Grid grid)
    {
        (geometry, precision) = (grid.Geometry, grid.Precision);
        (alongRow, alongColumn) = (new(grid.Columns), new(grid.Rows));
        (strips, stripLength) = (RowBlock<T>.Count(grid.Columns), RowBlock<T>.Cover(grid.Rows));
        coefficients = Block.Of<Lanes<T>>((long)strips * stripLength);

        Work.Pass(RowBlock<T>.Count(grid.Rows), block => ForwardRows(grid, block));
        Work.Pass(strips, strip => alongColumn.Forward(Strip(strip)));
    }

    private static int Side => Lanes<T>.Reals;

    public override StoredGrid Invert(Transfer transfer, double meanGain)
    {
        var gains = new TransferSampler<T>(transfer, meanGain, geometry, Math.PI / geometry.Columns, Math.PI / geometry.Rows, 0.5 / geometry.Cells);
        using Scratch<Lanes<T>> even = new((long)strips * stripLength), odd = new((long)strips * stripLength);
        var result = new StoredGrid(geometry, precision);
        Work.Pass(strips, strip => InvertStrip(strip, gains, StripOf(even, strip), StripOf(odd, strip)));
        Work.Pass(RowBlock<T>.Count(geometry.Rows), block =>
        {
            using Scratch<Lanes<T>> cosines = GatherRows(even, block), sines = GatherRows(odd, block);
            SumSeries(alongRow, cosines.Span[..geometry.Columns], sines.Span[..geometry.Columns]);
            RowBlock<T>.Save(cosines.Span, result, block);
        });
        return result;
    }

    /// <summary>Leaves the sum of both series in <paramref name="cosines"/>. Most filters have only one of them.</summary>
    private static void SumSeries(CosineLine<T> plan, Span<Lanes<T>> cosines, Span<Lanes<T>> sines)
    {
        if (!IsZero(cosines))
        {
            plan.InverseCosine(cosines);
        }

        if (!IsZero(sines))
        {
            plan.InverseSine(sines);
            for (int i = 0; i < cosines.Length; i++)
            {
                cosines[i] += sines[i];
            }
        }
    }

    private static bool IsZero(ReadOnlySpan<Lanes<T>> line)
    {
        foreach (var value in line)
        {
            if (value.Re != Vector<T>.Zero || value.Im != Vector<T>.Zero)
            {
                return false;
            }
        }

        return true;
    }

    private Span<Lanes<T>> Strip(int strip) => coefficients.Slice<Lanes<T>>((long)strip * stripLength, stripLength);

    private Span<Lanes<T>> StripOf(Scratch<Lanes<T>> plane, int strip) => plane.Slice((long)strip * stripLength, stripLength);

    private void ForwardRows(Grid grid, int block)
    {
        using var line = new Scratch<Lanes<T>>(strips * Side);
        RowBlock<T>.Load(grid, block, line.Span);
        alongRow.Forward(line.Span);
        for (int strip = 0; strip < strips; strip++)
        {
            Lanes<T>.Transpose(line.Span[(strip * Side)..], Strip(strip)[(block * Side)..]);
        }
    }

    /// <summary>Leaves, for each row, the coefficients of the cosines and of the sines along it.</summary>
    private void InvertStrip(int strip, TransferSampler<T> gains, Span<Lanes<T>> even, Span<Lanes<T>> odd)
    {
        int rows = geometry.Rows;
        using var scratch = new Scratch<Lanes<T>>(2 * rows);
        Span<Lanes<T>> column = Strip(strip), evenSines = scratch.Span[..rows], oddSines = scratch.Span[rows..];
        for (int v = 0; v < rows; v++)
        {
            // Here Re and Im of a coefficient are two sets of real lanes: the lower and the higher u.
            int u = strip * Side, higher = u + Vector<T>.Count;
            Lanes<T> lowAhead = gains.At(u, v), lowBehind = gains.At(u, -v), highAhead = gains.At(higher, v), highBehind = gains.At(higher, -v);
            Lanes<T> lowSum = lowAhead + lowBehind, lowDifference = lowBehind - lowAhead;
            Lanes<T> highSum = highAhead + highBehind, highDifference = highBehind - highAhead;
            Vector<T> low = column[v].Re, high = column[v].Im;
            even[v] = new(low * lowSum.Re, high * highSum.Re);
            evenSines[v] = new(low * lowDifference.Im, high * highDifference.Im);
            odd[v] = new(-low * lowSum.Im, -high * highSum.Im);
            oddSines[v] = new(low * lowDifference.Re, high * highDifference.Re);
        }

        SumSeries(alongColumn, even[..rows], evenSines);
        SumSeries(alongColumn, odd[..rows], oddSines);
        even[rows..].Clear();
        odd[rows..].Clear();
    }

    private Scratch<Lanes<T>> GatherRows(Scratch<Lanes<T>> plane, int block)
    {
        var line = new Scratch<Lanes<T>>(strips * Side);
        for (int strip = 0; strip < strips; strip++)
        {
            Lanes<T>.Transpose(StripOf(plane, strip)[(block * Side)..], line.Span[(strip * Side)..]);
        }

        return line;
    }
}
