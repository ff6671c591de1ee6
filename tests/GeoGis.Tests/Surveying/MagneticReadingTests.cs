using CsCheck;

namespace GeoGis.Tests.Surveying;

/// <summary>Units, drop-outs and clocks of a rover and its base.</summary>
public sealed class MagneticReadingTests : SurveyTests
{
    private const string Rover = "time,mag\n10:00,52100\n10:01,52110\n10:02,52120\n";
    private const string Plain = "--main-field none --datum 52000";

    // A Saturday, so that the survey passes midnight and the end of a GPS week.
    private static readonly DateTime Start = new(2024, 3, 23, 23, 40, 0);

    private static readonly (string Name, double Size)[] FieldUnits =
    [
        ("mag", 1),
        ("mag (pT)", 0.001),
        ("mag_nT", 1),
        ("Mag [0.1 nT]", 0.1),
        ("mag (µT)", 1000),
        ("mag (gammas)", 1),
    ];

    private static readonly string[] Dummies = ["", "*", "0", "NaN", "-1e32", "-99999", "-9999.99"];

    private static readonly Clock[] Clocks =
    [
        new("date,time", (_, local, _) => $"{local:yyyy-MM-dd,HH:mm:ss}", NeedsOffset: true),
        new("date,time (hhmmss)", (_, local, _) => $"{local:dd.MM.yyyy,HHmmss}", NeedsOffset: true),
        new(
            "year,doy,time_s",
            (_, local, _) => $"{local.Year},{local.DayOfYear},{local.TimeOfDay.TotalSeconds}",
            NeedsOffset: true
        ),
        new("time", (_, local, _) => $"{local:HH:mm:ss}", NeedsOffset: true, DatesInHeaders: true),
        new("timestamp", (utc, _, zone) =>
            $"{new DateTimeOffset(utc, TimeSpan.Zero).ToOffset(zone):yyyy-MM-ddTHH:mm:sszzz}"
        ),
        new("date,time_utc", (utc, _, _) => $"{utc:yyyy/MM/dd,HH:mm:ss}"),
        new("time", (utc, _, _) => $"{(utc - DateTime.UnixEpoch).TotalMilliseconds}"),
        new("date,gps_time", (utc, local, _) => $"{local:yyyy-MM-dd},{Gps(utc)}"),
        new("gps_week,tow", (utc, _, _) => $"{Gps(utc) / 604800},{Gps(utc) % 604800}"),
        new("date,gps_sow", (utc, local, _) => $"{local:yyyyMMdd},{Gps(utc) % 604800}"),
    ];

    [Fact]
    public void One_survey_gives_one_answer_in_any_units_dummies_and_clocks()
    {
        // 53826.8 nT is the main field here on 20 March, and it falls by 0.3 nT a day.
        static double Anomaly(int second) => 40 * Math.Sin(second / 900.0);
        static double Diurnal(int second) => second / 100.0;

        int[] readings = [.. Enumerable.Range(0, 30).Select(i => 7 + 80 * i)];
        int[] recorded = [.. Enumerable.Range(0, 90).Select(i => 30 * i - 60)];
        double[] Reduced(Style rover, Style station)
        {
            string place = rover.InFeet ? $"{300 / 0.3048}" : "300";
            string roverFile = Save(
                rover,
                readings,
                at => 53826 + Anomaly(at) + Diurnal(at),
                rover.InFeet ? "elevation_ft" : "elevation",
                place
            );
            string baseFile = Save(station, recorded, at => 53000 + Diurnal(at), "elevation", "250");
            string options = $"--base {baseFile} --datum 53000";
            options += rover.Clock.NeedsOffset ? $" --utc-offset {rover.Zone}" : "";
            options += station.Clock.NeedsOffset ? $" --base-utc-offset {station.Zone}" : "";
            return Values(Reduce("mag-reduce", roverFile, options), "mag_reduced");
        }

        var styles = Gen.Select(
            Gen.OneOfConst(Clocks),
            Gen.OneOfConst(FieldUnits),
            Gen.OneOfConst(Dummies),
            Gen.OneOfConst(-7, 0, 3.5, 10),
            Gen.Bool,
            (clock, unit, dummy, zone, inFeet) => new Style(clock, unit.Name, unit.Size, dummy, zone, inFeet)
        );
        var plain = new Style(Clocks[0], "mag", 1, "", 0, false);
        double[] answer = Reduced(plain, plain);
        Assert.InRange(Minus(answer, readings.Select(Anomaly)).Where(double.IsFinite).Max(Math.Abs), 0, 0.5);
        Assert.Single(answer, double.IsNaN);
        Gen.Select(styles, styles)
            .Holds(pair =>
                Assert.Equal(answer, Reduced(pair.Item1, pair.Item2), (a, b) => a.Equals(b) || Math.Abs(a - b) < 2e-4)
            );
    }

    [Theory]
    [InlineData("0", "loses its signal")]
    [InlineData("5211.0", "no field on Earth")]
    [InlineData("521100.5", "no field on Earth")]
    public void A_reading_that_is_no_field_gets_no_result(string cell, string cause)
    {
        string rover = Csv(Rover.Replace("52110", cell, StringComparison.Ordinal));
        Assert.Equal(
            [52100, double.NaN, 52120],
            Values(Reduce("mag-reduce", rover, "--main-field none"), "mag_reduced")
        );
        AssertWarned("row 3", cause);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("31234.5")]
    public void A_drop_out_at_the_base_is_bridged(string cell)
    {
        string station = Csv($"time,mag\n09:59,51999\n10:00,52000\n10:01,{cell}\n10:02,52002\n10:03,52003\n");
        Assert.Equal([0, -1, -2], Corrections(Rover, station));
        AssertWarned("row 4");
    }

