using System.Text.Json.Nodes;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>What the methods that map depths share: their options, the layer and the report.</summary>
internal static class DepthPoints
{
    public const string Unit =
        "Metres below the level of the survey. "
        + "With --flying-height, or --sensor-heights and --dem, depth_bgl is metres below the ground.";

    private const int MostListed = 10;

    public static readonly Option MinGradient = Option.Number(
        "min-gradient",
        "Least gradient",
        "× mean",
        "Ignores places whose gradient is below this multiple of the grid's mean, or is lost in its noise. "
            + "Raise it to keep only strong anomalies; 0 tries everywhere."
    ) with
    {
        Default = "0.3",
        Minimum = 0,
        Advanced = true,
    };

    public static readonly Option MaxError = Option.Number(
        "max-error",
        "Largest depth error",
        "%",
        "Drops solutions whose own fit has an error above this share of their depth. "
            + "The error that is written may be larger."
    ) with
    {
        Default = "15",
        Positive = true,
    };

    public static Option Cluster(string usual) =>
        Option.Number(
            "cluster",
            "Merge within",
            "m",
            "Solutions this close on the map become one point, with their median depth. "
                + $"By default {usual}; 0 keeps them all."
        ) with
        {
            Minimum = 0,
        };

    public static double Lift(Job job) => job.Number(FilterOptions.ContinueUp);

    /// <summary>Without the solutions that lie in a gap.</summary>
    public static List<DepthSolution> OnData(InputField input, List<DepthSolution> solutions)
    {
        var data = input.Raster.Grid.Store();
        return solutions.FindAll(solution => data.HasValueAt(solution.Column, solution.Row));
    }

    /// <summary>Writes the solutions, strongest first, and reports on them.</summary>
    /// <param name="extras">Attributes beside those that every method has.</param>
    /// <param name="mend">What to try when there is no solution.</param>
    public static void Deliver(
        InputField input,
        GroundDepths ground,
        Port output,
        List<DepthSolution> solutions,
        string mend,
        params (string Name, Func<DepthSolution, double> Value)[] extras
    )
    {
        solutions = [.. solutions.OrderByDescending(solution => solution.Gradient)];
        var layer = ToLayer(input, solutions, extras);
        var levels = ground.LevelsOver(layer);
        input.Job.Add(new VectorProduct(output.Id, output.Title, ground.AddTo(layer, levels)));

        double[] depths = [.. solutions.Select(solution => solution.Depth).Order()];
        double? median = depths.Length > 0 ? ValueSample.Quantile(depths, 0.5) : null;
        var results = input.Job.Report.Results;
        results["count"] = depths.Length;
        results["median_depth"] = median;
        var strongest = solutions.Take(MostListed).Select((each, i) => ToJson(each, layer.Features[i], levels[i]));
        results["strongest"] = new JsonArray([.. strongest]);
        WarnOfDoubts(input, median, mend);
    }

    private static FeatureLayer ToLayer(
        InputField input,
        List<DepthSolution> solutions,
        (string Name, Func<DepthSolution, double> Value)[] extras
    )
    {
        var place = input.Raster.Place;
        FeatureField[] fields =
        [
            FeatureField.Real("depth"),
            FeatureField.Real("depth_err"),
            .. extras.Select(extra => FeatureField.Real(extra.Name)),
            FeatureField.Real("gradient"),
            FeatureField.Integer("solutions"),
            FeatureField.Real("guess"),
        ];
        var features = solutions.ConvertAll(solution => new Feature(
            [place.Transform.ToMap(solution.Column, solution.Row)],
            [
                solution.Depth,
                solution.DepthError,
                .. extras.Select(extra => (object)extra.Value(solution)),
                solution.Gradient,
                solution.Count,
                Math.Round(solution.Guess, 3),
            ]
        ));
        string name = input.Job.Operation.Id.Replace('-', '_');
        return new(name, Shape.Point, place.Crs, fields, features) { History = input.Raster.History };
    }

    private static JsonObject ToJson(DepthSolution solution, Feature feature, SensorLevel level)
    {
        JsonObject source = new()
        {
            ["x"] = feature.Points[0].X,
            ["y"] = feature.Points[0].Y,
            ["depth"] = solution.Depth,
            ["depth_error"] = solution.DepthError,
        };
        return level.Describe(source, solution.Depth);
    }

    private static void WarnOfDoubts(InputField input, double? medianDepth, string mend)
    {
        var job = input.Job;
        double twoCells = 2 * input.Geometry.Cell;
        if (medianDepth is null)
        {
            job.Warn($"No depth passed the checks, so the layer is empty. {mend}");
        }
        else if (medianDepth + Lift(job) < twoCells)
        {
            job.Warn(
                $"Half of the depths are less than two cells ({twoCells:G4} m), which the grid cannot resolve. "
                    + "They may come from noise or from the gridding: "
                    + "try --denoise auto or --continue-up, or a finer grid."
            );
        }
    }
}
