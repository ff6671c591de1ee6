using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Algebra;

/// <summary>Writes one row of a symmetric matrix, up to and including the diagonal.</summary>
internal delegate void LowerRow(int row, Span<double> entries);

/// <summary>
/// L, where L Lᵀ is a positive definite matrix of hundreds of rows or more. It is worked out in tiles and in parallel,
/// since every filter waits for it.
/// </summary>
internal sealed class LargeCholesky
{
    // Four rows are finished together. It is a whole number of vectors on every processor.
    private const int Tile = 4;

    // The rows of one panel stay in the cache while all later rows pass by.
    private const int Panel = 64;

    // Rows. A smaller matrix is not worth sharing between threads.
    private const int FewestShared = 500;

    private readonly double[] entries;
    private readonly int size;
    private readonly int padded;

    private LargeCholesky(int size, LowerRow matrix, LargeCholesky? spent)
    {
        this.size = size;
        padded = (size + Tile - 1) / Tile * Tile;
        entries = spent?.size == size ? spent.entries : Block.ClearedArray<double>(Start(padded));
        for (int row = 0; row < size; row++)
        {
            matrix(row, Row(row));
        }

        for (int row = size; row < padded; row++)
        {
            Row(row).Clear();
            Row(row)[row] = 1;
        }
    }

    /// <summary>The logarithm of the matrix's determinant.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Null if rounding leaves the matrix not positive definite.</summary>
    /// <param name="spent">A factor that is needed no more, whose memory the new one takes over.</param>
    public static LargeCholesky? Of(int size, LowerRow matrix, LargeCholesky? spent = null)
    {
        var factor = new LargeCholesky(size, matrix, spent);
        factor.Decompose();
        for (int row = 0; row < size; row++)
        {
            factor.LogDeterminant += 2 * Math.Log(factor.Row(row)[row]);
        }

        return double.IsFinite(factor.LogDeterminant) ? factor : null;
    }

    /// <summary>L⁻¹ b.</summary>
    public double[] SolveLower(ReadOnlySpan<double> b)
    {
        double[] x = new double[size];
        for (int row = 0; row < size; row++)
        {
            var own = Row(row);
            x[row] = (b[row] - Cholesky.Dot(own[..row], x)) / own[row];
        }

        return x;
    }

    /// <summary>L⁻ᵀ b.</summary>
    public double[] SolveUpper(ReadOnlySpan<double> b)
    {
        double[] x = b.ToArray();
        for (int row = size - 1; row >= 0; row--)
        {
            var own = Row(row);
            double solved = x[row] / own[row];
            for (int column = 0; column < row; column++)
            {
                x[column] -= solved * own[column];
            }

            x[row] = solved;
        }

        return x;
    }

    // Only the lower triangle is kept.
    private static int Start(int row) => row * (row + 1) / 2;

    private Span<double> Row(int row) => entries.AsSpan(Start(row), row + 1);

    private void Decompose()
    {
        for (int first = 0; first < padded; first += Panel)
        {
            int left = first;
            int right = Math.Min(first + Panel, padded);
            for (int row = left; row < right; row += Tile)
            {
                FinishColumns(row, left, row + Tile);
            }

            int tiles = (padded - right) / Tile;
            Work.For(tiles, tile => FinishColumns(right + tile * Tile, left, right), alone: size < FewestShared);
        }
    }

    /// <summary>
    /// Finishes some columns of four rows. Those to their left, and the rows of those columns, are done.
    /// </summary>
    private void FinishColumns(int top, int left, int right)
    {
        Span<double> sums = stackalloc double[Tile * Tile];
        for (int first = left; first < right; first += Tile)
        {
            MultiplyRows(top, first, first, sums);
            MultiplyRows(top, first + 2, first, sums[(2 * Tile)..]);
            for (int column = first; column < first + Tile; column++)
            {
                var pivots = Row(column);
                for (int row = Math.Max(top, column); row < top + Tile; row++)
                {
                    var own = Row(row);
                    double rest = own[column] - sums[(column - first) * Tile + row - top];
                    for (int k = first; k < column; k++)
                    {
                        rest -= own[k] * pivots[k];
                    }

                    own[column] = row == column ? Math.Sqrt(rest) : rest / pivots[column];
                }
            }
        }
    }

    /// <summary>The eight products of four rows with two others, over their first so many entries.</summary>
    private void MultiplyRows(int four, int two, int length, Span<double> sums)
    {
        ref double a = ref entries[Start(four)];
        ref double b = ref entries[Start(four + 1)];
        ref double c = ref entries[Start(four + 2)];
        ref double d = ref entries[Start(four + 3)];
        ref double p = ref entries[Start(two)];
        ref double q = ref entries[Start(two + 1)];
        var ap = Vector<double>.Zero;
        var bp = Vector<double>.Zero;
        var cp = Vector<double>.Zero;
        var dp = Vector<double>.Zero;
        var aq = Vector<double>.Zero;
        var bq = Vector<double>.Zero;
        var cq = Vector<double>.Zero;
        var dq = Vector<double>.Zero;
        for (nuint k = 0; k < (nuint)length; k += (nuint)Vector<double>.Count)
        {
            var pk = Vector.LoadUnsafe(ref p, k);
            var qk = Vector.LoadUnsafe(ref q, k);
            var ak = Vector.LoadUnsafe(ref a, k);
            var bk = Vector.LoadUnsafe(ref b, k);
            var ck = Vector.LoadUnsafe(ref c, k);
            var dk = Vector.LoadUnsafe(ref d, k);
            ap = VectorMath.MultiplyAdd(ak, pk, ap);
            bp = VectorMath.MultiplyAdd(bk, pk, bp);
            cp = VectorMath.MultiplyAdd(ck, pk, cp);
            dp = VectorMath.MultiplyAdd(dk, pk, dp);
            aq = VectorMath.MultiplyAdd(ak, qk, aq);
            bq = VectorMath.MultiplyAdd(bk, qk, bq);
            cq = VectorMath.MultiplyAdd(ck, qk, cq);
            dq = VectorMath.MultiplyAdd(dk, qk, dq);
        }

        sums[0] = Vector.Sum(ap);
        sums[1] = Vector.Sum(bp);
        sums[2] = Vector.Sum(cp);
        sums[3] = Vector.Sum(dp);
        sums[4] = Vector.Sum(aq);
        sums[5] = Vector.Sum(bq);
        sums[6] = Vector.Sum(cq);
        sums[7] = Vector.Sum(dq);
    }
}