    [Fact]
    public void The_default_spike_limit_rises_above_the_noise()
    {
        var noise = new Random(3);
        string rover = Csv(
            ("mag", Enumerable.Range(0, 2000).Select(row => noise.Next(-2, 3) + (row == 700 ? 50.0 : 0)))
        );
        double[] flags = Values(Reduce("mag-reduce", rover), "spike");
        Assert.Equal((1, 1), (flags.Sum(), flags[700]));
        Reduce("mag-reduce", rover, "--spike-limit 2");
        AssertWarned("raise --spike-limit");
    }

    [Theory]
    [InlineData("-52100", "-52110", "subtracted twice")]
    [InlineData("52.10", "52.11", "mag (µT)")]
    public void A_column_that_is_neither_field_nor_anomaly_is_questioned(string first, string last, string words)
    {
        Reduce("mag-reduce", Csv($"line,mag\n1,{first}\n1,{last}\n"));
        AssertWarned(words);
    }

    [Fact]
    public void Zeros_in_an_anomaly_are_readings()
    {
        Assert.Equal([0, 0, -12], Values(Reduce("mag-reduce", Csv("line,mag\n1,0\n1,0\n1,-12\n")), "mag_reduced"));
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData("520001", "520021", "0.1 nT")]
    [InlineData("52000100", "52002100", "pT")]
    [InlineData("52.0001", "52.0021", "µT")]
    public void A_base_or_a_rover_on_another_scale_is_refused(string first, string last, string unit)
    {
        string scaled = Csv($"time,mag\n10:00,{first}\n10:02,{last}\n");
        string rover = Csv(Rover);
        Here.AssertRefused(() => Reduce("mag-reduce", rover, $"{Plain} --base {scaled}"), $"mag ({unit})");
        Here.AssertRefused(() => Reduce("mag-reduce", scaled, $"{Plain} --base {rover}"), $"mag ({unit})");
    }

    [Fact]
    public void A_base_may_hold_only_the_variation()
    {
        string station = Csv("time,diurnal\n10:00,-3\n10:02,1\n");
        Assert.Equal(
            [2, 0, -2],
            Values(Reduce("mag-reduce", Csv(Rover), $"--main-field none --base {station}"), "diurnal_correction")
        );
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData("10:00+02:00", "10:02+02:00", "UTC+02:00")]
    [InlineData("12:00+02:00", "12:02+02:00", "taken to be in UTC.")]
    public void Readings_without_a_zone_take_the_one_that_the_base_covers(string first, string last, string words)
    {
        Assert.Equal([0, -1, -2], Corrections(Rover, Csv($"time,mag\n{first},52000\n{last},52002\n")));
        AssertWarned(words, "--utc-offset");
    }

    [Fact]
    public void A_base_of_two_days_without_dates_is_refused()
    {
        string station = Csv(
            "time,mag\n10:00,52000\n10:10,52000\n10:20,52000\n10:00,52008\n10:10,52008\n10:20,52008\n"
        );
        string rover = Csv(Rover);
        Here.AssertRefused(() => Reduce("mag-reduce", rover, $"{Plain} --base {station}"), "row 5", "no dates");
    }

    [Fact]
    public void Positions_are_joined_over_short_steps_only()
    {
        // Five readings and one fix a second, but none from the third second to the ninth.
        static string Row(int i) =>
            i % 5 == 0 && i is <= 10 or >= 50 ? $"{i / 5.0},{-80 + i * 1e-5},45,300,54000\n" : $"{i / 5.0},,,,54000\n";

        string rover = Csv("time_s,lon,lat,elevation,mag\n" + string.Concat(Enumerable.Range(0, 61).Select(Row)));
        var table = Load(Here.Run("mag-reduce", rover, "--date 2024-03-20", Here.NewPath("gpkg")));
        Assert.Equal(
            Enumerable.Range(0, 61).Select(i => i is <= 10 or >= 50),
            Values(table, "mag_reduced").Select(double.IsFinite)
        );
        Assert.Equal(-80 + 7e-5, table.Points!.Value.X[7], 1e-9);
    }

    private static long Gps(DateTime utc) => (long)(utc - new DateTime(1980, 1, 6)).TotalSeconds + 18;

    private double[] Corrections(string rover, string station) =>
        Values(Reduce("mag-reduce", Csv(rover), $"{Plain} --base {station}"), "diurnal_correction");

    // The twelfth row has no reading.
    private string Save(Style style, int[] seconds, Func<int, double> field, string heightName, string height)
    {
        var zone = TimeSpan.FromHours(style.Zone);
        List<string> lines = [];
        DateTime? day = null;
        foreach (var (row, second) in seconds.Index())
        {
            var utc = Start.AddSeconds(second);
            var local = utc + zone;
            if (style.Clock.DatesInHeaders && local.Date != day)
            {
                lines.Add($"# Survey date: {local:yyyy-MM-dd}");
            }

            if (row == 0)
            {
                lines.Add($"{style.Clock.Names},longitude,latitude,{heightName},{style.FieldName}");
            }

            string value = row == 11 ? style.Dummy : $"{field(second) / style.FieldSize}";
            lines.Add($"{style.Clock.Cells(utc, local, zone)},-80,45,{height},{value}");
            day = local.Date;
        }

        return Csv(string.Join('\n', lines));
    }

    private sealed record Clock(
        string Names,
        Func<DateTime, DateTime, TimeSpan, string> Cells,
        bool NeedsOffset = false,
        bool DatesInHeaders = false
    );

    private sealed record Style(
        Clock Clock,
        string FieldName,
        double FieldSize,
        string Dummy,
        double Zone,
        bool InFeet
    );
}
