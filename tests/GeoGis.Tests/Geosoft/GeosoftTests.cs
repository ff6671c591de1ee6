using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.Geosoft;

public class GeosoftTests : WorkspaceTests
{
    [SharedDataTheory]
    [InlineData("byte", 0.15)]
    [InlineData("short", 1e-3)]
    [InlineData("long", 1e-5)]
    [InlineData("float", 1e-5)]
    [InlineData("double", 1e-5)]
    [InlineData("compress", 1e-5)]
    [InlineData("order", 1e-5)]
    [InlineData("rotate", 1e-5)]
    public void Every_encoding_that_Oasis_montaj_wrote_gives_the_expected_values(string encoding, double tolerance)
    {
        Raster expected = Workspace.Read(SharedData.File("geosoft/om_expected.nc")),
            read = Workspace.Read(SharedData.File($"geosoft/om_{encoding}.grd"));
        Measure.AssertSameGaps(expected.Grid, read.Grid);
        Assert.InRange(Measure.LargestDifference(read.Grid, expected.Grid), 0, tolerance);
        Assert.Equal((1, -24), Rounded(read.Place.Transform.ToMap(0, read.Grid.Rows - 1)));

        // The file's own warp points put the point 500 cells along at (434.013, -274).
        Assert.Equal(
            encoding == "rotate" ? (434.013, -274) : (501, -24),
            Rounded(read.Place.Transform.ToMap(500, read.Grid.Rows - 1))
        );
    }

    [SharedDataTheory]
    [InlineData("TMI.GRD", "EPSG:20253")]
    [InlineData("Wittichica Creek Residual Total Field.grd", "EPSG:26910")]
    [InlineData("Wittichica DEM.grd", "EPSG:26910")]
    public void A_real_survey_has_its_CRS_and_no_seam_between_blocks(string name, string crs)
    {
        var converted = Workspace.Read(Here.Run("convert", SharedData.File($"magnetic/{name}")));
        Assert.Empty(Here.Report.Warnings);
        Assert.True(converted.Place.Crs!.IsSameAs(Crs.Parse(crs)));
        Assert.Equal(Crs.Parse(crs).Name, converted.Place.Crs.Name);

        // A misplaced block would leave neighbouring rows unrelated.
        var cells = converted.Grid;
        var below = cells.Like((row, values) => cells.ReadRow(Math.Min(row + 1, cells.Rows - 1), values));
        Assert.InRange(Measure.Regress(cells, below).R, 0.98, 1);
    }

    [SharedDataFact]
    public void An_incomplete_grid_is_refused() =>
        Here.AssertRefused(
            () => Here.Run("tilt", SharedData.File("geosoft/incomplete_grid.grd")),
            "incomplete_grid.grd",
            "cut short"
        );

    [Theory]
    [InlineData(1, 0, 255)]
    [InlineData(1, 1, -127)]
    [InlineData(2, 0, 65535)]
    [InlineData(2, 1, -32767)]
    [InlineData(4, 0, 4294967295)]
    [InlineData(4, 1, -2147483647)]
    [InlineData(4, 2, -1e32)]
    [InlineData(8, 2, -1e32)]
    public void Each_cell_lands_on_its_coordinates_in_either_order_packed_or_not(int size, int kind, double dummy)
    {
        foreach (
            var (order, compressed, rotation) in new[] { (1, false, 0), (-1, false, 0), (1, true, 90), (-1, true, 90) }
        )
        {
            var read = Workspace.Read(
                Save(GeosoftSample.Bytes(size, kind, dummy, order, compressed, rotation), GeosoftSample.Xml)
            );
            var cells = read.Grid.Store();
            Assert.Equal((1, "nT", "WGS 84 / UTM zone 33N"), (read.Gaps, read.Unit, read.Place.Crs!.Name));
            Assert.All([(0, 0), (6, 0), (3, 4), (2, 1)], cell =>
            {
                var (along, up) = (10.0 * cell.Item1, 20.0 * cell.Item2);
                var (column, row) =
                    rotation == 0
                        ? read.Place.Transform.ToGrid(500000 + along, 4000000 + up)
                        : read.Place.Transform.ToGrid(500000 - up, 4000000 + along);
                Assert.Equal((Math.Round(column), Math.Round(row)), Rounded((column, row)));
                Assert.Equal(
                    cell == (2, 1) ? double.NaN : 100 + (cell.Item1 + 10 * cell.Item2) / 4.0,
                    cells[(int)Math.Round(column), (int)Math.Round(row)]
                );
            });
        }
    }

    [Theory]
    [InlineData("""<projection type="UNKNOWN"><units name="ft" unit_scale="0.3048"/></projection>""", 3.048, "")]
    [InlineData("""<projection type="OTHER" wellknown_epsg="32633"/>""", 10, "")]
    [InlineData("""<projection type="LAMBERT" name="My cone"/>""", 10, "My cone, has no EPSG code")]
    [InlineData("""<projection type="UNKNOWN"><warp type="QUAD"/></projection>""", 10, "warp")]
    [InlineData("<projection", 10, "cannot be read")]
    public void The_XML_gives_what_it_can_and_doubt_is_reported(string xml, double metres, string doubt)
    {
        var read = Workspace.Read(Here.Run("convert", Save(GeosoftSample.Bytes(4, 2, -1e32), xml)));
        Assert.Equal(metres, read.Grid.Geometry.ColumnStep.Length, 1e-9);
        Assert.Equal(doubt == "", Here.Report.Warnings.Count == 0);
        Assert.Contains(doubt, string.Concat(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_colour_grid_and_a_damaged_block_are_refused()
    {
        byte[] packed = GeosoftSample.Bytes(4, 2, -1e32, compressed: true);
        packed[^1] ^= 1;
        string colour = Save(GeosoftSample.Bytes(4, 3, 0), ""),
            damaged = Save(packed, "");
        Here.AssertRefused(() => Here.Run("tilt", colour), "coloured picture");
        Here.AssertRefused(() => Here.Run("tilt", damaged), "damaged");
    }

    private static (double, double) Rounded((double X, double Y) point) =>
        (Math.Round(point.X, 3), Math.Round(point.Y, 3));

    private string Save(byte[] bytes, string xml)
    {
        string path = Here.NewPath("grd");
        File.WriteAllBytes(path, bytes);
        File.WriteAllText(path + ".xml", xml);
        return path;
    }
}
