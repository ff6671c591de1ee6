using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Sections;

/// <summary>Polygons under a straight profile, and the readings that they are to explain.</summary>
/// <param name="Azimuth">Of the profile, in degrees clockwise from true north.</param>
internal sealed record Section(
    IReadOnlyList<PolygonBody> Bodies,
    IReadOnlyList<SectionReadings> Surveys,
    double Azimuth
)
{
    public MagneticDirection MainField { get; init; } = MagneticDirection.Vertical;

    /// <summary>Of the main field, in nT.</summary>
    public double Intensity { get; init; }

    /// <summary>Null where it is not known.</summary>
    public Relief? Ground { get; init; }

    /// <summary>The distances of the first reading and the last, of either field.</summary>
    public (double First, double Last) Span =>
        (Surveys.Min(survey => survey.Distances[0]), Surveys.Max(survey => survey.Distances[^1]));

    /// <summary>A unit vector along the profile, to its left and down.</summary>
    public Vector3D Unit(MagneticDirection direction)
    {
        double level = double.CosPi(direction.Inclination / 180);
        var (sin, cos) = double.SinCosPi((direction.Declination - Azimuth) / 180);
        return new(level * cos, -level * sin, direction.Down);
    }

    public Vector3D MagnetizationOf(Body body) => body.MagnetizationIn(MainField, Intensity, Unit);

    /// <summary>The least depth at which there can be rock: that of the ground, or else of the lowest sensor.</summary>
    public double Ceiling(double distance) =>
        -(Ground?.At(distance) ?? Surveys.Min(survey => new Relief(survey.Distances, survey.Elevations).At(distance)));

    /// <summary>Moves a vertex in every body that has a point there.</summary>
    public Section WithVertex(SectionPoint from, SectionPoint to)
    {
        PolygonBody Moved(PolygonBody body) =>
            body.Points.Contains(from)
                ? body with
                {
                    Points = Array.ConvertAll(body.Points, point => point == from ? to : point),
                }
                : body;

        return this with
        {
            Bodies = [.. Bodies.Select(Moved)],
        };
    }
}
