using GeoGis.Core.Grids;
using static GeoGis.Core.Grids.Grid;

namespace GeoGis.Core.Edges;

/// <summary>Invariants and edge filters of the gradient tensor. Angles are in radians.</summary>
internal static class TensorFilters
{
    /// <summary>The sum of the principal minors. It is never positive.</summary>
    public static Grid FirstInvariant(GradientTensor t) =>
        t.XX * t.YY + t.YY * t.ZZ + t.XX * t.ZZ - Square(t.XY) - Square(t.YZ) - Square(t.XZ);

    /// <summary>The determinant.</summary>
    public static Grid SecondInvariant(GradientTensor t) =>
        t.XX * (t.YY * t.ZZ - Square(t.YZ)) + t.XY * (t.YZ * t.XZ - t.XY * t.ZZ) + t.XZ * (t.XY * t.YZ - t.XZ * t.YY);

    /// <summary>
    /// -(I2/2)² / (I1/3)³: 0 over a long body, 1 over a point. A measured trace is not quite zero, hence the clamp.
    /// </summary>
    public static Grid Dimensionality(GradientTensor t) =>
        Clamp(Square(SecondInvariant(t) / 2) / Pow(Abs(FirstInvariant(t)) / 3, 3), 0, 1);

    /// <summary>The root of the sum of all nine terms squared.</summary>
    public static Grid Modulus(GradientTensor t) => Sqrt(SumOfSquares(t));

    /// <summary>ME (Wu 2017): from 0 to 0.5, highest over an edge.</summary>
    public static Grid Me(GradientTensor t) => (Square(t.XZ) + Square(t.YZ)) / SumOfSquares(t);

    /// <summary>λ1 of the horizontal part (Oruç 2013): zero round dense bodies.</summary>
    public static Grid LargerEigenvalue(GradientTensor t) => (t.XX + t.YY + EigenvalueSpread(t)) / 2;

    /// <summary>λ2: zero round light bodies.</summary>
    public static Grid SmallerEigenvalue(GradientTensor t) => (t.XX + t.YY - EigenvalueSpread(t)) / 2;

    /// <summary>gz λ1 where gz is positive and gz λ2 where it is negative (Zhou 2013): zero round both.</summary>
    public static Grid ImprovedEigenvalue(GradientTensor t) =>
        (t.Gz * (t.XX + t.YY) + Abs(t.Gz) * EigenvalueSpread(t)) / 2;

    /// <summary>The tilt of gx (Oruç and Keskinsezer 2008).</summary>
    public static Grid TiltX(GradientTensor t) => Atan2(t.XZ, Hypot(t.XX, t.XY));

    /// <summary>The tilt of gy.</summary>
    public static Grid TiltY(GradientTensor t) => Atan2(t.YZ, Hypot(t.XY, t.YY));

    /// <summary>The tilt of the size of horizontal gravity.</summary>
    public static Grid TiltOfHorizontalGravity(GradientTensor t, Gradients g) =>
        EdgeFilters.Tilt(g.Of(Hypot(t.Gx, t.Gy)));

    private static Grid EigenvalueSpread(GradientTensor t) => Hypot(t.XX - t.YY, 2 * t.XY);

    private static Grid SumOfSquares(GradientTensor t) =>
        Square(t.XX) + Square(t.YY) + Square(t.ZZ) + 2 * (Square(t.XY) + Square(t.XZ) + Square(t.YZ));
}
