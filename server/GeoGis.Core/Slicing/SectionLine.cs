using GeoGis.Core.Grids;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace GeoGis.Core.Slicing;

/// <summary>A point of a drill hole, in metres.</summary>
internal readonly record struct HolePoint(GroundVector Place, double Elevation);

/// <summary>A point of a hole on a section, in metres.</summary>
/// <param name="Offset">Its level distance from the section.</param>
internal readonly record struct SectionPoint(double Distance, double Elevation, double Offset);

/// <summary>The line of a section, on to which drill holes are moved at right angles.</summary>
/// <param name="places">Two or more, evenly spaced along the line.</param>
/// <param name="corridor">Metres to each side within which a hole is shown.</param>
internal sealed class SectionLine(IEnumerable<GroundVector> places, double spacing, double corridor)
{
    // A hole is followed in steps of this share of the corridor, to find where it leaves.
    private const double Step = 0.1;
    private const int MostSteps = 200;

    private readonly LineString line = new([.. places.Select(ToCoordinate)]);

    /// <summary>The stretches of a hole that lie within the corridor.</summary>
    public List<SectionPoint[]> Project(IReadOnlyList<HolePoint> hole)
    {
        List<SectionPoint[]> stretches = [];
        var path = new LineString([.. hole.Select(point => ToCoordinate(point.Place))]);
        if (!line.IsWithinDistance(path, corridor))
        {
            return stretches;
        }

        List<SectionPoint> stretch = [];
        void Close()
        {
            if (stretch.Count > 1)
            {
                stretches.Add([.. stretch]);
            }

            stretch.Clear();
        }

        foreach (var point in Densified(hole).Select(Project))
        {
            if (point.Offset <= corridor)
            {
                stretch.Add(point);
            }
            else
            {
                Close();
            }
        }

        Close();
        return stretches;
    }

    private static Coordinate ToCoordinate(GroundVector place) => new(place.East, place.North);

    private IEnumerable<HolePoint> Densified(IReadOnlyList<HolePoint> hole)
    {
        yield return hole[0];
        foreach (var (from, to) in hole.Zip(hole.Skip(1)))
        {
            var along = to.Place + -1 * from.Place;
            int steps = (int)Math.Clamp(Math.Ceiling(along.Length / (Step * corridor)), 1, MostSteps);
            for (int step = 1; step <= steps; step++)
            {
                double share = (double)step / steps;
                yield return new(from.Place + share * along, double.Lerp(from.Elevation, to.Elevation, share));
            }
        }
    }

    // Past an end the distance runs on, so that a hole there is not drawn as if it stood at the end.
    private SectionPoint Project(HolePoint point)
    {
        var place = ToCoordinate(point.Place);
        var nearest = LocationIndexOfPoint.IndexOf(line, place);
        int index = Math.Min(nearest.SegmentIndex, line.NumPoints - 2);
        var segment = new LineSegment(line[index], line[index + 1]);
        double least = index == 0 ? double.NegativeInfinity : 0;
        double most = index == line.NumPoints - 2 ? double.PositiveInfinity : 1;
        double share = Math.Clamp(segment.ProjectionFactor(place), least, most);
        return new((index + share) * spacing, point.Elevation, segment.Distance(place));
    }
}
