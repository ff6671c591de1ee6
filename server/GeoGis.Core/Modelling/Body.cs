using GeoGis.Core.Grids;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Modelling;

/// <summary>
/// A uniform body, in metres, with depths below the survey. Its shape is known by the derivatives of
/// U = ∫ dV/r at a station, from which gravity and, by Poisson's relation, the magnetic field follow.
/// </summary>
internal abstract record Body
{
    /// <summary>The horizontal position of the body's middle.</summary>
    public GroundVector Centre { get; init; }

    /// <summary>Degrees clockwise from the map's north to the body's own y axis.</summary>
    public double Strike { get; init; }

    /// <summary>The contrast in kg/m³.</summary>
    public double Density { get; init; }

    /// <summary>In A/m.</summary>
    public double Magnetization { get; init; }

    /// <summary>Null for induced magnetisation, along the field.</summary>
    public MagneticDirection? Remanence { get; init; }

    /// <summary>In SI. What it induces adds to <see cref="Magnetization"/>.</summary>
    public double Susceptibility { get; init; }

    /// <summary>The whole magnetisation in A/m.</summary>
    /// <param name="intensity">Of the main field, in nT.</param>
    /// <param name="unit">Turns a direction into a unit vector along the axes that are wanted.</param>
    public Vector3D MagnetizationIn(MagneticDirection field, double intensity, Func<MagneticDirection, Vector3D> unit)
    {
        double induced = Susceptibility * intensity / (4 * Math.PI * Constants.MagneticConstant);
        return induced * unit(field) + Magnetization * unit(Remanence ?? field);
    }

    /// <summary>The body as a station sees it from some metres above the datum.</summary>
    public abstract Body Lowered(double by);

    /// <summary>∇U in metres.</summary>
    public Vector3D Attraction(GroundVector station)
    {
        var (sin, cos) = double.SinCosPi(Strike / 180);
        var local = Local(station, sin, cos);
        var own = OwnAttraction(local.East, local.North);
        return new(cos * own.X + sin * own.Y, cos * own.Y - sin * own.X, own.Z);
    }

    /// <summary>∇∇U, which has no unit.</summary>
    public Tensor3D Curvature(GroundVector station)
    {
        var (sin, cos) = double.SinCosPi(Strike / 180);
        var local = Local(station, sin, cos);
        var own = OwnCurvature(local.East, local.North);
        Vector3D east = new(cos, sin, 0);
        Vector3D north = new(-sin, cos, 0);
        Vector3D down = new(0, 0, 1);
        return new(
            own.Contract(east, east),
            own.Contract(east, north),
            own.Contract(east, down),
            own.Contract(north, north),
            own.Contract(north, down),
            own.ZZ
        );
    }

    /// <summary>∇U along the body's own axes, at a station measured from its centre.</summary>
    protected abstract Vector3D OwnAttraction(double x, double y);

    protected abstract Tensor3D OwnCurvature(double x, double y);

    private GroundVector Local(GroundVector station, double sin, double cos)
    {
        double east = station.East - Centre.East;
        double north = station.North - Centre.North;
        return new(cos * east - sin * north, sin * east + cos * north);
    }
}
