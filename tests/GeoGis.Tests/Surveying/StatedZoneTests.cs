namespace GeoGis.Tests.Surveying;

/// <summary>The base rises by 3 nT an hour from midnight UTC. Readings are at 16:00 UTC, 10:00 in Denver.</summary>
public sealed class StatedZoneTests : SurveyTests
{
    [Theory]
    [InlineData("", "Time (MDT)", "10:00", "")]
    [InlineData("", "time_mdt", "10:00", "")]
    [InlineData("", "time", "10:00 MDT", "")]
    [InlineData("", "Time (CST)", "10:00", "--utc-offset -6")]
    [InlineData("# Time zone: UTC-6", "time", "10:00", "")]
    [InlineData("# Time zone: CST (UTC-06:00)", "time", "10:00", "")]
    [InlineData("# Times are local (GMT-6)", "time", "10:00", "")]
    [InlineData("# Local time (UTC-6)", "time", "10:00", "")]
    [InlineData("# Time zone: Mountain (UTC minus 6)", "time", "10:00", "")]
    [InlineData("# UTC offset = -6 h", "time_local", "10:00", "")]
    [InlineData("# Times are local, not UTC", "time", "10:00", "--utc-offset -6")]
    [InlineData("# Export time: 2023-06-01 09:00 UTC", "time", "10:00", "--utc-offset -6")]
    [InlineData("# Time zone: UTC-6", "time_utc", "16:00", "")]
    [InlineData("# Time zone: UTC-6\n# All times are UTC", "time", "16:00", "")]
    [InlineData("", "time,utc_offset", "10:00,-6", "")]
    [InlineData("", "time,timezone", "21:30,+05:30", "")]
    public void Readings_are_in_the_zone_that_they_state(string header, string names, string cells, string options)
    {
        Assert.Equal(-48, Diurnal(Rover(header, names, cells), Base("", "time_utc"), options), 1e-6);
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("zone", StringComparison.Ordinal));
    }

    [Fact]
    public void A_base_whose_header_says_utc_is_not_moved() =>
        Assert.Equal(
            -48,
            Diurnal(Rover("", "time", "10:00"), Base("# All times are UTC", "time"), "--utc-offset -6"),
            1e-6
        );

    [Fact]
    public void The_zone_of_a_header_reaches_the_next_step()
    {
        string input = Rover("# Time zone: UTC-6", "time", "10:00");
        string first = Here.Run("mag-reduce", input, "--main-field none", Here.NewPath("csv"));
        Assert.Equal(-48, Diurnal(first, Base("", "time_utc"), ""), 1e-6);
    }

    [Theory]
    [InlineData("", "Time (CST)", "", "Give --utc-offset")]
    [InlineData("# Times are in Mountain Daylight Time", "time", "", "Give --utc-offset")]
    [InlineData("# Time zone: America/Denver", "time", "", "Give --utc-offset")]
    [InlineData("", "Time (CST)", "--utc-offset 6", "not 6 hours")]
    [InlineData("# Time zone: UTC-7", "time", "--utc-offset 7", "UTC-07:00")]
    [InlineData("# Time zone: UTC-7", "Time (MDT)", "", "MDT, and also in UTC-07:00")]
    public void Zones_that_are_open_or_disagree_are_refused(string header, string name, string options, string words)
    {
        string rover = Rover(header, name, "10:00");
        string station = Base("", "time_utc");
        Here.AssertRefused(() => Diurnal(rover, station, options), words);
    }

    [Fact]
    public void A_local_base_is_not_taken_as_utc()
    {
        string rover = Rover("", "time_utc", "16:00");
        string station = Base("", "time_local");
        Here.AssertRefused(() => Diurnal(rover, station, ""), "local time", "--base-utc-offset");
        Assert.Equal(-30, Diurnal(rover, station, "--base-utc-offset -6"), 1e-6);
        Assert.Equal(-30, Diurnal(Rover("", "Time (MDT)", "10:00"), station, ""), 1e-6);
    }

    [Fact]
    public void The_tide_needs_the_offset_of_a_local_clock()
    {
        string input = Csv("station,date,local_time,reading,lon,lat,elev\nB,2024-03-10,08:00,3000,-105,40,1650\n");
        Here.AssertRefused(() => Reduce("gravity-reduce", input), "tide", "--utc-offset");
    }

    [Theory]
    [InlineData(60)]
    [InlineData(0.1)]
    public void A_spreadsheets_day_numbers_are_told_from_seconds(double step)
    {
        var rows = Enumerable.Range(0, 8).Select(i => $"{45056 + (16 * 3600 + i * step) / 86400:F7},51700\n");
        Assert.Equal(-48, Diurnal(Csv("time,mag\n" + string.Concat(rows)), Base("", "time"), ""), 1e-3);
    }

    [Fact]
    public void Numbers_that_may_be_days_or_seconds_are_asked_about()
    {
        string rover = Csv("time,mag\n" + string.Concat(Enumerable.Range(0, 8).Select(i => $"45056.{i}234,51700\n")));
        string station = Base("", "time");
        Here.AssertRefused(() => Diurnal(rover, station, ""), "--time-unit");
    }

    private string Rover(string header, string names, string cells) =>
        Csv($"{header}\ndate,{names},mag\n2023-05-10,{cells},51700\n2023-05-10,{cells},51701\n");

    private string Base(string header, string time)
    {
        var rows = Enumerable.Range(0, 24).Select(hour => $"2023-05-10,{hour:00}:00,{51600 + 3 * hour}\n");
        return Csv($"{header}\ndate,{time},mag\n{string.Concat(rows)}");
    }

    private double Diurnal(string rover, string station, string options) =>
        Values(
            Reduce("mag-reduce", rover, $"--base {station} --datum 51600 --main-field none {options}"),
            "diurnal_correction"
        )[0];
}
