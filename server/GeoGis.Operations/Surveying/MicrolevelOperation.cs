using GeoGis.Core;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class MicrolevelOperation
{
    private static readonly Port Output = Port.GeoTiff("Microlevelled grid");
    private static readonly Port Removed = Port.GeoTiff("Stripes removed", "removed") with { Required = false };

    private static readonly Option LineSpacing = Option.Number(
        "line-spacing",
        "Line spacing",
        "m",
        "Of the survey's lines."
    ) with
    {
        Required = true,
        Positive = true,
    };

    private static readonly Option LineAzimuth = Option.Number(
        "line-azimuth",
        "Line direction",
        "degrees",
        "Clockwise from true north: 90 for lines that run east and west."
    ) with
    {
        Required = true,
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly Option Limit = Option.Number(
        "limit",
        "Largest correction",
        "the grid's unit",
        "Anything stronger is kept as geology. By default three times the usual size of the stripes."
    ) with
    {
        Positive = true,
    };

    private static readonly Option Width = Option.Number(
        "width",
        "Widest stripe",
        "m",
        "The longest wavelength across the lines that is removed. By default four line spacings."
    ) with
    {
        Positive = true,
        Advanced = true,
    };

    private static readonly Option Length = Option.Number(
        "length",
        "Shortest stripe",
        "m",
        "How far a stripe must run along the lines. By default twenty line spacings."
    ) with
    {
        Positive = true,
        Advanced = true,
    };

    public static Operation Operation { get; } =
        new(
            new("microlevel", "Microlevel", Groups.Readings)
            {
                Summary = "Removes the faint stripes along the flight lines that levelling leaves.",
                Shows =
                    "The grid without its corrugation, which derivatives and lineament picking would otherwise take "
                    + "for structure. Look at the removed grid: it should show stripes and no geology.",
                Input = "A grid of levelled lines.",
                Unit = "The input's.",
                Weakness =
                    "A weak dike that runs along the lines looks just like a stripe, and is removed with them. "
                    + "Level errors that are wider than the widest stripe remain.",
                Example = "tmi.tif smooth.tif --line-spacing 200 --line-azimuth 90 --removed stripes.tif",
                Aliases = ["decorrugation", "microleveling", "destripe"],
            },
            [Port.Grid],
            [Output, Removed],
            [LineSpacing, LineAzimuth, Limit, Width, Length, .. GridOptions.Reading, GridOptions.Compress],
            Run
        )
        {
            Makes = Makes.Same,
        };

    private static void Run(Job job)
    {
        var raster = job.ReadRaster(Port.Grid);
        var corrugation = CorrugationOf(job, raster.Grid.Geometry);
        var stripes = corrugation.Stripes(new Field(raster.Grid, hasGaps: raster.Gaps > 0));
        double limit = job.OptionalNumber(Limit) ?? 3 * 1.4826 * Grid.Abs(stripes).Quantile(0.5);
        var errors = corrugation.Errors(stripes, limit);
        job.Chosen["limit"] = limit;
        job.Chosen["width"] = corrugation.Width;
        job.Chosen["length"] = corrugation.Length;
        job.Report.Results["removed_rms"] = Readings.Figure(errors.RootMeanSquare(), 6);

        GridProduct Product(Port port, Grid grid, Ramp ramp) =>
            GridProduct.On(raster, port.Id, port.Title, ramp, new RasterBand(grid, port.Title, raster.Unit));

        job.Add(Product(Output, raster.Grid - errors, Ramp.Field));
        job.Add(Product(Removed, errors, Ramp.Diverging) with { Facts = GridFacts.None });
    }

    private static Corrugation CorrugationOf(Job job, GridGeometry geometry)
    {
        double spacing = job.Number(LineSpacing);
        var corrugation = new Corrugation(
            geometry.Towards(job.Number(LineAzimuth)),
            job.OptionalNumber(Width) ?? 4 * spacing,
            job.OptionalNumber(Length) ?? 20 * spacing
        );
        if (
            corrugation.Width <= 2 * geometry.Cell
            || corrugation.Width > geometry.ShortSide
            || corrugation.Length < corrugation.Width
            || corrugation.Length > 1e3 * geometry.ShortSide
        )
        {
            throw new InputException(
                $"Stripes {corrugation.Width} m wide and {corrugation.Length} m long do not suit a grid with cells of "
                    + $"{geometry.Cell:G4} m that is {geometry.ShortSide:0} m across. "
                    + "Give --line-spacing, --width and --length in metres."
            );
        }

        return corrugation;
    }
}
