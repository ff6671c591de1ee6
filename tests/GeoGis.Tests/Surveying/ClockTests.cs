using System.Globalization;
using System.IO.Compression;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using GeoGis.Operations.Surveying;

namespace GeoGis.Tests.Surveying;

/// <summary>
/// 14:05:30 UTC on Wednesday 20 March 2024 is Unix second 1710943530. GPS was 18 s ahead: its second 1394978748, which
/// is second 309948 of week 2306.
/// </summary>
public sealed class ClockTests : SurveyTests
{
    private const string Noted = "2024-03-20 14:05:30";

    private IReadOnlyList<string> warnings = [];

    [Theory]
    [InlineData("date,gps_time", "2024-03-20,1394978748", "")]
    [InlineData("date,time", "2024-03-20,1394978748", "")]
    [InlineData("date,gps_time", "2024-03-20,1710943530", "")]
    [InlineData("date,gps_time", "2024-03-21,1394978748000", "")]
    [InlineData("time", "1394978748", "--date 2024-03-20")]
    [InlineData("time", "1394978748", "--time-unit gps")]
    [InlineData("unix_time", "1710943530", "")]
    [InlineData("timestamp", "1710943530000", "")]
    [InlineData("timestamp", "1710943530000000", "")]
    [InlineData("gps_week,gps_time", "2306,309948", "")]
    [InlineData("week,tow", "2306,309948", "")]
    [InlineData("week,tow (ms)", "2306,309948000", "")]
    [InlineData("week,sow", "258,309948", "--date 2024-03-20")]
    [InlineData("date,gps_time", "2024-03-20,309948", "")]
    [InlineData("date,time", "2024-03-21,309948", "")]
    [InlineData("time", "309948", "--date 2024-03-20 --time-unit gps-week")]
    [InlineData("date,gps_seconds", "2024-03-20,50748", "")]
    [InlineData("date,time (s)", "2024-03-20,50730", "")]
    [InlineData("date,time_ms", "2024-03-20,50730000", "")]
    [InlineData("date,Time [min]", "2024-03-20,845.5", "")]
    [InlineData("date,Time (hours)", "2024-03-20,14.0916666667", "")]
    [InlineData("date,time (hhmmss)", "2024-03-20,140530", "")]
    [InlineData("date,time", "2024-03-20,060530", "--utc-offset -8")]
    [InlineData("time", "20240320140530", "")]
    [InlineData("datetime", "45371.58715277778", "")]
    [InlineData("date,time", "45371.58715277778,14:05:30", "")]
    [InlineData("date,time", "2024-03-20,1900-01-01 14:05:30", "")]
    [InlineData("date,Time (UTC+3:30)", "2024-03-20,17:35:30", "--utc-offset 3.5")]
    [InlineData("date,time", "2024-03-20,07:05:30 GMT-7", "")]
    [InlineData("date,time", "2024-03-21,2024-03-20T14:05:30Z", "")]
    [InlineData("date,time", "240320,14:05:30", "--date-order ymd")]
    [InlineData("date,time", "2024-03-20,14:05:30", "--date 2024-03-20")]
    [InlineData("year,month,day,time", "2024,3,20,14:05:30", "")]
    [InlineData("doy,time", "80,14:05:30", "--date 2024-03-20")]
    [InlineData("# Survey date: 20 March 2024\ntime", "14:05:30", "")]
    public void Every_clock_gives_the_same_moment(string names, string cells, string options)
    {
        Assert.Equal(Moment(Noted), Read($"{names},a,mag\n{cells},1,2\n", options)[0], 1e-3);
        Assert.Empty(warnings);
    }

    // The IERS gives TAI less UTC, which is 19 s more.
    [Theory]
    [InlineData("1981-06-30 23:59:59", 0)]
    [InlineData("1981-07-01 00:00:00", 1)]
    [InlineData("1990-07-01 00:00:00", 6)]
    [InlineData("2005-12-31 23:59:59", 13)]
    [InlineData("2009-01-01 00:00:00", 15)]
    [InlineData("2016-12-31 23:59:59", 17)]
    [InlineData("2017-01-01 00:00:00", 18)]
    public void Gps_leads_by_the_leap_seconds_of_its_day(string utc, int lead) =>
        Assert.Equal(Moment(utc), GpsTime.ToUtc(Moment(utc) + lead));

    [Fact]
    public void Seconds_of_the_week_start_again_on_Sunday() =>
        Assert.Equal([20], Read("tow,mag\n604790,1\n10,2\n", "--date 2024-03-23").Steps());

