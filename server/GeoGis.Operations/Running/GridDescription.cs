using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Running;

/// <summary>What "geogis info" tells of a grid.</summary>
internal static class GridDescription
{
    public static JobReport Of(string path, int? band, string? crs, string? bandName = null)
    {
        var report = new JobReport("info");
        using var file = GridFiles.Open(path);
        int number = BandPicker.Pick(path, file.BandNames, band, bandName, report.Warn);
        var raster = file.Read(number, crs is null ? null : Crs.Parse(crs), report.Warn);
        var geometry = raster.Grid.Geometry;
        var facts = report.Results;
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
        return report;
    }
}
