using System.Xml.Linq;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Writes netCDF with x and y as lengths, for a grid that GDAL's plain copy would label in degrees.</summary>
internal static class LocalNetCdf
{
    /// <param name="draft">A GeoTIFF that holds the cells of the upright <paramref name="raster"/>.</param>
    /// <exception cref="IOException">GDAL could not write.</exception>
    public static void Write(string path, string draft, Raster raster, double dummy, string history)
    {
        var grid = raster.Grid;
        var cells = raster.Place.Transform;
        var (west, north) = cells.ToMap(0, 0);
        string unit = raster.Place.Crs?.LengthUnit ?? "m";
        unit = Unit.Parse(unit)?.Symbol ?? unit;
        var values = new XElement(
            "Array",
            new XAttribute("name", "Band1"),
            new XElement("DataType", grid.Precision == Precision.Double ? "Float64" : "Float32"),
            Reference("y"),
            Reference("x"),
            new XElement("Unit", raster.Unit),
            new XElement("NoDataValue", dummy),
            new XElement("Source", new XElement("SourceFilename", draft), new XElement("SourceBand", 1))
        );
        var group = new XElement(
            "Group",
            new XAttribute("name", "/"),
            Side("y", grid.Rows),
            Side("x", grid.Columns),
            Attribute("history", history),
            Attribute($"GDAL_{MetadataKeys.Facts}", FactsRecord.Write(raster.Facts, raster.Unit)),
            Axis("y", north, cells.YPerRow, unit),
            Axis("x", west, cells.XPerColumn, unit),
            values
        );
        string layout = new XElement("VRTDataset", group).ToString();
        using var source = Native.GDALOpenEx(layout, Native.OpenArrays, ["VRT", null], null, null);
        Native.Check(source);
        RasterCopy.Write("netCDF", source, path);
    }

    private static XElement Side(string name, int length) =>
        new("Dimension", new XAttribute("name", name), new XAttribute("size", length));

    private static XElement Reference(string side) => new("DimensionRef", new XAttribute("ref", side));

    private static XElement Attribute(string name, string text) =>
        new("Attribute", new XAttribute("name", name), new XElement("DataType", "String"), new XElement("Value", text));

    private static XElement Axis(string name, double first, double step, string unit) =>
        new(
            "Array",
            new XAttribute("name", name),
            new XElement("DataType", "Float64"),
            Reference(name),
            new XElement("Unit", unit),
            new XElement("RegularlySpacedValues", new XAttribute("start", first), new XAttribute("increment", step)),
            Attribute("standard_name", $"projection_{name}_coordinate"),
            Attribute("axis", name.ToUpperInvariant())
        );
}
