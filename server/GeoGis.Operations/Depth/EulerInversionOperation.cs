using GeoGis.Core.Depth;
using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class EulerInversionOperation
{
    private static readonly Port Output = VectorPorts.Output("Euler inversion depths");

    private static readonly Option Window = WindowOption.Declare(
        "The side of every window. By default each suits the width of its anomaly."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option Denoise = FilterOptions.Denoise with { Default = "auto" };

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
            [.. ChosenIndexPoints.Options, Window, Denoise, .. FilterOptions.Conditioning],
            Run
        )
        {
            GridCopies = 17,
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
            LargestError = ChosenIndexPoints.LargestError(job),
            LeastGradient = job.Number(DepthPoints.MinGradient),
            Lift = DepthPoints.Lift(job),
        };
        var found = new EulerInversion(new(input.Gradients, settings), indices, width).Solve();
        ChosenIndexPoints.Deliver(
            input,
            ground,
            Output,
            found,
            "Try --continue-up, a larger --max-error, or euler with an index."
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
