using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Sections;

/// <param name="Error">One standard deviation.</param>
/// <param name="IsResolved">False where the readings have not even halved the doubt that the start left.</param>
internal sealed record Estimate(double Value, double Error, bool IsResolved);

/// <summary>Carries a finished fit's covariance over to any number that its section gives.</summary>
internal sealed class Uncertainty(SectionFit fit)
{
    private const double Step = 1e-7;

    private readonly Matrix<double> covariance = fit.Covariance();
    private readonly Section[] nudged =
    [
        .. Enumerable.Range(0, fit.Unknowns.Count).Select(unknown => fit.Unknowns.Changed(fit.Section, unknown, Step)),
    ];

    /// <summary>Null for a number that nothing free affects.</summary>
    public Estimate? Of(Func<Section, double> measure)
    {
        double value = measure(fit.Section);
        var slopes = Slopes(measure, value);
        double before = slopes.L2Norm();
        if (!(before > 1e-6 * Math.Abs(value)))
        {
            return null;
        }

        double error = Math.Sqrt(Math.Max(slopes.DotProduct(covariance * slopes), 0));
        return new(value, error, error < before / 2);
    }

    /// <summary>Whether a number depends on an unknown that lies on a bound.</summary>
    public bool IsHeld(Func<Section, double> measure)
    {
        bool IsOnBound(Bounds room) => Math.Min(room.Most, -room.Least) < 1e-9;

        return Slopes(measure, measure(fit.Section))
            .Where((slope, unknown) => slope != 0 && IsOnBound(fit.Unknowns.Room(fit.Section, unknown)))
            .Any();
    }

    private Vector<double> Slopes(Func<Section, double> measure, double value) =>
        Vector<double>.Build.Dense(nudged.Length, i => (measure(nudged[i]) - value) / Step);
}
