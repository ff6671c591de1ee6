using System.Text.Json.Nodes;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Rasters;

public class RasterFileTests : WorkspaceTests
{
    private static readonly Georeference Utm = new(new(500000, 50, 0, 7000000, 0, -50), Crs.Parse("EPSG:32753"));
    private static readonly Grid Whole = (
        100 * Scenes.WhiteNoise(GridGeometry.NorthUp(301, 270, 50), Precision.Single, 1)
    ).Store();
    private static readonly Grid Survey = Whole.Ragged(1);

    [Fact]
    public void Gdalinfo_finds_place_gaps_unit_tiles_and_history_in_an_output()
    {
        string input = Here.Save(Survey, Utm, "nT"),
            first = Here.Run("upward", input, "--height 100");
        var info = JsonNode.Parse(Workspace.Tool("gdalinfo", "-json", Here.Run("thg", first, "--compress true")))!;
        Assert.Equal(Utm.Transform.ToArray(), info["geoTransform"]!.AsArray().Select(number => (double)number!));
        Assert.EndsWith("ID[\"EPSG\",32753]]", (string)info["coordinateSystem"]!["wkt"]!, StringComparison.Ordinal);
        Assert.Equal("DEFLATE", (string)info["metadata"]!["IMAGE_STRUCTURE"]!["COMPRESSION"]!);
        var band = info["bands"]![0]!;
        Assert.Equal(
            ("Float32", "NaN", "nT/m", 256),
            ((string)band["type"]!, (string)band["noDataValue"]!, (string)band["unit"]!, (int)band["block"]![1]!)
        );

        var history = JsonNode.Parse((string)info["metadata"]![""]!["GEOGIS_HISTORY"]!)!;
        Assert.Equal(
            (1, first, "thg"),
            ((int)history["version"]!, (string)history["input"]!, (string)history["steps"]![0]!["operation"]!)
        );
        Assert.Equal(
            (input, 100),
            (
                (string)history["earlier"]![0]!["input"]!,
                (int)history["earlier"]![0]!["steps"]![0]!["options"]!["height"]!
            )
        );
    }

    [Fact]
    public void Float64_stays_Float64_all_the_way()
    {
        var precise = Grid.FromRows(Whole.Geometry, Precision.Double, (1e-6 * Whole + 978000).ReadRow);
        var result = Here.Filter("upward", precise, "--height 1e-12");
        Assert.Equal(Precision.Double, result.Precision);
        Assert.InRange(Measure.LargestDifference(result, precise), 0, 1e-9);
    }

    [Theory]
    [InlineData("tif", "-of GTiff")]
    [InlineData("tif", "-of GTiff -co TILED=YES -co COMPRESS=DEFLATE")]
    [InlineData("tif", "-of GTiff -co TILED=YES -co BLOCKXSIZE=144 -co BLOCKYSIZE=160 -ot Float64")]
    [InlineData("tif", "-of GTiff -co BLOCKYSIZE=100 -co COMPRESS=LZW -co ENDIANNESS=BIG")]
    [InlineData("tif", "-of GTiff -co BLOCKYSIZE=270")]
    [InlineData("nc", "-of netCDF")]
    [InlineData("nc", "-of netCDF -co FORMAT=NC2")]
    [InlineData("nc", "-of netCDF -co FORMAT=NC4")]
    [InlineData("asc", "-of AAIGrid")]
    [InlineData("grd", "-of GSBG")]
    [InlineData("grd", "-of GS7BG")]
    [InlineData("grd", "-of GSAG")]
    [InlineData("img", "-of HFA")]
    [InlineData("dat", "-of ENVI")]
    [InlineData("bil", "-of EHdr")]
    [InlineData("ers", "-of ERS")]
    public void A_format_is_read_when_whole_and_refused_when_cut_short(string ending, string options)
    {
        string path = Here.Translate(Here.Save(Whole, Utm), ending, ["-a_nodata", "none", .. options.Split(' ')]);
        var read = Workspace.Read(path);
        Assert.InRange(Measure.LargestDifference(read.Grid, Whole), 0, 1e-5);
        Assert.Equal(Utm.Transform, read.Place.Transform);

        using (var file = File.OpenWrite(ending == "ers" ? Path.ChangeExtension(path, null) : path))
        {
            file.SetLength(file.Length * 9 / 10);
        }

        Here.AssertRefused(() => Here.Run("tilt", path), Path.GetFileName(path));
    }

