using GeoGis.Core.Execution;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>
/// An unbroken stretch of a flight: seconds, the total field in nT, and the fluxgate's three components in any one
/// unit.
/// </summary>
internal sealed record FlightRun(double[] Times, double[] Field, double[][] Fluxgate);

/// <summary>
/// An aircraft's own field after Tolles and Lawson: 3 permanent, 5 induced and 8 eddy-current terms in the direction
/// cosines of the Earth's field. They are fitted in the band of the manoeuvres, where geology and diurnal are weak.
/// </summary>
/// <param name="Strength">
/// The fluxgate's mean reading in the calibration, which scales the induced and eddy terms.
/// </param>
/// <param name="Before">The RMS of the calibration flight in the band, in nT.</param>
internal sealed record TollesLawson(double[] Coefficients, double Strength, double Before, double After)
{
    // Holds back combinations of terms that the manoeuvres did not exercise.
    private const double Ridge = 1e-7;

    // zz and zz' are left out: the squared cosines sum to 1, and their rates to 0.
    public static IReadOnlyList<string> Names { get; } =
    ["x", "y", "z", "xx", "xy", "xz", "yy", "yz", "xx'", "xy'", "xz'", "yx'", "yy'", "yz'", "zx'", "zy'"];

    /// <param name="low">The band's ends in Hz.</param>
    public static TollesLawson Fit(IReadOnlyList<FlightRun> runs, double low, double high)
    {
        double strength = runs.SelectMany(run => Enumerable.Range(0, run.Times.Length).Select(i => Magnitude(run, i)))
            .Mean();
        var columns = InBand(runs, strength, low, high);
        if (columns[0].Count < 10 * Names.Count)
        {
            throw new InputException(
                $"The calibration flight is too short. It needs unbroken stretches of more than {6 / low:0} s, "
                    + "with rolls, pitches and yaws on four headings."
            );
        }

        var design = Matrix<double>.Build.DenseOfColumns(columns[..^1]);
        var field = Vector<double>.Build.DenseOfEnumerable(columns[^1]);
        var normal = design.TransposeThisAndMultiply(design);
        if (!(normal.Trace() > 1e-10 * field.Count))
        {
            throw new InputException(
                "The fluxgate barely changes in the calibration flight, so it shows no manoeuvres. "
                    + "Check the three fluxgate columns."
            );
        }

        normal.SetDiagonal(normal.Diagonal() + Ridge * normal.Trace() / Names.Count);
        var solution = normal.Cholesky().Solve(design.TransposeThisAndMultiply(field));
        return new([.. solution], strength, field.Rms(), (field - design * solution).Rms());
    }

    /// <summary>The aircraft's field at each reading in nT, apart from a constant.</summary>
    public double[] Effect(FlightRun run)
    {
        var effect = new double[run.Times.Length];
        foreach (var (term, coefficient) in Terms(run, Strength).Zip(Coefficients))
        {
            for (int i = 0; i < effect.Length; i++)
            {
                effect[i] += coefficient * term[i];
            }
        }

        return effect;
    }

    // A column for each term, and a last one for the field, over all runs that are long enough.
    private static List<double>[] InBand(IReadOnlyList<FlightRun> runs, double strength, double low, double high)
    {
        var columns = Enumerable.Range(0, Names.Count + 1).Select(_ => new List<double>()).ToArray();
        foreach (var run in runs)
        {
            // The filter rings at both ends.
            double step = run.Times.Steps().Median();
            double settling = 2 / low / step;
            if (run.Times.Length > 3 * settling)
            {
                var band = BandFor(step, low, high);
                var settled = (int)settling..^(int)settling;
                double[][] series = [.. Terms(run, strength), run.Field];
                Work.For(series.Length, i => columns[i].AddRange(band.Apply(series[i])[settled]));
            }
        }

        return columns;
    }

    private static BandPass BandFor(double step, double low, double high)
    {
        if (high * step >= 0.5)
        {
            throw new InputException(
                $"The calibration has a reading every {step:G3} s, too few for manoeuvres of up to {high} Hz. "
                    + $"Lower --high-cut below {0.5 / step:G3}."
            );
        }

        return new(low * step, high * step);
    }

    private static double Magnitude(FlightRun run, int i) =>
        double.Hypot(double.Hypot(run.Fluxgate[0][i], run.Fluxgate[1][i]), run.Fluxgate[2][i]);

    private static IEnumerable<double[]> Terms(FlightRun run, double strength)
    {
        int[] all = [.. Enumerable.Range(0, run.Times.Length)];
        double[] size = Array.ConvertAll(all, i => Magnitude(run, i));
        double[][] cosines = Array.ConvertAll(run.Fluxgate, axis => Array.ConvertAll(all, i => axis[i] / size[i]));
        double RateAt(double[] values, int i)
        {
            int before = Math.Max(i - 1, 0);
            int after = Math.Min(i + 1, all.Length - 1);
            return before == after ? 0 : (values[after] - values[before]) / (run.Times[after] - run.Times[before]);
        }

        // A name spells its term: one cosine, the product of two, or with a prime the first times the second's rate.
        foreach (string name in Names)
        {
            double[] first = cosines[name[0] - 'x'];
            if (name.Length == 1)
            {
                yield return first;
                continue;
            }

            double[] other = cosines[name[1] - 'x'];
            double[] second = name.EndsWith('\'') ? Array.ConvertAll(all, i => RateAt(other, i)) : other;
            yield return Array.ConvertAll(all, i => size[i] / strength * first[i] * second[i]);
        }
    }
}
