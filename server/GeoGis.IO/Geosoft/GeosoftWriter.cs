using System.Runtime.InteropServices;
using System.Xml.Linq;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.Geosoft;

/// <summary>Writes an uncompressed Geosoft grid of floats, and the XML file that holds its CRS and unit.</summary>
internal static class GeosoftWriter
{
    private const double Dummy = -1e32;

    // Where the count of valid cells starts, after a label and unused codes.
    private const int StatisticsOffset = 156;

    private static readonly XNamespace Iso = "http://www.isotc211.org/2005/gmd";
    private static readonly XNamespace Geo = "http://www.geosoft.com/schema/geo";

    /// <exception cref="IOException">A file could not be written.</exception>
    public static void Write(string path, Raster raster, Action<string> warn)
    {
        // The format knows one order: rows from the bottom, each from the left, and all turned about the first cell.
        raster = raster.Upright();
        var grid = raster.Grid;
        var cells = raster.Place.Transform;
        double width = double.Hypot(cells.XPerColumn, cells.YPerColumn);
        double height = double.Hypot(cells.XPerRow, cells.YPerRow);
        if (Math.Abs(cells.XPerColumn * cells.XPerRow + cells.YPerColumn * cells.YPerRow) > 1e-7 * width * height)
        {
            throw new InputException(
                "The grid's cells are skewed, which a Geosoft grid's cannot be. "
                    + "Warp it to north-up first (Raster > Projections > Warp in QGIS)."
            );
        }

        bool bottomFirst = cells.Determinant > 0;
        var (x, y) = cells.ToMap(0, bottomFirst ? 0 : grid.Rows - 1);
        double rotation = double.RadiansToDegrees(Math.Atan2(cells.YPerColumn, cells.XPerColumn)) + 0;
        using (var file = new BinaryWriter(File.Create(path)))
        {
            Array.ForEach([grid.Precision.Bytes(), (int)ElementKind.Float, grid.Columns, grid.Rows, 1], file.Write);
            Array.ForEach([width, height, x, y, rotation, 0, 1], file.Write);
            WriteStatistics(file, raster);
            WriteRows(file, grid, bottomFirst);
        }

        Metadata(raster).Save(path + ".xml");
        if (raster.Place.Crs is { IsOnGlobe: true } crs && crs.Horizontal().Code is null)
        {
            warn($"The CRS {crs.Name} has no EPSG code, so it may have to be set again in Oasis montaj.");
        }
    }

    // Oasis montaj leaves the range of a Float64 grid out, and marks the first four of its own fields as unused.
    private static void WriteStatistics(BinaryWriter file, Raster raster)
    {
        var grid = raster.Grid;
        long valid = grid.Geometry.Cells - raster.Gaps;
        var (lowest, highest) = grid.Range();
        double mean = grid.Mean();
        var departure = grid + -mean;
        double variance = (departure * departure).Mean() * valid / Math.Max(valid - 1, 1);
        double[] range = grid.Precision == Precision.Single ? [lowest, highest, 0, mean] : [Dummy, Dummy, Dummy, Dummy];

        file.Write(new byte[StatisticsOffset - file.BaseStream.Position]);
        file.Write(valid <= int.MaxValue ? (int)valid : -1);
        Array.ForEach(range, value => file.Write((float)value));
        file.Write(variance);
        file.Write(0);
        Array.ForEach([Dummy, Dummy, Dummy, Dummy], value => file.Write((float)value));
        file.Write(new byte[GeosoftHeader.Length - file.BaseStream.Position]);
    }

    private static void WriteRows(BinaryWriter file, Grid grid, bool bottomFirst)
    {
        var cells = new double[grid.Columns];
        var narrow = new float[grid.Columns];
        for (int row = 0; row < grid.Rows; row++)
        {
            grid.ReadRow(bottomFirst ? row : grid.Rows - 1 - row, cells);
            cells.AsSpan().Replace(double.NaN, Dummy);
            if (grid.Precision == Precision.Single)
            {
                RowMath.Convert<double, float>(cells, narrow);
                file.Write(MemoryMarshal.AsBytes(narrow.AsSpan()));
            }
            else
            {
                file.Write(MemoryMarshal.AsBytes(cells.AsSpan()));
            }

            Work.Advance((row + 1.0) / grid.Rows);
        }
    }

    private static XDocument Metadata(Raster raster)
    {
        var cells = raster.Place.Transform;
        int right = raster.Grid.Columns - 1;
        int bottom = raster.Grid.Rows - 1;
        var nodes = Extent.Around([
            cells.ToMap(0, 0),
            cells.ToMap(right, 0),
            cells.ToMap(0, bottom),
            cells.ToMap(right, bottom),
        ]);
        var extent = Element(
            "extent2d",
            ("minx", nodes.West),
            ("miny", nodes.South),
            ("maxx", nodes.East),
            ("maxy", nodes.North)
        );
        var dataset = Element("dataset", ("version", 1));
        dataset.Add(
            new XElement(Geo + "title", Printable(raster.Name)),
            new XElement(Geo + "file_format", "Geosoft Grid"),
            new XElement(Geo + "unitofmeasurement", Printable(raster.Unit)),
            new XElement(MetadataKeys.Facts, FactsRecord.Write(raster.Facts, unit: "")),
            new XElement(Geo + "georeference", new XElement(Geo + "dataextents", extent), Projection(raster.Place.Crs))
        );
        var prefix = new XAttribute(XNamespace.Xmlns + "gmd", Iso);
        return new(new XElement(Iso + "MD_Metadata", prefix, new XElement(Geo + "geosoft", dataset)));
    }

    private static XElement Projection(Crs? stated)
    {
        var projection = Element("projection", ("type", "UNKNOWN"));
        var crs = stated?.Horizontal();
        if (crs is { IsOnGlobe: true })
        {
            DescribeOnGlobe(projection, crs);
        }

        if (crs is { Code: null })
        {
            projection.SetAttributeValue(GeosoftProjection.WktAttribute, Printable(crs.Wkt));
        }

        string unit = crs is { IsGeographic: true } ? "dega" : Unit.Parse(crs?.LengthUnit)?.Symbol ?? "m";
        projection.Add(Element("units", ("name", unit), ("unit_scale", crs?.MetresPerUnit ?? 1)));
        return projection;
    }

    private static void DescribeOnGlobe(XElement projection, Crs crs)
    {
        string method = crs.IsGeographic ? "GEOGRAPHIC" : crs.NameOf("PROJECTION").ToUpperInvariant();
        projection.SetAttributeValue("type", method);
        projection.SetAttributeValue("name", Printable(crs.Name));
        projection.SetAttributeValue("wellknown_epsg", crs.Code);
        projection.SetAttributeValue("ellipsoid", Printable(crs.NameOf("SPHEROID")));
        projection.SetAttributeValue("datum", Printable(crs.NameOf("GEOGCS")));
        projection.SetAttributeValue("radius", crs.SemiMajor);
        projection.SetAttributeValue("eccentricity", Math.Sqrt(1 - Math.Pow(crs.SemiMinor / crs.SemiMajor, 2)));
        if (method == "TRANSVERSE_MERCATOR")
        {
            var values = GeosoftProjection.MercatorParameters.Select(each => new XAttribute(
                each.Xml,
                crs.Parameter(each.Wkt)
            ));
            projection.Add(new XElement(Geo + "parameters", values));
        }
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Geo + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static string Printable(string text) => string.Concat(text.Where(System.Xml.XmlConvert.IsXmlChar));
}
