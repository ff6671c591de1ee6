using CsCheck;
using GeoGis.Core.Depth;
using GeoGis.Core.Modelling;
using GeoGis.IO.Tables;

namespace GeoGis.Tests.Depth;

public class SpectralDepthTests : WorkspaceTests
{
    // A point mass's power is exactly exp(-2 k depth).
    private static Grid TwoMasses =>
        Scenes
            .Centred(
                GridGeometry.NorthUp(400, 400, 50),
                new Sphere(900, 1200) { Density = 500 },
                new Sphere(60, 150) { Density = 500, Centre = new(3000, 2000) }
            )
            .Gravity();

    [Fact]
    public void TwoStraightLinesAreRecoveredWhereverTheyMeet() =>
        Gen.Select(Gen.Int[5, 50], Gen.Double[800, 3000], Gen.Double[50, 300])
            .Holds(sample =>
            {
                var (knee, deep, shallow) = sample;
                double[] k = [.. Enumerable.Range(1, 60).Select(ring => 1e-3 * ring)];
                double corner = k[knee] - 5e-4;

                var segments = new SpectrumSegments(
                    k,
                    Array.ConvertAll(k, each => -2 * (each < corner ? deep : shallow) * (each - corner))
                ).Automatic();

                Assert.Equal([(0, knee - 1), (knee, 59)], segments.Select(segment => (segment.First, segment.Last)));
                Assert.Equal(deep, segments[0].Depth, 1e-6);
                Assert.Equal(shallow, segments[1].Depth, 1e-6);
            });

    [Theory]
    [InlineData("")]
    [InlineData("--segments 2")]
    [InlineData("--breaks 850")]
    public void ADeepAndAShallowMassGiveTwoSegments(string options)
    {
        var table = TextTable.Read(
            Here.Run("spectrum", Here.Save(TwoMasses), options, Here.NewPath("csv")),
            "spectrum",
            _ => { }
        );

        double[] depths = [.. Here.Result("depths").AsArray().Select(depth => (double)depth!)];
        Assert.Equal(2, depths.Length);
        Bodies.AssertWithin(10, 1200, depths[0]);
        Bodies.AssertWithin(10, 150, depths[1]);
        Assert.InRange(
            table
                .Numbers(table.Find("log_power")!)
                .Zip(table.Numbers(table.Find("fitted")!), (power, fit) => Math.Abs(power - fit))
                .Skip(1)
                .Median(),
            0,
            0.3
        );
    }

    [Fact]
    public void TheNoiseFloorGetsNoDepth()
    {
        Here.Run(
            "spectrum",
            Here.Save(Scenes.Centred(Bodies.Square, new Sphere(200, 400) { Density = 500 }).Gravity().WithNoise(1, 1)),
            "",
            Here.NewPath("csv")
        );

        Bodies.AssertWithin(10, 400, (double)Assert.Single(Here.Result("depths").AsArray())!);
        Assert.Null(Here.Result("segments").AsArray()[^1]!["depth"]);
    }

    [Fact]
    public void TheFractalExponentUndoesADipolesFactorOfKSquared()
    {
        Here.Run(
            "spectrum",
            Here.Save(Bodies.Magnetic("sphere").WithNoise(0.1, 1)),
            "--fractal -2 --breaks 450",
            Here.NewPath("csv")
        );

        Bodies.AssertWithin(5, Bodies.Depth, (double)Here.Result("depths")[0]!);
    }

    [Theory]
    [InlineData(1, "--breaks 90000", "fewer than 4 points")]
    [InlineData(1, "--breaks far", "must be a number")]
    [InlineData(0, "", "is flat")]
    public void BadInputIsRefused(double scale, string options, string words)
    {
        string grid = Here.Save(scale * Bodies.Magnetic("sphere"));

        Here.AssertRefused(() => Here.Run("spectrum", grid, options, Here.NewPath("csv")), words);
    }
}
