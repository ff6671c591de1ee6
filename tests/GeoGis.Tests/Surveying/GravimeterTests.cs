using System.Text;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.TableFormats;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

/// <summary>The files that gravimeters write.</summary>
public sealed class GravimeterTests(ITestOutputHelper log) : SurveyTests
{
    private const string Cg5Names = "/--LINE--STATION--GRAV.--TIDE--TIME--DEC.TIME+DATE\n";

    // Neither meter adds the tide. The first dump passes midnight, and then rests for two days.
    private const string JoinedCg5 =
        "/\tCG-5 SURVEY\n/\tDate:\t2020/ 1/31\n/\tLONG:\t70.5 W\n/\tLAT:\t33.0 S\n/\tGMT DIFF.:\t4.0\n"
        + "/\tTide Correction: NO\nLine\t1.000N\n"
        + Cg5Names
        + "1.0 7.0 3000.1 0.000 23:00:00 43829.9\n1.0 7.0 3000.1 0.000 01:00:00 43830.1\n"
        + "1.0 7.0 3000.1 0.000 09:00:00 43832.4\n"
        + "/\tCG-5 SURVEY\n/\tDate:\t2020/ 3/ 1\n/\tLONG:\t51.4 E\n/\tLAT:\t35.7 N\n/\tGMT DIFF.:\t-3.5\n"
        + Cg5Names
        + "1.0 7.0 3000.1 0.000 08:00:00 43859.3\n";

    private const string Cg3 =
        "-----\nSCINTREX V5.0   AUTOGRAV / Field Mode   R5.21\n"
        + "Line:   3.  Grid:   1.   Job:   1.  Date: 98/12/31  Operator:   1.\n"
        + "GCAL.2:   0.0   Deg.Lat.:   -33.\nTEMPCO.:   -0.13mGal/mK   Deg.Long.:   70.5\n"
        + "Drift const.:   0.   GMT Difference:   4.hr\n   Date: 98/06/08   On-Line Tilt Corrected = \"*\"\n-----\n"
        + "Station  Grav.  SD.  Tilt x  Tilt y  Temp.  E.T.C.  Dur  # Rej  Time\n"
        + "  10. 4000.100* 0.02  0.  -1.  -0.5  0.000  60  0  23:00:00\n"
        + "  10. 4000.100* 0.02  0.  -1.  -0.5  0.000  60  0  01:00:00\n";

    private const string Tsoft =
        "/ CG-6 Gravity Survey\n/ Tidal Correction: Disabled\n/ Station: A\n/ Line: 1\n/ Column Headers:\n/ Year\n"
        + "/ Month\n/ DayOfMonth\n/ Hour\n/ Minute\n/ Second\n/ MilliSec\n/ Latitude(DD)\n/ Longitude(DD)\n"
        + "/ CorrGravity(mGals)\n/ TidalCorr(mGals)\n/ InstHeight(cm)\n/ \n"
        + "2020  1  5  3  0  7  50 -33.0 -70.5 1500.0 0.05 20.0\n"
        + "/ Tidal Correction: Enabled\n/ Station: B 2\n2020  1  5  4  0  7  0 -33.1 -70.5 1501.0 0.05 30.0\n";

    private const string Burris =
        "A me B1 2020/01/05 03:00:00 2600.1 2700 -5.2 0 0 0 0 0 500 -33 -70.5\n"
        + "A me B1 2020/01/06 04:00:00 2600.1 2700 -5.2 -0.02 0 0 0 0 500 -33 -70.5\n";

    [SharedDataTheory]
    [InlineData("B108_2017-12-05.txt", 536, "rg37")]
    [InlineData("CG-6_TsoftFormat.DAT", 5515, "gsvs105")]
    public void A_real_file_reduces_with_defaults(string file, int rows, string station)
    {
        var table = Reduce("gravity-reduce", SharedData.File("instruments/" + file));
        log.WriteLine($"FIGURE {file}: {Results.ToJsonString()}");
        Assert.Equal(rows, Values(table, "bouguer_anomaly").Count(double.IsFinite));
        Assert.Equal(station, (string?)Here.Report.Chosen["base"]);
        Assert.All(Values(table, "tide_correction"), tide => Assert.Equal(0, tide));
        Assert.InRange(Number(Results["tide_difference"]), 0, 0.004);

        // A tide that was missing or doubled would part the visits by tens of µGal.
        Assert.InRange(Number(Results["repeatability"]), 0, 0.006);
    }

