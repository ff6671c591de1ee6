namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>How well sources predict readings that they were not fitted to.</summary>
/// <param name="Rms">Of the predictions' errors.</param>
/// <param name="Spread">The RMS of the same readings about the regional plane: the error of predicting nothing.</param>
internal sealed record WithheldError(int Readings, double Rms, double Spread)
{
    public static WithheldError Of(
        EquivalentSources sources,
        Site[] sites,
        double[] anomalies,
        Func<Site, bool> isWithheld
    )
    {
        int[] withheld = [.. Enumerable.Range(0, sites.Length).Where(i => isWithheld(sites[i]))];
        double[] truth = anomalies.At(withheld);
        double[] predicted = sources.Predict(Array.ConvertAll(withheld, i => sites[i]));
        return new(withheld.Length, truth.Zip(predicted, (read, guess) => read - guess).Rms(), truth.Rms());
    }
}
