using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Grids;

/// <summary>
/// Functions that Vector lacks. TensorPrimitives has an atan2, but it takes three times as long as this one.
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
            return Vector.Exp(power * Vector.Log(x));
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
        sum = Vector.MultiplyAddEstimate(sum, square, new(0.05024762118940128));
        sum = Vector.MultiplyAddEstimate(sum, square, new(-0.0650598296717084));
        sum = Vector.MultiplyAddEstimate(sum, square, new(0.07673535428183285));
        sum = Vector.MultiplyAddEstimate(sum, square, new(-0.09089529956562307));
        sum = Vector.MultiplyAddEstimate(sum, square, new(0.11111048853751296));
        sum = Vector.MultiplyAddEstimate(sum, square, new(-0.14285712661684793));
        sum = Vector.MultiplyAddEstimate(sum, square, new(0.19999999978392663));
        sum = Vector.MultiplyAddEstimate(sum, square, new(-0.3333333333322143));
        sum = Vector.MultiplyAddEstimate(sum, square, new(0.999999999999999));
        return sum * t;
    }
}
