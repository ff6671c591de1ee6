using GeoGis.Core.Grids;
using MathNet.Numerics.Statistics;

namespace GeoGis.Core.Knitting;

/// <summary>How well one plane or constant explains the differences along a contact.</summary>
/// <param name="Weights">For each tie, from 1 down to 0 for an outlier.</param>
/// <param name="Scatter">The standard deviation of the other ties about the fit.</param>
internal sealed record TieFit(double[] Weights, double Scatter)
{
    private const int Rounds = 15;

    // In standard deviations: a tie this far off keeps a quarter of its weight.
    private const double OutlierSize = 3;

    // In square cells. It leaves level the direction across ties that lie on one line.
    private const double Ridge = 1e-3;

    /// <param name="leastScatter">Above 0.</param>
    public static TieFit Of(IReadOnlyList<Tie> ties, bool tilts, double leastScatter)
    {
        double[] weights = [.. ties.Select(_ => 1.0)];
        double scatter = leastScatter;
        for (int round = 0; round < 2 * Rounds; round++)
        {
            var plane = Fit(ties, tie => tie.Difference, weights, tilts);
            double[] errors = [.. ties.Select(tie => Math.Abs(tie.Difference - tie.On(plane)))];
            scatter = Math.Max(1.4826 * errors.Median(), leastScatter);

            // The least absolute errors come first, since they have one minimum. Then outliers are let go.
            weights =
                round < Rounds
                    ? Array.ConvertAll(errors, error => 1 / Math.Max(error / scatter, 0.1))
                    : Array.ConvertAll(errors, error => Math.Pow(1 + Math.Pow(error / scatter / OutlierSize, 2), -2));
        }

        return new(weights, scatter);
    }

    /// <summary>The values less their least-squares plane.</summary>
    public static double[] Detrended(IReadOnlyList<Tie> ties, Func<Tie, double> value)
    {
        var plane = Fit(ties, value, [.. ties.Select(_ => 1.0)], tilts: true);
        return [.. ties.Select(tie => value(tie) - tie.On(plane))];
    }

    private static Plane Fit(IReadOnlyList<Tie> ties, Func<Tie, double> value, double[] weights, bool tilts)
    {
        double total = weights.Sum();
        double Mean(Func<Tie, double> of) => ties.Select((tie, index) => weights[index] * of(tie)).Sum() / total;

        double level = Mean(value);
        if (!tilts)
        {
            return new(level, 0, 0);
        }

        double column = Mean(tie => tie.Column);
        double row = Mean(tie => tie.Row);
        double cc = Mean(tie => (tie.Column - column) * (tie.Column - column)) + Ridge;
        double rr = Mean(tie => (tie.Row - row) * (tie.Row - row)) + Ridge;
        double cr = Mean(tie => (tie.Column - column) * (tie.Row - row));
        double cv = Mean(tie => (tie.Column - column) * (value(tie) - level));
        double rv = Mean(tie => (tie.Row - row) * (value(tie) - level));
        double perColumn = (cv * rr - rv * cr) / (cc * rr - cr * cr);
        double perRow = (rv * cc - cv * cr) / (cc * rr - cr * cr);
        return new(level - perColumn * column - perRow * row, perColumn, perRow);
    }
}
