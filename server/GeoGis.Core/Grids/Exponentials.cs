using System.Numerics;
using System.Runtime.CompilerServices;
using static GeoGis.Core.Grids.VectorMath;

namespace GeoGis.Core.Grids;

/// <summary>
/// exp and ln to 4e-16 of their value. Vector's own rest on MultiplyAddEstimate, so precompiled they crawl.
/// </summary>
internal static class Exponentials
{
    // ln 2 in two parts, of which the first times any exponent is exact.
    private const double LnTwoHead = 0.693145751953125;
    private const double LnTwoTail = 1.4286068203094173e-06;

    // Adding this rounds a value to a whole number, and leaves that number in the lowest bits.
    private const double Rounder = 3L << 51;

    private const int FractionBits = 52;
    private const long ExponentBias = 1023;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const double RootHalf = 0.7071067811865476;

    public static Vector<double> Exp(Vector<double> x)
    {
        // Past these ends the result is 0 or infinite. A NaN stays one.
        x = Min(new(710), Max(new(-746), x));
        var rounded = MultiplyAdd(x, new(1 / (LnTwoHead + LnTwoTail)), new(Rounder));
        var twos = rounded - new Vector<double>(Rounder);
        var rest = x - twos * LnTwoHead - twos * LnTwoTail;

        // Taylor's series for a rest of up to ±0.35, as cosh and sinh, which the processor works out side by side.
        var square = rest * rest;
        var even = MultiplyAdd(new(1 / 479001600.0), square, new(1 / 3628800.0));
        even = MultiplyAdd(even, square, new(1 / 40320.0));
        even = MultiplyAdd(even, square, new(1 / 720.0));
        even = MultiplyAdd(even, square, new(1 / 24.0));
        even = MultiplyAdd(even, square, new(0.5));
        var odd = MultiplyAdd(new(1 / 6227020800.0), square, new(1 / 39916800.0));
        odd = MultiplyAdd(odd, square, new(1 / 362880.0));
        odd = MultiplyAdd(odd, square, new(1 / 5040.0));
        odd = MultiplyAdd(odd, square, new(1 / 120.0));
        odd = MultiplyAdd(odd, square, new(1 / 6.0));
        var sum = Vector<double>.One + MultiplyAdd(MultiplyAdd(odd, rest, even), square, rest);

        // In two halves, since the whole power of two may be no normal number.
        var half = MultiplyAdd(twos, new(0.5), new(Rounder));
        return sum * TwoTo(half) * TwoTo(rounded - half + new Vector<double>(Rounder));
    }

    public static Vector<double> Log(Vector<double> x)
    {
        var isUsual = Vector.GreaterThanOrEqual(x, new(SmallestNormal)) & Vector.LessThan(x, new(double.MaxValue));
        if (!Vector.AllWhereAllBitsSet(isUsual))
        {
            return LogOfEach(x);
        }

        // x = 2^twos × fraction, with the fraction between √½ and √2.
        var bits = Vector.AsVectorInt64(x);
        var biased = (bits - Vector.AsVectorInt64(new Vector<double>(RootHalf)) + Bits(1)) >>> FractionBits;
        var fraction = Vector.AsVectorDouble(bits - (biased << FractionBits) + Bits(1));
        var twos = Vector.AsVectorDouble(biased + Bits(Rounder)) - new Vector<double>(Rounder + ExponentBias);

        // The series of 2 artanh s.
        var s = (fraction - Vector<double>.One) / (fraction + Vector<double>.One);
        var square = s * s;
        var sum = new Vector<double>(2 / 19.0);
        sum = MultiplyAdd(sum, square, new(2 / 17.0));
        sum = MultiplyAdd(sum, square, new(2 / 15.0));
        sum = MultiplyAdd(sum, square, new(2 / 13.0));
        sum = MultiplyAdd(sum, square, new(2 / 11.0));
        sum = MultiplyAdd(sum, square, new(2 / 9.0));
        sum = MultiplyAdd(sum, square, new(2 / 7.0));
        sum = MultiplyAdd(sum, square, new(2 / 5.0));
        sum = MultiplyAdd(sum, square, new(2 / 3.0));
        var small = MultiplyAdd(sum * square, s, twos * LnTwoTail);
        return twos * LnTwoHead + (s + s + small);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Bits(double value) => Vector.AsVectorInt64(new Vector<double>(value));

    /// <param name="rounded">A whole number plus <see cref="Rounder"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> TwoTo(Vector<double> rounded) =>
        Vector.AsVectorDouble((Vector.AsVectorInt64(rounded) << FractionBits) + Bits(1));

    private static Vector<double> LogOfEach(Vector<double> x)
    {
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            x = x.WithElement(lane, Math.Log(x[lane]));
        }

        return x;
    }
}
