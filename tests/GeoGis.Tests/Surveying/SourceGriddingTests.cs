using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding.Sources;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

/// <summary>`grid --method sources`, file to file.</summary>
public sealed class SourceGriddingTests(ITestOutputHelper log) : SurveyTests
{
    private const string Curvature = "--crs EPSG:32754 --value v";
    private const string Sources = Curvature + " --method sources";

    private static readonly DrapedSurvey Small = new(20, isMagnetic: false, relief: 100);
    private static readonly Site[] Few = Small.Stations(400);

    private double Level => Number(Here.Report.Chosen["level"]);

    private double Withheld => Number(Results["withheld_error"]);

    [Theory]
    [InlineData(101, true, true, 0)]
    [InlineData(102, true, false, 50_000)]
    [InlineData(103, false, true, -200)]
    [InlineData(104, false, false, 0)]
    public void A_draped_survey_comes_to_its_level(int seed, bool isMagnetic, bool isFlown, double offset)
    {
        var survey = new DrapedSurvey(seed, isMagnetic, relief: 100);
        var sites = isFlown ? survey.Lines() : survey.Stations();
        double Regional(Site site) => offset * (1 + 2e-6 * site.East - 1e-6 * site.North);
        string input = Table(sites, site => survey.Field(site) + Regional(site));

        var level = Workspace.Read(Here.Run("grid", input, Sources));
        Assert.Empty(Here.Report.Warnings);
        double height = Level;
        Assert.InRange(height - sites.Max(site => site.Height), 0, 1);
        Assert.InRange(Error(level, height, survey.Field, Regional), 0, 0.01);

        var draped = Workspace.Read(Here.Run("grid", input, Curvature));
        Assert.InRange(Error(draped, height, survey.Field, Regional), 0.08, 0.5);
        Assert.Equal(draped.Grid.Values().Select(double.IsNaN), level.Grid.Values().Select(double.IsNaN));
    }

