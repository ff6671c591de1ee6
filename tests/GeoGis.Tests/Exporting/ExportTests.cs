using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.Exporting;

/// <summary>Exports are read back with GDAL's own programs.</summary>
public sealed class ExportTests : WorkspaceTests
{
    // A round hill on column 20, row 12, and a gap around column 45, row 30.
    private static readonly Grid Hill = Grid.FromCells(
        GridGeometry.NorthUp(60, 40, 50),
        Precision.Single,
        (column, row) =>
            double.Hypot(column - 45, row - 30) < 2.5
                ? double.NaN
                : 100 * Math.Exp(-Math.Pow(double.Hypot(column - 20, row - 12) / 9, 2))
    );

    public static TheoryData<string, double[], string, string> Placements =>
        new()
        {
            { "EPSG:32753", [700000, 50, 0, 7010000, 0, -50], "png", "--style colour --to-crs EPSG:3857 --zoom 2" },
            { "EPSG:32753", [700000, 50, 0, 7010000, 0, 50], "tif", "--style colour" },
            { "EPSG:32753", [700000, 40, 30, 7010000, 30, -40], "png", "--style colour" },
            { "EPSG:26713", [440000, 50, 0, 4150000, 0, -50], "kmz", "--style colour" },
            { "EPSG:4326", [250, 0.001, 0, 40, 0, -0.001], "tif", "--style colour --to-crs EPSG:32612" },
        };

    [Theory]
    [MemberData(nameof(Placements))]
    public void A_picture_has_its_hill_and_its_gap_where_the_grid_has(
        string crs,
        double[] t,
        string ending,
        string options
    )
    {
        var place = new Georeference(new(t[0], t[1], t[2], t[3], t[4], t[5]), Crs.Parse(crs));
        string picture = Here.Run("export", Here.Save(Hill, place), options, Here.NewPath(ending));

        // Warped back onto the grid's own cells, which GDAL takes from an existing target.
        string back = Here.Save(
            [.. Enumerable.Repeat(new RasterBand(Hill.Like((_, cells) => cells.Clear()), "", ""), 4)],
            place
        );
        Workspace.Tool("gdalwarp", "-q", "-nosrcalpha", picture, back);
        StoredGrid Band(int number) => Workspace.Read(back, number).Grid.Store();

        var (red, blue, alpha) = (Band(1), Band(3), Band(4));
        Assert.Equal([0, 0, 0, 0], [alpha[44, 30], alpha[46, 30], alpha[45, 29], alpha[45, 31]]);
        Assert.Equal([255, 255, 255, 255], [alpha[41, 30], alpha[49, 30], alpha[45, 26], alpha[45, 34]]);
        Assert.Equal((0xff, 0xf0), (red[20, 12], blue[20, 12]));
    }

    [Fact]
    public void A_grid_across_the_date_line_stays_in_one_piece()
    {
        string input = Here.Save(Hill, new(new(818000, 50, 0, 8120000, 0, -50), Crs.Parse("EPSG:32760")));

        var moved = Workspace.Read(Here.Run("export", input, "--to-crs EPSG:4326"));

        Assert.InRange(moved.Grid.Columns, 60, 62);
        Assert.InRange(moved.Place.Transform.ToGrid(180 * Math.Sign(moved.Place.Transform.X), 0).Column, 5, 55);
        Assert.InRange(moved.Grid.Geometry.Cells - moved.Gaps, 2340, 2420);
    }

    [Fact]
    public void A_world_file_names_the_centre_of_the_first_pixel()
    {
        Here.Run("export", InUtm(Hill), output: Here.PathOf("map.png"));

        Assert.Equal([50, 0, 0, -50, 500025, 7009975], File.ReadAllLines(Here.PathOf("map.pgw")).Select(Number));
    }

    [Fact]
    public void Values_are_kept_exactly_in_a_cloud_optimized_file()
    {
        string input = InUtm(
            Grid.FromCells(GridGeometry.NorthUp(700, 30, 50), Precision.Single, (column, row) =>
                column == row ? double.NaN : Math.Sin(column * row)
            )
        );

        string output = Here.Run("export", input);

        var info = JsonNode.Parse(Workspace.Tool("gdalinfo", "-json", output))!;
        Assert.Equal("COG", (string?)info["metadata"]!["IMAGE_STRUCTURE"]!["LAYOUT"]);
        Assert.NotEmpty(info["bands"]![0]!["overviews"]!.AsArray());
        Raster before = Workspace.Read(input),
            after = Workspace.Read(output);
        Assert.Equal((before.Gaps, before.Unit, before.Place.Stated), (after.Gaps, after.Unit, after.Place.Stated));
        Assert.Equal(0, (after.Grid - before.Grid).LargestMagnitude());
        Assert.Equal(2, Here.Names.Count());
    }

