using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Standard;

/// <summary>The maps that are made first of any survey.</summary>
internal sealed class StandardMaps(Job job, IReadOnlyList<Operation> operations)
{
    private static readonly Port Folder = new(
        "output",
        "Folder of maps",
        DataKind.Folder,
        "It gets a GeoTIFF for each map, named after the grid and its filters, such as tmi_rtp_1vd.tif."
    );

    private static readonly Option[] Angles = [FactOptions.Inclination, FactOptions.Declination];

    /// <param name="operations">Those that make the maps: asked for late, since this is one of them.</param>
    public static Operation Declare(Func<IReadOnlyList<Operation>> operations) =>
        new(
            new("standard-maps", "Standard maps", Groups.Files)
            {
                Summary = "Makes the usual first maps of a survey in one go.",
                Shows =
                    "The field, its reduction to the pole if it needs one, and of that the residual, the first "
                    + "vertical derivative (1VD), the horizontal gradient (THDR), the tilt and a ternary image of "
                    + "the last three. The analytic signal (AS) is that of the field as it was measured.",
                Input =
                    "A gravity or magnetic grid. A total field is reduced by --date, by both angles, "
                    + "or by what the grid records.",
                Unit = "Each map's own.",
                Weakness = "Every filter has its defaults. A noisy survey needs --denoise auto.",
                Example = "tmi.tif maps --date 1990-07-01",
                Aliases = ["first look", "map set", "suite"],
            },
            [Port.Grid],
            [Folder],
            [
                FactOptions.Quantity with
                {
                    Advanced = false,
                },
                DatedDirections.Date,
                .. Angles,
                FilterOptions.Denoise,
                .. GridOptions.Reading,
            ],
            job => new StandardMaps(job, operations()).Make()
        );

    private void Make()
    {
        var source = job.Source(Port.Grid);
        var measured = Add(new(source, null, Path.GetFileNameWithoutExtension(source.Name)), "convert", "");
        var field = IsToBeReduced(measured.Raster) ? Add(measured, "rtp", "rtp") : measured;
        Add(field, "residual", "residual");
        Add(measured, "analytic-signal", "as");
        Map[] three = [Add(field, "derivative", "1vd"), Add(field, "thg", "thdr"), Add(field, "tilt", "tilt")];
        var ternary = TernaryOperation.Paint(
            [.. three.Zip(["1VD", "THDR", "tilt"], (map, name) => (map.Raster, name))],
            asInk: false
        );
        job.Add(ternary with { FileName = $"{field.Stem}_ternary.tif" });
    }

    private bool IsToBeReduced(Raster grid)
    {
        bool isUnknown = grid.Facts.Field == Measured.Unknown && !InputNeeds.IsGravity(grid);
        bool isInTesla = Unit.Parse(grid.Unit)?.Dimension == Dimension.MagneticField;
        bool isTotalField = grid.Facts.Field == Measured.TotalField || (isUnknown && isInTesla);
        bool hasDirection = grid.Facts.Date is not null || grid.Facts.Direction is not null;
        if (Angles.Any(job.Changed) || (isTotalField && hasDirection))
        {
            return true;
        }

        if (isTotalField || isUnknown)
        {
            job.Warn(
                $"'{job.Source(Port.Grid).Name}' may be a total field, whose edges lie beside their true places "
                    + "until it is reduced to the pole. State its --quantity and, for a total field, its --date."
            );
        }

        return false;
    }

    /// <param name="suffix">What the map's name gets after its source's. Empty for the field itself.</param>
    private Map Add(Map from, string operationId, string suffix)
    {
        var operation = operations.Named(operationId);
        job.Meter.BeginStage(operation.About.Title, 0.2);
        var request = new JobRequest(
            operationId,
            new Dictionary<string, Source> { [Port.Grid.Id] = from.Source },
            new Dictionary<string, string> { [Folder.Id] = "map.tif" },
            OptionsFor(operation, isFirst: from.History is null)
        );
        var step = new Job(operation, request, new((_, _) => { }), requireOutputs: false);
        GridProduct? product = null;
        step.Run(made => product = (GridProduct)made);
        Gather(step);

        string stem = suffix == "" ? from.Stem : $"{from.Stem}_{suffix}";
        var history = from.History?.Then(step.RecipeFor(Folder.Id)) ?? step.RecipeFor(Folder.Id);
        var map = new Map(product!.Hold(from.Source.Name), history, stem);
        var band = product.Bands[0] with { Grid = map.Raster.Grid };
        string title = suffix == "" ? "The field as measured" : product.Title;
        job.Add(product with { Bands = [band], Title = title, FileName = $"{stem}.tif", Recipe = history });
        return map;
    }

    // The grid is read once, with all that is stated of it. Later steps find that in its facts.
    private Dictionary<string, string> OptionsFor(Operation operation, bool isFirst)
    {
        var offered = isFirst ? job.Operation.Options : [FilterOptions.Denoise];
        return offered
            .Where(option => job.Changed(option) && operation.Options.Any(own => own.Id == option.Id))
            .ToDictionary(option => option.Id, job.Text);
    }

    private void Gather(Job step)
    {
        job.Report.FilesRead.AddRange(step.Report.FilesRead);
        foreach (string warning in step.Report.Warnings)
        {
            job.Warn(warning);
        }

        foreach (var (name, value) in step.Chosen)
        {
            job.Chosen.TryAdd(name, value?.DeepClone());
        }
    }

    /// <param name="History">Null for the input.</param>
    private sealed record Map(Source Source, Recipe? History, string Stem)
    {
        public Raster Raster => Source.Bands![0];
    }
}
