namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>How well sources predict readings that they were not fitted to.</summary>
/// <param name="Rms">Of the predictions' errors.</param>
/// <param name="Spread">The RMS of the same readings about the regional plane: the error of predicting nothing.</param>
internal sealed record WithheldError(int Readings, double Rms, double Spread);

/// <summary>Fits the whole survey but for some blocks, and predicts the readings there.</summary>
internal sealed class WithheldFit
{
    // The trials take the layer for endless and unbroken. That can mislead them only where damping is light.
    private const double LightDamping = 0.005;

    // More damping must leave less than this share of the error, or its gain may be chance.
    private const double ClearGain = 0.9;

    private readonly MeanReadings kept;
    private readonly Site[] withheld;
    private readonly double[] truth;

    public WithheldFit(Site[] sites, double[] values, MeanReadings means, WithheldBlocks blocks)
    {
        // A block is made of whole cubes, so no withheld reading has a part in a mean that is kept.
        var isWithheld = blocks.Tenth(means.Sites);
        kept = means.Where(site => !isWithheld(site));
        int[] rows = [.. Enumerable.Range(0, sites.Length).Where(i => isWithheld(sites[i]))];
        withheld = Array.ConvertAll(rows, i => sites[i]);
        truth = values.At(rows);
    }

    /// <summary>The damping, raised tenfold as often as that clearly helps, and its error.</summary>
    /// <param name="advance">Is told how much is done, from 0 to 1.</param>
    public (double Damping, WithheldError Error) Check(SourceOperator forward, double damping, Action<double> advance)
    {
        var error = Error(forward, damping, done => advance(done / 2));
        while (damping < LightDamping)
        {
            var damped = Error(forward, 10 * damping, done => advance((1 + done) / 2));
            if (!(damped.Rms < ClearGain * error.Rms))
            {
                break;
            }

            damping *= 10;
            error = damped;
        }

        return (damping, error);
    }

    private WithheldError Error(SourceOperator forward, double damping, Action<double> advance)
    {
        double[] predicted = EquivalentSources.Fit(kept, forward, damping, advance).Predict(withheld);
        return new(withheld.Length, truth.Zip(predicted, (read, guess) => read - guess).Rms(), truth.Rms());
    }
}