    [Theory]
    [InlineData("date,time", "2021-01-01,1710943530", "", "2021-01-01", Noted)]
    [InlineData("date,time", "2024-03-19,2024-03-20 14:05:30", "", "2024-03-19", Noted)]
    [InlineData("date,time (h)", "2024-03-20,1405", "", "2024-03-20", "2024-05-17")]
    [InlineData("date,tow", "2024-03-17,309948", "", "2024-03-17", Noted)]
    [InlineData("date,gps_week,tow", "2024-03-27,2306,309948", "", "2024-03-27", Noted)]
    [InlineData("date,time", "2024-03-20,14:05:30", "--date 2023-03-20", "--date is 2023-03-20", Noted)]
    [InlineData("date,time", "2024-03-20,14:05:30", "--date 1990.5", "--date is 1990.5", Noted)]
    [InlineData("time", "1710943530", "--date 2020-01-01", "--date is 2020-01-01", Noted)]
    [InlineData("time", "17:35:30+03:30", "--utc-offset 2", "--utc-offset is 2", "UTC+03:30")]
    public void Sources_that_disagree_are_both_named(
        string names,
        string cells,
        string options,
        string one,
        string other
    ) => Here.AssertRefused(() => Times($"{names},mag\n{cells},2\n", options), one, other);

    [Theory]
    [InlineData("date,time_utc", "2024-03-20,14:05:30", "--utc-offset -6", "UTC already")]
    [InlineData("gps_time", "1394978748", "", "2014-03-16 as Unix")]
    [InlineData("# Date: 2024-03-20\ntime", "14:05:30", "", "in the header")]
    [InlineData("# Date: 2025-01-01\ntime", "14:05:30", "--date 2024-03-20", "2025-01-01")]
    public void A_doubtful_clock_is_read_with_a_warning(string names, string cells, string options, string words)
    {
        Assert.Equal(Moment(Noted), Read($"{names},mag\n{cells},2\n", options)[0]);
        Assert.Contains(words, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_block_takes_the_date_above_it() =>
        Assert.Equal(
            [Moment("2024-03-20 10:00"), Moment("2024-03-22 09:00")],
            Read("/ Date 2024-03-20\ntime,mag\n10:00,1\n/ Date 2024-03-22\ntime,mag\n09:00,2\n")
        );

    [Fact]
    public void One_slip_does_not_turn_a_clock_into_seconds()
    {
        string rows = string.Concat(Enumerable.Range(10, 40).Select(minute => $"14{minute}00,1\n"));
        Assert.Equal(Moment("1970-01-01 14:51"), Read($"time,mag\n{rows}145060,1\n")[^1]);
        Here.AssertRefused(() => Times($"time,mag\n{rows}147500,1\n"), "Row 42", "147500");
        Here.AssertRefused(() => Times("time,mag\n234000,1\n235000,1\n240000,1\n"), "--time-unit");
    }

    [Fact]
    public void A_1904_workbook_has_its_dates_moved_but_not_its_text()
    {
        string path = Here.NewPath("xlsx");
        Workspace.Tool(
            "ogr2ogr",
            "-oo",
            "AUTODETECT_TYPE=YES",
            path,
            Csv("when,note,mag\n2020-03-19 14:05:30,x,1\n2020-03-19 14:05:31,2024/03/25,2\n")
        );
        using (var book = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using var stream = book.GetEntry("xl/workbook.xml")!.Open();
            string xml = new StreamReader(stream).ReadToEnd();
            stream.SetLength(0);
            stream.Write(
                System.Text.Encoding.UTF8.GetBytes(
                    xml.Replace("<sheets>", "<workbookPr date1904=\"true\"/><sheets>", StringComparison.Ordinal)
                )
            );
        }

        var table = Load(path);
        Assert.Equal(
            Moment(Noted),
            new TimeReader().Read(table, null, table.Find("when"), null, Assert.Fail).Seconds[0],
            0.01
        );
        Assert.Equal("2024/03/25", table.Find("note")!.Text(1));
    }

    private static double Moment(string text) => Epoch.Of(DateTime.Parse(text, CultureInfo.InvariantCulture));

    private double[] Read(string text, string options = "") => Times(text, options).Seconds;

    private Times Times(string text, string options = "")
    {
        var request = new JobRequest(
            "mag-reduce",
            new Dictionary<string, Source> { ["input"] = new("t") },
            new Dictionary<string, string> { ["output"] = Here.PathOf("out.csv") },
            Workspace.Options(options)
        );
        var job = new Job(Catalogue.Find("mag-reduce"), request, new((_, _) => { }));
        var table = IO.TableFormats.TableFiles.Parse(System.Text.Encoding.UTF8.GetBytes(text), "t", job.Warn);
        var times = TimeOptions.Main.Read(job, table)!;
        warnings = [.. job.Report.Warnings];
        return times;
    }
}
