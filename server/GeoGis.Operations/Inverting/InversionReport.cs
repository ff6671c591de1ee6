using GeoGis.Core.Inverting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>How well an inversion fits, and what would make its model mislead.</summary>
internal static class InversionReport
{
    // kg/m³.
    private const double LightestRock = 1000;

    public static void Give(Job job, InvertedModel result, Bounds bounds, bool magnetic)
    {
        var results = job.Report.Results;
        results["misfit"] = ModelProducts.Figure(result.Misfit);
        results["reached_noise"] = result.ReachedNoise;
        results["iterations"] = result.Iterations;
        if (!result.ReachedNoise)
        {
            string limits = bounds.IsOpen ? "" : " Widen --lower and --upper, which are in kg/m³ or SI.";
            string remanence = job.Chosen.ContainsKey(InvertOptions.Lower.Id)
                ? " For remanence, try --magnetisation vector."
                : "";
            job.Warn(
                $"The model does not reach the noise: its misfit is {result.Misfit:G3}, where 1 would fit. Look at the "
                    + "residual. Raise --noise if that is too low, "
                    + $"or try a smaller --cell or --height.{limits}{remanence}"
            );
        }

        if (result.HasForbiddenSign)
        {
            string bound = bounds.Lower == 0 ? "--lower" : "--upper";
            string reversed = magnetic ? " For a reversed or remanent body, give --magnetisation vector." : "";
            job.Warn(
                $"The strongest anomaly suggests a body of the sign that {bound} 0 forbids. The model may then fit "
                    + $"with false bodies round the true one. Give {bound} none, and compare.{reversed}"
            );
        }

        if (!magnetic && bounds.Lower >= LightestRock)
        {
            job.Warn(
                $"--lower is a contrast with the rock around, and {bounds.Lower} kg/m³ looks like a rock's whole "
                    + "density. Take the host's density, such as 2670, off both bounds."
            );
        }

        if (!result.HasAnomaly)
        {
            job.Warn(
                "The data hold no anomaly above the noise, beyond the regional and any reference, so nothing was added "
                    + "to the model. If you expected one, check --noise."
            );
        }
    }
}
