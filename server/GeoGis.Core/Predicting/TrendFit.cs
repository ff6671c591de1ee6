using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>A plane fitted to whitened values.</summary>
/// <param name="Surprises">What is left: for each value, how far those before it failed to predict it.</param>
/// <param name="Deviance">Minus twice the restricted log-likelihood, but for a constant. Less is likelier.</param>
internal sealed record TrendFit(Plane Plane, double[] Surprises, double Deviance)
{
    // Student's degrees of freedom for the surprises of a few anomalies in quiet ground.
    private const double Tails = 3;
    private const int Reweightings = 6;

    public double SumOfSquares => Cholesky.Dot(Surprises, Surprises);

    /// <summary>The median surprise over the RMS one: 0.67 if they are Gaussian, and near 0 in quiet ground.</summary>
    public double Evenness => MedianSize(Surprises) / Math.Sqrt(SumOfSquares / Surprises.Length);

    /// <param name="terms">1, and perhaps column and row, whitened as the values are.</param>
    /// <param name="quietGround">Lets the quiet ground set the plane, where anomalies would pull it.</param>
    public static TrendFit Of(double[] values, double[][] terms, bool quietGround)
    {
        double[] rest = [.. values];
        double[] plane = new double[3];
        double termsDeviance = Subtract(terms, terms, rest, plane);
        double variance = Cholesky.Dot(rest, rest) / rest.Length;
        double misfit = 0;
        if (quietGround)
        {
            variance = Reweight(terms, rest, plane);
            misfit = rest.Sum(value => (Tails + 1) * Math.Log(1 + value * value / (Tails * variance)));
        }

        double deviance = (rest.Length - terms.Length) * Math.Log(variance) + misfit + termsDeviance;
        return new(new(plane[0], plane[1], plane[2]), rest, deviance);
    }

    /// <summary>Refits the plane with less weight on large surprises. Returns the variance of the usual ones.</summary>
    private static double Reweight(double[][] terms, double[] rest, double[] plane)
    {
        double variance = NodeStatistics.Square(MedianSize(rest));
        for (int round = 0; round < Reweightings; round++)
        {
            double[] weights = Array.ConvertAll(rest, value => (Tails + 1) / (Tails + value * value / variance));
            Subtract(terms, Array.ConvertAll(terms, term => Times(term, weights)), rest, plane);
            variance = Cholesky.Dot(Times(rest, weights), rest) / rest.Length;
        }

        return variance;
    }

    /// <summary>
    /// Moves the best fit of the terms from <paramref name="rest"/> to <paramref name="plane"/>. Returns the
    /// log-determinant of the normal equations, or NaN if the terms fix no plane.
    /// </summary>
    private static double Subtract(double[][] terms, double[][] weighted, double[] rest, double[] plane)
    {
        var normals = LargeCholesky.Of(terms.Length, (row, entries) =>
        {
            for (int column = 0; column <= row; column++)
            {
                entries[column] = Cholesky.Dot(weighted[row], terms[column]);
            }
        });
        if (normals is null)
        {
            return double.NaN;
        }

        double[] step = normals.SolveUpper(
            normals.SolveLower(Array.ConvertAll(weighted, term => Cholesky.Dot(term, rest)))
        );
        for (int term = 0; term < terms.Length; term++)
        {
            plane[term] += step[term];
            for (int i = 0; i < rest.Length; i++)
            {
                rest[i] -= step[term] * terms[term][i];
            }
        }

        return normals.LogDeterminant;
    }

    private static double[] Times(double[] a, double[] b)
    {
        double[] product = new double[a.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = a[i] * b[i];
        }

        return product;
    }

    private static double MedianSize(double[] values)
    {
        double[] sizes = Array.ConvertAll(values, Math.Abs);
        Array.Sort(sizes);
        return sizes[sizes.Length / 2];
    }
}
