using System.Text;
using GeoGis.IO.TableFormats.Gravimeters;

namespace GeoGis.Tests.Surveying;

public sealed class MeterCalibrationTests : SurveyTests
{
    private const string Sheet =
        "TABLE 1\nMILLIGAL VALUES FOR LACOSTE & ROMBERG, INC. MODEL G GRAVITY METER #G-999\n\n"
        + "COUNTER   VALUE IN   FACTOR FOR    COUNTER   VALUE IN   FACTOR FOR\n"
        + "READING*  MILLIGALS  INTERVAL      READING*  MILLIGALS  INTERVAL\n"
        + "  2500    2625.00    1.05000         2700    2835.10    1.05200\n"
        + "  2600    2730.00    1.05100         2800    2940.30\n\n"
        + "* Note: the right-hand wheel on the counter shows about 0.1 milligal.\n10-14-81 DLP\n";

    private const string Counters = "station,time,reading\nB,8:00,2550\nS1,8:30,2654.32\nS2,9:00,2800\nB,9:30,2550\n";

    [Theory]
    [InlineData(Sheet)]
    [InlineData("Counter Reading,Value in mGal,Factor\n2500,2625.00,1.05\n2600,2730,1.051\n2700,2835.1,1.052\n")]
    [InlineData("factor;mGal;counter\n1,05;2625;2500\n1,051;2730;2600\n1,052;2835,1;2700\n")]
    [InlineData("2500, 2625, 1.05, 2700, 2835.1, 1.052\n2600, 2730, 1.051, 2800, 2940.3,\n")]
    [InlineData("2500\t2625\tchecked\n2600\t2730\n2700\t2835.1\n2800\t2940.3\n")]
    public void Counter_readings_become_mgal_by_the_makers_rule(string calibration)
    {
        var table = Reduce("gravity-reduce", Csv(Counters), $"--tide none --calibration {Csv(calibration)}");
        Assert.Equal([2677.5, 2787.0903, 2940.3, 2677.5], Values(table, "calibrated_reading"));
        Assert.Equal([0, 109.5903, 262.8, 0], Values(table, "observed_gravity"));
    }

    [Fact]
    public void The_table_may_be_a_spreadsheet()
    {
        string book = Here.NewPath("xlsx");
        Workspace.Tool(
            "ogr2ogr",
            book,
            Csv("counter,value,factor\n2500,2625,1.05\n2600,2730,1.051\n2700,2835.1,1.052\n")
        );
        var table = Reduce("gravity-reduce", Csv(Counters), $"--tide none --calibration {book}");
        Assert.Equal(2787.0903, Values(table, "calibrated_reading")[1]);
    }

    [Theory]
    [InlineData("2835.10", "2853.10", "Row 6", "lead to 2835.10")]
    [InlineData("1.05100", "1.01500", "row 7", "lead to 2831.50")]
    [InlineData("2730.00", "273O.00", "Row 7", "'273O.00'")]
    [InlineData("2800 ", "2700 ", "Row 7", "as row 6 has")]
    [InlineData("2940.30", "2940.30 1.5", "Row 7", "1.5 mGal")]
    [InlineData("2940.30", "", "Row 7", "lacks")]
    public void A_table_that_contradicts_itself_is_refused_by_row(string old, string slip, string row, string cause)
    {
        string options = $"--tide none --calibration {Csv(Sheet.Replace(old, slip, StringComparison.Ordinal))}";
        string input = Csv(Counters);
        Here.AssertRefused(() => Reduce("gravity-reduce", input, options), row, cause);
    }

    [Theory]
    [InlineData("2654.32", "2954.32", "Row 3", "from 2500 to 2800")]
    [InlineData("2654.32", "265.432", "Row 3", "from 2500 to 2800")]
    [InlineData("reading", "reading (mGal)", "calibrated already", "--value")]
    public void Readings_that_the_table_does_not_fit_are_refused(string old, string slip, string row, string cause)
    {
        string options = $"--tide none --calibration {Csv(Sheet)}";
        string input = Csv(Counters.Replace(old, slip, StringComparison.Ordinal));
        Here.AssertRefused(() => Reduce("gravity-reduce", input, options), row, cause);
    }

    [Fact]
    public void Fuzzed_tables_are_refused_or_rise_with_the_counter()
    {
        string path = Here.NewPath("txt");
        Fuzz.Reader(Encoding.UTF8.GetBytes(Sheet), path, () =>
        {
            var calibration = CalibrationFile.Read(path, "t", _ => { }, []);
            Assert.True(calibration.Milligals(calibration.Highest) > calibration.Milligals(calibration.Lowest));
        });
    }

    [Fact]
    public void Fuzz_of_endless_rows_is_refused_before_it_is_all_read()
    {
        string path = Csv(string.Concat(Enumerable.Repeat("1 1 1\n", 20_000)) + "1 1 1x\n");
        Here.AssertRefused(() => CalibrationFile.Read(path, "t", _ => { }, []), "is not a calibration table");
    }
}
