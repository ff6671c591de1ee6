using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.GridFormats;

public class GridLabelTests : WorkspaceTests
{
    [Theory]
    [InlineData("UTM_N,UTM_E")]
    [InlineData("MGA_N,MGA_E")]
    [InlineData("N,E")]
    [InlineData("Northing,Rechtswert")]
    [InlineData("Hochwert,Easting")]
    public void A_table_with_its_northing_first_is_not_transposed(string names)
    {
        var rows = Enumerable.Range(0, 30).Select(i => $"{7000 + 50 * (i / 6)},{1000 + 100 * (i % 6)},{i}");
        var read = Workspace.Read(Here.SaveText(string.Join('\n', [$"{names},TMI", .. rows]), "csv"));
        Assert.Equal((1500, 7200), read.Place.Transform.ToMap(5, 0));
        Assert.Equal(29, read.Grid.Store()[5, 0]);
    }

    [Theory]
    [InlineData("unit")]
    [InlineData("Units")]
    public void A_unit_in_another_attribute_than_that_of_cf_counts(string key)
    {
        double[] kilometres = [10, 12, 14, 16, 18];
        string path = Here.NewPath("nc");
        File.WriteAllBytes(
            path,
            NetCdfSample.Bytes(
                [("x", 5), ("y", 5)],
                new("x", ["x"], kilometres, $"{key}=km"),
                new("y", ["y"], kilometres, $"{key}=km"),
                new("v", ["y", "x"], [.. Enumerable.Range(1, 25).Select(i => (double)i)], $"{key}=pT")
            )
        );
        var read = Workspace.Read(path);
        Assert.Equal(2000, read.Grid.Geometry.ColumnStep.Length, 1e-6);
        Assert.Equal("pT", read.Unit);
    }

    [Fact]
    public void A_netcdf_file_states_the_unit_of_its_values()
    {
        var grid = Workspace.Read(Cells((column, row) => column + row)).Grid;
        var place = new Georeference(new(500000, 100, 0, 4500000, 0, -100), Crs.Parse("EPSG:32613"));
        string output = Here.Run("convert", Here.Save(grid, place, "nT"), "", Here.NewPath("nc"));
        Assert.Contains("Band1#units=nT", Workspace.Tool("gdalinfo", output), StringComparison.Ordinal);
    }

    [Fact]
    public void Single_cells_far_from_the_rest_are_named_and_kept()
    {
        static double Value(int column, int row) =>
            (column, row) switch
            {
                (7, 4) => 52731,
                (2, 15) => 51012,
                _ => 100 * Math.Sin(column / 3.0 + row / 5.0),
            };

        var read = Workspace.Read(Here.Run("convert", Cells(Value)));
        Assert.Equal(52731, read.Grid.Store()[7, 4]);
        string warning = Assert.Single(Here.Report.Warnings, text => text.Contains("single", StringComparison.Ordinal));
        Assert.Contains("52731 in column 8 of row 5", warning, StringComparison.Ordinal);
        Assert.Contains("1 more", warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_source_just_below_one_cell_is_no_spike(double depth)
    {
        double Field(int column, int row) =>
            1234.5 * Math.Pow(double.Hypot(double.Hypot(column - 9, row - 9), depth), -3);
        Here.Run("convert", Cells(Field));
        Assert.DoesNotContain(Here.Report.Warnings, text => text.Contains("single", StringComparison.Ordinal));
    }

    private string Cells(Func<int, int, double> value)
    {
        var rows = Enumerable.Range(0, 400).Select(i => $"{100 * (i % 20)} {-100 * (i / 20)} {value(i % 20, i / 20)}");
        return Here.SaveText(string.Join('\n', rows), "xyz");
    }
}
