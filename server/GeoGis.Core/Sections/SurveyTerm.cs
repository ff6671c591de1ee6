using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Sections;

/// <summary>One survey's part in a fit. Misfits and slopes count in its stated errors, where it has them.</summary>
internal sealed class SurveyTerm
{
    // Without a floor, a poor start would pass for noise, and the fit would stay there.
    private const double FewestIndependent = 20;
    private const double FirstNoiseShare = 0.02;
    private const double SlopeStep = 1e-6;

    private readonly int index;
    private readonly SectionField field;
    private readonly SectionReadings readings;
    private readonly double leastNoise;

    public SurveyTerm(Section section, int index)
    {
        this.index = index;
        readings = section.Surveys[index];
        field = new(readings);
        double range = Math.Max(readings.Values.Max() - readings.Values.Min(), 1e-3);
        leastNoise = readings.Errors is null ? 1e-6 * range : 1;
        Noise = readings.Errors is null ? FirstNoiseShare * range : 1;
    }

    /// <summary>The standard deviation of a reading. It is never less than the stated error.</summary>
    public double Noise { get; private set; }

    public MisfitPattern Pattern { get; private set; } = MisfitPattern.Independent;

    /// <summary>What multiplies its squared misfits. It sets gravity against magnetics, too.</summary>
    public double Weight
    {
        get
        {
            double redundancy = Math.Min(Pattern.Redundancy, Math.Max(readings.Count / FewestIndependent, 1));
            return 1 / (Noise * Noise * redundancy);
        }
    }

    public Vector<double> Misfit(Section section) => InErrors(section.Surveys[index].Misfit(field.Of(section)));

    /// <summary>The slope of each computed value, with a column for each unknown.</summary>
    public Matrix<double> Slopes(Section section, Unknowns unknowns)
    {
        Vector<double> Column(int unknown)
        {
            var nudged = unknowns.Changed(section, unknown, SlopeStep);
            double[] change = field.Change(section, nudged);
            for (int i = 0; i < change.Length; i++)
            {
                change[i] += nudged.Surveys[index].Regional(i) - section.Surveys[index].Regional(i);
            }

            return InErrors(change) / SlopeStep;
        }

        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, unknowns.Count).Select(Column));
    }

    /// <summary>Takes the size and pattern of the noise from what a section leaves unexplained.</summary>
    public void Learn(Section section)
    {
        var misfit = Misfit(section);
        Noise = Math.Max(misfit.L2Norm() / Math.Sqrt(readings.Count), leastNoise);
        Pattern =
            Noise > leastNoise || readings.Errors is not null
                ? MisfitPattern.Of(misfit.ToArray())
                : MisfitPattern.Independent;
    }

    /// <summary>The covariance that its noise gives to the fit's gradient.</summary>
    /// <param name="inverse">Of the whole fit's normal matrix.</param>
    public Matrix<double> Scatter(Section section, Matrix<double> slopes, Matrix<double> inverse)
    {
        var spread = Matrix<double>.Build.DenseOfColumnArrays(slopes.ToColumnArrays().Select(Pattern.Times));
        var shape = slopes.TransposeThisAndMultiply(spread);

        // The fit has taken up part of the noise, and much of it where that is smooth.
        double absorbed = Weight * (inverse * shape).Trace();
        var misfit = Misfit(section);
        double variance = misfit.DotProduct(misfit) / Math.Max(readings.Count - absorbed, 0.05 * readings.Count);
        return Weight * Weight * Math.Max(variance, leastNoise * leastNoise) * shape;
    }

    private Vector<double> InErrors(double[] values) =>
        Vector<double>.Build.Dense(values.Length, i => values[i] / (readings.Errors?[i] ?? 1));
}
