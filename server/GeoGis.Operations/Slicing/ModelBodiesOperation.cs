using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Slicing;
using GeoGis.IO.Files;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

internal static class ModelBodiesOperation
{
    private const int FewestCells = 4;

    private static readonly Port Output = VectorPorts.Output("Bodies");

    private static readonly Option Threshold = Option.Number(
        "threshold",
        "Threshold",
        "the model's",
        "A positive one takes the cells above it, and a negative one the cells below it, such as light bodies. By "
            + "default half of the model's peak, with both signs."
    );

    private static readonly Option BothSigns = Option.Flag(
        "both-signs",
        "Both signs",
        "Also takes the bodies beyond the threshold with its sign turned."
    );

    private static readonly Option MinVolume = Option.Number(
        "min-volume",
        "Smallest volume",
        "m³",
        $"Smaller bodies are left out. By default {FewestCells} of the model's smallest cells."
    ) with
    {
        Minimum = 0,
    };

    public static Operation Bodies { get; } =
        new(
            new About("model-bodies", "Bodies in a voxel model", Groups.Inversion)
            {
                Summary = "Outlines the bodies beyond a threshold, with their top, base, volume and mass.",
                Shows =
                    "Each body as seen from above, the strongest first. The field open tells where a border of the "
                    + "model cuts it off.",
                Input = "A model that invert made.",
                Unit =
                    "Depths are metres below the ground, and top and base are elevations. Volumes are m³. The mass "
                    + "is in tonnes more than the host rock would have, so it is negative for a light body.",
                Weakness =
                    "Size and base change much with the threshold and the style of the inversion. A smooth model "
                    + "spreads most of a body's mass outside any outline. No figure here is a resource estimate.",
                Example = "model.tif bodies.gpkg --threshold 150",
                Aliases = ["isosurface", "shells", "targets", "excess mass"],
            },
            [VoxelPorts.Model],
            [Output],
            [Threshold, BothSigns, MinVolume, GridOptions.Crs],
            Run
        )
        {
            GridCopies = 4,
        };

    private static void Run(Job job)
    {
        var model = job.ReadVoxels(VoxelPorts.Model);
        StoredGrid[] layers = [.. model.Layers.Select(layer => layer.Values)];
        double[] thicknesses = [.. model.Layers.Select(layer => layer.Thickness)];
        double cellArea = model.Geometry.Cell * model.Geometry.Cell;
        double smallest = job.NumberOrChoose(MinVolume, FewestCells * cellArea * thicknesses.Min());
        var found = Thresholds(job, layers, thicknesses)
            .SelectMany(threshold => VoxelBodies.Find(layers, threshold))
            .Select(cells => new ModelBody(model, cells))
            .ToList();
        var kept = found
            .Where(body => body.Volume >= (1 - 1e-9) * smallest)
            .OrderByDescending(body => Math.Abs(body.Content))
            .ToList();

        double whole = model.Layers.Sum(layer => cellArea * layer.Thickness * SumOfMagnitudes(layer.Values));
        job.Report.Results["bodies"] = kept.Count;
        job.Report.Results["too_small"] = found.Count - kept.Count;
        job.Report.Results["share"] = whole > 0 ? kept.Sum(body => Math.Abs(body.Content)) / whole : 0;
        Warn(job, model, kept);

        List<Feature> features = [.. kept.Select((body, index) => body.ToFeature(index + 1))];
        var outlines = new FeatureLayer("bodies", Shape.Polygon, model.Place.Crs, ModelBody.Fields, features);
        job.Add(new VectorProduct(Output.Id, Output.Title, outlines));
    }

    private static double SumOfMagnitudes(Grid layer)
    {
        long cells = layer.Geometry.Cells - layer.CountGaps();
        return cells > 0 ? cells * Grid.Abs(layer).Mean() : 0;
    }

    private static double[] Thresholds(Job job, StoredGrid[] layers, double[] thicknesses)
    {
        if (job.OptionalNumber(Threshold) is not { } given)
        {
            double usual = job.NumberOrChoose(
                Threshold,
                NumberText.Known($"{VoxelBodies.UsualThreshold(layers, thicknesses):G2}")
            );
            return usual > 0 ? [usual, -usual] : [];
        }

        if (given == 0)
        {
            throw new InputException(
                "--threshold 0 would take nearly every cell. Give a value above or below 0, or leave it out."
            );
        }

        return job.Flag(BothSigns) ? [given, -given] : [given];
    }

    private static void Warn(Job job, VoxelModel model, List<ModelBody> bodies)
    {
        if (bodies.Count == 0)
        {
            double lowest = model.Layers.Min(layer => layer.Values.Range().Lowest);
            double highest = model.Layers.Max(layer => layer.Values.Range().Highest);
            job.Warn(
                $"No body is found. The model runs from {lowest:G4} to {highest:G4} {model.Property.Unit}: choose a "
                    + "--threshold inside that, or a lower --min-volume."
            );
        }

        if (bodies.Count(body => body.Open != "") is var open and > 0)
        {
            job.Warn(
                $"The side or the base of the model cuts off {open} of the {bodies.Count} bodies, so their size is "
                    + "unknown. The field open tells which."
            );
        }
    }
}