    [Theory]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:3112")]
    public void Reprojected_values_are_those_of_gdalwarp(string crs)
    {
        string input = InUtm(Hill),
            theirs = Here.NewPath();
        var ours = Workspace.Read(Here.Run("export", input, $"--to-crs {crs}"));

        var (t, size) = (ours.Place.Transform, ours.Grid.Geometry);
        double[] box = [t.X, t.Y + size.Rows * t.YPerRow, t.X + size.Columns * t.XPerColumn, t.Y];
        string[] exactly = ["-q", "-r", "bilinear", "-et", "0", "-wo", "XSCALE=1", "-wo", "YSCALE=1"];
        Workspace.Tool(
            "gdalwarp",
            [
                .. exactly,
                "-t_srs",
                crs,
                "-te",
                .. box.Select(Text),
                "-ts",
                Text(size.Columns),
                Text(size.Rows),
                input,
                theirs,
            ]
        );
        var warped = Workspace.Read(theirs);

        Assert.InRange((ours.Grid - warped.Grid).LargestMagnitude(), 0, 0.02);
        Assert.InRange(ours.Gaps - warped.Gaps, -3, 3);
    }

    [Theory]
    [InlineData(45, 4, -4)]
    [InlineData(180, 0, 6)]
    public void The_side_towards_the_sun_is_lit(int azimuth, int columns, int rows)
    {
        byte[] veil = Pixels.Of(Here, Here.Run("export", InUtm(Hill), $"--style shadow --sun-azimuth {azimuth}"));
        byte[] At(int column, int row) => [.. veil.Skip(4 * (row * Hill.Columns + column)).Take(4)];

        Assert.True(At(20 + columns, 12 + rows) is [255, 255, 255, > 60]);
        Assert.True(At(20 - columns, 12 - rows) is [0, 0, 0, > 60]);
        Assert.Equal(0, At(20, 12)[3]);
    }

    [Fact]
    public void A_signed_result_keeps_its_ramp_and_is_neutral_at_zero()
    {
        Here.Run("export", Here.Run("tilt", InUtm(Hill)), output: Here.NewPath("png"));

        var middle = Here.Report.Results["legend"]![4]!;
        Assert.Equal((0, "#faf8f2"), ((double)middle["value"]!, (string?)middle["colour"]));
    }

    [Fact]
    public void A_large_kmz_has_tiles_that_meet_and_its_title_stays_text()
    {
        var strip = Grid.FromCells(GridGeometry.NorthUp(KmzWriter.Tile + 52, 4, 100), Precision.Single, (column, _) =>
            column
        );
        string input = Here.Save(
            [new RasterBand(strip, "<b>A & B", "<nT>")],
            new(new(200, 0.001, 0, 10, 0, -0.001), Crs.Parse("EPSG:4326"))
        );

        using var archive = ZipFile.OpenRead(Here.Run("export", input, output: Here.NewPath("kmz")));

        var kml = XDocument.Load(archive.Entries[0].Open());
        List<string> All(string name) =>
            [.. kml.Descendants().Where(element => element.Name.LocalName == name).Select(element => element.Value)];
        Assert.Equal("<b>A & B", All("name")[0]);
        Assert.Contains("&lt;nT&gt;", All("description")[0], StringComparison.Ordinal);
        Assert.Equal(
            [-160, -157.952, -157.952, -157.9],
            All("west").Concat(All("east")).Select(side => Math.Round(Number(side), 9))
        );
        Assert.Equal(All("href"), archive.Entries.Skip(1).Select(entry => entry.Name));
    }

    [Theory]
    [InlineData("png", "--style values", "holds colours")]
    [InlineData("tif", "--sun-azimuth 90", "--style shaded")]
    [InlineData("tif", "--zoom 2", "to a picture")]
    [InlineData("kmz", "--to-crs EPSG:3857", "always in WGS 84")]
    [InlineData("kmz", "--crs local", "no CRS that places it")]
    [InlineData("tif", "--to-crs local", "does not fit")]
    [InlineData("jpg", "", "wrong ending")]
    public void A_request_that_cannot_be_met_is_refused(string ending, string options, string words)
    {
        string input = InUtm(Hill);

        Here.AssertRefused(() => Here.Run("export", input, options, Here.NewPath(ending)), words);
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static double Number(string text) => NumberText.Known(text);

    private string InUtm(Grid grid) =>
        Here.Save(grid, new(new(500000, 50, 0, 7010000, 0, -50), Crs.Parse("EPSG:32753")));
}
