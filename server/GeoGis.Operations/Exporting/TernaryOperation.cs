using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Exporting;

internal static class TernaryOperation
{
    private static readonly Port Red = Port.Grid with
    {
        Title = "Red",
        Help = "The grid that is shown in red, or in cyan ink. The picture lies on its cells.",
    };

    private static readonly Port Green = Port.Grid with
    {
        Id = "green",
        Title = "Green",
        Help = "The grid that is shown in green, or in magenta ink.",
    };

    private static readonly Port Blue = Port.Grid with
    {
        Id = "blue",
        Title = "Blue",
        Help = "The grid that is shown in blue, or in yellow ink.",
    };

    private static readonly Port Output = new(
        "output",
        "Ternary image",
        DataKind.Raster,
        "A GeoTIFF, or a PNG with a world file."
    )
    {
        Extensions = ["tif", "tiff", "png"],
    };

    private static readonly Option Mixing = Option.Choice(
        "colours",
        "Colours",
        "rgb is white where all three are high. cmy is black there, like ink.",
        "rgb",
        "cmy"
    );

    public static Operation Ternary { get; } =
        new(
            new("ternary", "Ternary image", Groups.Files)
            {
                Summary = "Shows any three grids at once, as the red, green and blue of one picture.",
                Shows =
                    "Ground that is alike in all three, in one colour. Each grid is equalised, "
                    + "and the picture is clear where any has a gap.",
                Input = "Three grids of one area, with any cells and CRS.",
                Unit = "None: it holds colours, not values.",
                Weakness = "A colour tells a cell's rank in each grid, so two pictures cannot be compared.",
                Example = "1vd.tif ternary.tif --green thdr.tif --blue tilt.tif",
                Aliases = ["RGB", "CMY", "composite", "false colour"],
            },
            [Red, Green, Blue],
            [Output],
            [Mixing],
            Run
        );

    /// <summary>On the cells of the first.</summary>
    /// <param name="grids">With their names, for the title.</param>
    public static PictureProduct Paint(IReadOnlyList<(Raster Raster, string Name)> grids, bool asInk)
    {
        var first = grids[0].Raster;
        var picture = new Picture(View.Around(first.Grid.Geometry, first.Place, crs: null, zoom: 1));
        if (
            TernaryPainter.Paint([.. grids.Select(grid => Channel(grid.Raster, picture.View))], asInk, picture.Pixels)
            == 0
        )
        {
            throw new InputException(
                "The three grids have no ground in common. Choose grids of one area, and check the CRS of each."
            );
        }

        string[] colours = asInk ? ["cyan", "magenta", "yellow"] : ["red", "green", "blue"];
        string key = string.Join(", ", colours.Zip(grids, (colour, grid) => $"{colour} {grid.Name}"));
        return new(Output.Id, $"Ternary: {key}", picture, []);
    }

    private static void Run(Job job)
    {
        (Raster, string) Read(Port port)
        {
            var raster = job.ReadRaster(port);
            return (raster, raster.TitleIn(job.Source(port)));
        }

        job.Add(Paint([Read(Red), Read(Green), Read(Blue)], asInk: job.Changed(Mixing)));
    }

    private static (Grid Values, ColourScale Scale) Channel(Raster raster, View view)
    {
        var (cells, sorted) = Colours.Sample(raster.Grid);
        return (view.On(cells.Geometry, raster.Place).Resample(cells), Display.Equalised(Ramp.Grey, sorted).Scale());
    }
}
