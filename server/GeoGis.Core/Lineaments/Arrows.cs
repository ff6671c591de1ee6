using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Lineaments;

/// <summary>A <see cref="Vector2"/> for each of some neighbouring cells of a row, worked on at once.</summary>
internal readonly struct Arrows(Vector<float> x, Vector<float> y)
{
    public readonly Vector<float> X = x;
    public readonly Vector<float> Y = y;

    public static int Count => Vector<float>.Count;

    public Vector<float> LengthSquared => X * X + Y * Y;

    public Vector<float> Length => Vector.SquareRoot(LengthSquared);

    /// <summary>Turned a right angle anticlockwise.</summary>
    public Arrows Left => new(-Y, X);

    public Vector2 this[int lane] => new(X[lane], Y[lane]);

    public static Arrows operator +(Arrows a, Arrows b) => new(a.X + b.X, a.Y + b.Y);

    public static Arrows operator -(Arrows a, Arrows b) => new(a.X - b.X, a.Y - b.Y);

    public static Arrows operator -(Arrows a) => new(-a.X, -a.Y);

    public static Arrows operator *(float scale, Arrows a) => new(scale * a.X, scale * a.Y);

    public static Arrows operator *(Vector<float> scales, Arrows a) => new(scales * a.X, scales * a.Y);

    /// <summary>The same in every lane.</summary>
    public static Arrows All(Vector2 vector) => new(new(vector.X), new(vector.Y));

    /// <summary>Multiples of one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Arrows Along(Vector2 direction, Vector<float> factors) =>
        new(factors * direction.X, factors * direction.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Dot(Arrows a, Arrows b) => a.X * b.X + a.Y * b.Y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Cross(Arrows a, Arrows b) => a.X * b.Y - a.Y * b.X;

    /// <summary>The first where the mask is set, and else the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Arrows Select(Vector<int> mask, Arrows a, Arrows b) =>
        new(Vector.ConditionalSelect(mask, a.X, b.X), Vector.ConditionalSelect(mask, a.Y, b.Y));

    /// <summary>Zero stays zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Unit()
    {
        var length = Length;
        return Select(Vector.GreaterThan(length, Vector<float>.Zero), new(X / length, Y / length), default);
    }

    /// <summary>As <see cref="Polyline.HalfAngle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows HalfAngle()
    {
        var zero = Vector<float>.Zero;
        var sum = Length + Vector.Abs(X);
        var half = Select(Vector.GreaterThanOrEqual(X, zero), new(sum, Y), new(Vector.Abs(Y), Vector.CopySign(sum, Y)));
        return Select(Vector.GreaterThan(sum, zero), half.Unit(), new(Vector<float>.One, zero));
    }
}
