using CsCheck;
using GeoGis.IO.Gdal;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Tests.GridFormats;

public class AxisTests : WorkspaceTests
{
    private const string UtmInFeet = "+proj=utm +zone=13 +datum=WGS84 +units=ft";

    private static readonly DipoleFile InFeet = new("ft", 0.3048, SouthFirst: true);

    [Fact]
    public void One_survey_gives_one_answer_in_any_format_unit_order_and_direction()
    {
        var units = Gen.OneOfConst(
            ("m", 1.0),
            ("Meters", 1),
            ("km", 1000),
            ("kilometres", 1000),
            ("feet", 0.3048),
            ("US survey foot", 1200.0 / 3937),
            ("cm", 0.01),
            ("miles", 1609.344)
        );
        var files = Gen.Select(units, Gen.Bool, Gen.Bool, Gen.Bool, (unit, xFirst, eastFirst, southFirst) =>
            new DipoleFile(unit.Item1, unit.Item2, xFirst, eastFirst, southFirst)
        );
        var formats = Gen.OneOfConst("netCDF", "netCDF", "xarray", "table", "GXF", "ERS", "ENVI", "Geosoft");
        var systems = Gen.OneOfConst(DipoleFile.Utm, UtmInFeet);
        double? first = null;
        Gen.Select(files, formats, systems)
            .Holds(
                drawn =>
                {
                    var (file, format, crs) = drawn;

                    // A prediction would magnify the formats' rounding past this tolerance.
                    var result = Run("derivative", Write(file, format), new() { ["crs"] = crs, ["pad"] = "reflect" });
                    var (value, x, y) = DipoleFile.Peak(result);
                    double metres = result.Place.Crs!.MetresPerUnit;
                    first ??= value;
                    Assert.Equal(first.Value, value, 1e-5);
                    Assert.Equal(DipoleFile.PeakDerivative, value, 0.01);

                    // Beside a CRS in international feet, US survey feet are taken as those.
                    double slack = file.Unit.StartsWith("US", StringComparison.Ordinal) && metres != 1 ? 10 : 0.01;
                    Assert.Equal(DipoleFile.PeakEast, x * metres, slack);
                    Assert.Equal(DipoleFile.PeakNorth, y * metres, slack);
                },
                count: 64
            );
    }

    [Theory]
    [InlineData("a", "b", "axis=X", "axis=Y")]
    [InlineData("y", "x", "standard_name=easting", "standard_name=northing")]
    [InlineData("i", "j", "long_name=x [km]", "long_name=y [km]")]
    [InlineData("x_km", "y_km", "", "")]
    public void Any_label_tells_which_netCDF_axis_is_east(string x, string y, string xLabels, string yLabels)
    {
        var file = new DipoleFile("", (x + xLabels).Contains("km", StringComparison.Ordinal) ? 1000 : 1, XFirst: true);
        DipoleFile.AssertInPlace(Workspace.Read(file.NetCdf(Here, x, y, xLabels, yLabels)));
    }

