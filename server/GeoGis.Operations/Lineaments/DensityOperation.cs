using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class DensityOperation
{
    private const int UsualSide = 400,
        SmallestSide = 4,
        LargestSide = 20_000;

    private static readonly Port Input = VectorPorts.Input("Lines", "Lineaments or faults.");
    private static readonly Port Output = Port.GeoTiff("Lineament density");

    private static readonly Option Radius = Option.Number(
        "radius",
        "Radius",
        "m",
        "Lines count less with distance, on a bell curve, and not at all beyond this. auto is a tenth of the side of a square as large as the map."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Positive = true,
    };

    private static readonly Option Cell = Option.Number(
        "cell",
        "Cell size",
        "m",
        "Without a grid. By default the longer side has 400 cells."
    ) with
    {
        Positive = true,
    };

    public static Operation Density { get; } =
        new(
            new("lineament-density", "Lineament density", Groups.Lineaments)
            {
                Summary = "The length of line per area, as a smooth grid.",
                Shows = "Where the ground is most broken, which is often where fluids and ore have gone.",
                Input =
                    "Any layer of lines. With the grid as well, the result has its cells and gaps, and does not fade towards the survey's rim.",
                Unit = "km/km².",
                Weakness =
                    "Shallow, magnetic rocks give more lines than deep or quiet ones, so it also maps cover and rock type.",
                Example = "lineaments.gpkg density.tif --grid rtp.tif",
                Aliases = ["line density", "fracture density"],
            },
            [Input, SurveyArea.Port],
            [Output],
            [Radius, Cell, GridOptions.Compress],
            Run
        );

    private static void Run(Job job)
    {
        var lines = LineLayer.Read(job, Input);
        Raster area;
        if (job.Has(SurveyArea.Port))
        {
            job.RefuseIfChanged("without --grid", Cell);
            area = job.ReadRaster(SurveyArea.Port);
            _ = SurveyArea.Corners(job, area, lines);
        }
        else
        {
            area = AreaAround(job, lines);
        }

        var geometry = area.Grid.Geometry;
        if (job.OptionalNumber(Radius) is not { } radius)
        {
            job.Chosen["radius"] = radius = LineLayer.Rounded(
                Math.Max(geometry.Cell * Math.Sqrt(geometry.Cells - area.Gaps) / 10, 3 * geometry.Cell),
                2
            );
        }
        else if (radius < 2 * geometry.Cell)
        {
            throw new InputException(
                $"--radius (Radius) is in metres, and must span two cells: {2 * geometry.Cell:0.##} or more."
            );
        }

        var density = LineDensity.Of(SurveyArea.InCells(area, lines), area.Grid, radius);
        job.Add(
            GridProduct.On(
                area,
                Output.Id,
                Output.Title,
                Ramp.Sequential,
                new RasterBand(density, Output.Title, "km/km²")
            )
        );
    }

    private static Raster AreaAround(Job job, FeatureLayer lines)
    {
        string name = job.Source(Input).Name;
        if (lines.Features.Count == 0)
        {
            throw new InputException(
                $"'{name}' has no lines, so the area to map is unknown. Choose a layer with lines, or add --grid."
            );
        }

        var box = lines.SearchedExtent();
        box = box == lines.Extent() ? box.Grown(0.1) : box;
        var sides = GroundMeasure.Steps(
            lines.Crs,
            [
                [new(box.West, box.Centre.Y), box.Centre, new(box.Centre.X, box.North)],
            ]
        )[0];
        double width = 2 * sides[0].Length,
            height = 2 * sides[1].Length;
        if (job.OptionalNumber(Cell) is not { } cell)
        {
            job.Chosen["cell"] = cell = LineLayer.Rounded(Math.Max(width, height) / UsualSide, 2);
        }

        if (Math.Max(width, height) / cell is > LargestSide or < SmallestSide)
        {
            throw new InputException(
                $"--cell (Cell size) is in metres, and the lines spread over {width:0} × {height:0} m. Choose one that gives {SmallestSide} to {LargestSide} cells along the longer side."
            );
        }

        var (across, down) = lines.Crs is { IsGeographic: true }
            ? (cell * (box.East - box.West) / width, cell * (box.North - box.South) / height)
            : (cell / (lines.Crs?.MetresPerUnit ?? 1), cell / (lines.Crs?.MetresPerUnit ?? 1));
        int Count(double span, double step) => Math.Max(SmallestSide, (int)Math.Ceiling(span / step - 1e-6));
        var place = new Georeference(new(box.West, across, 0, box.North, 0, -down), lines.Crs);
        var geometry = GroundGeometry.Measure(
            Count(box.East - box.West, across),
            Count(box.North - box.South, down),
            place,
            name,
            lines.Crs is null ? _ => { } : job.Warn
        );
        return new(Grid.FromRows(geometry, Precision.Single, (_, cells) => cells.Clear()), place, "", 0);
    }
}