    [SharedDataFact]
    public void A_height_that_was_typed_once_yields_to_the_meters_gps()
    {
        var table = Reduce("gravity-reduce", SharedData.File("instruments/CG-6_TsoftFormat.DAT"));
        AssertWarned("never changes", "--stations");

        // The road climbs 750 m, over which gravity falls by 140 mGal.
        Assert.InRange(Spread(Values(table, "bouguer_anomaly")), 0, 5);
    }

    [Fact]
    public void A_position_that_was_typed_once_yields_to_the_meters_gps()
    {
        string input = Csv(
            "Station,Date,Time,CorrGrav,TideCorr,LatUser,LonUser,ElevUser,LatGPS,LonGPS,ElevGPS,Corrections\n"
                + "A,2020-01-05,10:00,2000,0,45,10,100,45,10,104,11001\n"
                + "B,2020-01-05,11:00,2000,0,45,10,100,45.01,10,97,11001\n"
        );
        var table = Reduce("gravity-reduce", input);
        Assert.Equal(0.812 * 1.1113, Values(table, "normal_gravity").Steps().Single(), 0.003);
        AssertWarned("position", "GPS");
        AssertWarned("one height", "--stations");
    }

    [SharedDataFact]
    public void The_second_day_of_a_joined_dump_gets_the_tide_that_it_lacks()
    {
        var table = Reduce("gravity-reduce", SharedData.Case("readings/cg5-two-headers/both.txt"));
        Assert.Equal([0, 0, 0], Values(table, "tide_correction")[..3]);
        Assert.Equal(5.2468, Values(table, "observed_gravity")[4], 1e-4);
    }

    [SharedDataTheory]
    [InlineData("no-date-column.txt", "")]
    [InlineData("no-names.txt", "")]
    [InlineData("no-options.txt", "--tide none")]
    public void An_older_cg5_is_read(string file, string options)
    {
        string input = SharedData.Case("readings/cg5-older/" + file);
        var table = Reduce("gravity-reduce", input, "--base 1/0 " + options);
        Assert.Equal([0, 0, -0.2, -0.2, -0.05, -0.05, 0], Values(table, "observed_gravity"));
        if (options != "")
        {
            Here.AssertRefused(() => Reduce("gravity-reduce", input, "--base 1/0"), "may include the tide");
        }
    }

    [Fact]
    public void Each_header_sets_the_date_clock_and_position_of_its_rows()
    {
        AssertTides(
            JoinedCg5,
            Chile(new(2020, 2, 1, 3, 0, 0)),
            Chile(new(2020, 2, 1, 5, 0, 0)),
            Chile(new(2020, 2, 3, 13, 0, 0)),
            EarthTide.Correction(35.7, 51.4, 0, Epoch.Of(new(2020, 3, 1, 4, 30, 0)))
        );
        AssertWarned("no column of dates", "2020-01-31");
    }

    [Fact]
    public void A_cg3_counts_longitude_and_hours_to_the_west() =>
        AssertTides(Cg3, Chile(new(1999, 1, 1, 3, 0, 0)), Chile(new(1999, 1, 1, 5, 0, 0)));

    [Fact]
    public void A_tsoft_file_names_its_stations_and_its_tide_above_their_rows()
    {
        var table = AssertTides(Tsoft, Chile(new(2020, 1, 5, 3, 0, 7)), 0);
        Assert.Equal("B 2", table.Column("station", "").Text(1));
        Assert.Equal([0.0617, 0.0926], Values(table, "instrument_height_correction"));
    }

