using System.Numerics;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Modelling;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Filtering;

namespace GeoGis.Tests.Lineaments;

public class LineamentTests : WorkspaceTests
{
    private static readonly GridGeometry Square = GridGeometry.NorthUp(128, 128, 50);
    private static readonly Scene Block = Scenes.Centred(
        Square,
        new Prism(2000, 3500, 150, 900)
        {
            Strike = 30,
            Density = 400,
            Magnetization = 2,
        }
    );
    private static readonly Grid BlockGravity = Block.Gravity();

    public static TheoryData<string> Filters =>
        [
            .. EdgeCatalogue
                .All.Where(filter => filter.EdgeAt is not null && filter.Id is not ("eigen-min" or "tilt-mhc"))
                .Select(filter => filter.Id),
            "auto,tahg,tilt",
        ];

    [Theory]
    [InlineData(false, 0, 0.92)]
    [InlineData(false, 3, 0.70)]
    [InlineData(true, 0, 0.92)]
    [InlineData(true, 3, 0.85)]
    public void RandomPrismsAreOutlinedWithoutOptions(bool magnetic, double noise, double leastF1)
    {
        double f1 = Enumerable
            .Range(201, 4)
            .Average(seed =>
            {
                var scene = Scenes.RandomPrisms(seed).Rotated(seed);
                return Outlines.F1(
                    Here.Trace("lineaments", (magnetic ? scene.TotalField() : scene.Gravity()).WithNoise(noise, seed))
                        .InCells(),
                    Outlines.Of(scene)
                );
            });

        Assert.InRange(f1, leastF1, 1);
    }

    [Fact]
    public void ABlockGivesItsFourSidesJoinedAtItsCorners()
    {
        var layer = Here.Trace("lineaments", BlockGravity);
        var lines = layer.InCells();

        Assert.Equal([3500, 3500, 2000, 2000], layer.Column<double>("length_m"), (a, b) => Math.Abs(a - b) < 120);
        Assert.Equal([30, 30, 120, 120], layer.Column<double>("azimuth"), (a, b) => Math.Abs(a - b) < 1);
        Assert.Equal(["NE", "NW", "SE", "SW"], layer.Column<string>("high_side").Order());
        Assert.All(layer.Column<double>("confidence"), confidence => Assert.InRange(confidence, 0.75, 1));
        Assert.All(lines, line => Assert.Contains(lines, next => next[0] == line[^1]));
        Assert.All(lines, line =>
            Assert.True(Vector2.Cross(line[^1] - line[0], new Vector2(63.5f, -63.5f) - line[0]) > 0)
        );
    }

    [Theory]
    [InlineData(7)]
    [InlineData(45)]
    [InlineData(90)]
    public void AContactIsOneLineWithinATenthOfACell(double strike)
    {
        var across = GroundVector.Towards(strike + 90);
        double Beyond(double column, double row) => Square.Offset(column - 63.3, row - 63.8).Dot(across);
        var layer = Here.Trace(
            "lineaments",
            Grid.FromCells(Square, Precision.Single, (column, row) => 100 * Math.Atan(Beyond(column, row) / 200))
        );

        var inner = Assert
            .Single(layer.InCells())
            .Resampled()
            .Where(place => Vector2.Distance(place, new(64, -64)) < 45)
            .ToList();
        Assert.InRange(inner.Count, 88, 92);
        Assert.All(inner, place => Assert.InRange(Beyond(place.X, -place.Y), -5, 5));

        // The smoothing takes a little off the peak of 100 / 200.
        Assert.InRange(layer.Column<double>("gradient")[0], 0.45, 0.5);
    }

    [Fact]
    public void ARoundBodyStaysRound()
    {
        var layer = Here.Trace(
            "lineaments",
            Grid.FromCells(Square, Precision.Single, (column, row) =>
                -Math.Tanh((double.Hypot(column - 64, row - 64) - 25) / 3)
            )
        );

        Assert.All(Assert.Single(layer.InCells()).Resampled(), place =>
            Assert.Equal(25, Vector2.Distance(place, new(64, -64)), 0.75)
        );
        Assert.Equal(["inside"], layer.Column<string>("high_side"));
    }

