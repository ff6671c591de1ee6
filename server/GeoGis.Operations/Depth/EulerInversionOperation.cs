using GeoGis.Core.Depth;
using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class EulerInversionOperation
{
    private const int ClusterCells = 3;

    private static readonly Port Output = VectorPorts.Output("Euler inversion depths");

    private static readonly Option Window = WindowOption.Declare(
        "The side of every window. By default each suits the width of its anomaly."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option Denoise = FilterOptions.Denoise with { Default = "auto" };

    private static readonly Option MaxError = DepthPoints.MaxError with { Default = "35" };

    private static readonly Option Cluster = DepthPoints.Cluster($"{ClusterCells} cells");

    public static Operation EulerInversion { get; } =
        new(
            new About("euler-inversion", "Euler inversion", Groups.Depth)
            {
                Summary = "Finds the position, depth and shape of sources all over a grid, with no index to choose.",
                Shows =
                    "Points with a depth, its error, and the structural index that fits best: "
                    + "the top of a contact or dike, the centre of a cylinder or sphere.",
                Input = "A magnetic or gravity grid. It need not be reduced to the pole.",
                Unit = DepthPoints.Unit,
                Weakness =
                    "Depth and index trade off, so a thick body or two close ones pass for one deeper source of a "
                    + "higher index. Where the shape is known, euler is surer.",
                Example = "survey.tif depths.gpkg --flying-height 80",
                Aliases = ["Uieda", "structural index"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [
                .. IndexOptions.All,
                Window,
                MaxError,
                Cluster,
                DepthPoints.MinGradient,
                .. GroundDepths.Options,
                Denoise,
                .. FilterOptions.Conditioning,
            ],
            Run
        )
        {
            GridCopies = 16,
            Needs = (job, grid) => InputNeeds.Field(job, grid),
        };

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var ground = new GroundDepths(job);
        var indices = IndexOptions.Range(input);
        double? width = job.Changed(Window) ? WindowOption.Metres(job, Window, input.Geometry, 0) : null;
        input.Gradients = new(input.Field, new() { First = FilterOptions.First(job), Denoise = Smoothing(input) });
        EulerSettings settings = new(Index: 0)
        {
            LargestError = job.Number(MaxError) / 100,
            LeastGradient = job.Number(DepthPoints.MinGradient),
            Lift = DepthPoints.Lift(job),
        };
        var (solutions, tried) = new EulerInversion(new(input.Gradients, settings), indices, width).Solve();
        job.Report.Results["windows"] = tried;
        job.Report.Results["accepted"] = solutions.Count;

        double radius = job.NumberOrChoose(Cluster, ClusterCells * input.Geometry.Cell);
        DepthPoints.Deliver(
            input,
            ground,
            Output,
            DepthPoints.Thinned(input, solutions, radius).WithGuess(input.Gradients),
            "Try --continue-up, a larger --max-error, or euler with an index.",
            DepthPoints.Index,
            DepthPoints.FittedIndex,
            DepthPoints.IndexSpread
        );
    }

    private static Filter Smoothing(InputField input)
    {
        if (input.Job.Text(Denoise) != "auto")
        {
            return Filter.Identity;
        }

        var noise = new NoiseFilter(input.Field.RadialSpectrum);
        input.Job.Chosen["cutoff_wavelength"] = noise.CutoffWavelength;
        return noise.Filter;
    }
}
