using GeoGis.Core;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Many edge filters from one read and one spectrum.</summary>
internal static class EdgesOperation
{
    private static readonly Port Folder = new(
        "output",
        "Folder of edge maps",
        DataKind.Folder,
        "It gets one GeoTIFF for each filter, such as tilt.tif."
    );

    private static readonly Option Filters = new("filters", "Filters", OptionKind.Choices, "The edge filters to make.")
    {
        Choices = [.. EdgeCatalogue.All.Select(filter => filter.Id)],
        Default = "thg,analytic-signal,tilt,tahg,theta,itm",
    };

    private static readonly Option[] OwnOptions =
    [
        .. EdgeCatalogue.All.SelectMany(filter => filter.Options).Distinct(),
    ];

    public static Operation Edges { get; } =
        new(
            new("edges", "Several edge filters at once", Groups.Edges)
            {
                Summary = "Any set of edge filters, from one reading and one transform of the grid.",
                Shows = "The maps side by side. Trust an edge that several unlike filters agree on.",
                Edge = "See each filter.",
                Input = EdgeCatalogue.PoleField,
                Unit = "Each filter's own.",
                Weakness = "All the filters get the same smoothing, although those of second derivatives need more.",
                Example = "rtp.tif maps --filters thg,tilt,itm,tahg --denoise auto",
            },
            [Port.Grid],
            [Folder],
            [
                Filters,
                .. OwnOptions.Select(option => option with { Advanced = true }),
                EdgeFilter.Degrees,
                .. FilterOptions.Differentiating,
                .. FilterOptions.Conditioning,
                GridOptions.Compress,
            ],
            Run
        )
        {
            GridCopies = null,
            Makes = Makes.EdgeMap,
        };

    private static void Run(Job job)
    {
        var filters = job.Text(Filters).Split(',').Select(EdgeCatalogue.Find).ToList();
        job.RefuseIfChanged(
            "to a filter that is not among --filters",
            [.. OwnOptions.Except(filters.SelectMany(filter => filter.Options))]
        );
        var input = filters.Exists(filter => filter.UsesTensor) ? InputField.OfFieldOrTensor(job) : new InputField(job);
        if (input.IsMeasuredTensor && filters.Find(filter => !filter.UsesTensor) is { } misfit)
        {
            throw new InputException(
                $"The input is a six-band tensor, but {misfit.Id} needs a field. "
                    + "Leave it out of --filters, or choose a --band."
            );
        }

        input.Gradients.IsReadOften = filters.Count > 2;
        job.Meter.ForEach(filters, filter =>
        {
            job.Meter.BeginStage(filter.About.Title, 0.5);

            // The last map's own arrays are large, and fresh memory is slow.
            GC.Collect();
            var product = filter.Product(input, Folder.Id);
            job.Add(product with { FileName = $"{filter.Id}.tif", Recipe = RecipeOf(job, filter) });
        });
    }

    // Each map's history names its own filter, which remakes it alone.
    private static Recipe RecipeOf(Job job, EdgeFilter filter)
    {
        var recipe = job.RecipeFor(Folder.Id);
        var step = recipe.Steps[0];
        var ownIds = filter.Operation.Options.Select(option => option.Id);
        var options = step.Options.IntersectBy(ownIds, option => option.Key).ToDictionary();
        return recipe with { Steps = [step with { Operation = filter.Id, Options = options }] };
    }
}
