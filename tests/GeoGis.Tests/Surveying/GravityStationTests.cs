namespace GeoGis.Tests.Surveying;

/// <summary>A station is its line and its number, and a base may be one place under several lines.</summary>
public sealed class GravityStationTests : SurveyTests
{
    private const string Options = "--tide none --base-gravity 978600";

    [SharedDataTheory]
    [InlineData("line-station-base", "")]
    [InlineData("cg5-decimal-station", "--base 1/0")]
    public void Station_0_of_another_line_is_not_the_base(string folder, string options)
    {
        string list = SharedData.Case($"readings/{folder}/gps.csv");
        string dump = SharedData.Case($"readings/{folder}/cg5.txt");
        var table = Reduce("gravity-reduce", dump, $"--stations {list} --base-gravity 978612 {options}");
        Assert.Equal(
            [978612, 978612, 978611.8, 978611.8, 978611.95, 978611.95, 978612],
            Values(table, "observed_gravity")
        );
        Assert.All(Values(table, "bouguer_anomaly"), anomaly => Assert.True(double.IsFinite(anomaly)));
        Assert.Null(Results["repeatability"]);
        Assert.Empty(Here.Report.Warnings);
    }

    [SharedDataFact]
    public void A_real_base_that_is_read_under_two_lines_is_one_place()
    {
        Reduce("gravity-reduce", SharedData.File("instruments/CG-5_TestData.txt"));
        Assert.Equal("3, 2", (string?)Here.Report.Chosen["base_lines"]);
        Assert.InRange(Number(Results["repeatability"]), 0.001, 0.005);
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("drift", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0", "10", 0.02, "", "")]
    [InlineData("0", "20", 0.2, "", "")]
    [InlineData("BASE", "10", 0.2, "", "")]
    [InlineData("0", "10", 0.2, "--base any/0", "")]
    [InlineData("0", "10", 0.2, "", "1,0,27,-25,0\n2,0,27,-25,0\n")]
    [InlineData("0", "10", 0.2, "", ",0,27,-25,0\n")]
    public void A_base_under_two_lines_follows_the_drift(
        string name,
        string other,
        double drift,
        string options,
        string listed
    )
    {
        string list =
            listed == "" ? "" : $"--stations {Csv("line,station,lon,lat,height\n1,10,27.1,-25,0\n" + listed)}";
        var table = Reduce("gravity-reduce", TwoLines(name, other, drift), $"{Options} {options} {list}");
        Assert.Equal([978600, 978601, 978600, 978602, 978600], Values(table, "observed_gravity"));
    }

    [Fact]
    public void Readings_that_leave_the_base_open_are_asked_about()
    {
        string input = TwoLines("0", "10", 0.2);
        Here.AssertRefused(() => Reduce("gravity-reduce", input, Options), "0.200 mGal", "--base 1/0", "--base any/0");
    }

    [Fact]
    public void A_jump_between_lines_is_another_place()
    {
        var table = Reduce("gravity-reduce", TwoLines("0", "10", 2), Options);
        Assert.Equal(978602, Values(table, "observed_gravity")[2]);
        AssertWarned("only the first line's", "--base any/0");
    }

    [Fact]
    public void Repeatability_compares_each_line_with_itself()
    {
        string input = Csv(
            "line,station,time,reading\n0,B,8:00,100\n1,5,8:10,101\n2,5,8:20,107\n1,5,8:30,101.02\n0,B,8:40,100\n"
        );
        Reduce("gravity-reduce", input, Options);
        Assert.Equal(0.02 / Math.Sqrt(2), Number(Results["repeatability"]), 1e-4);

        Reduce("gravity-reduce", input, $"{Options} --stations {Csv("station,lon,lat,z\nB,27,-25,0\n5,27.1,-25,0\n")}");
        AssertWarned("(row 3, 4, 5)", "column named line");
    }

    [Theory]
    [InlineData("12.5000000", "12.50", 5)]
    [InlineData("12.3000002", "12.3", 5)]
    [InlineData("7.0000000", "007", 5)]
    [InlineData("12.5", "12,5", 5)]
    [InlineData("b1", "B1", 5)]
    [InlineData("1.10", "1.10", 5)]
    [InlineData("1.1", "1.10", 9)]
    [InlineData("1E1", "10", double.NaN)]
    public void A_list_may_spell_a_number_otherwise(string read, string listed, double height)
    {
        string list = Csv($"station;lon;lat;height\nA;27;-25;1\n1.1;27;-25;9\n{listed};27;-25;5\n");
        var table = Reduce("gravity-reduce", Csv($"station,gravity\nA,978900\n{read},978900\n"), $"--stations {list}");
        Assert.Equal(height, Values(table, "height")[1]);
    }

    // The second and third visits to the base, both on line 2, are each this much above the one before.
    private string TwoLines(string name, string other, double step) =>
        Csv(
            $"line,station,time,reading\n1,{name},8:00,3000\n1,10,8:30,{3001 + step / 2}\n2,{name},9:00,{3000 + step}\n"
                + $"2,{other},9:30,{3002 + 1.5 * step}\n2,{name},10:00,{3000 + 2 * step}\n"
        );
}
