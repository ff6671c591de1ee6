using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using Values = System.Numerics.Vector<double>;

namespace GeoGis.Core.Modelling;

/// <summary>Integrals over a face, for several stations at once. u runs along its side, y along strike.</summary>
/// <param name="Potential">∬ dS/r.</param>
/// <param name="Angle">∬ p dS/r³, the solid angle, where p is the station's distance from the face's plane.</param>
/// <param name="Along">∬ u dS/r³.</param>
/// <param name="Across">∬ y dS/r³.</param>
/// <param name="Ends">The side's share of ∬ dS/r over the right end of the body, less that over the left.</param>
internal readonly record struct FaceIntegrals(Values Potential, Values Angle, Values Along, Values Across, Values Ends);

/// <summary>
/// One side of a polygon, drawn out along strike (Talwani 1959; Rasmussen and Pedersen 1979). By Gauss's theorem
/// ∇U = -∮ n dS/r, so a body's field is a sum over its faces. x runs along the profile, y to its left, and z down.
/// </summary>
internal readonly struct Face
{
    // A station on an outcrop counts as just above it. In metres.
    private const double Hair = 1e-6;

    private readonly SectionPoint start;
    private readonly double length;
    private readonly Vector3D tangent;

    /// <summary>The body lies on the side that a turn from x to z leads to: below a face that runs forward.</summary>
    public Face(SectionPoint start, SectionPoint end)
    {
        this.start = start;
        length = double.Hypot(end.Distance - start.Distance, end.Depth - start.Depth);
        tangent =
            length == 0
                ? default
                : new((end.Distance - start.Distance) / length, 0, (end.Depth - start.Depth) / length);
    }

    /// <summary>Outward. Zero for a face without area, which then adds nothing.</summary>
    public Vector3D Normal => new(tangent.Z, 0, -tangent.X);

    /// <param name="left">How far the body reaches to the stations' left. It may be infinite, or negative.</param>
    public FaceIntegrals From(Values distance, Values depth, double left, double right)
    {
        if (length == 0)
        {
            return default;
        }

        var x = new Values(start.Distance) - distance;
        var z = new Values(start.Depth + Hair) - depth;
        var p = Normal.X * x + Normal.Z * z;
        var u = tangent.X * x + tangent.Z * z;
        var one = Half(p, u, left);
        var other = left == right ? one : Half(p, u, right);
        return new(
            one.Potential + other.Potential,
            one.Angle + other.Angle,
            one.Along + other.Along,
            one.Across - other.Across,
            other.Ends - one.Ends
        );
    }

    /// <summary>Its share of aᵢ bⱼ ∂ᵢ∂ⱼU. That of ∂²U/∂y² follows from Laplace's equation.</summary>
    public Values Curvature(in FaceIntegrals sums, Vector3D a, Vector3D b)
    {
        double aOut = a.Dot(Normal);
        double bOut = b.Dot(Normal);
        return (a.Y * b.Y - aOut * bOut) * sums.Angle
            - aOut * b.Dot(tangent) * sums.Along
            - (aOut * b.Y + a.Y * bOut) * sums.Across;
    }

    private static Values Floored(Values positive) => VectorMath.Max(positive, new(1e-30));

    /// <summary>
    /// From y = 0 to one end. Terms that cancel between the halves or round the outline are left out.
    /// </summary>
    private FaceIntegrals Half(Values p, Values u1, double reach)
    {
        var u2 = u1 + new Values(length);
        var square1 = Floored(u1 * u1 + p * p);
        var square2 = Floored(u2 * u2 + p * p);
        if (double.IsInfinity(reach))
        {
            var far1 = -0.5 * Exponentials.Log(square1);
            var far2 = -0.5 * Exponentials.Log(square2);
            var flat = VectorMath.Atan2(length * p, p * p + u1 * u2);
            return new(u2 * far2 - u1 * far1 - p * flat, flat, far1 - far2, default, default);
        }

        double size = Math.Abs(reach);
        var r1 = Vector.SquareRoot(square1 + new Values(size * size));
        var r2 = Vector.SquareRoot(square2 + new Values(size * size));
        var log1 = Exponentials.Log((r1 + new Values(size)) / Vector.SquareRoot(square1));
        var log2 = Exponentials.Log((r2 + new Values(size)) / Vector.SquareRoot(square2));
        var rim = Exponentials.Log((r1 + r2 + new Values(length)) / Floored(r1 + r2 - new Values(length)));
        var w1 = size * u1 / r1;
        var w2 = size * u2 / r2;
        var angle = VectorMath.Atan2(p * (w2 - w1), p * p + w1 * w2);
        var potential = u2 * log2 - u1 * log1 + size * rim - p * angle;
        double sign = Math.Sign(reach);
        return new(sign * potential, sign * angle, sign * (log1 - log2), -rim, p * rim + size * angle);
    }
}
