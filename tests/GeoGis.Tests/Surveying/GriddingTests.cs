using CsCheck;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class GriddingTests(ITestOutputHelper log) : SurveyTests
{
    private const string Utm = "--crs EPSG:32754 --value mag";

    [Theory]
    [InlineData("")]
    [InlineData("--tension 0.25")]
    [InlineData("--target-crs EPSG:4326")]
    [InlineData("--target-crs EPSG:3857")]
    public void Flight_lines_give_the_field_between_them(string options)
    {
        var map = Workspace.Read(Here.Run("grid", Csv(Flight.Columns(at => at.Truth)), $"{Utm} {options}"));
        Assert.Equal(50, Number(Here.Report.Chosen["cell"]));
        Assert.Equal(50, map.Grid.Geometry.Cell, 0.1);
        Assert.InRange(Measure.RelativeError(map.Grid.Inside(8), Truth(map), removeMeans: true), 0, 0.02);
    }

    [Fact]
    public void Longitude_and_latitude_go_to_their_utm_zone()
    {
        double[] x = [.. Flight.Readings.Select(at => 500000 + at.X)],
            y = [.. Flight.Readings.Select(at => 7500000 + at.Y)];
        Crs.Parse("EPSG:32754").Transform(Crs.Parse("EPSG:4326"), x, y);
        var map = Workspace.Read(
            Here.Run(
                "grid",
                Csv(("Lat", y), ("Long", x), ("tmi_nt", Flight.Readings.Select(at => 50000 + at.Truth))),
                "--value tmi_nt"
            )
        );
        Assert.Equal(("WGS 84 / UTM zone 54S", "nT"), (map.Place.Crs!.Name, map.Unit));
        Assert.InRange(Measure.RelativeError(map.Grid.Inside(8) + -50000, Truth(map)), 0, 0.02);
    }

    [Fact]
    public void A_survey_across_the_date_line_stays_in_one_piece()
    {
        Here.Run(
            "grid",
            Csv("lon,lat,g\n179.99,-17,1\n-179.99,-17,2\n179.99,-17.02,3\n-179.99,-17.02,4\n"),
            "--value g --cell 100"
        );
        Assert.InRange(Number(Results["columns"]), 22, 25);
    }

    [Fact]
    public void Readings_are_honoured_where_they_lie_and_not_at_the_centres_of_cells() =>
        Gen.Int[1, 1000]
            .Holds(
                seed =>
                {
                    static double Bowl(double x, double y) => (x * x + 2 * y * y - x * y) / 1e3;
                    var random = new Random(seed);
                    double[] x = [.. Enumerable.Range(0, 500).Select(_ => 3000 * random.NextDouble())],
                        y = [.. x.Select(_ => 3000 * random.NextDouble())];
                    var lattice = Lattice.Covering(x, y, 50);
                    var grid = Gridder.Through(x, y, [.. x.Zip(y, Bowl)], lattice, 0, 1e9);
                    var truth = Grid.FromCells(grid.Geometry, Precision.Double, (column, row) =>
                        Bowl(lattice.West + 50 * column, lattice.North - 50 * row)
                    );

                    // Moving a reading by half a cell would err by up to 300.
                    Assert.InRange(Measure.LargestDifference(grid.Inside(12), truth), 0, 10);
                },
                4
            );

    [Fact]
    public void Blanking_keeps_exactly_the_cells_within_reach() =>
        Gen.Select(Gen.Int[1, 1000], Gen.Double[0, 12])
            .Holds(sample =>
            {
                var random = new Random(sample.Item1);
                (int Column, int Row)[] points =
                [
                    .. Enumerable.Range(0, 6).Select(_ => (random.Next(40), random.Next(30))),
                ];
                Grid Within(double reach) =>
                    Grid.FromCells(GridGeometry.NorthUp(40, 30, 1), Precision.Single, (column, row) =>
                        points.Any(point => double.Hypot(point.Column - column, point.Row - row) <= reach)
                            ? 0
                            : double.NaN
                    );
                Measure.AssertSameGaps(Within(sample.Item2), Blanking.Near(Within(0).Store(), sample.Item2));
            });

    [Theory]
    [InlineData(0, 8, 0, false)]
    [InlineData(33, 8, 0, true)]
    [InlineData(90, 0.2, 0.5, false)]
    [InlineData(20, 100, 0, false)]
    public void The_spacing_is_found_without_line_numbers(double azimuth, double step, double jitter, bool stray)
    {
        var random = new Random(1);
        var points = (
            from line in Enumerable.Range(0, 15)
            from i in Enumerable.Range(0, (int)(1500 / step))
            select (100 * line + jitter * random.NextDouble()) * GroundVector.Towards(azimuth + 90)
                + (i * step + jitter * random.NextDouble()) * GroundVector.Towards(azimuth)
        ).ToList();
        points.AddRange(stray ? [new(-5e5, -7e6)] : []);
        Assert.Equal(
            100,
            Spacing.Of([.. points.Select(point => point.East)], [.. points.Select(point => point.North)])!.Usual,
            2.0
        );
    }

    [Fact]
    public void Ties_can_be_left_out_and_rows_without_values_are_named()
    {
        var map = Workspace.Read(
            Here.Run(
                "grid",
                Csv(Flight.Columns(at => at.Time == 84600 ? double.NaN : at.Truth + (at.East == 0 ? 50 : 0))),
                $"{Utm} --skip-lines ties"
            )
        );
        Assert.InRange(Measure.RelativeError(map.Grid.Inside(8), Truth(map)), 0, 0.02);
        Assert.Equal("31,32,33,34,35,36,37", (string?)Here.Report.Chosen["skip_lines"]);
        AssertWarned("(row 2)", "left out");
    }

    [Theory]
    [InlineData("x,y,g\n1,1,1\n2,1,2\n1,2,3\n", "", "look like degrees")]
    [InlineData("x,y,g\n100,100,1\n200,200,2\n300,300,3\n", "", "along one line")]
    [InlineData(
        "x,y,g\n500000,7000000,1\n500100,7000000,2\n5,7,9\n500000,7000100,3\n",
        "--cell 10 --blank 50",
        "row 4"
    )]
    [InlineData("lon,lat,g\n1,1,1\n2,1,2\n1,2,3\n", "--x lat --y lon", "longitude as --x")]
    [InlineData("x,y,g\n100,100,1\n200,100,2\n100,200,3\n", "--target-crs EPSG:32754", "--crs")]
    [InlineData("a,b,g\n100,100,1\n", "", "a, b, g")]
    public void Positions_that_make_no_sense_are_refused(string text, string options, string words)
    {
        string input = Csv(text);
        Here.AssertRefused(() => Here.Run("grid", input, $"--value g {options}"), words);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(25)]
    public void Microlevelling_takes_out_stripes_and_leaves_the_geology(double azimuth)
    {
        var geometry = GridGeometry.NorthUp(160, 160, 50);
        var geology = Grid.FromCells(geometry, Precision.Single, (column, row) => Flight.Geology(50 * column, 50 * row))
            .Store();
        var stripes = Grid.FromCells(geometry, Precision.Single, (column, row) =>
            geometry.Offset(column, row) is var at && at.Dot(GroundVector.Towards(azimuth + 90)) is var across
                ? (3 + Math.Sin(at.Dot(GroundVector.Towards(azimuth)) / 2000)) * Math.Cos(Math.PI * across / 200)
                    + 1.5 * Math.Sin(across / 87)
                : 0
        );
        string options = $"--line-spacing 200 --line-azimuth {azimuth}";
        var found = geology + stripes - Here.Filter("microlevel", geology + stripes, options);
        double left = Measure.RelativeError(found, stripes);
        double harm = Measure.RelativeError(Here.Filter("microlevel", geology, options), geology);
        log.WriteLine($"FIGURE microlevel at {azimuth}: {1 - left:P1} removed; clean geology changes by {harm:P2}");
        Assert.InRange(left, 0, 0.4);
        Assert.InRange(harm, 0, 0.01);
    }

    private static Grid Truth(Raster map)
    {
        var places = Enumerable
            .Range(0, (int)map.Grid.Geometry.Cells)
            .Select(cell => map.Place.Transform.ToMap(cell % map.Grid.Columns, cell / map.Grid.Columns))
            .ToList();
        double[] x = [.. places.Select(place => place.X)],
            y = [.. places.Select(place => place.Y)];
        map.Place.Crs!.Transform(Crs.Parse("EPSG:32754"), x, y);
        return Grid.FromCells(map.Grid.Geometry, Precision.Double, (column, row) =>
            Flight.Geology(x[row * map.Grid.Columns + column] - 500000, y[row * map.Grid.Columns + column] - 7500000)
        );
    }
}
