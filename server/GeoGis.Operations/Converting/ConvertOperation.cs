using GeoGis.Core;
using GeoGis.IO.Geosoft;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Converting;

internal static class ConvertOperation
{
    private static readonly Port Output = Port.GeoTiff("Converted grid") with
    {
        Extensions = ["tif", "tiff", .. ExchangeWriter.Endings],
        Help = "Its ending picks the format: .tif GeoTIFF, .grd Surfer 7, .ers ER Mapper, .nc netCDF, .xyz text.",
    };

    private static readonly Option[] Stamps =
    [
        FactOptions.Quantity with
        {
            Advanced = false,
        },
        FactOptions.Date with
        {
            Advanced = false,
        },
        FactOptions.Inclination with
        {
            Advanced = true,
        },
        FactOptions.Declination with
        {
            Advanced = true,
        },
    ];

    private static readonly Option Format = Option.Choice(
        "format",
        "Format",
        "auto goes by the output's ending, where .grd means Surfer. "
            + "geosoft writes a .grd for Oasis montaj, with its CRS and unit in a .grd.xml.",
        "auto",
        "geosoft"
    );

    public static Operation Convert { get; } =
        new(
            new("convert", "Convert a grid", Groups.Files)
            {
                Summary = "Writes a grid in another format. It is also the way to see a Geosoft .grd in QGIS.",
                Shows = "The same cells in the same place, with scaling applied and every kind of gap made one.",
                Input = "A Geosoft grid, or any that GDAL reads.",
                Unit = "The input's.",
                Weakness =
                    "It writes one band. Only GeoTIFF and Geosoft hold a rotated grid, and Surfer and XYZ hold no CRS.",
                Example = "survey.grd survey.tif",
                Aliases = ["Geosoft", "Oasis montaj", "GRD", "Surfer", "import"],
            },
            [Port.Grid],
            [Output],
            [.. Stamps, .. GridOptions.Reading, GridOptions.Compress, Format],
            Run
        )
        {
            GridCopies = null,
            Makes = Makes.Same,
        };

    private static void Run(Job job)
    {
        if (FactOptions.GivenDirection(job) is null)
        {
            job.RefuseIfChanged("with both angles", FactOptions.Inclination, FactOptions.Declination);
        }

        string ending = Path.GetExtension(job.Request.Outputs.GetValueOrDefault(Output.Id, ""));
        if (job.Changed(Format) && !ending.Equals(".grd", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("A Geosoft grid ends in .grd. End the output's name so, or leave --format out.");
        }

        var raster = job.ReadRaster(Port.Grid);
        bool geoTiff = ending.StartsWith(".tif", StringComparison.OrdinalIgnoreCase);
        job.Add(
            geoTiff
                ? GridProduct.On(
                    raster,
                    Output.Id,
                    Output.Title,
                    Ramp.Field,
                    new RasterBand(raster.Grid, raster.Name, raster.Unit)
                )
                : new ExchangeProduct(raster)
        );
    }

    private sealed record ExchangeProduct(Raster Raster) : Product(Output.Id, Output.Title, DataKind.Raster)
    {
        public override string Unit => Raster.Unit;

        public override Display Write(string path, Job job)
        {
            job.RefuseIfChanged("to a GeoTIFF", GridOptions.Compress);
            if (job.Changed(Format))
            {
                GeosoftWriter.Write(path, Raster, job.Warn);
            }
            else
            {
                ExchangeWriter.Write(path, Raster, (Recipe ?? job.RecipeFor(Port)).ToJson(), job.Warn);
            }

            var sample = new Core.Grids.ValueSample(Raster.Grid.Geometry, Display.SampleSize);
            Raster.Grid.ForEachRow((row, cells) => sample.Add(row, cells));
            return job.Request.Colouring.Of(Ramp.Field, sample.Sorted());
        }
    }
}
