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
        double[][] across = Chebyshev(data.Columns, left, right, 2 * degree);
        double[][] down = Chebyshev(data.Rows, top, bottom, 2 * degree);
        double level = data.Mean();

        var (moments, loads) = SumTerms(data, level, across, down, top, bottom);

        (int I, int J)[] terms =
        [
            .. from i in Enumerable.Range(0, degree + 1) from j in Enumerable.Range(0, degree + 1 - i) select (i, j),
        ];
        double[] weights = Solve(
            Matrix<double>.Build.Dense(terms.Length, terms.Length, (a, b) => Product(moments, terms[a], terms[b])),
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

    // The sums over the data of Ti(x) Tj(y), and of the same times the value above the level.
    private static (Matrix<double> Moments, Matrix<double> Loads) SumTerms(
        Grid data,
        double level,
        double[][] across,
        double[][] down,
        int top,
        int bottom
    )
    {
        int orders = across[0].Length;
        var sums = data.SummariseRows(2 * orders, (_, cells, summary) =>
        {
            for (int column = 0; column < cells.Length; column++)
            {
                if (double.IsNaN(cells[column]))
                {
                    continue;
                }

                double[] terms = across[column];
                for (int i = 0; i < terms.Length; i++)
                {
                    summary[i] += terms[i];
                    summary[orders + i] += terms[i] * (cells[column] - level);
                }
            }
        });
        var rows = Enumerable.Range(top, bottom - top + 1);
        Matrix<double> Total(int start) =>
            Matrix<double>.Build.Dense(orders, orders, (i, j) => rows.Sum(row => sums[row, start + i] * down[row][j]));
        return (Total(0), Total(orders));
    }

    // Ti Tj = (T(i+j) + T|i-j|) / 2, so the sums of single terms give every product.
    private static double Product(Matrix<double> moments, (int I, int J) a, (int I, int J) b)
    {
        double sum =
            moments[a.I + b.I, a.J + b.J]
            + moments[a.I + b.I, Math.Abs(a.J - b.J)]
            + moments[Math.Abs(a.I - b.I), a.J + b.J]
            + moments[Math.Abs(a.I - b.I), Math.Abs(a.J - b.J)];
        return sum / 4;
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
    private static double[][] Chebyshev(int length, int first, int last, int highest)
    {
        double[][] terms = new double[length][];
        for (int at = 0; at < length; at++)
        {
            double angle = Math.Acos(Math.Clamp((2.0 * at - first - last) / Math.Max(last - first, 1), -1, 1));
            terms[at] = [.. Enumerable.Range(0, highest + 1).Select(order => Math.Cos(order * angle))];
        }

        return terms;
    }
}