    [Fact]
    public void Noise_is_damped_and_shows_in_the_withheld_error()
    {
        var survey = new DrapedSurvey(105, isMagnetic: true, relief: 100);
        var sites = survey.Lines();
        var noise = new Normal(0, 0.05 * Spread(sites.Select(survey.Field)), new Random(1));
        var grid = Workspace.Read(Here.Run("grid", Table(sites, site => survey.Field(site) + noise.Sample()), Sources));
        Assert.InRange(Withheld / noise.StdDev, 0.95, 2);
        Assert.InRange(Number(Results["withheld_readings"]) / sites.Length, 0.07, 0.13);
        Assert.InRange(Error(grid, Level, survey.Field), 0, 0.035);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void The_withheld_error_sees_lines_that_are_out_of_level()
    {
        // Withheld one at a time, these readings would be foretold exactly by the next on their line.
        var random = new Random(2);
        double[] shifts = [.. Enumerable.Range(0, 20).Select(_ => Normal.Sample(random, 0, 1))];
        Site[] sites = [.. Enumerable.Range(0, 4000).Select(i => new Site(i % 200 * 20, i / 200 * 200 + 30, 80))];
        Here.Run("grid", Table(sites, site => shifts[(int)(site.North / 200)]), Sources);
        Assert.InRange(Withheld, 0.1, 1.5);
    }

    [SharedDataFact]
    public void The_sharpest_anomaly_of_Osborne_does_not_ring_through_quiet_ground()
    {
        static bool IsNear(string line)
        {
            double[] cells = Array.ConvertAll(line.Split(','), text => NumberText.Known(text));
            return Math.Abs(cells[1] - 140.572) < 0.04 && Math.Abs(cells[2] + 22.094) < 0.04;
        }

        string[] lines = File.ReadAllLines(Unpacked("lines/osborne-magnetic.csv"));
        string input = Csv(string.Join('\n', lines.Skip(1).Where(IsNear).Prepend(lines[0])));
        const string Options = "--value total_field_anomaly_nt --cell 50";
        var draped = Workspace.Read(Here.Run("grid", input, Options)).Grid.Values();
        var level = Workspace.Read(Here.Run("grid", input, $"{Options} --method sources --level 330")).Grid.Values();

        // The anomaly is 5,600 nT high, and the readings lie near this level.
        double usual = Minus(level, draped).Select(Math.Abs).Median();
        log.WriteLine($"Usual difference {usual} nT");
        Assert.InRange(usual, 0, 5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Pure_noise_gives_a_flat_grid_and_a_warning(bool isFlown)
    {
        var survey = new DrapedSurvey(106, isMagnetic: true, relief: 100);
        var noise = new Normal(30, 1, new Random(3));
        string input = Table(isFlown ? survey.Lines() : survey.Stations(), _ => noise.Sample());
        var grid = Workspace.Read(Here.Run("grid", input, Sources)).Grid;
        Assert.InRange(grid.Values().Select(value => value - 30).Rms(), 0, 0.15);
        Assert.InRange(Withheld, 0.85, 1.15);
        AssertWarned("mostly noise");
    }

    [Fact]
    public void Even_readings_give_an_even_grid_quietly_whatever_the_cell()
    {
        var grid = Workspace.Read(Here.Run("grid", Table(Few, _ => 7.3), $"{Sources} --cell 2500")).Grid;
        Assert.All(grid.Values(), value => Assert.Equal(7.3, value, 1e-5));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Heights_in_feet_are_converted_and_rows_without_one_are_left_out()
    {
        var feet = Few.Select((site, row) => row == 5 ? double.NaN : site.Height / 0.3048);
        string input = Csv(
            ("x", Few.Select(site => site.East)),
            ("y", Few.Select(site => site.North)),
            ("sensor_ft", feet),
            ("v", Few.Select(Small.Field))
        );
        var grid = Workspace.Read(Here.Run("grid", input, $"{Sources} --height sensor_ft --level 150 --unit mGal"));
        Assert.InRange(Error(grid, 150, Small.Field), 0, 0.04);
        Assert.Equal("mGal", grid.Unit);
        Assert.Equal(1, Number(Results["rows_skipped"]));
        AssertWarned("no height");
    }

    [Fact]
    public void Doubtful_levels_and_heights_are_warned_of()
    {
        string input = Table(Few, Small.Field);
        var lowered = Workspace.Read(Here.Run("grid", input, $"{Sources} --level 0"));
        AssertWarned("continued down");
        Assert.InRange(Error(lowered, 0, Small.Field), 0, 0.1);

        Here.Run("grid", input, $"{Sources} --level 2000");
        AssertWarned("beyond the survey");

        Here.Run("grid", Table([.. Few, new(3000, 3000, 871)], Small.Field), Sources);
        AssertWarned("height far from the usual");
    }

    [Theory]
    [InlineData(Curvature + " --level 100", "--level", "only with --method sources")]
    [InlineData(Curvature + " --height height", "--height", "only with --method sources")]
    [InlineData(Sources + " --tension 0.25", "--tension", "only with --method minimum-curvature")]
    [InlineData(Sources + " --level -500", "--level -500", "below most readings")]
    public void Options_that_do_not_suit_are_refused(string options, string name, string reason)
    {
        string input = Table(Few, Small.Field);
        Here.AssertRefused(() => Here.Run("grid", input, options), name, reason);
    }

    [Fact]
    public void Readings_that_do_not_suit_are_refused()
    {
        string heightless = Csv("x,y,v\n0,0,1\n100,0,2\n0,100,3\n");
        Here.AssertRefused(() => Here.Run("grid", heightless, Sources), "needs --height");

        string few = Table(Few[..9], Small.Field);
        Here.AssertRefused(() => Here.Run("grid", few, Sources), "too little ground");

        string profile = Table([.. Few.Select(site => site with { North = site.East })], Small.Field);
        Here.AssertRefused(() => Here.Run("grid", profile, $"{Sources} --cell 50 --blank 100"), "one line");
    }

    [Fact]
    public void The_fit_reports_progress_and_stops_when_asked()
    {
        var inputs = new Dictionary<string, Source> { ["input"] = new(Table(Few, Small.Field)) };
        var outputs = new Dictionary<string, string> { ["output"] = Here.NewPath() };
        using var stop = new CancellationTokenSource();
        int reports = 0;
        void Watch(double done, string stage)
        {
            reports += stage == "Fitting sources" ? 1 : 0;
            if (reports == 5)
            {
                stop.Cancel();
            }
        }

        var request = new JobRequest("grid", inputs, outputs, Workspace.Options(Sources), false);
        Assert.ThrowsAny<OperationCanceledException>(() => Runner.Run(request, Watch, stop.Token));
        Assert.False(File.Exists(outputs["output"]));
    }

    private string Table(Site[] sites, Func<Site, double> value) =>
        Csv(
            ("x", sites.Select(site => site.East)),
            ("y", sites.Select(site => site.North)),
            ("height", sites.Select(site => site.Height)),
            ("v", sites.Select(value))
        );

    // RMS over every third cell, out to the border, as a share of the anomalies' spread.
    private double Error(Raster raster, double level, Func<Site, double> anomaly, Func<Site, double>? regional = null)
    {
        var grid = raster.Grid.Store();
        var (left, step, _, top, _, _) = raster.Place.Transform;
        var truths = new List<double>();
        var misses = new List<double>();
        for (int row = 0; row < grid.Rows; row += 3)
        {
            for (int column = 0; column < grid.Columns; column += 3)
            {
                var site = new Site(left + (column + 0.5) * step, top - (row + 0.5) * step, level);
                truths.Add(anomaly(site));
                misses.Add(grid[column, row] - truths[^1] - (regional?.Invoke(site) ?? 0));
            }
        }

        double error = misses.Rms() / Spread(truths);
        log.WriteLine($"Error {error:P2}");
        return error;
    }
}
