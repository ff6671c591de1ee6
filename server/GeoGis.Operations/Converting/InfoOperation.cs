using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Converting;

internal static class InfoOperation
{
    public static Operation Info { get; } =
        new(
            new("info", "Describe a grid", Groups.Files)
            {
                Summary = "Describes a grid as the filters see it: size, CRS, cells on the ground, gaps and history.",
                Shows = "Its format, geometry and range, and the quantity, unit and date that it records.",
                Input = "Any grid.",
                Unit = "Spacings are metres on the ground.",
                Weakness = "It reads the whole grid, to count its gaps.",
                Example = "survey.grd",
                Aliases = ["metadata", "statistics", "header"],
            },
            [Port.Grid],
            [],
            [GridOptions.Band, GridOptions.BandName, GridOptions.Crs],
            Run
        )
        {
            GridCopies = null,
        };

    private static void Run(Job job)
    {
        var source = job.Source(Port.Grid);
        using var file = GridFiles.Open(source.Path, source.Name);
        string? crs = job.OptionalText(GridOptions.Crs) ?? source.Crs;
        var raster = file.Read(job.BandOf(Port.Grid, file.BandNames), crs is null ? null : Crs.Parse(crs), job.Warn);
        var geometry = raster.Grid.Geometry;
        var facts = job.Report.Results;
        var (minimum, maximum) = raster.Grid.Range();
        facts["format"] = file.Format;
        facts["columns"] = geometry.Columns;
        facts["rows"] = geometry.Rows;
        facts["bands"] = file.Bands;
        facts["crs"] = raster.Place.Crs?.Name;
        facts["column_spacing_m"] = geometry.ColumnStep.Length;
        facts["row_spacing_m"] = geometry.RowStep.Length;
        facts["grid_convergence"] = Math.Round(-geometry.TrueNorth, 4) + 0;
        facts["quantity"] = raster.Facts.Quantity;
        facts["unit"] = raster.Unit;
        facts["date"] = raster.Facts.Date?.ToString(FactsRecord.DateFormat);
        facts["inclination"] = raster.Facts.Direction?.Inclination;
        facts["declination"] = raster.Facts.Direction?.Declination;
        facts["gaps"] = raster.Gaps;
        facts["minimum"] = minimum;
        facts["maximum"] = maximum;
        facts["mean"] = raster.Grid.Mean();
        facts["history"] = raster.History;
    }
}
