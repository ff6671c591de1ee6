using GeoGis.Core.Depth;
using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class SpiOperation
{
    // The usual continuation, over the wavelength at which noise overtakes the signal. It leaves 2% of that wave.
    private const double LiftInCutoffs = 0.6;

    private static readonly Port Output = VectorPorts.Output("SPI depths");

    private static readonly Option ContinueUp = FilterOptions.ContinueUp with
    {
        Default = null,
        Help = "Calms the noise, and is taken off the depths again. By default it is chosen from the grid's noise.",
    };

    public static Operation Spi { get; } =
        new(
            new About("spi", "Source parameter imaging", Groups.Depth)
            {
                Summary = "Estimates the depth and shape of sources from the local wavenumbers of the field.",
                Shows =
                    "Points along contacts, dikes and other bodies, each with a depth, its error and a "
                    + "structural index. They depend on neither dip nor remanence.",
                Input = "A magnetic or gravity grid of good quality. It need not be reduced to the pole.",
                Unit = DepthPoints.Unit,
                Weakness =
                    "It takes third derivatives, so noise and the marks of gridding leave few points, "
                    + "and it sees the shallowest source at each place.",
                Example = "survey.tif depths.gpkg --flying-height 80",
                Aliases = ["SPI", "iSPI", "local wavenumber", "Thurston and Smith"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [.. ChosenIndexPoints.Options, ContinueUp, .. FilterOptions.Conditioning],
            Run
        )
        {
            GridCopies = 26,
            Needs = (job, grid) => InputNeeds.Field(job, grid),
        };

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var ground = new GroundDepths(job);
        var indices = IndexOptions.Range(input);
        double cutoff = new NoiseFilter(input.Field.RadialSpectrum).CutoffWavelength;
        double lift = job.NumberOrChoose(ContinueUp, LiftInCutoffs * cutoff);
        input.Gradients = new(input.Field, new() { First = Continuation.Upward(lift), SpectralHorizontal = true });
        var imaging = new SourceImaging(input.Gradients, lift, indices, job.Number(DepthPoints.MinGradient));
        var found = imaging.Solve(ChosenIndexPoints.LargestError(job));
        ChosenIndexPoints.Deliver(
            input,
            ground,
            Output,
            found,
            "Try another --continue-up, a larger --max-error, or euler-inversion, which bears more noise."
        );
    }
}
