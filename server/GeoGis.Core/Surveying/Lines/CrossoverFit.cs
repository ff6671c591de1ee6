using GeoGis.Core.Execution;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Least squares on crossover errors. A crossing on a steep gradient counts for less, since a small error of position
/// or height spoils it, and so does one that the others contradict.
/// </summary>
internal static class CrossoverFit
{
    // Huber's weights lead to the one right minimum; Cauchy's then all but drop the outliers.
    private const int HuberRounds = 8;
    private const int CauchyRounds = 6;

    /// <param name="terms">The unknowns that make up a track's error at a place, each with its factor.</param>
    /// <param name="damping">
    /// For each unknown, the weight that draws it to zero, where one good crossing weighs 1.
    /// </param>
    public static double[] Solve(
        IReadOnlyList<Crossover> crossovers,
        double[] column,
        Func<TrackPoint, (int Unknown, double Factor)[]> terms,
        double[] damping
    )
    {
        (int Unknown, double Factor)[][] rows =
        [
            .. crossovers.Select(at =>
                terms(at.Line).Concat(terms(at.Tie).Select(term => (term.Unknown, -term.Factor))).ToArray()
            ),
        ];
        double[] errors = [.. crossovers.Select(at => at.Error(column))];
        double[] trust = Trust(crossovers, column);
        double[] weights = trust;

        var solution = Vector<double>.Build.Dense(damping.Length);
        for (int round = 0; round <= HuberRounds + CauchyRounds; round++)
        {
            solution = ConjugateGradients(rows, errors, weights, damping, solution);
            double[] misfits =
            [
                .. rows.Select((row, i) => Math.Sqrt(trust[i]) * Math.Abs(errors[i] - Dot(row, solution))),
            ];
            double spread = Math.Max(misfits.RobustSpread(), 1e-3 * errors.RobustSpread() + 1e-12);
            weights = [.. misfits.Select((misfit, i) => trust[i] * RobustWeight(misfit, spread, round))];
        }

        return [.. solution];
    }

    // 1 on level ground, and one half on the usual gradient.
    private static double[] Trust(IReadOnlyList<Crossover> crossovers, double[] column)
    {
        double[] steepness =
        [
            .. crossovers.Select(at => double.Hypot(at.Line.Steepness(column), at.Tie.Steepness(column))),
        ];
        double usual = steepness.Median();
        return Array.ConvertAll(steepness, own => usual > 0 ? 1 / (1 + Math.Pow(own / usual, 2)) : 1);
    }

    private static double RobustWeight(double misfit, double spread, int round) =>
        round < HuberRounds ? Math.Min(1, 1.345 * spread / misfit) : 1 / (1 + Math.Pow(misfit / (2.385 * spread), 2));

    private static double Dot((int Unknown, double Factor)[] row, Vector<double> values)
    {
        double sum = 0;
        foreach (var (unknown, factor) in row)
        {
            sum += factor * values[unknown];
        }

        return sum;
    }

    // The normal equations are sparse, and a survey can have thousands of lines.
    private static Vector<double> ConjugateGradients(
        (int Unknown, double Factor)[][] rows,
        double[] errors,
        double[] weights,
        double[] damping,
        Vector<double> start
    )
    {
        Vector<double> Gather(Func<int, double> perRow, bool squared = false)
        {
            var sums = new double[damping.Length];
            for (int i = 0; i < rows.Length; i++)
            {
                double value = weights[i] * perRow(i);
                foreach (var (unknown, factor) in rows[i])
                {
                    sums[unknown] += (squared ? factor * factor : factor) * value;
                }
            }

            return Vector<double>.Build.Dense(sums);
        }

        var ridge = Vector<double>.Build.Dense(damping);
        Vector<double> Normal(Vector<double> values) =>
            Gather(i => Dot(rows[i], values)) + ridge.PointwiseMultiply(values);

        Vector<double> diagonal = Gather(_ => 1, squared: true) + ridge;
        Vector<double> target = Gather(i => errors[i]);
        Vector<double> solution = start;
        Vector<double> residual = target - Normal(start);
        Vector<double> direction = residual.PointwiseDivide(diagonal);
        double size = residual * direction;
        double enough = 1e-20 * (target * target.PointwiseDivide(diagonal));
        for (int step = 0; step < 2000 && size > enough; step++)
        {
            Work.ThrowIfCancelled();
            var image = Normal(direction);
            double stride = size / (direction * image);
            solution += stride * direction;
            residual -= stride * image;
            var scaled = residual.PointwiseDivide(diagonal);
            double nextSize = residual * scaled;
            direction = scaled + nextSize / size * direction;
            size = nextSize;
        }

        return solution;
    }
}
