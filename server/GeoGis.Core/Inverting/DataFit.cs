using GeoGis.Core.Algebra;
using static GeoGis.Core.Algebra.ConjugateGradients;

namespace GeoGis.Core.Inverting;

/// <summary>
/// Finds the model that a <see cref="Prior"/> likes best among those with a given misfit. It solves the dual problem,
/// whose unknowns are one force y for each reading. The cells feel the pull Aᵀ W y, and at the solution the residual
/// W (d - A m) equals β y. So bounds are met exactly at every step, and β needs no search: it is the wanted size of the
/// residual over the size of y.
/// </summary>
internal sealed class DataFit
{
    // The solution is reached when residual and β y differ by this share.
    private const double Tolerance = 0.1;
    private const int MostSearchSteps = 8;

    // The preconditioner is made again when the ratio of signal to noise has changed by this factor.
    private const double Stale = 3;

    // Summed over iterations. Each leaves about 80 bytes behind.
    private const int ReadingsBetweenCollections = 1_000_000;

    private readonly VoxelOperator forward;
    private readonly Survey survey;
    private readonly Regional regional;
    private readonly Prior prior;
    private readonly Preconditioner preconditioner;
    private readonly double[] forces;
    private readonly float[][] pull;
    private readonly float[][] change;
    private double fittedRatio = double.NaN;

    public DataFit(VoxelOperator forward, Survey survey, Regional regional, Prior prior, Preconditioner preconditioner)
    {
        this.forward = forward;
        this.survey = survey;
        this.regional = regional;
        this.prior = prior;
        this.preconditioner = preconditioner;
        forces = new double[survey.Count];
        pull = prior.NewModel();
        change = prior.NewModel();
        Model = prior.NewModel();
        Move(0);
    }

    public float[][] Model { get; }

    /// <summary>Each reading less the model's field and the regional, over its error.</summary>
    public double[] Residual { get; private set; } = [];

    /// <summary>χ²/N.</summary>
    public double Misfit => Cholesky.Dot(Residual, Residual) / survey.Count;

    /// <summary>Each has cost one product with A and one with Aᵀ.</summary>
    public int Iterations { get; private set; }

    /// <summary>The weight of φ in the last solution.</summary>
    public double Beta { get; private set; }

    /// <summary>The β at which the prior's own field is as large as the readings' errors.</summary>
    public double BalancedBeta =>
        preconditioner.Signal(prior.FreeVariances(pull)) * survey.Errors.Average(error => 1 / (error * error));

    /// <summary>Aᵀ times what is left to explain. The next <see cref="Solve"/> overwrites it.</summary>
    public float[][] PullOfResidual()
    {
        forward.ApplyTransposed([.. Residual.Zip(survey.Errors, (left, error) => left * error)], change);
        return change;
    }

    /// <summary>By preconditioned conjugate gradients, from the last solution.</summary>
    /// <param name="target">The χ²/N to reach.</param>
    /// <param name="leastBeta">The misfit stays higher if it would take a β below this.</param>
    public void Solve(double target, double leastBeta, int mostSteps)
    {
        var aim = new Aim(Math.Sqrt(target * survey.Count), leastBeta);
        Move(0);
        RefreshPreconditioner(Beta == 0 ? leastBeta : Math.Max(Beta / 2, leastBeta));
        var direction = new double[survey.Count];
        var lastDescent = new double[survey.Count];
        double lastEnergy = double.PositiveInfinity;
        for (int step = 0; step < mostSteps; step++)
        {
            Beta = aim.BetaAt(Norm(forces));
            double[] downhill = [.. Residual];
            AddScaled(downhill, -Beta, forces);
            if (
                Norm(downhill) <= Tolerance * Norm(Residual)
                && Math.Abs(Norm(Residual) / (Beta * Norm(forces)) - 1) < 0.01
            )
            {
                return;
            }

            double[] descent = preconditioner.Apply(downhill);
            regional.RemoveFrom(descent);

            // Polak and Ribière's rule starts afresh by itself when many cells meet or leave a bound.
            double energy = Cholesky.Dot(downhill, descent);
            double carried = Math.Max((energy - Cholesky.Dot(downhill, lastDescent)) / lastEnergy, 0);
            lastDescent = [.. descent];
            lastEnergy = energy;
            AddScaled(descent, carried, direction);
            direction = Cholesky.Dot(downhill, descent) > 0 ? descent : [.. lastDescent];

            forward.ApplyTransposed(survey.OverErrors(direction), change);
            double length = Search(direction, aim);
            AddScaled(forces, length, direction);
            Move(length);
            Iterations++;
            FreeSpentVectors();
        }
    }

    // Left alone, the collector lets them grow to the size of the mesh's own arrays.
    private void FreeSpentVectors()
    {
        if (Iterations % Math.Max(ReadingsBetweenCollections / survey.Count, 1) == 0)
        {
            GC.Collect();
        }
    }

    private void RefreshPreconditioner(double beta)
    {
        double[] variances = prior.FreeVariances(pull);
        double ratio = preconditioner.Signal(variances) / beta;
        if (!(ratio < Stale * fittedRatio && ratio > fittedRatio / Stale))
        {
            preconditioner.Fit(variances, beta);
            fittedRatio = ratio;
        }
    }

    private void Move(double step)
    {
        prior.Move(pull, change, step, Model);
        double[] left = [.. survey.Values];
        AddScaled(left, -1, forward.Apply(Model));
        Residual = survey.OverErrors(left);
        regional.RemoveFrom(Residual);
    }

    // Newton's method on the slope along the direction, kept between steps that are known to be too short and too long.
    private double Search(double[] direction, Aim aim)
    {
        double wanted = Cholesky.Dot(direction, Residual);
        double yy = Cholesky.Dot(forces, forces);
        double yp = Cholesky.Dot(forces, direction);
        double pp = Cholesky.Dot(direction, direction);
        double tooShort = 0;
        double tooLong = double.PositiveInfinity;
        double step = 0;
        double firstSlope = 0;
        for (int trial = 0; trial < MostSearchSteps; trial++)
        {
            double along = yp + step * pp;
            double squared = yy + step * (yp + along);
            double beta = aim.BetaAt(Math.Sqrt(squared));
            var (moved, rate) = prior.Along(pull, change, step);
            double slope = moved + beta * along - wanted;
            firstSlope = trial == 0 ? slope : firstSlope;
            tooShort = slope < 0 ? step : tooShort;
            tooLong = slope < 0 ? tooLong : step;

            // While the size of the residual sets β, growing y along itself costs nothing more.
            double stiffness = beta > aim.LeastBeta ? pp - along * along / squared : pp;
            double next = step - slope / (rate + Math.Max(beta * stiffness, aim.LeastBeta * pp));
            step = next >= tooShort && next <= tooLong ? next : (tooShort + tooLong) / 2;
            if (Math.Abs(slope) < 0.2 * Math.Abs(firstSlope))
            {
                break;
            }
        }

        return step;
    }

    /// <param name="Residual">The wanted size of the residual.</param>
    private sealed record Aim(double Residual, double LeastBeta)
    {
        public double BetaAt(double force) => force == 0 ? LeastBeta : Math.Max(Residual / force, LeastBeta);
    }
}
