using CsCheck;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

/// <summary>What `grid` makes of ties, paired sensors and repeated lines when it is given no options.</summary>
public sealed class TieLineTests(ITestOutputHelper log) : SurveyTests
{
    private const string Utm = "--crs EPSG:32754 --value mag";

    private string? LeftOut => (string?)Here.Report.Chosen["ties_left_out"];

    [Fact]
    public void Ties_that_disagree_are_left_out_and_named_unless_they_are_wanted()
    {
        string input = Csv(Flight.Columns(at => at.Truth + (at.East == 0 ? 5 : 0)));
        var clean = Workspace.Read(Here.Run("grid", input, $"{Utm} --skip-lines ties")).Grid;
        Assert.Equal(clean.Values(), Workspace.Read(Here.Run("grid", input, Utm)).Grid.Values());
        AssertWarned("31-37", "usually by 5,", "--keep-ties");

        Here.Run("grid", input, $"{Utm} --skip-lines 3");
        AssertWarned("31-37");

        Here.Run("grid", input, $"{Utm} --keep-ties true");
        Assert.Equal(0, Number(Results["rows_skipped"]));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_tie_that_the_file_marks_needs_no_other_proof()
    {
        // Ties this close together could be a second block of lines.
        var survey = new Survey();
        survey.Block(default, 90, lines: 21, apart: 100, length: 1000);
        survey.Block(new(5, -2005), 0, lines: 6, apart: 150, length: 2010, error: 20);
        Assert.Empty(survey.Seams());
        Assert.Equal(6, survey.Seams(markedFrom: 21).Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Ties_that_agree_are_kept(double noise)
    {
        var random = new Random(5);
        Here.Run("grid", Csv(Flight.Columns(at => at.Truth + noise * random.NextDouble())), Utm);
        Assert.Equal(0, Number(Results["rows_skipped"]));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_tie_that_shows_only_in_quiet_ground_is_left_out()
    {
        static double Busy(Flight.Reading at) => at.Y > 3500 ? 100 * Math.Sin(at.Y / 45) : 0;
        Here.Run("grid", Csv(Flight.Columns(at => Busy(at) + (at.East == 0 ? 5 : 0))), Utm);
        Assert.Contains("32,33,34,35,36", LeftOut, StringComparison.Ordinal);
    }

    [Fact]
    public void Levelled_readings_keep_the_quantity_of_their_source()
    {
        var columns = Flight.Columns(at => 1000 * (at.Truth + at.Line % 3));
        columns[^1].Item1 = "tmi (pT)";
        string levelled = Here.Run("level", Csv(columns), "--value tmi --crs EPSG:32754", Here.NewPath("csv"));
        var grid = Workspace.Read(Here.Run("grid", levelled, "--value levelled --crs EPSG:32754"));
        Assert.Equal(("total-field", "nT"), (grid.Facts.Quantity, grid.Unit));
    }

    [Fact]
    public void A_tie_is_kept_where_it_gives_the_only_readings()
    {
        var survey = new Survey();
        survey.Block(default, 90, lines: 20, apart: 100, length: 3000);
        survey.Line(new(1500, -1900), 0, length: 4900, error: 20);
        Here.Run("grid", Csv(survey.Columns), Utm);
        Assert.Equal("21", LeftOut);

        // 1,900 m of it cross the lines, and one or two spacings more lie beside the last.
        Assert.InRange(10 * Number(Results["rows_skipped"]), 1900, 2100);
        AssertWarned("beyond the lines are kept");
    }

    [Fact]
    public void Blocks_flown_in_different_directions_lose_only_their_ties() =>
        Gen.Select(Gen.Double[0, 180], Gen.OneOfConst(45.0, 70, 90), Gen.OneOfConst(-50.0, 50, 450))
            .Holds(
                sample =>
                {
                    var (azimuth, turn, overlap) = sample;
                    var along = GroundVector.Towards(azimuth);
                    var right = GroundVector.Towards(azimuth + 90);
                    var survey = new Survey();
                    survey.Block(default, azimuth, lines: 20, apart: 100, length: 3000);
                    var corner = (1900 - overlap) * right + 2500 * along;
                    survey.Block(corner, azimuth + turn, lines: 16, apart: 100, length: 2500, error: 20);
                    survey.Line(300 * along + -20 * right, azimuth + 90, length: 1940, error: 20);
                    var across = GroundVector.Towards(azimuth + turn + 90);
                    var start = corner + 2200 * GroundVector.Towards(azimuth + turn) + -20 * across;
                    survey.Line(start, azimuth + turn + 90, length: 1540);
                    Assert.Equal(["37", "38"], survey.Seams().Select(seam => seam.Tie.Name));
                },
                12
            );

    [Theory]
    [InlineData(100, 10)]
    [InlineData(1000, 50)]
    public void A_square_mesh_and_sparse_ground_stations_lose_nothing(double crossLinesApart, double step)
    {
        var survey = new Survey { Step = step };
        survey.Block(default, 90, lines: 21, apart: 100, length: 2000);
        survey.Block(new(5, -2005), 0, (int)(2000 / crossLinesApart), crossLinesApart, length: 2010, error: 20);
        Assert.Empty(survey.Seams());
    }

    [Fact]
    public void Paired_sensors_and_repeats_do_not_set_the_spacing() =>
        Gen.Select(Gen.Double[0, 180], Gen.Int[1, 4], Gen.OneOfConst(0.2, 0.5, 1, 2), Gen.OneOfConst(10.0, 25))
            .Holds(
                sample =>
                {
                    var (azimuth, sensors, step, apart) = sample;
                    var survey = new Survey { Step = step };
                    for (int sensor = 0; sensor < sensors; sensor++)
                    {
                        survey.Block(sensor * GroundVector.Towards(azimuth + 90), azimuth, lines: 12, apart, 200);
                    }

                    var places = survey.Places.ToArray();
                    new Random(1).Shuffle(places);
                    var spacing = Spacing.Of([.. places.Select(at => at.East)], [.. places.Select(at => at.North)])!;
                    Assert.InRange(spacing.Usual / apart, 0.8, 1.1);
                },
                24
            );

    [Fact]
    public void Scattered_stations_and_separate_blocks_are_no_bundles()
    {
        var random = new Random(2);
        double[] Scattered() => [.. Enumerable.Range(0, 2500).Select(_ => 5000 * random.NextDouble())];
        Assert.InRange(Spacing.Of(Scattered(), Scattered())!.Usual, 60, 120);

        var survey = new Survey();
        survey.Block(default, 0, lines: 6, apart: 100, length: 2000);
        survey.Block(new(5000, 0), 0, lines: 6, apart: 100, length: 2000);
        Here.Run("grid", Csv(survey.Columns), Utm);
        Assert.Equal(100, Number(Results["spacing"]), 1.0);
    }

    [SharedDataFact]
    public void A_walk_with_two_sensors_fills_its_grid()
    {
        string input = SharedData.Case("readings/two-sensor-holes/pair.csv");
        Assert.Equal(0, Workspace.Read(Here.Run("grid", input, "--value tmi --crs EPSG:32633")).Gaps);
        Assert.Equal(10, Number(Results["spacing"]), 0.1);
    }

    [SharedDataFact]
    public void Osborne_from_readings_to_lineaments_has_no_line_on_a_tie()
    {
        string input = Unpacked("lines/osborne-magnetic.csv");
        string field = Here.Run("grid", input, "--value total_field_anomaly_nt");
        AssertWarned("5816-5819, 10149-10166", "25 nT");
        Assert.DoesNotContain("are kept", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);

        var ties = OsborneTies(input, Workspace.Read(field).Place.Crs!);
        foreach (string grid in new[] { field, Here.Run("rtp", field, "--date 1990-07-01") })
        {
            string lines = Here.Run("lineaments", grid, output: Here.NewPath("gpkg"));
            var traced = VectorFile.Read(lines, Shape.Line).Features;
            double[] Beside(double east) => [.. traced.Select(line => MetresOn(ties, line.Points, east))];
            double[] onTies = Beside(0);
            double byChance = new[] { -500, 500, 1000 }.Average(east => Beside(east).Sum());
            log.WriteLine($"FIGURE Osborne: {onTies.Sum():0} m of lineaments on ties, {byChance:0} m on their copies");

            // Geology strikes north here, so some of it follows any such line. Seams give five times as much.
            Assert.InRange(onTies.Sum(), 0, 2.5 * byChance);
            Assert.InRange(onTies.Max(), 0, 3000);
        }
    }

    // The boxes of 50 m that hold a reading of a tie, and those to their east and west.
    private static HashSet<(int, int)> OsborneTies(string path, Crs crs)
    {
        var table = Load(path);
        double[] line = Values(table, "flight_line");
        double[] x = Values(table, "longitude");
        double[] y = Values(table, "latitude");
        int[] rows =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Where(row => line[row] is (>= 5816 and <= 5819) or >= 10149 and <= 10166),
        ];
        x = Array.ConvertAll(rows, row => x[row]);
        y = Array.ConvertAll(rows, row => y[row]);
        Crs.Parse("EPSG:4326").Transform(crs, x, y);
        return [.. x.Zip(y).SelectMany(_ => (int[])[-50, 0, 50], (at, aside) => BoxOf(at.First + aside, at.Second))];
    }

    private static (int, int) BoxOf(double x, double y) => ((int)(x / 50), (int)(y / 50));

    // Metres northward that a line runs on the ties, once those are moved so far east.
    private static double MetresOn(HashSet<(int, int)> ties, MapPoint[] line, double east)
    {
        bool IsOn(MapPoint point) => ties.Contains(BoxOf(point.X - east, point.Y));
        var steps = line.Zip(line.Skip(1)).Where(step => IsOn(step.First) && IsOn(step.Second));
        return steps.Sum(step => Math.Abs(step.Second.Y - step.First.Y));
    }

    /// <summary>Straight lines over <see cref="Flight.Geology"/>, numbered from 1.</summary>
    private sealed class Survey
    {
        private readonly List<(int Line, GroundVector Place, double Value)> readings = [];
        private int count;

        public double Step { get; init; } = 10;

        public IEnumerable<GroundVector> Places => readings.Select(at => at.Place);

        public (string, IEnumerable<double>)[] Columns =>
            [
                ("line", readings.Select(at => (double)at.Line)),
                ("x", Places.Select(at => 500000 + at.East)),
                ("y", Places.Select(at => 7500000 + at.North)),
                ("mag", readings.Select(at => at.Value)),
            ];

        public void Line(GroundVector start, double azimuth, double length, double error = 0)
        {
            count++;
            for (int i = 0; i * Step <= length; i++)
            {
                var place = start + i * Step * GroundVector.Towards(azimuth);
                readings.Add((count, place, Flight.Geology(place.East, place.North) + error));
            }
        }

        /// <summary>Each line lies to the right of the one before.</summary>
        public void Block(GroundVector start, double azimuth, int lines, double apart, double length, double error = 0)
        {
            for (int line = 0; line < lines; line++)
            {
                Line(start + line * apart * GroundVector.Towards(azimuth + 90), azimuth, length, error);
            }
        }

        public List<TieSeam> Seams(int markedFrom = int.MaxValue)
        {
            double[] east = [.. Places.Select(at => at.East)];
            double[] north = [.. Places.Select(at => at.North)];
            var lines = Enumerable.Range(0, readings.Count).GroupBy(row => readings[row].Line);
            var tracks = lines.Select(rows => new Track($"{rows.Key}", [.. rows], east, north)).ToList();
            return TieSeams.Find(tracks, [.. tracks.Skip(markedFrom)], [.. readings.Select(at => at.Value)]);
        }
    }
}
