using System.Numerics;
using CsCheck;
using GeoGis.Core.Depth;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace GeoGis.Tests.Depth;

public class NfgSeriesTests
{
    [Fact]
    public void TheSectionEqualsThePlainFormula() =>
        Gen.Select(Gen.Int[16, 70], Gen.Int[2, 14], Gen.Int[3, 19], Gen.Int[0, 3], Gen.Int[1, 2])
            .Holds(
                sample =>
                {
                    var (points, harmonics, levels, mu, nu) = sample;
                    var random = new Random(points);
                    var profile = new Profile(
                        0,
                        10,
                        [.. Enumerable.Range(0, points).Select(_ => random.NextDouble() - 0.3)]
                    );
                    double length = profile.Length;
                    double B(int n) =>
                        2
                        / length
                        * profile.Values.Select((g, i) => 10 * g * Math.Sin(Math.PI * n * i * 10 / length)).Sum();
                    var series = new ProfileSeries(profile, new(4, levels) { Smoothing = mu, Power = nu }, 14);

                    var section = series.Section(harmonics);

                    for (int level = 0; level < levels; level++)
                    {
                        double[] plain =
                        [
                            .. Enumerable
                                .Range(0, points)
                                .Select(i =>
                                    Math.Pow(
                                        Enumerable
                                            .Range(1, harmonics)
                                            .Aggregate(Complex.Zero, (sum, n) =>
                                                sum
                                                + n
                                                    * B(n)
                                                    * Math.Pow(
                                                        double.SinPi(n / (double)harmonics) / (Math.PI * n / harmonics),
                                                        mu
                                                    )
                                                    * Complex.Exp(Math.PI * n / length * new Complex(4 * level, 10 * i))
                                            )
                                            .Magnitude,
                                        nu
                                    )
                                ),
                        ];
                        Assert.All(Enumerable.Range(0, points), i =>
                            Assert.Equal(plain[i] / plain.Average(), section[i, level], 1e-9)
                        );
                    }

                    Assert.Equal(section.Values().Max(), series.Scan(harmonics, harmonics)[0].Value, 1e-9);
                },
                count: 15
            );

    [Fact]
    public void EnergyIsTheShareOfTheTermsKept()
    {
        var profile = new Profile(
            0,
            1,
            [.. Enumerable.Range(0, 101).Select(x => 3 * double.SinPi(x / 100.0) + 4 * double.SinPi(5 * x / 100.0))]
        );

        var trials = new ProfileSeries(profile, new(1, 5), 6).Scan(4, 5);

        Assert.Equal(9 / 25.0, trials[0].Energy, 1e-12);
        Assert.Equal(1, trials[1].Energy, 1e-12);
    }

    [Fact]
    public void FilonIsExactForAStraightProfile()
    {
        var profile = new Profile(0, 1, [.. Enumerable.Range(0, 17).Select(x => 2.0 + x)]);
        double B(int n) => 2 / 16.0 * GaussLegendreRule.Integrate(x => (2 + x) * double.SinPi(n * x / 16), 0, 16, 64);
        double meanSquare = (profile.Values.Sum(g => g * g) - (4 + 324) / 2.0) / 16;

        double energy = new ProfileSeries(profile, new(1, 3), 12, filon: true).Scan(12, 12)[0].Energy;

        Assert.Equal(Enumerable.Range(1, 12).Sum(n => B(n) * B(n) / 2) / meanSquare, energy, 1e-10);
    }

    [Fact]
    public void NothingOverflowsFarBelowAShortProfile()
    {
        var section = new ProfileSeries(Bodies.Published("dike"), new(1e5, 10), 400).Section(400);

        Assert.All(section.Values(), value => Assert.True(double.IsFinite(value)));
        Assert.Equal(1, section.Mean(), 1e-9);
    }

    [Theory]
    [InlineData("cylinder", 100)]
    [InlineData("magnetic cylinder", 50)]
    public void EnergyStaysWithinTenPercentUnderMultiplicativeNoise(string body, double step)
    {
        var clean = Bodies.Published(body);
        foreach (int seed in Enumerable.Range(1, 20))
        {
            var noise = new Normal(1, 0.05, new Random(seed));
            var noisy = clean with { Values = Array.ConvertAll(clean.Values, value => value * noise.Sample()) };

            var answer = HarmonicRules.Energy(
                new ProfileSeries(noisy, new(step, (int)(5000 / step) + 1), 30).Scan(2, 30)
            );

            Bodies.AssertWithin(10, 3000, answer!.Depth);
        }
    }

    [Fact]
    public void RulesGiveNoAnswerForCurvesThatNeverTurn()
    {
        HarmonicTrial[] trials =
        [
            .. Enumerable.Range(2, 40).Select(n => new HarmonicTrial(n, 1, 1000 / n * 10, n, OnBorder: false)),
        ];

        Assert.Null(HarmonicRules.Energy(trials));
        Assert.Null(HarmonicRules.RelativeMaximum(trials));
    }

    [Fact]
    public void MoreTrialsNeverChangeAnAnswer() =>
        Gen.Select(Gen.Int[1, 5], Gen.Double[1, 4], Gen.Int[0, 9])
            .Array[30]
            .Holds(curve =>
            {
                HarmonicTrial[] trials =
                [
                    .. curve.Select(
                        (point, i) => new HarmonicTrial(i + 2, i / 10.0, point.Item1, point.Item2, point.Item3 == 0)
                    ),
                ];
                for (int count = 1; count < trials.Length; count++)
                {
                    Assert.Contains(
                        HarmonicRules.Energy(trials[..count]),
                        new[] { null, HarmonicRules.Energy(trials) }
                    );
                    Assert.Contains(
                        HarmonicRules.RelativeMaximum(trials[..count]),
                        new[] { null, HarmonicRules.RelativeMaximum(trials) }
                    );
                }
            });

    [Fact]
    public void TheSlicesOfTwoWavesEqualTheirClosedForm()
    {
        const int Harmonics = 12;
        var geometry = new GridGeometry(40, 30, new(50, 0), new(0, -40));
        (int M, int N, double B)[] waves = [(1, 2, 1), (5, 3, -0.4)];
        double Q(int n, double cut) => Math.Pow(double.SinPi(n / cut) / (Math.PI * n / cut), 2);
        double Field(double x, double y, double z, bool damped) =>
            waves.Sum(wave =>
                wave.B
                * double.SinPi(wave.M * x / 2000)
                * double.SinPi(wave.N * y / 1200)
                * Math.Exp(Math.PI * double.Hypot(wave.M / 2000.0, wave.N / 1200.0) * z)
                * (damped ? Q(wave.M, Harmonics) * Q(wave.N, Harmonics * 0.6) : 1)
            );
        var grid = Grid.FromCells(geometry, Precision.Double, (column, row) =>
            Field(50 * column + 25, 40 * row + 20, 0, damped: false)
        );
        var gradient = Grid.FromCells(geometry, Precision.Double, (column, row) =>
        {
            double Slope(double dx, double dy, double dz) =>
                Field(50 * column + 25 + dx, 40 * row + 20 + dy, 200 + dz, true)
                - Field(50 * column + 25 - dx, 40 * row + 20 - dy, 200 - dz, true);
            return double.Hypot(double.Hypot(Slope(0.01, 0, 0), Slope(0, 0.01, 0)), Slope(0, 0, 0.01));
        });

        var (slices, _) = new GridSeries(grid, grid, new(100, 3), Harmonics).Volume(Harmonics);

        Assert.InRange(Measure.LargestDifference(slices[2], gradient / gradient.Mean()), 0, 1e-6);
    }
}
