using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Gdal;

namespace GeoGis.Tests.Surveying;

/// <summary>Whatever the units, gravity reduces to the right number or says why not.</summary>
public sealed class GravityUnitTests : SurveyTests
{
    private const string Columns = "longitude,latitude,elevation,gravity\n";
    private const string Kansas = "-98.5,38.5,548.64,979880.10\n-98.51,38.51,563.88,979878.00\n";

    [SharedDataTheory]
    [InlineData("feet/ft.csv")]
    [InlineData("feet/metres.csv")]
    public void The_first_station_of_each_case_has_one_anomaly(string file)
    {
        var table = Reduce("gravity-reduce", SharedData.Case("readings/" + file));
        Assert.Equal(-48.79, Values(table, "bouguer_anomaly")[0], 0.005);
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("feet", StringComparison.Ordinal));
    }

    [SharedDataFact]
    public void A_sixtieth_second_does_not_turn_a_clock_into_seconds()
    {
        const string Options = "--base-gravity 978612 --utc-offset 2";
        var sound = Reduce("gravity-reduce", SharedData.Case("readings/hhmmss/grav-ok.csv"), Options);
        var slipped = Reduce("gravity-reduce", SharedData.Case("readings/hhmmss/grav-60s.csv"), Options);
        double morning = EarthTide.Correction(-25.7, 27.1, 1200, Epoch.Of(new(2024, 3, 10, 4, 0, 59)));
        Assert.Equal(morning, Values(slipped, "tide_correction")[0], 1e-4);
        Assert.InRange(
            Minus(Values(sound, "bouguer_anomaly"), Values(slipped, "bouguer_anomaly")).Max(Math.Abs),
            0,
            2e-4
        );
    }

    [Theory]
    [InlineData("gravity (µm/s²)", 9798801, "", 979880.1)]
    [InlineData("gravity (µm/s²)", 9798801, "--scale 0.1", 979880.1)]
    [InlineData("gravity (gu)", 9798801, "--scale 0.10001", 979978.088)]
    [InlineData("gravity (gu)", 9798801, "--scale 1.0001", 979978.088)]
    [InlineData("gravity_ugal", 979880100, "--scale 0.001", 979880.1)]
    [InlineData("gravity [div]", 489940.05, "--scale 2", 979880.1)]
    [InlineData("gravity", 9798801, "--scale 0.1", 979880.1)]
    public void A_unit_and_a_scale_convert_once(string heading, double value, string options, double expected)
    {
        var table = Reduce("gravity-reduce", Csv($"lon,lat,height,{heading}\n-98.5,38.5,548.64,{value}\n"), options);
        Assert.Equal(expected, Values(table, "observed_gravity")[0], 0.001);
    }

    [Theory]
    [InlineData("gravity", 979880100, "µGal. Give --scale 0.001")]
    [InlineData("gravity", 9.798801, "m/s². Give --scale 100000")]
    [InlineData("gravity (mGal)", 9798801, "µm/s². Give --scale 0.1")]
    [InlineData("gravity (nT)", 979880.1, "cannot be turned into mGal")]
    public void Gravity_that_is_plainly_not_in_mgal_is_refused(string heading, double value, string words)
    {
        string input = Csv($"lon,lat,height,{heading}\n-98.5,38.5,548.64,{value}\n");
        Here.AssertRefused(() => Reduce("gravity-reduce", input), words);
    }

    [Theory]
    [InlineData(Columns + "-98.5,38.5,1800,979880.1\n-98.51,38.51,1850,979878\n", "look like feet", "(ft)")]
    [InlineData(Columns + Kansas + "-105,39,5280,979610\n", "(row 4)", "height in feet")]
    [InlineData(Columns + Kansas + "-98.5,38.5,548.64,9798801\n", "(row 4)", "µm/s²")]
    [InlineData(Columns + Kansas + "-98.5,38.5,548.64,97988.01\n", "(row 4)", "slipped digit")]
    [InlineData(Columns + Kansas + "-98.5,3.85,548.64,979880.1\n", "(row 4)", "latitude")]
    [InlineData(Columns + "-25.7,57.1,1200,978650\n", "(row 2)", "latitude")]
    [InlineData("instrument_height," + Columns + "22,-98.5,38.5,548.64,979880.1\n", "(row 2)", "(cm)")]
    public void An_unlikely_result_names_its_cause(string text, string where, string cause)
    {
        Reduce("gravity-reduce", Csv(text));
        AssertWarned(where, cause);
    }

    [Fact]
    public void A_meter_that_reads_millions_is_questioned()
    {
        string input = Csv("station,time,reading\nB,10:00,2639322\nS,10:20,2640322\nB,11:00,2639330\n");
        Reduce("gravity-reduce", input, "--tide none");
        AssertWarned("beyond a meter's range", "--scale 0.001");
    }

    [SharedDataFact]
    public void Real_heights_look_like_feet_only_when_they_are()
    {
        string file = Unpacked("gravity/southern-africa-gravity.csv");
        var table = Reduce("gravity-reduce", file);

        // The survey's one blunder: -149 mGal amid -40 to -68. A gravity of 978872 for its 978782 would fit.
        Assert.Single(Here.Report.Warnings);
        AssertWarned("1 of the 14359 rows", "(row 9474)", "95 mGal");

        double[] east = Values(table, "longitude");
        double[] north = Values(table, "latitude");
        double[] heights = Values(table, "height_sea_level_m");
        double[] excess = Minus(Values(table, "observed_gravity"), Values(table, "normal_gravity"));
        var surveys = Enumerable
            .Range(0, table.Rows)
            .GroupBy(row => (Math.Floor(2 * east[row]), Math.Floor(2 * north[row])), (_, rows) => rows.ToArray())
            .Where(rows => rows.Length >= 3)
            .ToList();
        bool LookLikeFeet(int[] rows, double unit) =>
            HeightsInFeet.AreLikely([.. rows.Select(row => heights[row] / unit)], excess.At(rows));
        Assert.Equal(721, surveys.Count);
        Assert.DoesNotContain(surveys, rows => LookLikeFeet(rows, 1));
        Assert.InRange(surveys.Count(rows => LookLikeFeet(rows, 0.3048)), 0.9 * surveys.Count, surveys.Count);
    }

    [Fact]
    public void A_station_list_may_be_in_feet()
    {
        string list = Csv("station,lon,lat,Elev_ft\nA,-98.5,38.5,1800\n");
        var table = Reduce("gravity-reduce", Csv("station,gravity\nA,979880.10\n"), $"--stations {list}");
        Assert.Equal(-48.79, Values(table, "bouguer_anomaly")[0], 0.005);
    }

    [Theory]
    [InlineData("ft", 0.3048, "")]
    [InlineData("US survey foot", 1200.0 / 3937, "")]
    [InlineData("", 0.3048, "The DEM looks like feet")]
    public void Terrain_takes_feet_and_gravity_units(string unit, double size, string warning)
    {
        const double Slope = 0.3;
        const double Radius = 1400;
        var cone = Grid.FromCells(GridGeometry.NorthUp(101, 101, 30), Precision.Single, (column, row) =>
            (2000 - Slope * 30 * double.Hypot(column - 50, row - 50)) / size
        );
        string dem = Here.Save(cone, new(new(498485, 30, 0, 6651515, 0, -30), Crs.Parse("EPSG:32633")), unit);
        string stations = Csv(
            "x,y,height (ft),bouguer_correction (gu),bouguer_anomaly (gu)\n500000,6650000,6561.68,-1677.2,-500\n"
        );
        var table = Reduce("terrain", stations, $"--dem {dem} --crs EPSG:32633 --radius {Radius}");
        if (warning != "")
        {
            AssertWarned(warning);
            return;
        }

        double exact = 0.04193 * 2 * Radius * (1 - 1 / double.Hypot(1, Slope));
        Assert.Equal(exact - 50, Values(table, "complete_bouguer_anomaly")[0], 0.01 * exact);
        Assert.Empty(Here.Report.Warnings);
    }
}
