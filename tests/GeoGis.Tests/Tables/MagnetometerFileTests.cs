using System.Text;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

/// <summary>Made-up readings in the layouts of magnetometers and observatories.</summary>
public sealed class MagnetometerFileTests : SurveyTests
{
    private const string Iaga = """
         Format                 IAGA-2002                                    |
         Geodetic Latitude      40.137                                       |
         Geodetic Longitude     254.764                                      |
         Elevation              1682                                         |
         # A comment                                                         |
        DATE       TIME         DOY     ABCH      ABCD      ABCZ      ABCF   |
        2021-06-19 17:00:00.000 170     30000.00     -9.99  40000.00  50007.00
        2021-06-19 17:00:01.000 170     30003.00    -10.00  40004.00  99999.00
        2021-06-19 17:00:02.000 170     30006.00    -10.01  40008.00  50017.00
        """;

    private const string GemWalk = """
        /Gem Systems GSM-19GWV 1234567 v7.0 6 V 2019 M ewv6flu..v7o
        /ID 1 file 01survey.wgv 19 VI 21
        /UTC-07
        /09V
        /GPS datum WGS84
        /X Y elevation nT nT/m sq cor-nT sat time picket-x picket-y slope n*[kHz ip op h1 h2 pT]
        line  000100
         0600000.00  6350000.00  001400  56700.00  0001.50 99  000000.00 08 100000.0  0  0  0000N 21.4 001.0 -002.0 040 003 005.00 24.8 003.0 -004.0 041 004 006.00
         0600001.00  6350000.00  001400  56701.00  0001.60 90  000000.00 08 100001.0 * *
        line  000200
         0600002.00  6350050.00  001400  56702.00  0001.70 99  000000.00 08 100002.0 * *
        """;

    private const string GemBase = """
        Gem Systems GSM-19W 1234567 v6.0 24 X 2003
        ID 1 file 23base  .b   19 VI21
        datum  56000.00

        100000.0  56000.00 99
        100002.0  56004.00 99
        """;

    private const string G856 = """
        *  0 170 100000    0  560000
        *  0 170 100001    1? 312345
        *  0 170 100002    2  560040
        """;

    private const string G858Dump = """
        99 0 0
        3        10.000        0.000 10:00:03.00 06/09/21          2           1           3   5
        0   56704.000  56714.000 10:00:02.75 06/09/21   0
        0   56703.000  56713.000 10:00:02.25 06/09/21   0
        3        10.000        4.000 10:00:02.00 06/09/21          0           1           2  36
        3         0.000        4.000 10:00:01.00 06/09/21          2           0           1   5
        0   56702.000  56712.000 10:00:00.75 06/09/21   0
        0   56701.000  56711.000 10:00:00.25 06/09/21   0
        3         0.000        0.000 10:00:00.00 06/09/21          0           0           0  36
        """;

    private const string G858Export = """
                   X           Y     TOP_RDG  BOTTOM_RDG    VRT_GRAD        TIME        DATE        LINE        MARK
              10.000       1.000   56704.000   56714.000      10.000 10:00:02.75    06/09/21           1           2
              10.000       3.000   56703.000   56713.000      10.000 10:00:02.25    06/09/21           1           2
               0.000       3.000   56702.000   56712.000      10.000 10:00:00.75    06/09/21           0           0
               0.000       1.000   56701.000   56711.000      10.000 10:00:00.25    06/09/21           0           0
        """;

    private const string MagArrow = """
        Counter,Date,Time,Latitude,Longitude,Mag, MagValid,LocationSource, Altitude,GgaSentence,EventCode
        1000,2021/06/19,17:00:00.000,57.28000000,-127.34000000,56700.00000,1,G,1400.00,'$GNGGA,170000.00,5716.8,N,12720.4,W,1,12,0.9,1400.0,M,,*00',,,
        1500,2021/06/19,17:00:00.500,57.28001000,-127.34000000,41234.00000,0,I,,,
        2000,2021/06/19,17:00:01.000,57.28002000,-127.34000000,56701.00000,1,G,1400.00,"$GNGGA,170001.00,5716.8,N,12720.4,W,1,12,0.9,1400.0,M,,*00",
        """;

