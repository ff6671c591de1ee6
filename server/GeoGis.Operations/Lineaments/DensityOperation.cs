using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class DensityOperation
{
    private const int UsualSide = 400;
    private const int SmallestSide = 4;
    private const int LargestSide = 20_000;

    private static readonly Port Input = VectorPorts.Input("Lines", "Lineaments or faults.");
    private static readonly Port Output = Port.GeoTiff("Lineament density");

    private static readonly Option Radius = Option.Number(
        "radius",
        "Radius",
        "m",
        "Lines count less with distance, on a bell curve, and not at all beyond this. "
            + "auto is a tenth of the side of a square as large as the map."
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
                    "Any layer of lines. With the grid as well, "
                    + "the result has its cells and gaps, and does not fade towards the survey's rim.",
                Unit = "km/km².",
                Weakness =
                    "Shallow, magnetic rocks give more lines than deep or quiet ones, "
                    + "so it also maps cover and rock type.",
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
        var lines = LineLayer.Read(job, Input).WithoutArtefacts();
        var area = job.Has(SurveyArea.Port) ? SurveyGrid(job, lines) : AreaAround(job, lines);
        double radius = ChooseRadius(job, area);
        var density = LineDensity.Of(SurveyArea.InCells(area, lines), area.Grid, radius);
        var band = new RasterBand(density, Output.Title, "km/km²");
        job.Add(GridProduct.On(area, Output.Id, Output.Title, Ramp.Sequential, band));
    }

    private static double ChooseRadius(Job job, Raster area)
    {
        var geometry = area.Grid.Geometry;
        double twoCells = 2 * geometry.Cell;
        if (job.OptionalNumber(Radius) < twoCells)
        {
            throw new InputException(
                $"--radius (Radius) is in metres, and must span two cells: {twoCells:0.##} or more."
            );
        }

        double side = geometry.Cell * Math.Sqrt(geometry.Cells - area.Gaps);
        return job.NumberOrChoose(Radius, LineLayer.Rounded(Math.Max(side / 10, 3 * geometry.Cell), 2));
    }

    private static Raster SurveyGrid(Job job, FeatureLayer lines)
    {
        job.RefuseIfChanged("without --grid", Cell);
        var grid = job.ReadRaster(SurveyArea.Port);

        // Finding the corners refuses a grid that lies away from the lines.
        _ = SurveyArea.Corners(job, grid, lines);
        return grid;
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
        var (across, down) = CellInMapUnits(job, box, lines.Crs);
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

    private static (double Across, double Down) CellInMapUnits(Job job, Extent box, Crs? crs)
    {
        MapPoint[] westCentreNorth = [new(box.West, box.Centre.Y), box.Centre, new(box.Centre.X, box.North)];
        var halfSides = GroundMeasure.Steps(crs, [westCentreNorth])[0];
        double width = 2 * halfSides[0].Length;
        double height = 2 * halfSides[1].Length;
        double longSide = Math.Max(width, height);
        double cell = job.NumberOrChoose(Cell, LineLayer.Rounded(longSide / UsualSide, 2));
        if (longSide / cell is > LargestSide or < SmallestSide)
        {
            throw new InputException(
                $"--cell (Cell size) is in metres, and the lines spread over {width:0} × {height:0} m. "
                    + $"Choose one that gives {SmallestSide} to {LargestSide} cells along the longer side."
            );
        }

        if (crs is { IsGeographic: true })
        {
            return (cell * (box.East - box.West) / width, cell * (box.North - box.South) / height);
        }

        double side = cell / (crs?.MetresPerUnit ?? 1);
        return (side, side);
    }
}
