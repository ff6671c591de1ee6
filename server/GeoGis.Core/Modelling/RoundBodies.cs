using GeoGis.Core.Physics;

namespace GeoGis.Core.Modelling;

/// <summary>A sphere, whose field outside is that of a point. The depth is its centre's.</summary>
internal sealed record Sphere(double Radius, double Depth) : Body
{
    private double Volume => 4 * Math.PI / 3 * Radius * Radius * Radius;

    public override Body Lowered(double by) => this with { Depth = Depth + by };

    protected override Vector3D OwnAttraction(double x, double y)
    {
        double r2 = x * x + y * y + Depth * Depth;
        double scale = Volume / (r2 * Math.Sqrt(r2));
        return new(-x * scale, -y * scale, Depth * scale);
    }

    protected override Tensor3D OwnCurvature(double x, double y)
    {
        double z = -Depth;
        double r2 = x * x + y * y + z * z;
        double scale = Volume / (r2 * r2 * Math.Sqrt(r2));
        return new(
            (3 * x * x - r2) * scale,
            3 * x * y * scale,
            3 * x * z * scale,
            (3 * y * y - r2) * scale,
            3 * y * z * scale,
            (3 * z * z - r2) * scale
        );
    }
}

/// <summary>A horizontal cylinder, endless along its strike. The depth is its axis's.</summary>
internal sealed record Cylinder(double Radius, double Depth) : Body
{
    private double Area => Math.PI * Radius * Radius;

    public override Body Lowered(double by) => this with { Depth = Depth + by };

    protected override Vector3D OwnAttraction(double x, double y)
    {
        double scale = 2 * Area / (x * x + Depth * Depth);
        return new(-x * scale, 0, Depth * scale);
    }

    protected override Tensor3D OwnCurvature(double x, double y)
    {
        double r2 = x * x + Depth * Depth;
        double scale = 2 * Area / (r2 * r2);
        double xx = (x * x - Depth * Depth) * scale;
        return new(xx, 0, -2 * x * Depth * scale, 0, 0, -xx);
    }
}
