using GeoGis.Core.Grids;

namespace GeoGis.Core.Physics;

/// <summary>Components along x east, y north and z down.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public Vector3D(GroundVector horizontal, double down)
        : this(horizontal.East, horizontal.North, down) { }

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator *(double scale, Vector3D a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;
}

/// <summary>A symmetric tensor along x east, y north and z down.</summary>
internal readonly record struct Tensor3D(double XX, double XY, double XZ, double YY, double YZ, double ZZ)
{
    /// <summary>aᵢ bⱼ Tᵢⱼ.</summary>
    public double Contract(Vector3D a, Vector3D b) =>
        a.Dot(new(b.Dot(new(XX, XY, XZ)), b.Dot(new(XY, YY, YZ)), b.Dot(new(XZ, YZ, ZZ))));
}
