using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace GeoGis.Core.Grids;

/// <summary>
/// Functions that Vector lacks. TensorPrimitives has an atan2, but it takes three times as long as this one.
/// Vector's methods that end in Estimate or Native cannot be precompiled, and crawl until they are compiled again.
/// </summary>
internal static class VectorMath
{
    private const double TanEighthTurn = 0.41421356237309503;

    /// <summary>The angle of (x, y) in radians, to 1e-15. It is 0 at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Atan2(Vector<double> y, Vector<double> x)
    {
        Vector<double> across = Vector.Abs(x);
        Vector<double> up = Vector.Abs(y);
        var steep = Vector.GreaterThan(up, across);
        var small = Vector.ConditionalSelect(steep, across, up);
        var large = Vector.ConditionalSelect(steep, up, across);

        // Turn by 45° where that brings the tangent nearer to zero.
        var turned = Vector.GreaterThan(small, TanEighthTurn * large);
        var tangent = Ratio(
            Vector.ConditionalSelect(turned, small - large, small),
            Vector.ConditionalSelect(turned, small + large, large)
        );

        var angle = SmallAtan(tangent) + Vector.ConditionalSelect(turned, new(Math.PI / 4), Vector<double>.Zero);
        angle = Vector.ConditionalSelect(steep, new Vector<double>(Math.PI / 2) - angle, angle);
        angle = Vector.ConditionalSelect(
            Vector.LessThan(x, Vector<double>.Zero),
            new Vector<double>(Math.PI) - angle,
            angle
        );
        return Vector.ConditionalSelect(Vector.LessThan(y, Vector<double>.Zero), -angle, angle);
    }

    /// <summary>a × b + c, in one step where the processor can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Vector.FusedMultiplyAdd(a, b, c) : a * b + c;

    /// <summary>Quicker than Vector.Min. It gives b where either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Min<T>(Vector<T> a, Vector<T> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    /// <summary>Quicker than Vector.Max. It gives b where either is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Max<T>(Vector<T> a, Vector<T> b) =>
        Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Clamp<T>(Vector<T> value, Vector<T> lowest, Vector<T> highest) =>
        Min(Max(value, lowest), highest);

    /// <summary>A quotient that is 0 where the denominator is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Ratio(Vector<double> numerator, Vector<double> denominator) =>
        Vector.ConditionalSelect(
            Vector.Equals(denominator, Vector<double>.Zero),
            Vector<double>.Zero,
            numerator / denominator
        );

    /// <summary>A power of a base that is not negative. Small whole powers are exact.</summary>
    public static Vector<double> Pow(Vector<double> x, double power)
    {
        if (!double.IsInteger(power) || power is < 0 or > 16)
        {
            return Exponentials.Exp(power * Exponentials.Log(x));
        }

        var product = Vector<double>.One;
        for (int i = 0; i < power; i++)
        {
            product *= x;
        }

        return product;
    }

    // A Chebyshev fit of atan(t)/t in powers of t², for |t| up to tan 22.5°.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SmallAtan(Vector<double> t)
    {
        var square = t * t;
        var sum = new Vector<double>(-0.025316479573776477);
        sum = MultiplyAdd(sum, square, new(0.05024762118940128));
        sum = MultiplyAdd(sum, square, new(-0.0650598296717084));
        sum = MultiplyAdd(sum, square, new(0.07673535428183285));
        sum = MultiplyAdd(sum, square, new(-0.09089529956562307));
        sum = MultiplyAdd(sum, square, new(0.11111048853751296));
        sum = MultiplyAdd(sum, square, new(-0.14285712661684793));
        sum = MultiplyAdd(sum, square, new(0.19999999978392663));
        sum = MultiplyAdd(sum, square, new(-0.3333333333322143));
        sum = MultiplyAdd(sum, square, new(0.999999999999999));
        return sum * t;
    }
}
