using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// The 2-D cosine transform, which equals the Fourier transform of the evenly mirrored grid. A transfer
/// function is split into parts that are even or odd along each axis; an odd axis returns by a sine transform.
/// </summary>
internal sealed class CosineSpectrum<T> : StripSpectrum<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly CosineLine<T> alongRow;
    private readonly CosineLine<T> alongColumn;

    public CosineSpectrum(Grid grid)
        : base(grid)
    {
        alongRow = new(grid.Columns);
        alongColumn = new(grid.Rows);
        TransformRows(grid);
    }

    protected override int Strips => RowBlock<T>.Count(Geometry.Columns);

    /// <summary>For each row, the coefficients of the cosines along it, and then those of the sines.</summary>
    protected override int Planes => 2;

    protected override TransferSampler<T> Sampler(Transfer transfer, double meanGain) =>
        new(transfer, meanGain, Geometry, Math.PI / Geometry.Columns, Math.PI / Geometry.Rows, 0.5 / Geometry.Cells);

    protected override void ForwardRows(Grid rows, int block, Span<Lanes<T>> tiles)
    {
        using var line = new Scratch<Lanes<T>>(tiles.Length);
        RowBlock<T>.Load(rows, block, line.Span);
        alongRow.Forward(line.Span);
        for (int start = 0; start < tiles.Length; start += Side)
        {
            Lanes<T>.Transpose(line.Span[start..], tiles[start..]);
        }
    }

    protected override void FilterStrip(int strip, TransferSampler<T> gains, Span<Lanes<T>> target)
    {
        int rows = Geometry.Rows;
        using var scratch = new Scratch<Lanes<T>>(3 * rows);
        Span<Lanes<T>> column = scratch.Slice(0, rows);
        Span<Lanes<T>> evenSines = scratch.Slice(rows, rows);
        Span<Lanes<T>> oddSines = scratch.Slice(2 * rows, rows);
        Span<Lanes<T>> even = target[..Covered];
        Span<Lanes<T>> odd = target[Covered..];
        GatherStrip(strip, column);
        alongColumn.Forward(column);
        for (int v = 0; v < rows; v++)
        {
            // Here Re and Im of a coefficient are two sets of real lanes: the lower and the higher u.
            int u = strip * Side;
            int higher = u + Vector<T>.Count;
            Lanes<T> lowAhead = gains.At(u, v);
            Lanes<T> lowBehind = gains.At(u, -v);
            Lanes<T> highAhead = gains.At(higher, v);
            Lanes<T> highBehind = gains.At(higher, -v);
            Lanes<T> lowSum = lowAhead + lowBehind;
            Lanes<T> lowDifference = lowBehind - lowAhead;
            Lanes<T> highSum = highAhead + highBehind;
            Lanes<T> highDifference = highBehind - highAhead;
            Vector<T> low = column[v].Re;
            Vector<T> high = column[v].Im;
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

    protected override void InvertRows(Block filtered, int block, Span<Lanes<T>> cells)
    {
        using var sines = new Scratch<Lanes<T>>(cells.Length);
        for (int strip = 0; strip < Strips; strip++)
        {
            Lanes<T>.Transpose(Tile(filtered, strip, block, plane: 0), cells[(strip * Side)..]);
            Lanes<T>.Transpose(Tile(filtered, strip, block, plane: 1), sines.Span[(strip * Side)..]);
        }

        SumSeries(alongRow, cells[..Geometry.Columns], sines.Span[..Geometry.Columns]);
    }

    /// <summary>
    /// Leaves the sum of both series in <paramref name="cosines"/>. Most filters have only one of them.
    /// </summary>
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
}
