using GeoGis.Core.Depth;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>
/// What the methods that choose the structural index share: their options, and how points are written.
/// </summary>
internal static class ChosenIndexPoints
{
    private const int ClusterCells = 3;

    // The error holds the doubt of the index, which few real anomalies bring below a quarter of the depth.
    private static readonly Option MaxError = DepthPoints.MaxError with { Default = "35" };

    private static readonly Option Cluster = DepthPoints.Cluster($"{ClusterCells} cells");

    public static IReadOnlyList<Option> Options { get; } =
    [.. IndexOptions.All, MaxError, Cluster, DepthPoints.MinGradient, .. GroundDepths.Options];

    /// <summary>As a share of the depth.</summary>
    public static double LargestError(Job job) => job.Number(MaxError) / 100;

    /// <summary>Merges the solutions, drops echoes and those in gaps, and writes the rest.</summary>
    /// <param name="mend">What to try when there is no solution.</param>
    public static void Deliver(
        InputField input,
        GroundDepths ground,
        Port output,
        (List<DepthSolution> Solutions, long Tried) found,
        string mend
    )
    {
        var job = input.Job;
        var solutions = found.Solutions;
        job.Report.Results["crests"] = found.Tried;
        job.Report.Results["accepted"] = solutions.Count;
        double radius = job.NumberOrChoose(Cluster, ClusterCells * input.Geometry.Cell);
        if (radius > 0)
        {
            var merged = SolutionClusters.Merge([.. solutions], input.Geometry, radius);
            solutions = SolutionClusters.WithoutEchoes(merged, input.Geometry);
        }

        DepthPoints.Deliver(
            input,
            ground,
            output,
            DepthPoints.OnData(input, solutions).WithGuess(input.Gradients),
            mend,
            ("index", solution => solution.Index),
            ("index_fit", solution => solution.FittedIndex),
            ("idx_spread", solution => solution.IndexSpread)
        );
    }
}