    [Theory]
    [MemberData(nameof(Filters))]
    public void AnyFilterFindsAShallowBlock(string filter)
    {
        var lines = Here.Trace("lineaments", Block.TotalField(), $"--filter {filter}").InCells();

        Assert.InRange(Outlines.F1(lines, Outlines.Of(Block)), 0.6, 1);
    }

    [Theory]
    [InlineData("thg", "maximum")]
    [InlineData("itm", "maximum --threshold 70")]
    [InlineData("tilt", "zero")]
    public void AFinishedMapIsTracedAsItIs(string filter, string edgeAt)
    {
        var lines = Here.Trace(
                "lineaments",
                Here.Run(filter, Here.Save(Block.TotalField())),
                $"--filter none --edge-at {edgeAt}"
            )
            .InCells();

        Assert.InRange(Outlines.F1(lines, Outlines.Of(Block)), 0.9, 1);
    }

    [Fact]
    public void AnInclinedFieldIsReducedToThePoleFirst()
    {
        var field = (Block with { MainField = new(-40, 20) }).TotalField();

        Assert.InRange(
            Outlines.F1(
                Here.Trace("lineaments", field, "--inclination -40 --declination 20").InCells(),
                Outlines.Of(Block)
            ),
            0.95,
            1
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void NoLineFollowsTheRimOrCrossesAGap(double noise)
    {
        var field = (
            BlockGravity + Grid.FromCells(Square, Precision.Single, (column, row) => 20 + 0.02 * column - 0.01 * row)
        ).Ragged(seed: 2);
        Vector2[] points =
        [
            .. Here.Trace("lineaments", (BlockGravity.WithNoise(noise, 1) - BlockGravity + field).Store())
                .InCells()
                .SelectMany(line => line.Resampled()),
        ];
        var stored = field.Store();

        Assert.InRange(points.Length, 120, 230);
        Assert.InRange(Outlines.ShareNear(points, Outlines.Of(Block)), 0.9, 1);
        Assert.All(points, place =>
            Assert.False(double.IsNaN(stored[(int)Math.Round(place.X), (int)Math.Round(-place.Y)]))
        );
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.013, 0)]
    [InlineData(0.013, 1)]
    public void APlaneAndNoiseGiveNoLines(double slope, double noise)
    {
        var field =
            Grid.FromCells(Square, Precision.Single, (column, row) => 50000 + slope * (column + 2 * row))
            + noise * Scenes.WhiteNoise(Square, Precision.Single, 1);

        Assert.Empty(Here.Trace("lineaments", field).Features);
        Assert.Contains("empty", Here.Report.Warnings[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e6)]
    public void TheUnitDoesNotMatter(double factor) =>
        Assert.InRange(
            Outlines.F1(Here.Trace("lineaments", factor * BlockGravity).InCells(), Outlines.Of(Block)),
            0.98,
            1
        );

    [Theory]
    [InlineData("EPSG:32633", 300000, 40, 30, 7500000, 30, -40)]
    [InlineData("EPSG:32633", 300000, 40, 0, 7500000, 0, 70)]
    [InlineData("EPSG:4326", 20, 0.0007, 0, 60, 0, -0.0005)]
    [InlineData("EPSG:2232", 3000000, 160, 0, 1700000, 0, -160)]
    public void AzimuthsAndLengthsAreTrueHoweverTheCellsLie(
        string crs,
        double x,
        double xPerColumn,
        double xPerRow,
        double y,
        double yPerColumn,
        double yPerRow
    )
    {
        var place = new Georeference(new(x, xPerColumn, xPerRow, y, yPerColumn, yPerRow), Crs.Parse(crs));
        var geometry = GroundGeometry.Measure(144, 128, place, "", _ => { });
        var field = Scenes.Centred(geometry, Block.Bodies[0] with { Strike = 30 + geometry.TrueNorth }).Gravity();
        var layer = Here.Trace("lineaments", Here.Save(field, place), "--straight true");

        Assert.True(layer.Crs!.IsSameAs(place.Crs!));
        Assert.All(layer.Features, line => Assert.Equal(2, line.Points.Length));
        Assert.Equal([30, 30, 120, 120], layer.Column<double>("azimuth"), (a, b) => Math.Abs(a - b) < 1);
        Assert.Equal([3500, 3500, 2000, 2000], layer.Column<double>("length_m"), (a, b) => Math.Abs(a - b) < 150);
        var centre = place.Transform.ToMap(71.5, 63.5);
        Assert.All(layer.Features, line =>
            Assert.True(
                (line.Points[1].X - line.Points[0].X) * (centre.Y - line.Points[0].Y)
                    > (line.Points[1].Y - line.Points[0].Y) * (centre.X - line.Points[0].X)
            )
        );
    }

    [Theory]
    [InlineData(1, "high")]
    [InlineData(-1, "low")]
    public void TheTiltOfAPointMassIsZeroAtRootTwoDepths(int sign, string encloses)
    {
        var layer = Here.Trace(
            "contacts",
            Scenes.Centred(Square, new Sphere(200, 500) { Density = sign * 500 }).Gravity()
        );

        Assert.Equal([encloses], layer.Column<string>("encloses"));
        Assert.All(layer.InCells()[0].Resampled(), place =>
            Assert.Equal(10 * Math.Sqrt(2), Vector2.Distance(place, new(63.5f, -63.5f)), 0.5)
        );
    }

    [Fact]
    public void TheWormsOfAPointMassLieAtHalfItsDepthBelowEachLevel()
    {
        var layer = Here.Trace(
            "worms",
            Scenes.Centred(Square, new Sphere(200, 500) { Density = 500 }).Gravity(),
            "--heights 100,400,700"
        );

        Assert.Equal([100, 400, 700], layer.Column<double>("height_m"));
        foreach (var (line, height) in layer.InCells().Zip(layer.Column<double>("height_m")))
        {
            Assert.All(line.Resampled(), place =>
                Assert.Equal((500 + height) / 2 / 50, Vector2.Distance(place, new(63.5f, -63.5f)), 0.6)
            );
        }
    }

    [Theory]
    [InlineData("lineaments", "--filter none,tilt", "alone")]
    [InlineData("lineaments", "--edge-at zero", "--filter none")]
    [InlineData("lineaments", "--filter none --inclination 60 --declination 0", "--inclination")]
    [InlineData("lineaments", "--inclination 60", "--declination")]
    [InlineData("lineaments", "--wavelength 8", "metres")]
    [InlineData("lineaments", "--filter none --wavelength 1e9", "metres")]
    [InlineData("worms", "--heights 100,high", "'high'")]
    [InlineData("worms", "--heights 1e6", "width")]
    public void IdleOrWrongOptionsAreRefused(string operation, string options, string words)
    {
        string input = Here.Save(BlockGravity);
        Here.AssertRefused(() => Here.Trace(operation, input, options), words);
    }

    [SharedDataFact]
    public void TheRiftAtBlancaTrendsAsItsBorderFaultDoes()
    {
        string grid = SharedData.File("magnetic/brtpgrd.gxf"),
            faults = SharedData.File("faults/gem_active_faults.geojson.zip");
        string lines = Here.Run("lineaments", grid, "", Here.NewPath("gpkg"));
        Here.Run("rose", lines, "", Here.NewPath("svg"));
        double trend = Here.Result("dominant_azimuth");
        var raster = Workspace.Read(grid);
        Here.Run(
            "rose",
            Here.SaveLines(VectorFile.Read(faults, Shape.Line).In(raster.Place.Crs, raster.Extent)),
            "",
            Here.NewPath("svg")
        );

        Assert.Equal(Here.Result("dominant_azimuth"), trend, 20.0);
    }
}
