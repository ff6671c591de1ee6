namespace GeoGis.Tests.Surveying;

/// <summary>The shared imitations of what people bring, each with its right value, and real surveys.</summary>
public sealed class MagneticCaseTests : SurveyTests
{
    [SharedDataFact]
    public void A_sixtieth_second_leaves_a_gravity_loop_as_it_was()
    {
        double[] Tides(string file) =>
            Values(
                Reduce("gravity-reduce", Case($"hhmmss/{file}"), "--base-gravity 978612 --utc-offset 2"),
                "tide_correction"
            );

        Assert.InRange(Minus(Tides("grav-60s.csv"), Tides("grav-ok.csv")).Max(Math.Abs), 0, 2e-4);
    }

    // The base rises by 0.5 nT a minute from 23:30.
    [SharedDataTheory]
    [InlineData("base-000000.txt")]
    [InlineData("base-240000.txt")]
    public void Midnight_may_be_the_hour_24(string file) =>
        Assert.Equal(
            [-5, -10, -12.5],
            Column("diurnal_correction", "hhmmss/rover.csv", $"hhmmss/{file}", "--main-field none --datum 52000")
        );

    [SharedDataFact]
    public void Gps_seconds_give_the_field_of_their_year()
    {
        Assert.Equal(53826.8, Column("main_field", "gps-time/gps.csv")[0], 0.2);
        Assert.Empty(Here.Report.Warnings);
    }

    [SharedDataTheory]
    [InlineData("book1900.xlsx")]
    [InlineData("book1904.xlsx")]
    public void Both_kinds_of_workbook_give_one_anomaly(string file) =>
        Assert.Equal(173.2, Column("mag_reduced", $"xlsx-1904/{file}")[0], 0.05);

    [SharedDataTheory]
    [InlineData("local-rover.csv", "--utc-offset -6")]
    [InlineData("utc-rover.csv", "--utc-offset 0")]
    public void A_base_in_utc_is_not_shifted(string file, string options)
    {
        Assert.Equal(
            -48.05,
            Column("diurnal_correction", $"base-clock/{file}", "base-clock/base.csv", $"--datum 51600 {options}")[0]
        );
        Assert.Empty(Here.Report.Warnings);
    }

    [SharedDataTheory]
    [InlineData("")]
    [InlineData("--time-unit hhmmss --base-time-unit hhmmss --spike-limit 100")]
    public void Days_come_from_the_id_lines(string options) =>
        Assert.Equal(
            Enumerable.Repeat(52100.0, 6),
            Column(
                "mag_reduced",
                "two-days-no-date/rover.txt",
                "two-days-no-date/base.txt",
                $"--main-field none --datum 52000 {options}"
            )
        );

    // Without F, the field changes by Z / F = 0.915 of the change in Z.
    [SharedDataTheory]
    [InlineData("clean.min", 1.5, 0.001)]
    [InlineData("gap.min", 1.5, 0.2)]
    [InlineData("no-f.min", 1.372, 0.01)]
    public void An_observatory_is_a_base(string file, double first, double tolerance)
    {
        double[] correction = Column("diurnal_correction", "iaga-base/rover.csv", $"iaga-base/{file}");
        Assert.InRange(Minus(correction, [first, 0, -first]).Max(Math.Abs), 0, tolerance);
        AssertWarned("states no zone", "--utc-offset");
    }

    [SharedDataTheory]
    [InlineData("")]
    [InlineData("--base-time 4 --base-time-unit hhmmss --base-value 6")]
    [InlineData("--base-time column_4 --base-value column_6")]
    public void A_g856_counts_tenths(string options) =>
        Assert.Equal([1, -1], Column("diurnal_correction", "g856-tenths/rover.csv", "g856-tenths/base.stn", options));

    [SharedDataTheory]
    [InlineData("rover.txt", 1)]
    [InlineData("no-vlf.txt", 0)]
    public void A_gem_rover_keeps_its_lines(string file, int withoutFix)
    {
        double[] reduced = Column("mag_reduced", $"gem-rover/{file}", null, "--date 2020-09-12 --time-unit hhmmss");
        Assert.Equal(2, Number(Results["lines"]));
        Assert.Equal(withoutFix, reduced.Count(double.IsNaN));
        Assert.Equal(10.3, reduced[^3] - reduced[0], 0.1);
    }

    [SharedDataTheory]
    [InlineData("")]
    [InlineData("--x Y --y X")]
    public void A_gem_has_the_latitude_under_x(string options)
    {
        string grid = Here.Run("grid", Case("gem-xy/rover.txt"), $"--value nT --crs EPSG:4326 {options}");
        Assert.Contains("39N", Workspace.Read(grid).Place.Crs!.Name, StringComparison.Ordinal);
    }

    [SharedDataFact]
    public void A_magarrow_needs_its_altitude_only_once_a_second()
    {
        Assert.All(Column("mag_reduced", "magarrow-altitude/flight.csv"), value => Assert.InRange(value, -217, -213));
        Assert.Empty(Here.Report.Warnings);
    }

    // The contractors used the forecasts of their day. At Hill Valley their field ignores 200 m of relief, or 6 nT.
    [SharedDataTheory]
    [InlineData("AeroMag_MuppetTown_2009", "main_field", "IGRF", 0.5)]
    [InlineData("Mag_HillValley_1985", "mag_reduced", "IGRFMAG", 3)]
    public void Real_flights_agree_with_their_contractors_main_field(
        string set,
        string ours,
        string theirs,
        double spread
    )
    {
        var table = Reduce("mag-reduce", SharedData.File($"aseg-gdf2/Example_{set}.dat"));
        double[] apart = Minus(Values(table, ours), Values(table, theirs));
        Assert.InRange(apart.Max(Math.Abs), 0, 25);
        Assert.InRange(Spread(apart), 0, spread);
        Assert.All(Here.Report.Warnings, warning => Assert.Contains("incomplete", warning, StringComparison.Ordinal));
    }

    [SharedDataFact]
    public void A_real_walk_has_no_result_where_the_sensor_lost_its_lock()
    {
        string walk = SharedData.File("aseg-gdf2/Example_GroundMag_HillValley_1985.dat");
        var table = Reduce("mag-reduce", walk, "--date 1985-06-15");
        Assert.Equal(
            Values(table, "Mag_lock").Select(locked => locked == 1),
            Values(table, "mag_reduced").Select(double.IsFinite)
        );
    }

    private static string Case(string name) => SharedData.Case($"readings/{name}");

    private double[] Column(string name, string rover, string? station = null, string options = "") =>
        Values(
            Reduce("mag-reduce", Case(rover), station is null ? options : $"--base {Case(station)} {options}"),
            name
        );
}
