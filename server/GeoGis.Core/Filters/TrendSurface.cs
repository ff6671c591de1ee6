using GeoGis.Core.Grids;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Filters;

/// <summary>
/// The least-squares polynomial through a grid's values, in Chebyshev terms Ti(x) Tj(y) with i + j up to the
/// degree. x and y run from -1 to 1 over the data, which keeps the terms nearly orthogonal.
/// </summary>
internal static class TrendSurface
{
    // Eigenvalues below this share of the largest are rounding: the data do not fix those terms.
    private const double SmallestEigenvalue = 1e-14;

    public static Grid Fit(Grid data, int degree)
    {
        var (left, right, top, bottom) = data.Extent();
        double[][] across = Chebyshev(data.Columns, left, right, 2 * degree),
            down = Chebyshev(data.Rows, top, bottom, 2 * degree);
        double level = data.Mean();

        // Ti Tj = (T(i+j) + T|i-j|) / 2, so the sums of single terms give every product.
        int orders = 2 * degree + 1;
        var sums = data.SummariseRows(2 * orders, (_, cells, summary) =>
        {
            for (int column = 0; column < cells.Length; column++)
            {
                double[] terms = across[column];
                for (int i = 0; i < terms.Length && !double.IsNaN(cells[column]); i++)
                {
                    summary[i] += terms[i];
                    summary[orders + i] += terms[i] * (cells[column] - level);
                }
            }
        });
        Matrix<double> Total(int start) =>
            Matrix<double>.Build.Dense(orders, orders, (i, j) =>
                Enumerable.Range(top, bottom - top + 1).Sum(row => sums[row, start + i] * down[row][j])
            );
        Matrix<double> moments = Total(0),
            loads = Total(orders);

        (int I, int J)[] terms =
        [
            .. from i in Enumerable.Range(0, degree + 1) from j in Enumerable.Range(0, degree + 1 - i) select (i, j),
        ];
        double Product((int I, int J) a, (int I, int J) b) =>
            (
                moments[a.I + b.I, a.J + b.J]
                + moments[a.I + b.I, Math.Abs(a.J - b.J)]
                + moments[Math.Abs(a.I - b.I), a.J + b.J]
                + moments[Math.Abs(a.I - b.I), Math.Abs(a.J - b.J)]
            ) / 4;
        double[] weights = Solve(
            Matrix<double>.Build.Dense(terms.Length, terms.Length, (a, b) => Product(terms[a], terms[b])),
            Vector<double>.Build.Dense(terms.Length, a => loads[terms[a].I, terms[a].J])
        );

        return data.Like(
            (row, cells) =>
            {
                Span<double> alongRow = stackalloc double[degree + 1];
                for (int term = 0; term < terms.Length; term++)
                {
                    alongRow[terms[term].I] += weights[term] * down[row][terms[term].J];
                }

                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = level;
                    for (int i = 0; i <= degree; i++)
                    {
                        cells[column] += alongRow[i] * across[column][i];
                    }
                }
            }
        );
    }

    private static double[] Solve(Matrix<double> normal, Vector<double> load)
    {
        var eigen = normal.Evd(Symmetricity.Symmetric);
        double largest = eigen.D.Diagonal().Maximum();
        var parts = eigen
            .EigenVectors.TransposeThisAndMultiply(load)
            .MapIndexed((i, part) => eigen.D[i, i] > SmallestEigenvalue * largest ? part / eigen.D[i, i] : 0);
        return [.. eigen.EigenVectors * parts];
    }

    // Cells outside the data, which are all gaps, take the nearest end's terms.
    private static double[][] Chebyshev(int length, int first, int last, int highest) =>
        [
            .. Enumerable
                .Range(0, length)
                .Select(at =>
                {
                    double angle = Math.Acos(Math.Clamp((2.0 * at - first - last) / Math.Max(last - first, 1), -1, 1));
                    return Enumerable.Range(0, highest + 1).Select(order => Math.Cos(order * angle)).ToArray();
                }),
        ];
}
