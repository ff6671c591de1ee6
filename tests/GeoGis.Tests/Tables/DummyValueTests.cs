using System.Text;
using GeoGis.IO.Tables;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

public sealed class DummyValueTests : SurveyTests
{
    private static readonly Grid Hill = Grid.FromCells(
        new(24, 20, new(250, 0), new(0, -250)),
        Precision.Single,
        (column, row) => 222.4 * Math.Exp(-(Math.Pow(column - 12, 2) + Math.Pow(row - 9, 2)) / 30) - 40 + 0.01 * column
    );

    private readonly List<string> warnings = [];

    [Fact]
    public void A_dummy_reading_is_missing_but_a_coordinate_of_that_value_is_not()
    {
        double Mean(double west, double odd)
        {
            var rows = Enumerable
                .Range(0, 100)
                .Select(i => $"{west + i % 10 * 50},{i / 10 * 50},{(i == 42 ? odd : 7)}\n");
            string grid = Here.Run("grid", Csv("x,y,v\n" + string.Concat(rows)), "--value v --cell 50 --crs local");
            return Workspace.Read(grid).Grid.Mean();
        }

        Assert.Equal(7, Mean(-9999, 7), 1e-4);
        Assert.Empty(Here.Report.Warnings);
        Assert.Equal(7, Mean(1000, -9999), 1e-4);
        AssertWarned("row 44", "-9999", "missing");
    }

    [Theory]
    [InlineData(-88888)]
    [InlineData(-50000)]
    [InlineData(-9999.25)]
    [InlineData(-999.9)]
    [InlineData(-9e9)]
    [InlineData(1e7)]
    [InlineData(88888)]
    [InlineData(-12345.5)]
    public void Grids_and_tables_find_the_same_dummies(double dummy)
    {
        var holed = Grid.FromCells(Hill.Geometry, Precision.Single, (column, row) =>
            column < 5 && row < 5 ? dummy : Hill.Store()[column, row]
        );
        Assert.Equal(25, Here.Filter("convert", holed).CountGaps());
        AssertWarned("25 cells of exactly");

        double[] values = Measured([.. Hill.Values(), dummy, dummy, dummy]);
        Assert.Equal([.. Hill.Values(), double.NaN, double.NaN, double.NaN], values);
        Assert.Contains($"(row 482, 483, 484) have {dummy}", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 5000)]
    [InlineData(-5000, 100)]
    [InlineData(17.25, 5000)]
    public void A_sea_a_lake_and_a_clipped_plateau_are_data(double floor, double ceiling)
    {
        Assert.Equal(0, Here.Filter("convert", Grid.Clamp(Hill + 39, floor, ceiling)).CountGaps());
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("cells of", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(new[] { 950, 962.5, 971, 999 })]
    [InlineData(new[] { 0, 0, 0, 12.5, 80, 310 })]
    [InlineData(new[] { 10.0, 12, 1000 })]
    [InlineData(new[] { 9998.2, 9998.7, 9999 })]
    [InlineData(new[] { -99.95, -99.97, -99.999 })]
    [InlineData(new[] { -2500.0, -999, 40, 3000 })]
    [InlineData(new[] { 548.6, 548.6, 548.6, 101, 102, 101.5, 103, 102.2, 104, 101.1, 100.7 })]
    public void Real_extremes_stay_and_are_not_questioned(double[] values)
    {
        Assert.Equal(values, Measured(values));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Several_dummies_and_a_zero_under_a_total_field_go()
    {
        Assert.Equal([297.7, double.NaN, double.NaN, 301], Measured([297.7, -999, -99.999, 301]));
        Assert.Equal([52001, double.NaN, double.NaN, double.NaN, 52007], Measured([52001, 99999, 0, 88888, 52007]));
    }

    [Fact]
    public void A_marker_heaped_amid_strong_anomalies_is_questioned()
    {
        double[] values = [-2500, -999, 40, -999, 3000, -999];
        Assert.Equal(values, Measured(values));
        Assert.Contains("(row 3, 5, 7) have -999", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [SharedDataFact]
    public void The_odd_dummy_case_gives_gaps()
    {
        string derivative = Here.Run("derivative", SharedData.Case("grids/odd-dummy/dummy-88888.tif"));
        Assert.Equal(0.7397, Workspace.Read(derivative).Grid.Range().Highest, 0.02);
        AssertWarned("25 cells of exactly -88888");
    }

    [SharedDataTheory]
    [InlineData("magnetic/mag_aligned.tif")]
    [InlineData("magnetic/brtpgrd.gxf")]
    [InlineData("magnetic/test_grid.nc")]
    [InlineData("magnetic/TMI.GRD")]
    public void Real_grids_hold_no_undeclared_dummy(string file)
    {
        Here.Run("convert", SharedData.File(file));
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("cells of", StringComparison.Ordinal));
    }

    private double[] Measured(double[] values)
    {
        string text = "row,v\n" + string.Concat(values.Select((value, row) => $"{row},{value}\n"));
        var table = TextTable.Parse(Encoding.UTF8.GetBytes(text), "t", warnings.Add);
        return table.Measurements(table.Columns[1]);
    }
}
