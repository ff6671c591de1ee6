using System.Numerics;
using GeoGis.Core.Spectral;
using MathNet.Numerics.IntegralTransforms;

namespace GeoGis.Tests.Spectral;

public class LineTransformTests
{
    public static TheoryData<int> Lengths =>
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 25, 30, 32, 49, 56, 97, 120, 384, 625, 629, 1000, 1024, 2003];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Fourier_transform_equals_the_direct_sum_and_MathNet(int length)
    {
        CheckFourier<float>(length, 2e-6);
        CheckFourier<double>(length, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Cosine_and_sine_transforms_equal_their_direct_sums(int length)
    {
        CheckCosine<float>(length, 5e-6);
        CheckCosine<double>(length, 1e-12);
    }

    private static void CheckFourier<T>(int length, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var plan = FourierLine<T>.For(length);
        var line = RandomLine<T>(plan.BufferLength);
        int lane = length % Vector<T>.Count;
        var signal = Lane(line, lane)[..length];
        plan.Transform(line);
        var result = Lane(line, lane);

        Complex Sum(int k, int sign) =>
            signal
                .Select((x, j) => x * Complex.FromPolarCoordinates(1, sign * Math.Tau * (j * k % length) / length))
                .Aggregate(Complex.Add);
        var library = (Complex[])signal.Clone();
        Fourier.Forward(library, FourierOptions.NoScaling);
        AssertClose(length, k => library[k], k => result[plan.ForwardSlot(k)], tolerance);
        AssertClose(length, k => Sum(k, -1), k => result[plan.ForwardSlot(k)], tolerance);
        AssertClose(length, k => Sum(k, +1), k => result[plan.InverseSlot(k)], tolerance);
    }

    private static void CheckCosine<T>(int length, double tolerance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var plan = new CosineLine<T>(length);
        int lane = length % Vector<T>.Count;
        double Angle(int u, int j) => Math.PI * (u * (2 * j + 1) % (4 * length)) / (2 * length);
        void Check(Action<Lanes<T>[]> transform, Func<int, int, double> weight)
        {
            var line = RandomLine<T>(length);
            var before = Lane(line, lane);
            transform(line);
            var after = Lane(line, lane);
            AssertClose(
                length,
                to => before.Select((x, from) => x * weight(from, to)).Aggregate(Complex.Add),
                to => after[to],
                tolerance
            );
        }

        Check(line => plan.Forward(line), (j, u) => Math.Cos(Angle(u, j)));
        Check(line => plan.InverseCosine(line), (u, j) => u == 0 ? 1 : 2 * Math.Cos(Angle(u, j)));
        Check(line => plan.InverseSine(line), (u, j) => 2 * Math.Sin(Angle(u, j)));
    }

    private static Lanes<T>[] RandomLine<T>(int length)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var random = new Random(length);
        Vector<T> Next() =>
            new([.. Enumerable.Range(0, Vector<T>.Count).Select(_ => T.CreateTruncating(random.NextDouble() - 0.5))]);
        return [.. Enumerable.Range(0, length).Select(_ => new Lanes<T>(Next(), Next()))];
    }

    private static Complex[] Lane<T>(Lanes<T>[] line, int lane)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        [
            .. line.Select(value => new Complex(
                double.CreateTruncating(value.Re[lane]),
                double.CreateTruncating(value.Im[lane])
            )),
        ];

    // Sums of N random values grow as sqrt(N). Long lines are checked at some 60 places.
    private static void AssertClose(
        int length,
        Func<int, Complex> expected,
        Func<int, Complex> actual,
        double tolerance
    )
    {
        for (int i = length - 1; i >= 0; i -= 1 + length / 61)
        {
            Assert.InRange((expected(i) - actual(i)).Magnitude, 0, tolerance * Math.Sqrt(length));
        }
    }
}
