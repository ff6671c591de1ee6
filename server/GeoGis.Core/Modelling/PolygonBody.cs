using System.Numerics;
using GeoGis.Core.Physics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;

namespace GeoGis.Core.Modelling;

/// <summary>
/// A polygon under a profile, drawn out at right angles to it. Its centre is the profile's start, and its strike
/// points to the profile's left.
/// </summary>
/// <param name="Points">In either order. The last joins the first.</param>
internal sealed record PolygonBody(SectionPoint[] Points) : Body
{
    /// <summary>Metres that it reaches to the left of the profile. Negative if it ends short of the profile.</summary>
    public double Left { get; init; } = double.PositiveInfinity;

    public double Right { get; init; } = double.PositiveInfinity;

    /// <summary>Positive where the points run clockwise on a section as it is drawn.</summary>
    public double SignedArea
    {
        get
        {
            double twice = 0;
            for (int i = 0; i < Points.Length; i++)
            {
                twice += (Points[i].Distance - After(i).Distance) * (Points[i].Depth + After(i).Depth);
            }

            return twice / 2;
        }
    }

    public SectionPoint After(int point) => Points[(point + 1) % Points.Length];

    /// <summary>The face after a point. Its terms count with the sign of <see cref="SignedArea"/>.</summary>
    public Face FaceAfter(int point) => new(Points[point], After(point));

    /// <summary>A place where the outline crosses or touches itself, if there is one.</summary>
    public SectionPoint? Crossing()
    {
        var ring = new LineString([.. Points.Append(Points[0]).Select(at => new Coordinate(at.Distance, at.Depth))]);
        return new IsSimpleOp(ring).NonSimpleLocation is { } place ? new(place.X, place.Y) : null;
    }

    public override Body Lowered(double by) =>
        this with
        {
            Points = Array.ConvertAll(Points, point => point with { Depth = point.Depth + by }),
        };

    protected override Vector3D OwnAttraction(double x, double y) =>
        new(
            Sum(x, y, (face, sums) => -face.Normal.X * sums.Potential),
            Sum(x, y, (_, sums) => sums.Ends),
            Sum(x, y, (face, sums) => -face.Normal.Z * sums.Potential)
        );

    protected override Tensor3D OwnCurvature(double x, double y)
    {
        double Part(Vector3D a, Vector3D b) => Sum(x, y, (face, sums) => face.Curvature(sums, a, b));

        Vector3D along = new(1, 0, 0);
        Vector3D left = new(0, 1, 0);
        Vector3D down = new(0, 0, 1);
        double xx = Part(along, along);
        double zz = Part(down, down);
        return new(xx, Part(along, left), Part(along, down), -xx - zz, Part(left, down), zz);
    }

    private double Sum(double x, double y, Func<Face, FaceIntegrals, Vector<double>> term)
    {
        double sum = 0;
        for (int i = 0; i < Points.Length; i++)
        {
            var face = FaceAfter(i);
            sum += term(face, face.From(new(x), default, Left - y, Right + y))[0];
        }

        return Math.Sign(SignedArea) * sum;
    }
}