    [Fact]
    public void A_tile_that_a_sparse_file_leaves_out_is_a_gap()
    {
        var holed = Grid.FromCells(Whole.Geometry, Precision.Single, (column, row) =>
            column >= 256 ? double.NaN : column + row
        );
        string path = Here.Translate(Here.Save(holed, Utm), "tif", "-co", "TILED=YES", "-co", "SPARSE_OK=TRUE");
        Assert.InRange(new FileInfo(path).Length, 0, 3 * 256 * 256 * sizeof(float));
        Assert.Equal(holed.Values(), Workspace.Read(path).Grid.Values());
    }

    [Theory]
    [InlineData(0, "1 2 3 4\n5 5 5 5\n0 1 2 3\n", "4 3 2 1\n")]
    [InlineData(2, "%&%'%(%)\n\"\"%)%*\n%%%&%'%(\n", "%)%(%'%&\n")]
    public void A_GXF_is_read_when_whole_and_refused_when_cut_short(int digits, string rows, string lastRow)
    {
        string head =
            $"#TITLE\nFour rows\n#POINTS\n4\n#ROWS\n4\n#PTSEPARATION\n50\n#RWSEPARATION\n50\n#XORIGIN\n1000\n#YORIGIN\n1000\n#TRANSFORM\n1 0\n#GTYPE\n{digits}\n#GRID\n";
        Assert.Equal(
            [4, 3, 2, 1, 0, 1, 2, 3, 5, 5, 5, 5, 1, 2, 3, 4],
            Workspace.Read(Here.SaveText(head + rows + lastRow, "gxf")).Grid.Values()
        );
        string cut = Here.SaveText(head + rows, "gxf");
        Here.AssertRefused(() => Here.Run("tilt", cut), "cut short", "12 cells of 16");
    }

