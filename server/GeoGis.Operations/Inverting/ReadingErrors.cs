using GeoGis.Core.Inverting;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>
/// How closely each reading is to be fitted: as the user or the table says, or as the readings suggest.
/// </summary>
internal static class ReadingErrors
{
    // No mesh explains a real survey exactly, however clean its grid. This is a share of the usual anomaly.
    private const double LeastShare = 0.02;

    // Times the given noise.
    private const double MostScatter = 1.5;

    // For readings that are all alike.
    private const double LeastNoise = 1e-6;

    public static readonly Option Noise = Option.Number(
        "noise",
        "Noise",
        "",
        "The standard deviation of a reading, in the input's unit. The model fits the data this closely and no closer. "
            + "By default a table's errors, or else the scatter between neighbours with 2% of the usual anomaly."
    ) with
    {
        Minimum = 1e-9,
        Maximum = 1e9,
    };

    public static readonly Option Percent = Option.Number(
        "noise-percent",
        "Noise in proportion",
        "%",
        "A further error, as a share of each reading's anomaly. Peaks are then fitted less closely."
    ) with
    {
        Default = "0",
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };

    public static bool AreEstimated(Job job, Survey survey) => !job.Changed(Noise) && double.IsNaN(survey.Errors[0]);

    public static double[] Of(Job job, Survey survey)
    {
        double[] anomalies = Scatter.Anomalies(survey);
        bool estimated = AreEstimated(job, survey);
        double share = job.Number(Percent) / 100;
        double? noise = estimated ? job.NumberOrChoose(Noise, Estimate(survey, anomalies)) : job.OptionalNumber(Noise);
        if (job.OptionalNumber(Noise) is { } given)
        {
            WarnIfTooLow(job, given, Scatter.AboutNeighbours(survey));
        }

        return [.. survey.Errors.Zip(anomalies, (own, anomaly) => double.Hypot(noise ?? own, share * anomaly))];
    }

    // The top layer can fit any noise, so the misfit would not show it.
    private static void WarnIfTooLow(Job job, double given, double scatter)
    {
        if (scatter > MostScatter * given)
        {
            job.Warn(
                $"The readings scatter by {scatter:G2} about their neighbours, far more than the --noise of {given}. "
                    + "Unless that is geology, the model fits noise, and its top layers are speckled. Raise --noise."
            );
        }
    }

    private static double Estimate(Survey survey, double[] anomalies)
    {
        double noise = double.Hypot(Scatter.AboutNeighbours(survey), LeastShare * anomalies.Rms());
        return NumberText.Known($"{Math.Max(noise, LeastNoise):G3}");
    }
}
