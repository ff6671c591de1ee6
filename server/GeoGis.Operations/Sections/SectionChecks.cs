using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GeoGis.Operations.Sections;

/// <summary>Finds bodies that can be computed, but cannot be rock.</summary>
internal static class SectionChecks
{
    // Metres. An outcrop is drawn with fewer points than the ground has.
    private const double Slack = 1;

    public static List<string> Doubts(Section section, IReadOnlyList<string> names)
    {
        List<string> doubts = [];
        foreach (var (name, body) in names.Zip(section.Bodies))
        {
            double rise = body.Points.Max(point => RiseAboveGround(section, point));
            if (section.MagnetizationOf(body) != default && HoldsMagnetometer(section, body))
            {
                doubts.Add($"The sensor lies inside '{name}', where the magnetic curve has no meaning. Lower its top.");
            }
            else if (rise > Slack)
            {
                doubts.Add($"'{name}' rises {rise:0} m into the air.");
            }
        }

        if (DoubtOfScale(section) is { } doubt)
        {
            doubts.Add(doubt);
        }

        return doubts;
    }

    /// <summary>Kilometres taken for metres leave every body far from the readings.</summary>
    public static string? DoubtOfScale(Section section)
    {
        var (first, last) = section.Span;
        double length = last - first;
        bool IsFarOff(PolygonBody body) =>
            body.Points.All(point => point.Distance < first - length)
            || body.Points.All(point => point.Distance > last + length);

        return section.Bodies.Count > 0 && section.Bodies.All(IsFarOff)
            ? $"No body lies near the readings, which run from {first:0.#} to {last:0.#} m. Check the unit of distance."
            : null;
    }

    // A layer may run on far beyond the readings, where the ground is not known.
    private static double RiseAboveGround(Section section, SectionPoint point) =>
        section.Surveys.Any(survey => survey.Distances[0] <= point.Distance && point.Distance <= survey.Distances[^1])
            ? section.Ceiling(point.Distance) - point.Depth
            : 0;

    private static bool HoldsMagnetometer(Section section, PolygonBody body)
    {
        if (body.Left < 0 || body.Right < 0)
        {
            return false;
        }

        var ring = body.Points.Append(body.Points[0]).Select(point => new Coordinate(point.Distance, -point.Depth));
        var inside = new IndexedPointInAreaLocator(new LinearRing([.. ring]));
        return section
            .Surveys.Where(survey => survey.IsMagnetic)
            .SelectMany(survey => survey.Distances.Zip(survey.Elevations))
            .Any(at => inside.Locate(new(at.First, at.Second + 1e-3)) == Location.Interior);
    }
}
