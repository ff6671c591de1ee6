using GeoGis.Core.Surveying.Magnetics;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class MagneticReductionTests(ITestOutputHelper log) : SurveyTests
{
    private const string Utm = "--crs EPSG:32754";

    [Theory]
    [InlineData("--lag 0.7")]
    [InlineData("--lag auto")]
    [InlineData("--sensor-offset auto")]
    [InlineData("--lag 0.2 --sensor-offset 30")]
    public void Lag_comes_out(string options) =>
        AssertRemoved(options, at => at.Behind(0.7 * Flight.Speed), input => Reduced(input, options));

    [Theory]
    [InlineData("--heading auto")]
    [InlineData("--heading 0:1.5,90:3,180:-0.5,270:-4")]
    public void Heading_error_comes_out(string options) =>
        AssertRemoved(options, at => at.Truth + Heading(at), input => Reduced(input, options));

    [Fact]
    public void A_cloverleaf_gives_the_heading_errors()
    {
        Flight.Reading[] passes =
        [
            .. from way in new[] { (1, 0), (0, 1), (-1, 0), (0, -1) }.Index()
            from step in Enumerable.Range(-20, 41)
            select new Flight.Reading(
                way.Index,
                5 + 12 * step * way.Item.Item1 + way.Index,
                12 * step * way.Item.Item2 - way.Index,
                0,
                way.Item.Item1,
                way.Item.Item2
            ),
        ];
        string test = Csv(
            ("line", passes.Select(at => (double)at.Line)),
            ("x", passes.Select(at => 500000 + at.X)),
            ("y", passes.Select(at => 7500000 + at.Y)),
            ("mag", passes.Select(at => at.Truth + Heading(at)))
        );
        AssertRemoved("cloverleaf", at => at.Truth + Heading(at), input => Reduced(input, $"--cloverleaf {test}"));
    }

    [Fact]
    public void Diurnal_comes_out_across_midnight() =>
        AssertRemoved(
            "diurnal",
            at => at.Truth + Diurnal(at.Time),
            input => Reduced(input, $"--base {BaseRecord(Diurnal)}")
        );

    [Theory]
    [InlineData("offset", 0)]
    [InlineData("slope", 0.002)]
    public void Line_errors_come_out(string model, double slope)
    {
        AssertRemoved(
            model,
            at =>
                at.Truth
                + Offset(at.Line)
                + slope * Math.Sin(7 * at.Line * at.Line) * ((at.East == 0 ? at.Y : at.X) - Flight.Side / 2),
            input =>
                Values(
                    Reduce("level", input, $"{Utm} --model {model} --crossovers {Here.PathOf("crossovers.gpkg")}"),
                    "levelled"
                )
                    is var levelled
                && slope > 0
                    ? Untwisted(levelled)
                    : levelled
        );
        var crossovers = Load(Here.PathOf("crossovers.gpkg"));
        Assert.Equal(Flight.Lines * Flight.Ties, crossovers.Rows);
        Assert.Equal(
            Number(Results["rms_before"]),
            Math.Sqrt(Values(crossovers, "before").Average(error => error * error)),
            1e-3
        );
        Assert.InRange(Number(Results["rms_after"]), 0, 0.2);
    }

    [Fact]
    public void Levelling_is_not_led_astray_by_bad_crossings() =>
        AssertRemoved(
            "outliers",
            at => at.Truth + Offset(at.Line),
            input => Values(Reduce("level", input, Utm), "levelled"),
            at => at.Line == 33 && at.Y is > 900 and < 1900 ? 300 : 0
        );

    [Fact]
    public void Levelling_says_when_it_cannot_help()
    {
        var noise = new Random(1);
        Reduce("level", Csv(Flight.Columns(at => at.Truth + 5 * noise.NextDouble())), Utm);
        AssertWarned("as level as these ties can tell");

        // The lines of the north cross only the western ties, and those of the south only the eastern.
        Reduce(
            "level",
            Csv(
                Flight.Columns(at =>
                    at.East == 0 || (at.Line > 1 && at.Line > 15 == at.X < 2500) ? at.Truth : double.NaN
                )
            ),
            Utm
        );
        AssertWarned("2 groups");
        AssertWarned("not levelled: 0, 1.");
    }

    [Fact]
    public void All_errors_together_come_out_and_so_does_the_main_field()
    {
        var model = IO.Files.FieldModelFile.Parse(
            "g/h n m 2000 2010 SV\ng 1 0 -30000 -30000 0\ng 1 1 0 0 0\nh 1 1 0 0 0\n",
            "dipole"
        );
        string file = Here.SaveText("1 1 2 2 1\n2000 2010\n1 0 -30000 -30000\n1 1 0 0\n1 -1 0 0\n", "shc");

        // Near the zone's meridian, latitude is all but linear in northing.
        double Main(Flight.Reading at) => model.At(-22.60715 + at.Y / 110695, 141, 0, 2005).Intensity;
        double[] reduced = [];
        AssertRemoved(
            "all",
            at => at.Behind(0.7 * Flight.Speed) + Heading(at) + Diurnal(at.Time) + Offset(at.Line),
            input =>
            {
                string output = Here.Run(
                    "mag-reduce",
                    input,
                    $"{Utm} --lag auto --heading auto --base {BaseRecord(Diurnal)} --datum 50000 --date 2005-06-01 "
                        + $"--field-model {file}",
                    Here.NewPath("csv")
                );
                Assert.Equal(0.7, Number(Here.Report.Chosen["lag"]), 0.05);
                reduced = Values(Load(output), "main_field");
                return
                [
                    .. Values(Reduce("level", output, Utm), "levelled")
                        .Zip(Flight.Readings, (value, at) => value + Main(at)),
                ];
            },
            Main
        );
        Assert.InRange(Minus(reduced, Flight.Readings.Select(Main)).Max(Math.Abs), 0, 0.5);
    }

    [Fact]
    public void Spikes_are_flagged_alone_and_replaced_on_request()
    {
        static double Spike(Flight.Reading at) => at.Line == 4 && Math.Round(at.X) is 1200 or 3000 ? at.X / 1000 : 0;
        string input = Csv(Flight.Columns(at => at.Truth + Spike(at))),
            report = Here.NewPath("csv");
        Assert.Equal(
            Flight.Readings.Select(at => Spike(at) > 0 ? 1.0 : 0),
            Values(Reduce("mag-reduce", input, $"{Utm} --report {report}"), "spike")
        );
        Assert.Equal(
            (2, 3),
            (Values(Load(report), "spikes")[4], Math.Round(Values(Load(report), "largest_spike")[4], 1))
        );
        Assert.InRange(
            Minus(Reduced(input, "--despike true"), Flight.Readings.Select(at => at.Truth)).Max(Math.Abs),
            0,
            0.01
        );
    }

    [Theory]
    [InlineData(9, "none", false)]
    [InlineData(11, "none", true)]
    [InlineData(75, "minor", true)]
    [InlineData(125, "major", true)]
    public void A_restless_base_is_reported(double jump, string storm, bool flagged)
    {
        var table = Reduce(
            "mag-reduce",
            Csv(Flight.Columns(at => at.Truth)),
            $"{Utm} --base {BaseRecord(time => time > 87000 ? jump : 0)}"
        );
        Assert.Equal(storm, (string?)Results["base"]!["storm"]);
        Assert.All(
            Values(table, "base_disturbed")
                .Zip(Flight.Readings)
                .Where(pair => Math.Abs(Math.Abs(pair.Second.Time - 87000) - 150) > 30),
            pair => Assert.Equal(flagged && Math.Abs(pair.Second.Time - 87000) < 150 ? 1 : 0, pair.First)
        );
    }

    [Fact]
    public void Running_ranges_equal_a_plain_search()
    {
        var random = new Random(1);
        double[] times = [.. Enumerable.Range(0, 300).Select(_ => 3000 * random.NextDouble()).Order()],
            values = [.. times.Select(_ => random.NextDouble())];
        Assert.Equal(
            times
                .Select(time => values.Where((_, i) => Math.Abs(times[i] - time) <= 150).ToList())
                .Select(near => near.Max() - near.Min()),
            BaseActivity.Ranges(new(times, values), 300).Values
        );
    }

    [Fact]
    public void Readings_beyond_the_base_record_get_no_result()
    {
        string input = Csv("time,mag\n10:00,100\n10:05,101\n10:20,102\n"),
            record = Csv("time,mag\n09:59,50000\n10:09,50010\n"),
            late = Csv("time,mag\n15:00,1\n15:01,2\n");
        Assert.Equal(
            [99, 95, double.NaN],
            Values(Reduce("mag-reduce", input, $"--base {record} --datum 50000"), "mag_reduced")
        );
        AssertWarned("row 4", "outside the base record");
        Here.AssertRefused(
            () => Reduce("mag-reduce", input, $"--base {late}"),
            "15:00:00 to 15:01:00",
            "10:00:00 to 10:20:00"
        );
    }

    [Theory]
    [InlineData("mag-reduce", "", "--date")]
    [InlineData("mag-reduce", "--main-field none --sensor-offset auto", "opposite directions")]
    [InlineData("mag-reduce", "--main-field none --heading north", "0:1.2")]
    [InlineData("level", "", "microlevel")]
    [InlineData("level", "--ties 77", "no such line")]
    public void A_step_that_lacks_what_it_needs_is_refused(string operation, string options, string words)
    {
        string input = Csv(
            "line,x,y,mag\n1,500000,7500000,52000\n1,500010,7500000,52001\n2,500010,7500200,52002\n2,500000,7500200,52003\n"
        );
        Here.AssertRefused(() => Reduce(operation, input, $"{Utm} {options}"), words);
    }

    [SharedDataFact]
    public void Offsets_and_lag_put_into_the_Osborne_lines_are_found()
    {
        var survey = Load(Unpacked("lines/osborne-magnetic.csv"));
        double[] line = Values(survey, "flight_line"),
            field = Values(survey, "total_field_anomaly_nt"),
            longitude = Values(survey, "longitude"),
            latitude = Values(survey, "latitude");

        // One block of the survey: no tie joins its blocks, so their levels against each other cannot be found.
        int[] rows = [.. Enumerable.Range(0, survey.Rows).Where(row => latitude[row] is > -22.12 and < -22.02)];
        string Save(Func<int, double> value) =>
            Csv(
                ("line", rows.Select(row => line[row])),
                ("lon", rows.Select(row => longitude[row])),
                ("lat", rows.Select(row => latitude[row])),
                ("mag", rows.Select(value))
            );

        // The survey has small errors of its own, so each result is compared with the same run on the untouched lines.
        string untouched = Save(row => field[row]);
        void AssertFound(string operation, string options, string column, Func<int, double> spoiled)
        {
            double[] clean = Values(Reduce(operation, untouched, options), column),
                mended = Values(Reduce(operation, Save(spoiled), options), column);
            Assert.InRange(mended.Count(double.IsNaN), 0, 0.03 * rows.Length);
            double put = Spread(rows.Select(row => spoiled(row) - field[row])),
                left = Spread(Minus(mended, clean));
            log.WriteLine($"FIGURE Osborne {operation}: {1 - left / put:P1} of {put:0.0} nT");
            Assert.InRange(left, 0, 0.1 * put);
        }

        AssertFound("level", "", "levelled", row => field[row] + 3 * Offset((int)line[row]));
        AssertFound("mag-reduce", "--sensor-offset auto", "mag_reduced", row =>
            row >= 5 && line[row - 5] == line[row] ? field[row - 5] : double.NaN
        );
    }

    // Where lines may tilt, an error of the form a + bx + cy + dxy is the same on line and tie, so no crossing can show
    // it.
    private static double[] Untwisted(double[] levelled)
    {
        double[][] terms = [.. Flight.Readings.Select(at => new[] { 1, at.X / 1e3, at.Y / 1e3, at.X * at.Y / 1e6 })];
        double[] twist = MathNet.Numerics.Fit.MultiDim(terms, Minus(levelled, Flight.Readings.Select(at => at.Truth)));
        return Minus(levelled, terms.Select(row => row.Zip(twist, (a, b) => a * b).Sum()));
    }

    private static double Heading(Flight.Reading at) =>
        (at.East, at.North) switch
        {
            (0, 1) => 1.5,
            (1, 0) => 3,
            (0, -1) => -0.5,
            _ => -4,
        };

    private static double Diurnal(double time) => 20 * Math.Sin(time / 2000) + 3 * Math.Sin(time / 170);

    private static double Offset(int line) => 8 * Math.Sin(1.7 * line * line);

    // With dates, which the flight lacks.
    private string BaseRecord(Func<double, double> variation) =>
        Csv(
            "date,time,base\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 400)
                        .Select(i => 84000 + 20 * i)
                        .Select(time =>
                            $"{new DateTime(2005, 6, 1).AddSeconds(time):yyyy-MM-dd,HH:mm:ss},{50000 + variation(time)}\n"
                        )
                )
        );

    private double[] Reduced(string input, string options) =>
        Values(Reduce("mag-reduce", input, $"{Utm} {options}"), "mag_reduced");

    /// <param name="kept">Added to the readings too, but not counted as error.</param>
    private void AssertRemoved(
        string name,
        Func<Flight.Reading, double> measured,
        Func<string, double[]> mend,
        Func<Flight.Reading, double>? kept = null
    )
    {
        var noise = new Random(5);
        double[] mended = mend(
            Csv(Flight.Columns(at => measured(at) + (kept?.Invoke(at) ?? 0) + 0.1 * (noise.NextDouble() - 0.5)))
        );
        double put = Spread(Flight.Readings.Select(at => measured(at) - at.Truth)),
            left = Spread(Minus(mended, Flight.Readings.Select(at => at.Truth + (kept?.Invoke(at) ?? 0))));
        log.WriteLine($"FIGURE {name}: {1 - left / put:P1} of {put:0.0} nT");
        Assert.InRange(mended.Count(double.IsNaN), 0, 6 * (Flight.Lines + Flight.Ties));
        Assert.InRange(left, 0, 0.1 * put);
    }
}
