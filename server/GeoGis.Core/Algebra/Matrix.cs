using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Algebra;

/// <summary>
/// A dense matrix that starts as zeros, for summing series. MathNet's managed product is not vectorised.
/// </summary>
internal sealed class Matrix
{
    private const int RowsAtOnce = 4;

    private readonly double[] values;

    public Matrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;

        // An odd number of tiles, or the rows of a power-of-two matrix would all compete for one cache set.
        int tiles = (columns + Tile - 1) / Tile;
        Stride = (tiles | 1) * Tile;
        values = new double[checked(Math.Max(rows, 1) * Stride)];
    }

    public Matrix(int rows, int columns, Func<int, int, double> value)
        : this(rows, columns)
    {
        for (int row = 0; row < rows; row++)
        {
            var cells = this[row];
            for (int column = 0; column < columns; column++)
            {
                cells[column] = value(row, column);
            }
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    private static int Tile => 2 * Vector<double>.Count;

    private int Stride { get; }

    public Span<double> this[int row] => values.AsSpan(row * Stride, Columns);

    /// <summary>Rows of <paramref name="right"/> beyond the columns of <paramref name="left"/> are ignored.</summary>
    public static Matrix operator *(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        product.SetProduct(left, right);
        return product;
    }

    /// <summary>A row as whole vectors, padded with zeros.</summary>
    public Span<Vector<double>> Vectors(int row) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(row * Stride, Stride));

    /// <summary>The product, into a matrix that exists.</summary>
    public void SetProduct(Matrix left, Matrix right)
    {
        if (left.Rows != Rows || right.Columns != Columns || left.Columns > right.Rows)
        {
            throw new ArgumentException("The matrices do not fit.", nameof(right));
        }

        int blocked = Rows / RowsAtOnce * RowsAtOnce;
        for (int column = 0; column < Columns; column += Tile)
        {
            for (int row = 0; row < blocked; row += RowsAtOnce)
            {
                SetBlock(left, right, row, column);
            }
        }

        for (int row = blocked; row < Rows; row++)
        {
            right.SumRows(left[row], Vectors(row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRows(ReadOnlySpan<double> weights, Span<Vector<double>> sum)
    {
        sum.Clear();
        for (int row = 0; row < weights.Length; row++)
        {
            var cells = Vectors(row);
            var weight = new Vector<double>(weights[row]);
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] = VectorMath.MultiplyAdd(weight, cells[i], sum[i]);
            }
        }
    }

    // Four rows by two vectors stay in registers for the whole sum.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetBlock(Matrix left, Matrix right, int row, int column)
    {
        ref double weights = ref left.values[row * left.Stride];
        ref double terms = ref right.values[column];
        nuint down = (nuint)left.Stride;
        nuint stride = (nuint)Stride;
        nuint lanes = (nuint)Vector<double>.Count;
        nuint count = (nuint)left.Columns;
        Vector<double> a0 = default;
        Vector<double> a1 = default;
        Vector<double> b0 = default;
        Vector<double> b1 = default;
        Vector<double> c0 = default;
        Vector<double> c1 = default;
        Vector<double> d0 = default;
        Vector<double> d1 = default;
        for (nuint k = 0, at = 0; k < count; k++, at += stride)
        {
            Vector<double> low = Vector.LoadUnsafe(ref terms, at);
            Vector<double> high = Vector.LoadUnsafe(ref terms, at + lanes);
            Vector<double> a = new(Unsafe.Add(ref weights, k));
            Vector<double> b = new(Unsafe.Add(ref weights, k + down));
            Vector<double> c = new(Unsafe.Add(ref weights, k + 2 * down));
            Vector<double> d = new(Unsafe.Add(ref weights, k + 3 * down));
            a0 = VectorMath.MultiplyAdd(a, low, a0);
            a1 = VectorMath.MultiplyAdd(a, high, a1);
            b0 = VectorMath.MultiplyAdd(b, low, b0);
            b1 = VectorMath.MultiplyAdd(b, high, b1);
            c0 = VectorMath.MultiplyAdd(c, low, c0);
            c1 = VectorMath.MultiplyAdd(c, high, c1);
            d0 = VectorMath.MultiplyAdd(d, low, d0);
            d1 = VectorMath.MultiplyAdd(d, high, d1);
        }

        ref double target = ref values[row * Stride + column];
        a0.StoreUnsafe(ref target);
        a1.StoreUnsafe(ref target, lanes);
        b0.StoreUnsafe(ref target, stride);
        b1.StoreUnsafe(ref target, stride + lanes);
        c0.StoreUnsafe(ref target, 2 * stride);
        c1.StoreUnsafe(ref target, 2 * stride + lanes);
        d0.StoreUnsafe(ref target, 3 * stride);
        d1.StoreUnsafe(ref target, 3 * stride + lanes);
    }
}
