using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoGis.Core.Algebra;

/// <summary>
/// Solves small positive definite systems in place, for loops that solve too many to allocate for each as MathNet does.
/// Only the lower triangle of a matrix is used.
/// </summary>
internal static class Cholesky
{
    /// <summary>Replaces a matrix by L, where L Lᵀ is the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Matrix matrix)
    {
        for (int column = 0; column < matrix.Rows; column++)
        {
            var pivots = matrix[column];
            var done = pivots[..column];
            pivots[column] = Math.Sqrt(pivots[column] - Dot(done, done));
            double scale = 1 / pivots[column];
            for (int row = column + 1; row < matrix.Rows; row++)
            {
                var cells = matrix[row];
                cells[column] = scale * (cells[column] - Dot(done, cells));
            }
        }
    }

    /// <summary>Replaces b by x, where L x = b.</summary>
    public static void SolveLower(Matrix factor, Span<double> values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = (values[row] - Dot(values[..row], factor[row])) / factor[row][row];
        }
    }

    /// <summary>Replaces b by x, where Lᵀ x = b.</summary>
    public static void SolveUpper(Matrix factor, Span<double> values)
    {
        for (int row = values.Length - 1; row >= 0; row--)
        {
            var cells = factor[row];
            values[row] /= cells[row];
            for (int column = 0; column < row; column++)
            {
                values[column] -= values[row] * cells[column];
            }
        }
    }

    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(first);
        var right = MemoryMarshal.Cast<double, Vector<double>>(second);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
