using System.Text.Json.Nodes;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Inverting;

/// <summary>Hands over the model of an inversion, without its padding.</summary>
internal static class ModelProducts
{
    private const int ColourSteps = 16;

    public static readonly Port Output = Port.GeoTiff("Model");

    public static readonly Port Components = Port.GeoTiff("Components of the magnetisation", "components") with
    {
        Required = false,
        Help =
            "For a vector model: a GeoTIFF with the east part of every layer, then the north part, then the down part.",
    };

    private static readonly string[] ComponentNames = ["east", "north", "down"];

    /// <summary>Rounded for the report.</summary>
    public static JsonNode Figure(double value) => NumberText.Known($"{value:G4}") + 0;

    /// <param name="like">The model without its layers.</param>
    public static void Add(Job job, VoxelModel like, MapCells cells, Ground ground, float[][] planes)
    {
        var mesh = ground.Mesh;
        VoxelModel ModelOf(Func<int, int, double> value) =>
            like with
            {
                Layers = [.. Enumerable.Range(0, mesh.Layers).Select(layer => LayerOf(cells, ground, layer, value))],
            };

        List<VoxelModel> parts =
        [
            .. planes.Chunk(mesh.Layers).Select(part => ModelOf((layer, place) => part[layer][place])),
        ];
        double Strength(int layer, int place) =>
            double.Hypot(
                double.Hypot(planes[layer][place], planes[mesh.Layers + layer][place]),
                planes[2 * mesh.Layers + layer][place]
            );
        bool isVector = parts.Count > 1;
        var model = isVector ? ModelOf(Strength) : parts[0];

        var ranges = model
            .Layers.Select(layer => layer.Values.Range())
            .Where(range => range.Lowest <= range.Highest)
            .ToList();
        double lowest = ranges.Min(range => range.Lowest);
        double highest = ranges.Max(range => range.Highest);
        var results = job.Report.Results;
        results["columns"] = mesh.Columns;
        results["rows"] = mesh.Rows;
        results["layers"] = mesh.Layers;
        results["top"] = mesh.Top;
        results["base"] = mesh.TopOf(mesh.Layers);
        results["lowest"] = Figure(lowest);
        results["highest"] = Figure(highest);

        WarnIfTooShallow(job, model);

        var facts = GridFacts.None with { Direction = model.Direction };
        var display = Colours(lowest, highest);
        job.Add(
            new GridProduct(Output.Id, model.Property.Title, VoxelBands.Of(model), cells.Place, display.Ramp, null)
            {
                Facts = facts,
                Display = display,
            }
        );

        // A smooth model's magnetisation fans out round its body, and its mean is much too steep.
        if (isVector && job.Text(InvertOptions.Style) == "compact")
        {
            ReportDirection(job, cells, model, parts);
        }

        if (isVector)
        {
            var bands = parts
                .Zip(ComponentNames)
                .SelectMany(part => part.First.Layers, (part, layer) => ComponentBand(layer, part.Second));
            job.Add(
                new GridProduct(Components.Id, Components.Title, [.. bands], cells.Place, Ramp.Diverging, null)
                {
                    Facts = facts,
                }
            );
        }

        ViewerFiles.Add(job, model, isVector ? parts : []);
    }

    private static void WarnIfTooShallow(Job job, VoxelModel model)
    {
        double[] sizes = [.. model.Layers.Select(layer => layer.Values.RootMeanSquare())];
        if (!job.Has(ReferenceModel.Input) && sizes.Length > 1 && sizes[^1] > sizes[..^1].Max())
        {
            job.Warn(
                "The model is strongest in its lowest layer, which also stands in for deeper sources and for a curved "
                    + "regional. Do not read its deep roots as bodies. "
                    + "A larger --depth, or a residual as input, lessens them."
            );
        }
    }

    private static RasterBand ComponentBand(VoxelLayer layer, string name) =>
        new(layer.Values, $"{name}, {layer.Top:G9} to {layer.Base:G9} m", "SI");

    private static VoxelLayer LayerOf(MapCells cells, Ground ground, int layer, Func<int, int, double> value)
    {
        var mesh = ground.Mesh;
        var values = Grid.FromCells(cells.Geometry, Precision.Single, (column, row) =>
        {
            int place = mesh.IndexOf(column, row);
            return layer < ground.FirstLayers[place] ? double.NaN : value(layer, place);
        });
        return new(values.Store(), mesh.TopOf(layer), mesh.TopOf(layer + 1));
    }

    // One even scale serves all layers. Stretched to the top layer, its faint speckle would look like geology.
    private static Display Colours(double lowest, double highest)
    {
        bool hasBothSigns = lowest < 0;
        double end = Math.Max(Math.Max(-lowest, highest), 1e-6);
        double start = hasBothSigns ? -end : 0;
        var stops = Enumerable
            .Range(0, ColourSteps + 1)
            .Select(step => double.Lerp(start, end, step / (double)ColourSteps));
        return new(hasBothSigns ? Ramp.Diverging : Ramp.Sequential, [.. stops]);
    }

    // Each cell counts by the square of its strength, since weak ones point every way.
    private static void ReportDirection(Job job, MapCells cells, VoxelModel strength, List<VoxelModel> parts)
    {
        double Total(VoxelModel part) =>
            part
                .Layers.Zip(strength.Layers, (own, weight) => (own.Values * weight.Values).Mean())
                .Where(double.IsFinite)
                .Sum();

        double east = Total(parts[0]);
        double north = Total(parts[1]);
        double inclination = double.RadiansToDegrees(Math.Atan2(Total(parts[2]), double.Hypot(east, north)));
        double declination = double.RadiansToDegrees(Math.Atan2(east, north)) - cells.Geometry.TrueNorth;
        job.Report.Results["mag_inclination"] = Readings.Figure(inclination, 1);
        job.Report.Results["mag_declination"] = Readings.Figure(declination, 1);
    }
}
