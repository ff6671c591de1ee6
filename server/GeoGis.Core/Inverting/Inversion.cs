using GeoGis.Core.Surveying;

namespace GeoGis.Core.Inverting;

internal sealed record InversionSettings(ModelStyle Style, Bounds Bounds)
{
    public RegionalShape Regional { get; init; } = RegionalShape.Plane;

    /// <summary>Planes of the model. Null for zeros.</summary>
    public float[][]? Reference { get; init; }

    /// <summary>Whether the readings' errors come from the readings themselves, and so are less sure.</summary>
    public bool ErrorsAreEstimated { get; init; }
}

/// <param name="Round">0 while the misfit is brought down, and from 1 while the model is shaped at that misfit.</param>
/// <param name="Done">The share of all the work, roughly.</param>
internal sealed record InversionStep(int Round, double Misfit, double Done);

/// <param name="Planes">With their padding.</param>
/// <param name="Predicted">At each station: the field of all the cells, and the regional.</param>
/// <param name="Background">The part of that which comes from the padding and the regional.</param>
/// <param name="Misfit">χ²/N.</param>
internal sealed record InvertedModel(float[][] Planes, double[] Predicted, double[] Background, double Misfit)
{
    public required bool ReachedNoise { get; init; }

    /// <summary>Whether the readings held anything that the reference and the regional do not explain.</summary>
    public required bool HasAnomaly { get; init; }

    /// <summary>Whether the strongest anomaly asks for the sign that a bound of zero forbids.</summary>
    public required bool HasForbiddenSign { get; init; }

    /// <summary>Each is one product with A and one with Aᵀ.</summary>
    public required int Iterations { get; init; }
}

/// <summary>Minimises |W (A m + regional - d)|² + β φ(m) within bounds, with the β that makes χ²/N one.</summary>
internal static class Inversion
{
    // A χ²/N up to this counts as 1.
    private const double CloseEnough = 1.1;

    // Noise that was estimated may be a tenth too small.
    private const double EstimateSlack = 1.2;

    // β falls by this factor from one stage to the next, while that takes at least this share off the misfit.
    private const double Cooling = 10;
    private const double LeastGain = 0.05;
    private const double GivenBack = 0.1;
    private const int FewestStages = 3;
    private const int MostStages = 12;
    private const int StepsInStage = 60;

    private const int SmoothRounds = 10;
    private const int CompactRounds = 30;
    private const int StepsInRound = 25;
    private const int StepsInLastRound = 200;
    private const int RoundsBetweenReports = 5;

    // Of the progress bar.
    private const double ShareOfStages = 0.3;

    public static InvertedModel Run(
        Ground ground,
        Survey survey,
        CellField field,
        InversionSettings settings,
        Action<InversionStep> report
    )
    {
        double height = survey.Stations.Select(station => station.Elevation - ground.TopBeside(station)).Median();
        var prior = new Prior(ground.Mesh, field.Components, settings.Bounds);
        var regulariser = new Regulariser(ground, height, field, settings, prior);
        var forward = new VoxelOperator(ground, survey.Stations, field);
        var preconditioner = new Preconditioner(ground.Mesh, survey, field, height);
        var fit = new DataFit(forward, survey, new Regional(settings.Regional, survey), prior, preconditioner);
        report(new(0, fit.Misfit, 0));

        // The χ²/N of pure noise scatters about 1 by √(2/N). To fit that excess would be to invent bodies.
        double ofNoise = (1 + 3 * Math.Sqrt(2.0 / survey.Count)) * (settings.ErrorsAreEstimated ? EstimateSlack : 1);
        bool hasAnomaly = fit.Misfit > ofNoise;
        bool hasForbiddenSign = hasAnomaly && Polarity.IsForbidden(ground, fit.PullOfResidual(), settings.Bounds);
        if (hasAnomaly)
        {
            double target = Cool(fit, report);
            Shape(
                fit,
                regulariser,
                target,
                settings.Style == ModelStyle.Compact ? CompactRounds : SmoothRounds,
                report
            );
        }

        double[] predicted =
        [
            .. Enumerable.Range(0, survey.Count).Select(i => survey.Values[i] - fit.Residual[i] * survey.Errors[i]),
        ];
        double[] ofModel = forward.Apply(Array.ConvertAll(fit.Model, ground.Mesh.WithoutPadding));
        return new(fit.Model, predicted, [.. predicted.Zip(ofModel, (all, own) => all - own)], fit.Misfit)
        {
            ReachedNoise = !hasAnomaly || fit.Misfit <= CloseEnough,
            HasAnomaly = hasAnomaly,
            HasForbiddenSign = hasForbiddenSign,
            Iterations = fit.Iterations,
        };
    }

    // Returns the misfit to hold from then on.
    private static double Cool(DataFit fit, Action<InversionStep> report)
    {
        double first = fit.Misfit;
        double beta = Cooling * fit.BalancedBeta;
        for (int stage = 1; stage <= MostStages; stage++)
        {
            double before = fit.Misfit;
            fit.Solve(target: 1, beta, StepsInStage);
            report(new(0, fit.Misfit, ShareOfStages * Math.Clamp(1 - Math.Log(fit.Misfit) / Math.Log(first), 0, 1)));
            bool hasStalled = stage >= FewestStages && fit.Misfit > (1 - LeastGain) * before;
            if (fit.Misfit <= CloseEnough)
            {
                return 1;
            }

            if (hasStalled)
            {
                break;
            }

            beta /= Cooling;
        }

        // The last of a misfit that cannot be removed is bought with wild cells, so a little is given back.
        return fit.Misfit + GivenBack * Math.Clamp(first - fit.Misfit, 0, fit.Misfit);
    }

    private static void Shape(
        DataFit fit,
        Regulariser regulariser,
        double target,
        int rounds,
        Action<InversionStep> report
    )
    {
        for (int round = 1; round <= rounds; round++)
        {
            regulariser.Reweight(fit.Model);
            fit.Solve(target, fit.Beta / (Cooling * Cooling), round < rounds ? StepsInRound : StepsInLastRound);
            if (round % RoundsBetweenReports == 0)
            {
                report(new(round, fit.Misfit, double.Lerp(ShareOfStages, 1, round / (double)rounds)));
            }
        }
    }
}
