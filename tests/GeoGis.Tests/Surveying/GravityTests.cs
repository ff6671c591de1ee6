using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class GravityTests(ITestOutputHelper log) : SurveyTests
{
    // The meter drifts by 0.06 mGal an hour, and the clock passes midnight.
    // S1 is 2 mGal above the base, and S2 is 3 below.
    private const string Loop =
        "station,time,reading,lon,lat,height\nB,23:00,1000.00,10,45,100\nS1,23:30,1002.03,10,45.01,90\n"
        + "S2,00:10,997.07,10,45.02,120\nB,01:00,1000.12,10,45,100\n";

    [Fact]
    public void Each_step_is_a_column_and_they_add_up()
    {
        var table = Reduce("gravity-reduce", Csv(Loop), "--tide none --base-gravity 980600 --density 2");
        Assert.Equal([0, -0.03, -0.07, -0.12], Values(table, "drift_correction"));
        Assert.Equal([980600, 980602, 980597, 980600], Values(table, "observed_gravity"));
        Assert.Equal(979600, Values(table, "base_tie")[2]);
        Assert.Equal(980619.777, Values(table, "normal_gravity")[0], 0.0005);
        Assert.Equal(0.812 * 1.1113, Values(table, "normal_gravity")[1] - Values(table, "normal_gravity")[0], 0.003);
        Assert.Equal(980600 - 980619.777 + 30.86, Values(table, "free_air_anomaly")[0], 0.0005);
        Assert.Equal(980600 - 980619.777 + 30.86 - 8.386, Values(table, "bouguer_anomaly")[0], 0.0005);
        Assert.Empty(Here.Report.Warnings);
    }

    [SharedDataTheory]
    [InlineData("instruments/CG-5_TestData.txt", "TIDE")]
    [InlineData("instruments/CG-6_TestData.dat", "TideCorr")]
    public void The_tide_matches_the_meters_own_and_is_not_applied_twice(string file, string own)
    {
        var table = Reduce("gravity-reduce", SharedData.File(file));
        double apart = Minus(Values(table, "tide_longman"), Values(table, own)).Max(Math.Abs);
        log.WriteLine($"FIGURE {file}: {apart:0.0000} mGal");
        Assert.InRange(apart, 0, 0.003);
        Assert.All(Values(table, "tide_correction"), tide => Assert.Equal(0, tide));

        var replaced = Reduce("gravity-reduce", SharedData.File(file), "--tide compute");
        Assert.InRange(
            Minus(Values(replaced, "observed_gravity"), Values(table, "observed_gravity")).Max(Math.Abs),
            0,
            0.003
        );
    }

    [Theory]
    [InlineData("NO", true)]
    [InlineData("YES", false)]
    public void A_cg5_gets_the_tide_only_if_it_lacks_it_and_its_places_from_a_list(string setting, bool added)
    {
        string dump = Here.SaveText(
            $"/\tCG-5 SURVEY\n/\tLONG:  \t70.5 W\n/\tLAT:  \t33.0 S\n/\tGMT DIFF.:\t4.0\n"
                + $"/\tTide Correction:    {setting}\nLine\t   1.000N\n"
                + "/----LINE---STATION---GRAV.---TIDE---TIME---DATE\n 1.000 7.000 3000.100 0.000 08:00:00 2020/01/10\n"
                + " 1.000 8.000 3001.100 0.000 09:00:00 2020/01/10\n 1.000 7.000 3000.100 0.000 10:00:00 2020/01/10\n",
            "txt"
        );
        var table = Reduce(
            "gravity-reduce",
            dump,
            $"--stations {Csv("Name;Lat;Lon;Elevation\n8;-33;-70,5;510,5\n7;-33;-70,5;500\n")}"
        );
        double noon = EarthTide.Correction(-33, -70.5, 500, Epoch.Of(new(2020, 1, 10, 12, 0, 0)));
        Assert.Equal(added ? noon : 0, Values(table, "tide_correction")[0], 1e-4);
        Assert.Equal([500, 510.5, 500], Values(table, "height"));
        Assert.Equal(0, Values(table, "free_air_anomaly")[0], 2e-4);
        AssertWarned("arbitrary level");
    }

    [Fact]
    public void A_local_clock_gives_the_tide_of_utc()
    {
        double[] local = Values(
            Reduce("gravity-reduce", Csv(Loop), "--date 2024-03-10 --utc-offset 3.5"),
            "tide_correction"
        );
        Assert.Equal(EarthTide.Correction(45, 10, 100, Epoch.Of(new(2024, 3, 10, 21, 30, 0))), local[3], 1e-4);
        Reduce("gravity-reduce", Csv(Loop), "--date 2024-03-10");
        AssertWarned("--utc-offset");
    }

    [Fact]
    public void Rows_that_cannot_be_reduced_are_kept_and_named()
    {
        var table = Reduce(
            "gravity-reduce",
            Csv(Loop.Replace(",90", ",*", StringComparison.Ordinal) + "S3,02:00,999,10,45,100\n"),
            "--tide none"
        );
        Assert.Equal([true, false, true, true, true], Values(table, "bouguer_anomaly").Select(double.IsFinite));
        AssertWarned("row 3", "empty results");
        AssertWarned("row 6", "drift is not known");
    }

    [Theory]
    [InlineData(Loop, "", "--date")]
    [InlineData(Loop, "--tide none --base X", "B, S1, S2")]
    [InlineData("station,time,reading,tide\nB,10:00,1,0.1\nB,11:00,1,0.1\n", "", "--tide none if they do")]
    [InlineData("lon,lat,height,gravity\n10,45,0,9806000\n", "", "--scale 0.1")]
    [InlineData("x,y,height,gravity\n500000,7000000,0,980600\n", "", "--crs")]
    [InlineData("lon,lat,height,gravity\n45,100,0,980600\n", "", "Row 2")]
    public void What_would_give_a_wrong_map_is_refused(string text, string options, string words)
    {
        string input = Csv(text);
        Here.AssertRefused(() => Reduce("gravity-reduce", input, options), words);
    }

    [SharedDataFact]
    public void Southern_Africa_reduces_to_a_Bouguer_map_that_mirrors_its_plateau()
    {
        string reduced = Here.Run(
            "gravity-reduce",
            Unpacked("gravity/southern-africa-gravity.csv"),
            "",
            Here.NewPath("csv")
        );
        var table = Load(reduced);
        double[] bouguer = Values(table, "bouguer_anomaly"),
            heights = Values(table, "height_sea_level_m");
        Assert.Equal(14359, bouguer.Count(double.IsFinite));

        // Isostasy: the anomaly falls by most of the slab's 0.112 mGal for each metre of height.
        Assert.InRange(MathNet.Numerics.Fit.Line(heights, bouguer).B, -0.112, -0.07);
        var map = Workspace.Read(Here.Run("grid", reduced, "--value bouguer_anomaly --cell 10000"));
        Assert.Equal("mGal", map.Unit);
        Assert.InRange(map.Grid.Range().Lowest, -220, -170);
        Assert.InRange(map.Grid.Range().Highest, 50, 120);
    }
}
