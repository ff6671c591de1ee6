using System.Numerics;

namespace GeoGis.Tests.Spectral;

public class ExponentialsTests
{
    private static readonly double[] Ends =
    [
        0,
        1,
        -1,
        -745.2,
        -740,
        709.7,
        709.8,
        1e300,
        -1e300,
        1e-310,
        double.Epsilon,
        double.MaxValue,
        double.PositiveInfinity,
        double.NegativeInfinity,
        double.NaN,
    ];

    [Fact]
    public void Exp_equals_the_system_s() => AssertSame(Math.Exp, Exponentials.Exp, Samples(-20, 2.85, signed: true));

    [Fact]
    public void Log_equals_the_system_s()
    {
        AssertSame(Math.Log, Exponentials.Log, Samples(-307, 308, signed: false));
        AssertSame(Math.Log, Exponentials.Log, Samples(-15, 0, signed: true).Select(step => 1 + step));
    }

    private static IEnumerable<double> Samples(double lowestPower, double highestPower, bool signed)
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double size = Math.Pow(10, double.Lerp(lowestPower, highestPower, random.NextDouble()));
            yield return signed && i % 2 == 0 ? -size : size;
        }
    }

    private static void AssertSame(
        Func<double, double> system,
        Func<Vector<double>, Vector<double>> ours,
        IEnumerable<double> samples
    )
    {
        foreach (double x in samples.Concat(Ends))
        {
            double expected = system(x);
            double found = ours(Vector<double>.One.WithElement(1, x))[1];
            bool isClose = Math.Abs(found - expected) <= 4e-16 * Math.Abs(expected) + double.Epsilon;
            Assert.True(double.IsFinite(expected) ? isClose : found.Equals(expected), $"{x}: {found}, not {expected}");
        }
    }
}