    [Theory]
    [InlineData(-99999, "-99999", false)]
    [InlineData(-1e32, "-1e32", false)]
    [InlineData(-1e32, "none", true)]
    [InlineData(1.70141e38, "500", true)]
    [InlineData(double.NegativeInfinity, "none", true)]
    [InlineData(-9999, "none", true)]
    [InlineData(99999, "none", true)]
    public void Gaps_are_found_whether_declared_or_not(double dummy, string declared, bool warns)
    {
        string path = Here.Translate(
            Here.Save(Survey.FilledFrom(0 * Whole + dummy), Utm),
            "tif",
            "-a_nodata",
            declared
        );
        Measure.AssertSameGaps(Survey, Workspace.Read(Here.Run("tilt", path)).Grid);
        Assert.Equal(
            warns,
            Here.Report.Warnings.Any(warning =>
                warning.Contains($"{Survey.CountGaps()} cells", StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void A_true_value_that_looks_like_a_dummy_is_kept() =>
        Assert.Equal(0, Workspace.Read(Here.Save(Grid.Clamp(10 * Whole, -999, 999))).Gaps);

    [Fact]
    public void Dummies_are_found_beside_a_great_peak_in_pairs_and_as_zeros_under_a_total_field()
    {
        var peak = Grid.FromCells(Whole.Geometry, Precision.Single, (column, row) =>
            (column, row) == (150, 60) ? 45000 : 0
        );
        var twoDummies = Grid.FromCells(Whole.Geometry, Precision.Single, (column, _) => column < 150 ? -9999 : -99999);
        Assert.All(
            [
                (Survey + peak).FilledFrom(0 * Whole + -9999),
                Survey.FilledFrom(twoDummies),
                (Survey + 55000).FilledFrom(0 * Whole),
            ],
            grid => Measure.AssertSameGaps(Survey, Workspace.Read(Here.Save(grid)).Grid)
        );

        Here.Filter("tilt", Survey.FilledFrom(0 * Whole));
        Assert.Contains("exactly 0", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_alpha_band_of_a_warped_grid_marks_gaps()
    {
        string warped = Here.NewPath();
        Workspace.Tool("gdalwarp", "-q", "-dstalpha", "-dstnodata", "None", Here.Save(Survey, Utm), warped);
        Measure.AssertSameGaps(Survey, Workspace.Read(Here.Run("tilt", warped)).Grid);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_GXF_is_scaled_and_turned_about_its_origin()
    {
        const string Text =
            "#TITLE\n\n#POINTS\n4\n#ROWS\n4\n#PTSEPARATION\n50\n#RWSEPARATION\n20\n#XORIGIN\n1000\n#YORIGIN\n2000\n#ROTATION\n90\n#SENSE\n1\n"
            + "#TRANSFORM\n0.5, 56000\n#GRID\n1 2 3 4\n5 6 7 8\n9 10 11 12\n13 14 15 16\n";
        string converted = Here.Run("convert", Here.SaveText(Text, "gxf"));
        double At(int x, int y) =>
            double.Parse(Workspace.Tool("gdallocationinfo", "-valonly", "-geoloc", converted, $"{x}", $"{y}"));
        Assert.Equal((56000.5, 56002, 56006.5), (At(1000, 2000), At(1000, 2150), At(940, 2000)));

        string byColumns = Here.SaveText(Text.Replace("#SENSE\n1", "#SENSE\n-1", StringComparison.Ordinal), "gxf");
        Here.AssertRefused(() => Here.Run("convert", byColumns), "#SENSE");
    }

    [Fact]
    public void A_mask_band_marks_gaps()
    {
        string path = Here.Translate(
            Here.Save([new(Whole, "", ""), new((0 * Survey + 255).FilledFrom(0 * Whole), "", "")], Utm),
            "tif",
            "-b",
            "1",
            "-mask",
            "2",
            "-a_nodata",
            "none"
        );
        Measure.AssertSameGaps(Survey, Workspace.Read(path).Grid);
    }

    [Fact]
    public void Scaled_integers_give_their_true_values()
    {
        string path = Here.Translate(
            Here.Save((100 * Survey).FilledFrom(0 * Whole + -32768), Utm),
            "tif",
            "-ot",
            "Int16",
            "-a_nodata",
            "-32768",
            "-a_scale",
            "0.01",
            "-a_offset",
            "500"
        );
        Measure.AssertSameGaps(Survey, Workspace.Read(path).Grid);
        Assert.InRange(Measure.LargestDifference(Workspace.Read(path).Grid, Survey + 500), 0, 0.0051);
    }

    [Fact]
    public void One_band_of_several_is_chosen_or_announced()
    {
        string path = Here.Save([new(-Whole, "", ""), new(Whole, "", "")], Utm);
        Assert.Equal(
            0,
            Measure.LargestDifference(Workspace.Read(Here.Run("upward", path, "--height 0 --band 2")).Grid, Whole)
        );
        Assert.Empty(Here.Report.Warnings);
        Here.Run("upward", path, "--height 0");
        Assert.Contains("--band", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
        Here.AssertRefused(() => Here.Run("tilt", path, "--band 3"), "no band 3", "1 to 2");
    }

    [Fact]
    public void A_coloured_picture_is_refused()
    {
        string path = Here.Translate(
            Here.Save(Whole + 100, Utm),
            "png",
            "-ot",
            "Byte",
            "-a_nodata",
            "none",
            "-b",
            "1",
            "-b",
            "1",
            "-b",
            "1"
        );
        Here.AssertRefused(() => Here.Run("tilt", path), "coloured picture");
    }
}
