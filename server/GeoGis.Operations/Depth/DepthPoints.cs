using System.Text.Json.Nodes;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>What the methods that put depths on the map share: their filter options, merging, the layer and the report.</summary>
internal static class DepthPoints
{
    public const string Unit =
        "Metres below the level of the survey. For an airborne survey, subtract the flying height to get depth below ground.";

    private const int MostListed = 10;

    public static readonly Option MinGradient = Option.Number(
        "min-gradient",
        "Least gradient",
        "× mean",
        "Ignores places whose gradient is below this multiple of the grid's mean, or is lost in its noise. Raise it to keep only strong anomalies; 0 tries everywhere."
    ) with
    {
        Default = "0.3",
        Minimum = 0,
        Advanced = true,
    };

    public static Option Cluster(string usual) =>
        Option.Number(
            "cluster",
            "Merge within",
            "m",
            $"Solutions this close on the map become one point, with their median depth. By default {usual}; 0 keeps them all."
        ) with
        {
            Minimum = 0,
        };

    public static double Lift(Job job) => job.Number(FilterOptions.ContinueUp);

    public static double ClusterRadius(Job job, Option option, double usual)
    {
        if (job.OptionalNumber(option) is { } given)
        {
            return given;
        }

        job.Chosen["cluster"] = usual;
        return usual;
    }

    /// <summary>Writes the solutions, strongest first, and reports on them.</summary>
    /// <param name="extras">Attributes beside those that every method has.</param>
    /// <param name="mend">What to try when there is no solution.</param>
    public static void Deliver(
        InputField input,
        Port output,
        List<DepthSolution> solutions,
        string mend,
        params (string Name, Func<DepthSolution, double> Value)[] extras
    )
    {
        var (job, place) = (input.Job, input.Raster.Place);
        solutions = [.. solutions.OrderByDescending(solution => solution.Gradient)];
        FeatureField[] fields =
        [
            FeatureField.Real("depth"),
            FeatureField.Real("depth_err"),
            .. extras.Select(extra => FeatureField.Real(extra.Name)),
            FeatureField.Real("gradient"),
            FeatureField.Integer("solutions"),
        ];
        var features = solutions.ConvertAll(solution => new Feature(
            [place.Transform.ToMap(solution.Column, solution.Row)],
            [
                solution.Depth,
                solution.DepthError,
                .. extras.Select(extra => (object)extra.Value(solution)),
                solution.Gradient,
                solution.Count,
            ]
        ));
        job.Add(
            new VectorProduct(
                output.Id,
                output.Title,
                new(job.Operation.Id.Replace('-', '_'), Shape.Point, place.Crs, fields, features)
                {
                    History = input.Raster.History,
                }
            )
        );

        double[] depths = [.. solutions.Select(solution => solution.Depth).Order()];
        job.Report.Results["count"] = depths.Length;
        job.Report.Results["median_depth"] = depths.Length > 0 ? ValueSample.Quantile(depths, 0.5) : null;
        job.Report.Results["strongest"] = new JsonArray([
            .. solutions
                .Zip(features, (solution, feature) => new JsonObject
                    {
                        ["x"] = feature.Points[0].X,
                        ["y"] = feature.Points[0].Y,
                        ["depth"] = solution.Depth,
                        ["depth_error"] = solution.DepthError,
                    })
                .Take(MostListed),
        ]);
        if (depths.Length == 0)
        {
            job.Warn($"No depth passed the checks, so the layer is empty. {mend}");
        }
        else if (ValueSample.Quantile(depths, 0.5) + Lift(job) < 2 * input.Geometry.Cell)
        {
            job.Warn(
                $"Half of the depths are less than two cells ({2 * input.Geometry.Cell:G4} m), which the grid cannot resolve. "
                    + "They may come from noise or from the gridding: try --denoise auto or --continue-up, or a finer grid."
            );
        }
    }
}