    private const string DatedBlocks = "# Date: 2021-06-19\ntime,mag\n10:00,56700\n# Date: 2021-06-20\n09:00,56701\n";

    private const string Counted =
        "date,gps_week,tow,mag\n2024-03-20,2306,309948,56700\n2024-03-20,2306,309949.5,56701\n";

    // 53.130102 degrees, or 3187.81 minutes, is the inclination of a field of 30,000 nT north and 40,000 nT down.
    [Theory]
    [InlineData("ABCX ABCY ABCZ ABCF", "18000 24000 40000 50007", 50007)]
    [InlineData("ABCX ABCY ABCZ ABCF", "18000 24000 40000 88888.00", 50000)]
    [InlineData("ABCX ABCY ABCZ ABCG", "18000 24000 40000 -0.3", 50000)]
    [InlineData("ABCH ABCD ABCZ ABCF", "30000 512.3 -40000 99999.00", 50000)]
    [InlineData("ABCH ABCE ABCZ ABCF", "24000 18000 40000 88888.00", 50000)]
    [InlineData("ABCU ABCV ABCW ABCNUL", "18000 -24000 40000 99999.00", 50000)]
    [InlineData("ABCD ABCH ABCI ABCF", "512.3 30000 3187.81 50007", 50007)]
    [InlineData("ABCD ABCH ABCI ABCF", "512.3 30000 3187.81 88888.00", 50000)]
    public void An_observatory_gives_its_total_field_in_any_orientation(string names, string cells, double field)
    {
        string file = Csv($" Format IAGA-2002 |\nDATE TIME DOY {names} |\n2021-06-19 17:00:00.000 170 {cells}\n");
        Assert.Equal(field, Values(Reduce("mag-reduce", file, "--main-field none"), "mag_reduced")[0], 0.1);
    }

    [Fact]
    public void A_variometer_without_f_is_refused() =>
        Here.AssertRefused(
            () =>
                Parse(
                    " Format IAGA-2002 |\nDATE TIME DOY ABCX ABCY ABCZ ABCF |\n"
                        + "2021-06-19 17:00:00.000 170 12 -30 4 88888\n"
                ),
            "no total field"
        );

    // The rover is 7 hours behind UTC, and so are the bases that do not say.
    [Theory]
    [InlineData(Iaga, 50007, 5)]
    [InlineData(GemBase, 56000, 2)]
    [InlineData(G856, 56000, 2)]
    public void A_gem_walk_is_reduced_with_any_base(string station, double datum, double rise)
    {
        var table = Reduce("mag-reduce", Csv(GemWalk), $"--base {Csv(station)} --datum {datum}");
        Assert.Equal([0, -rise, -2 * rise], Values(table, "diurnal_correction"));
        Assert.Equal([true, false, true], Values(table, "mag_reduced").Select(double.IsFinite));
        AssertWarned("row 9", "no usable signal");
        Assert.Equal(2, Number(Results["lines"]));
        Assert.Equal(24.8, Values(table, "vlf2_kHz")[0]);
    }

