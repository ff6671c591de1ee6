using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

internal static class ModelSectionOperation
{
    private const int MostLevels = 2000;

    private static readonly Port Output = Port.GeoTiff("Section through the model");

    private static readonly Port Ground = TablePorts.Output("Ground along the section", "profile") with
    {
        Required = false,
        Help = "A CSV file of distance, the ground's elevation as value, x, y and line number.",
    };

    public static Operation Section { get; } =
        new(
            new About("model-section", "Section through a voxel model", Groups.Inversion)
            {
                Summary = "Cuts a voxel model along lines, and shows the drill holes near them.",
                Shows =
                    "A section with distance as x and elevation as y, one band for each line. Each place has the "
                    + "value of the model's cell there, with no smoothing.",
                Input = "A model that invert made, and lines over it, which may bend.",
                Unit = "The model's. Distances and elevations are metres.",
                Weakness =
                    "A hole beside the line is moved on to it at right angles, so it may seem to cut a body that it "
                    + "passes. Keep --corridor narrow.",
                Example = "model.tif section.tif --line traverse.gpkg --holes collars.csv",
                Aliases = ["cross-section", "fence", "drill section"],
            },
            [VoxelPorts.Model, GridLines.Line, CollarTable.Input, DrillHoles.Traces],
            [Output, SectionHoles.Output, Ground],
            [SectionHoles.Corridor, .. CollarTable.Options, ModelLines.Spacing, GridOptions.Crs, GridOptions.Compress],
            Run
        )
        {
            GridCopies = 2,
        };

    private static void Run(Job job)
    {
        var model = job.ReadVoxels(VoxelPorts.Model);
        var lines = ModelLines.Read(job, model);
        if (lines.All(line => line.Profile.Values.Length < 2))
        {
            throw new InputException("The line is shorter than one step of --spacing. Draw a longer one.");
        }

        var results = job.Report.Results;
        results["top"] = model.Layers[0].Top;
        results["base"] = model.Layers[^1].Base;
        results["has_elevations"] = model.HasElevations;
        results["lines"] = new JsonArray([
            .. lines.Select(line => new JsonObject { ["line"] = line.Number, ["length"] = line.Profile.Length }),
        ]);
        SectionHoles.Add(job, model, lines);
        job.Add(Picture(model, lines));
        job.Add(new TableProduct(Ground.Id, Ground.Title, SampledLine.ToTable(lines)));
    }

    // Layers of one thickness get a row each. Others are cut so finely that their seams move by little.
    private static int LevelsOf(VoxelModel model)
    {
        double thinnest = model.Layers.Min(layer => layer.Thickness);
        double inThinnest = (model.Layers[0].Top - model.Layers[^1].Base) / thinnest;
        bool areEven = inThinnest < model.Layers.Count + 0.01;
        return areEven ? model.Layers.Count : (int)Math.Min(Math.Round(10 * inThinnest), MostLevels);
    }

    private static GridProduct Picture(VoxelModel model, IReadOnlyList<SampledLine> lines)
    {
        int levels = LevelsOf(model);
        double top = model.Layers[0].Top;
        double step = (top - model.Layers[^1].Base) / levels;
        StoredGrid LayerAt(int level) => model.Layers.First(layer => layer.Base < top - (level + 0.5) * step).Values;
        StoredGrid[] layers = [.. Enumerable.Range(0, levels).Select(LayerAt)];

        double ValueAt(SampledLine line, int point, int level)
        {
            if (point >= line.Places!.Length)
            {
                return double.NaN;
            }

            var (column, row) = model.Place.Transform.ToGrid(line.Places[point].X, line.Places[point].Y);
            return layers[level].Covers(column, row) ? layers[level].Nearest(column, row) : double.NaN;
        }

        double spacing = lines[0].Profile.Spacing;
        var frame = new GridGeometry(
            lines.Max(line => line.Profile.Values.Length),
            levels,
            new(spacing, 0),
            new(0, -step)
        );
        RasterBand BandOf(SampledLine line) =>
            new(
                Grid.FromCells(frame, Precision.Single, (point, level) => ValueAt(line, point, level)),
                $"Line {line.Number}",
                model.Property.Unit
            );

        var place = new Georeference(new(-spacing / 2, spacing, 0, top, 0, -step), Crs.Parse("local"));
        string title = $"{model.Property.Title}, section";
        return new(Output.Id, title, [.. lines.Select(BandOf)], place, Ramp.Diverging, Gaps: null)
        {
            Display = Colours(model),
        };
    }

    // The whole model sets an even scale, or a line that misses every body would show its speckle as one.
    private static Display Colours(VoxelModel model)
    {
        double end = Math.Max(model.Layers.Max(layer => layer.Values.LargestMagnitude()), 1e-6);
        return new(Ramp.Diverging, [.. Enumerable.Range(-4, 9).Select(step => end * step / 4)]);
    }
}
