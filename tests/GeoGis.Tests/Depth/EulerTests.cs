using CsCheck;
using GeoGis.Core.Depth;
using GeoGis.Core.Modelling;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Tests.Depth;

public class EulerTests : WorkspaceTests
{
    private const double Background = 48000;

    public static TheoryData<string, int, bool> Sources { get; } =
        new()
        {
            { "sphere", 3, false },
            { "cylinder", 2, false },
            { "dike", 1, false },
            { "contact", 0, false },
            { "sphere", 3, true },
            { "cylinder", 2, true },
            { "dike", 1, true },
            { "contact", 0, true },
        };

    [Fact]
    public void MovedSumsSolveAsAGeneralLeastSquaresRoutineDoes() =>
        Gen.Int[1, 1000]
            .Holds(seed =>
            {
                var terms = Matrix<double>.Build.Random(30, 4, seed);
                var offset = new GroundVector(seed, -40);
                var sums = terms
                    .EnumerateRows()
                    .Aggregate(default(EulerSums), (sum, row) =>
                        sum.Plus(EulerSums.Of(row[0], row[1], row[2], row[3]))
                    );
                var right = terms.Column(3) + offset.East * terms.Column(0) + offset.North * terms.Column(1);
                terms.SetColumn(3, Vector<double>.Build.Dense(30, 1));
                var solution = terms.QR().Solve(right);
                var covariance =
                    (terms.Transpose() * terms).Inverse() * Math.Pow((terms * solution - right).L2Norm(), 2) / 26;

                var fit = sums.Moved(offset).Solve();

                double[] expected =
                [
                    .. solution,
                    Math.Sqrt(covariance[2, 2]),
                    Math.Sqrt(covariance[0, 0] + covariance[1, 1]),
                ];
                double[] actual =
                [
                    fit.Position.East,
                    fit.Position.North,
                    fit.Depth,
                    fit.Constant,
                    fit.DepthError,
                    fit.PositionError,
                ];
                Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
            });

    [Theory]
    [MemberData(nameof(Sources))]
    public void EveryPointOnCleanDataIsWithinThreePercent(string shape, int index, bool located)
    {
        var points = Here.Points(
            "euler",
            Here.Save(Bodies.Magnetic(shape) + Background),
            $"--index {index} --located {located}"
        );

        Assert.InRange(points.Features.Count, shape == "sphere" ? 1 : 10, shape == "sphere" ? 1 : 100);
        Assert.All(points.Numbers("depth"), depth => Bodies.AssertWithin(3, Bodies.Depth, depth));
        Assert.All(points.Features.Select(feature => Bodies.FromCentre(feature.Points[0], Bodies.Square)), place =>
            Assert.InRange(shape == "sphere" ? place.Length : Math.Abs(Bodies.OffStrike(place)), 0, 25)
        );
        Assert.Equal(index == 0 ? double.NaN : Background, points.Numbers("background").Median(), 1.0);
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public void TheMedianAtTwoPercentNoiseIsWithinTenPercentWhenDenoised(string shape, int index, bool located)
    {
        foreach (int seed in (int[])[1, 2, 3])
        {
            var points = Here.Points(
                "euler",
                Here.Save(Bodies.Magnetic(shape).WithNoise(2, seed) + Background),
                $"--index {index} --located {located} --denoise auto"
            );

            Bodies.AssertWithin(10, Bodies.Depth, points.Numbers("depth").Median());
        }
    }

    [Theory]
    [InlineData("--vertical backward")]
    [InlineData("--vertical taylor")]
    [InlineData("--vertical fd-uc")]
    [InlineData("--continue-up 200")]
    public void SmoothingCalmsNoiseAndDoesNotDeepenTheSource(string options)
    {
        var sphere = Bodies.Magnetic("sphere");
        string noisy = Here.Save(sphere.WithNoise(1, 1));
        double Error(string grid, string more) =>
            Math.Abs(Here.Points("euler", grid, $"--index 3 {more}").Numbers("depth")[0] - Bodies.Depth);

        Assert.InRange(Error(Here.Save(sphere), options), 0, 2);
        Assert.InRange(Error(noisy, options), 0, Error(noisy, "") / 2);
    }

    [Theory]
    [InlineData("--window 250")]
    [InlineData("--window 2000")]
    [InlineData("--located true")]
    public void GravityOnTurnedOblongCellsWithGapsFindsTheSphere(string options)
    {
        var geometry = new GridGeometry(210, 150, 40 * GroundVector.Towards(70), 55 * GroundVector.Towards(160));
        var gravity = Scenes
            .Centred(geometry, new Sphere(200, 400) { Density = 500, Centre = new(-700, 300) })
            .Gravity()
            .Where((column, row) => column + row > 40);

        var points = Here.Points("euler", Here.Save(gravity), $"--index 2 {options}");

        Bodies.AssertWithin(1, 400, Assert.Single(points.Numbers("depth")));
        Assert.InRange(
            (Bodies.FromCentre(points.Features[0].Points[0], geometry) + new GroundVector(700, -300)).Length,
            0,
            4
        );
    }

    [Fact]
    public void WithoutMergingEveryAcceptedWindowIsWritten()
    {
        string grid = Here.Save(Bodies.Magnetic("sphere"));

        var raw = Here.Points("euler", grid, "--index 3 --cluster 0");
        var merged = Here.Points("euler", grid, "--index 3");

        Assert.InRange(raw.Features.Count, 10, 100);
        Assert.Equal((long)raw.Features.Count, Assert.Single(merged.Features).Values[merged.IndexOf("solutions")]);
        Assert.Equal(raw.Numbers("depth").Median(), merged.Numbers("depth")[0], 1e-9);
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(1, "")]
    [InlineData(1, "--denoise auto")]
    [InlineData(1, "--continue-up 100 --located true")]
    public void NoiseOrAFlatGridGivesNoDepthsAndSaysSo(double noise, string options)
    {
        var points = Here.Points(
            "euler",
            Here.Save(noise * Scenes.WhiteNoise(Bodies.Square, Precision.Single, 1) + 7),
            $"--index 2 {options}"
        );

        Assert.Empty(points.Features);
        Here.AssertWarned("No depth passed");
    }

    [Theory]
    [InlineData("", "needs --index")]
    [InlineData("--index 1 --window 9000", "does not fit")]
    [InlineData("--index 1 --window 500 --located true", "without --located")]
    public void BadOptionsAreRefused(string options, string words)
    {
        string grid = Here.Save(Bodies.Magnetic("dike"));

        Here.AssertRefused(() => Here.Points("euler", grid, options), words);
    }
}