    [Theory]
    [InlineData("09V", "UTM zone 9N")]
    [InlineData("33S", "UTM zone 33N")]
    [InlineData("19H", "UTM zone 19S")]
    public void A_gem_header_names_the_utm_zone(string zone, string name) =>
        Assert.EndsWith(
            name,
            Parse(GemWalk.Replace("09V", zone, StringComparison.Ordinal)).Crs!.Name,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_gem_base_runs_on_past_midnight()
    {
        var table = Parse(
            "/Gem Systems GSM-19 1 v7.0\n/ID 1 file 01.b 31 XII 20\n/time nT sq\n"
                + "235959.0 52000.00 99\n000002.0 52000.00 99\n"
        );
        Assert.Equal(["2020-12-31", "2021-01-01"], Enumerable.Range(0, 2).Select(table.Find("date")!.Text));
    }

    [Theory]
    [InlineData("X Y elevation nT sq cor-nT sat time\n035.7001 051.4002 001200 48800.50 99 000000.00 09 090000.0")]
    [InlineData("/X,Y,elevation,nT,sq,cor-nT,sat,time\n35.7001,51.4002,1200,48800.5,99,0,9,90000")]
    [InlineData("/X;Y;elevation;nT;sq;cor-nT;sat;time\n35,7001;51,4002;1200;48800,5;99;0;9;90000")]
    public void A_gem_dump_may_have_been_edited_or_saved_by_a_spreadsheet(string text)
    {
        var table = Parse(text);
        Assert.Equal([35.7001], Values(table, "latitude"));
        Assert.Equal([48800.5], Values(table, "nT"));
        Assert.StartsWith("09:00:00", table.Find("time")!.Text(0), StringComparison.Ordinal);
    }

    [Fact]
    public void A_gem_without_gps_or_stations_has_no_positions()
    {
        string file = Csv("/X Y nT sq cor-nT time\n 0  0  52000.50 99  000000.00 120000.0\n");
        Assert.Equal([52000.5], Values(Reduce("mag-reduce", file, "--main-field none"), "mag_reduced"));
    }

    [Fact]
    public void A_gem_row_that_is_cut_short_is_named() =>
        Here.AssertRefused(() => Parse(GemWalk[..^40]), "Row 11", "does not fit");

    [Fact]
    public void A_g856_rover_takes_its_year_from_the_date_and_meets_a_g856_base_without_it()
    {
        string file = Csv(G856);
        Assert.Equal(
            [56002, double.NaN, 56002],
            Values(Reduce("mag-reduce", file, $"--main-field none --base {file}"), "mag_reduced")
        );
        Here.AssertRefused(() => Reduce("mag-reduce", file, "--main-field none --date 2021-06-01"), "2021-06-19");
    }

    [Theory]
    [InlineData(G858Dump)]
    [InlineData(G858Export)]
    public void A_g858_survey_runs_backwards_with_the_month_first(string text)
    {
        string station = Csv("date,time,mag\n2021-06-09,10:00:00,56000\n2021-06-09,10:00:03,56006\n");
        var table = Reduce("mag-reduce", Csv(text), $"--crs local --main-field none --base {station} --datum 56000");
        Assert.Equal([56698.5, 56698.5, 56700.5, 56700.5], Values(table, "mag_reduced"));
        Assert.Equal([1, 3, 3, 1], Values(table, "y"));
        Assert.Equal(2, Number(Results["lines"]));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_magarrow_is_in_utc_and_marks_its_bad_readings()
    {
        var table = Reduce("mag-reduce", Csv(MagArrow), $"--base {Csv(GemBase)} --base-utc-offset -7 --datum 56000");
        Assert.Equal([0, -1, -2], Values(table, "diurnal_correction"));
        Assert.Equal([true, false, true], Values(table, "mag_reduced").Select(double.IsFinite));
        AssertWarned("row 3", "MagValid");
    }

    [Theory]
    [InlineData(Iaga)]
    [InlineData(GemWalk)]
    [InlineData(GemBase)]
    [InlineData(G856)]
    [InlineData(G858Dump)]
    [InlineData(G858Export)]
    [InlineData(MagArrow)]
    [InlineData(DatedBlocks)]
    [InlineData(Counted)]
    public void Fuzzed_files_are_read_or_refused_within_bounds(string sample)
    {
        string path = Here.NewPath("txt");
        Parse(sample);
        Fuzz.Reader(Encoding.UTF8.GetBytes(sample), path, () =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var table = TableFiles.Read(path, "t", _ => { }, null, []);
            var times = new TimeReader().Read(table, table.Find("date"), table.Find("time", "tow"), null, _ => { });
            Assert.Equal(table.Rows, times.Seconds.Length);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        });
    }

    private static Table Parse(string text) => TableFiles.Parse(Encoding.UTF8.GetBytes(text), "t", Assert.Fail);
}