    [Fact]
    public void NetCDF_4_is_read_as_netCDF_3_is()
    {
        string four = Here.NewPath("nc");
        string three = new DipoleFile("km", 1000, XFirst: true, EastFirst: true).NetCdf(Here, "easting", "northing");
        Workspace.Tool("gdalmdimtranslate", "-q", "-co", "FORMAT=NC4", three, four);
        DipoleFile.AssertInPlace(Workspace.Read(four));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void GMT_gives_cell_centres_in_either_registration(double offset)
    {
        double[] axis = [.. Enumerable.Range(0, 5).Select(index => 100 * (index + offset))];
        var read = Workspace.Read(Square(axis, axis, "long_name=x", "long_name=y"));
        Assert.Equal((100 * offset, 100 * offset), read.Place.Transform.ToMap(0, 4));
        Assert.Equal(0, read.Grid.Store()[0, 4]);
    }

    [Fact]
    public void Longitudes_may_cross_the_date_line()
    {
        var read = Workspace.Read(
            Square([179, 179.5, -180, -179.5, -179], [0, 1, 2, 3, 4], "units=degrees_east", "units=degrees_north")
        );
        Assert.Equal(0.5 * 111_250, read.Grid.Geometry.ColumnStep.East, 100.0);
    }

    [Fact]
    public void A_rotated_netCDF_grid_lies_where_its_cells_say()
    {
        var cells = GeoTransform.FromSouthWest(401_000, 4_499_000, 250, 200, DipoleFile.Rows, rotation: 30);
        var points = Enumerable
            .Range(0, DipoleFile.Columns * DipoleFile.Rows)
            .Select(i => cells.ToMap(i % DipoleFile.Columns, i / DipoleFile.Columns))
            .ToList();
        string path = Here.NewPath("nc");
        File.WriteAllBytes(
            path,
            NetCdfSample.Bytes(
                [("y", DipoleFile.Rows), ("x", DipoleFile.Columns)],
                new("easting", ["y", "x"], [.. points.Select(point => point.X)]),
                new("northing", ["y", "x"], [.. points.Select(point => point.Y)]),
                new(
                    "tmi",
                    ["y", "x"],
                    [.. points.Select(point => DipoleFile.Field(point.X, point.Y))],
                    "coordinates=easting northing"
                )
            )
        );
        DipoleFile.AssertInPlace(Workspace.Read(path));
    }

    [Fact]
    public void Uneven_axes_strange_units_and_sections_are_refused()
    {
        double[] even = [0, 100, 200, 300, 400];
        string uneven = Square(even, [0, 100, 200, 350, 400], "", "");
        string strange = Square(even, even, "units=furlong", "units=furlong");
        string section = Square(even, even, "", "standard_name=depth");
        Here.AssertRefused(() => Here.Run("tilt", uneven), "'b'", "not evenly spaced");
        Here.AssertRefused(() => Here.Run("tilt", strange), "'furlong'", "--crs");
        Here.AssertRefused(() => Here.Run("tilt", section), "not a map");
        Assert.All([strange, section], path =>
            Assert.Equal(100, Workspace.Read(Here.Run("convert", path, "--crs local")).Grid.Geometry.Cell)
        );
    }

    [Fact]
    public void Degrees_are_not_taken_for_a_projection_nor_metres_for_degrees()
    {
        double[] few = [10, 11, 12, 13, 14];
        string degrees = Square(few, few, "units=degrees_east", "units=degrees_north");
        Here.AssertRefused(() => Here.Run("tilt", degrees, "--crs EPSG:32613"), "longitude and latitude");
        string kilometres = Square(few, few, "units=km", "units=km");
        Here.AssertRefused(() => Here.Run("tilt", kilometres, "--crs EPSG:4326"), "in km");

        // GDAL labels a grid without a CRS so.
        var mislabelled = new DipoleFile("").NetCdf(Here, "lon", "lat", "units=degrees_east", "units=degrees_north");
        DipoleFile.AssertInPlace(Workspace.Read(mislabelled));
    }

    [Fact]
    public void A_unit_that_would_move_the_grid_out_of_its_CRS_is_questioned()
    {
        // Oasis montaj writes "m" for a grid of whose CRS it knows nothing. These are Colorado's state plane feet.
        string path = Square(
            [3e6, 3_000_100, 3_000_200, 3_000_300, 3_000_400],
            [17e5, 1_700_100, 1_700_200, 1_700_300, 1_700_400],
            "units=m",
            "units=m"
        );
        var read = Workspace.Read(Here.Run("convert", path, "--crs EPSG:2232"));
        Assert.Equal(30.48, read.Grid.Geometry.Cell, 1e-3);
        Assert.Contains("does not fit", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 1, "WGS 84 / UTM zone 13N")]
    [InlineData("ft", 0.3048, "WGS 84 / UTM zone 13N")]
    [InlineData("km", 1000, "*Our own")]
    public void A_GXF_keeps_its_projection_in_any_unit_or_none(string unit, double metres, string name)
    {
        string projection = DipoleFile.GxfUtm.Replace("WGS 84 / UTM zone 13N", name, StringComparison.Ordinal);
        var read = Workspace.Read(new DipoleFile(unit, metres, SouthFirst: true).Gxf(Here, projection));
        Assert.True(read.Place.Crs!.IsProjected);
        DipoleFile.AssertInPlace(read);
    }

    [Fact]
    public void The_CRS_that_QGIS_shows_undoes_no_correction()
    {
        string[] files = [InFeet.Gxf(Here, DipoleFile.GxfUtm), new DipoleFile("Km", 1000).Envi(Here)];
        Assert.All(files, file =>
        {
            string shown = Workspace.Tool("gdalsrsinfo", "-o", "wkt1", "--single-line", file);
            DipoleFile.AssertInPlace(Run("convert", file, [], shown));
            Assert.DoesNotContain(Here.Report.Warnings, warning =>
                warning.Contains("as asked", StringComparison.Ordinal)
            );
        });
        DipoleFile.AssertInPlace(Run("convert", InFeet.NetCdf(Here), [], DipoleFile.Utm));
    }

    [Fact]
    public void Any_rotation_of_an_ER_Mapper_grid_is_refused()
    {
        string path = new DipoleFile().Ers(Here, "-0:30:0.0");
        Here.AssertRefused(() => Here.Run("tilt", path), "rotated");
    }

    [Fact]
    public void A_ZMap_file_of_GDAL_keeps_its_edges()
    {
        string source = Here.Run("convert", new DipoleFile().NetCdf(Here));
        DipoleFile.AssertInPlace(Workspace.Read(Here.Translate(source, "zmap", "-of", "ZMap", "-a_nodata", "none")));
    }

    [Fact]
    public void A_compound_CRS_does_not_label_the_values()
    {
        var place = new Georeference(new(400_000, 50, 0, 4_500_000, 0, -50), Crs.Parse("EPSG:32613+5703"));
        var noise = Scenes.WhiteNoise(GridGeometry.NorthUp(16, 16, 50), Precision.Single, 1);
        string bare = Here.Save(noise, place, unit: "");
        Assert.Contains("Unit Type: metre", Workspace.Tool("gdalinfo", bare), StringComparison.Ordinal);
        Assert.Equal("", Workspace.Read(bare).Unit);
        Assert.Equal("metre", Workspace.Read(bare).HeightUnit);
        Assert.DoesNotContain("metre", Run("derivative", bare, [], DipoleFile.Utm).Unit, StringComparison.Ordinal);
        Assert.Empty(Here.Report.Warnings);
        Assert.Equal("nT", Workspace.Read(Here.Save(noise, place, "nT")).Unit);
    }

    [Theory]
    [InlineData("netCDF", 400)]
    [InlineData("table", 100)]
    [InlineData("ERS", 600)]
    public void Fuzzed_headers_are_read_or_refused(string format, int span)
    {
        string path = Write(InFeet, format);
        Fuzz.Reader(File.ReadAllBytes(path), path, () => Workspace.Read(path), span);
    }

    // Only their place is read, since the search for a CRS's code is slow.
    [Fact]
    public void Fuzzed_projections_are_read_or_refused()
    {
        void Locate(string path)
        {
            using var file = GridFiles.Open(path);
            file.Place();
        }

        string gxf = InFeet.Gxf(Here, DipoleFile.GxfUtm.Replace("WGS 84 /", "*", StringComparison.Ordinal));
        Fuzz.Reader(File.ReadAllBytes(gxf), gxf, () => Locate(gxf), span: 330);
        string envi = InFeet.Envi(Here);
        string header = Path.ChangeExtension(envi, "hdr");
        Fuzz.Reader(File.ReadAllBytes(header), header, () => Locate(envi));
    }

    private string Write(DipoleFile file, string format) =>
        format switch
        {
            "netCDF" => file.NetCdf(Here, xLabels: "axis=X", yLabels: "axis=Y"),
            "xarray" => file.NetCdf(Here, "easting", "northing"),
            "table" => file.Table(Here),
            "GXF" => file.Gxf(Here),
            "ERS" => file.Ers(Here),
            "ENVI" => file.Envi(Here),
            _ => file.Geosoft(Here),
        };

    /// <param name="shown">The CRS that the plugin sends with the layer.</param>
    private Raster Run(string operation, string input, Dictionary<string, string> options, string? shown = null)
    {
        string output = Here.NewPath();
        Dictionary<string, Source> inputs = new() { ["input"] = new(input) { Crs = shown } };
        Here.Run(new(operation, inputs, new Dictionary<string, string> { ["output"] = output }, options));
        return Workspace.Read(output);
    }

    private string Square(double[] x, double[] y, string xLabels, string yLabels)
    {
        string path = Here.NewPath("nc");
        double[] values = [.. Enumerable.Range(0, 25).Select(index => (double)index)];
        File.WriteAllBytes(
            path,
            NetCdfSample.Bytes(
                [("a", 5), ("b", 5)],
                new("a", ["a"], x, xLabels),
                new("b", ["b"], y, yLabels),
                new("v", ["b", "a"], values)
            )
        );
        return path;
    }
}
