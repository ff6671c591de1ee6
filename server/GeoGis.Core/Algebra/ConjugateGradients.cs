using GeoGis.Core.Execution;

namespace GeoGis.Core.Algebra;

/// <summary>Solves a positive definite system that is known only by its products.</summary>
/// <param name="Tolerance">The residual to reach, as a share of the right side.</param>
internal sealed record ConjugateGradients(double Tolerance, int MostSteps)
{
    /// <param name="precondition">Multiplies by a positive definite likeness of the inverse.</param>
    /// <param name="advance">Is told how much of the way is done, from 0 to 1.</param>
    public Solution Solve(
        Func<double[], double[]> multiply,
        Func<double[], double[]> precondition,
        double[] rightSide,
        Action<double> advance
    )
    {
        var solution = new double[rightSide.Length];
        double[] residual = [.. rightSide];
        double start = Norm(residual);
        if (start == 0)
        {
            return new(solution, 0, 0);
        }

        var direction = new double[rightSide.Length];
        double lastEnergy = double.PositiveInfinity;
        double left = 1;
        int steps = 0;
        while (left > Tolerance && steps < MostSteps)
        {
            Work.ThrowIfCancelled();
            double[] descent = precondition(residual);
            double energy = Cholesky.Dot(residual, descent);
            AddScaled(descent, energy / lastEnergy, direction);
            direction = descent;
            lastEnergy = energy;

            double[] change = multiply(direction);
            double length = energy / Cholesky.Dot(direction, change);
            AddScaled(solution, length, direction);
            AddScaled(residual, -length, change);
            left = Norm(residual) / start;
            steps++;
            advance(Math.Clamp(Math.Log(left) / Math.Log(Tolerance), (double)steps / MostSteps, 1));
        }

        return new(solution, steps, left);
    }

    public static double Norm(double[] values) => Math.Sqrt(Cholesky.Dot(values, values));

    public static void AddScaled(double[] sum, double scale, double[] values)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += scale * values[i];
        }
    }

    /// <param name="Residual">As a share of the right side.</param>
    internal sealed record Solution(double[] Values, int Steps, double Residual);
}