    [Theory]
    [InlineData("", " me ", " ")]
    [InlineData("", " ", ",")]
    [InlineData("", ".", ",")]
    [InlineData(
        "Station ID,Observer,Serial,Date,Time,ObsG,Dial Setting,Feedback,Earthtide,Level,Temp,"
            + "Beam,Height,Elev,Lat,Lon\n",
        " ",
        ","
    )]
    public void A_burris_gets_the_tide_on_days_that_have_none(string heading, string old, string replacement)
    {
        string text = heading + Burris.Replace(old, replacement, StringComparison.Ordinal);
        var table = AssertTides(text, Chile(new(2020, 1, 5, 3, 0, 0)), 0);
        Assert.Equal([500, 500], Values(table, "elevation"));
        AssertWarned("--utc-offset");
    }

    [Theory]
    [InlineData(JoinedCg5, "-3.5", "3h30", "Row 16", "GMT DIFF.")]
    [InlineData(JoinedCg5, "2020/ 3/ 1", "soon", "Row 13", "Date")]
    [InlineData(JoinedCg5, "-3.5\n/--LINE--STATION", "-3.5\n/--LAT--LONG", "Row 17", "other columns")]
    [InlineData(Cg3, "  60  0  01", "  01", "Row 11", "8 cells")]
    [InlineData(Cg3, "98/12/31", "31/12/98", "Row 3", "year first")]
    [InlineData(Tsoft, "/ Month\n", "", "lists 11 columns", "has 12")]
    public void A_damaged_dump_is_refused_by_row(string text, string old, string replacement, string row, string cause)
    {
        string input = Here.SaveText(text.Replace(old, replacement, StringComparison.Ordinal), "txt");
        Here.AssertRefused(() => Reduce("gravity-reduce", input), row, cause);
    }

    [Theory]
    [InlineData(JoinedCg5)]
    [InlineData(Cg3)]
    [InlineData(Tsoft)]
    [InlineData(Burris)]
    public void Fuzzed_dumps_are_read_or_refused(string text)
    {
        string path = Here.NewPath("txt");
        Fuzz.Reader(Encoding.UTF8.GetBytes(text), path, () =>
        {
            var table = TableFiles.Parse(File.ReadAllBytes(path), "t", _ => { });
            Assert.All(table.Columns, column => Assert.NotNull(column.Text(table.Rows - 1)));
            Assert.Equal(table.Rows, GravimeterDump.Of(table)?.TideApplied.Length ?? table.Rows);
        });
    }

    [Theory]
    [InlineData(JoinedCg5, "/ KEY: 1\n/ LAT: 1\n1 7 3000 0 09:00 43832\n")]
    [InlineData(Cg3, "1 1 1 1 1 1 1 1 1 1\n")]
    [InlineData(Tsoft, "/ KEY: 1\n/ Station: KEY\n1 1 1 1 1 1 1 1 1 1 1 1\n")]
    [InlineData(Burris, "A m B KEY 1 1 1 1 1 1 1 1 1 1 1 1\n")]
    public void Fuzz_of_endless_headers_takes_memory_in_step_with_the_file(string start, string part)
    {
        long Allocated(int parts)
        {
            var more = Enumerable.Range(0, parts).Select(n => part.Replace("KEY", $"k{n}", StringComparison.Ordinal));
            byte[] bytes = Encoding.UTF8.GetBytes(start + string.Concat(more));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.InRange(TableFiles.Parse(bytes, "t", _ => { }).Rows, parts, parts + 4);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((Allocated(5000) - Allocated(1000)) / 4000, 0, 10_000);
    }

    private static double Chile(DateTime utc) => EarthTide.Correction(-33, -70.5, 0, Epoch.Of(utc));

    private Table AssertTides(string text, params double[] expected)
    {
        var table = Reduce("gravity-reduce", Here.SaveText(text, "txt"));
        Assert.Equal(expected, Values(table, "tide_correction"), (a, b) => Math.Abs(a - b) < 1e-4);
        return table;
    }
}
