using GeoGis.Core.Modelling;
using NetTopologySuite.Geometries;

namespace GeoGis.Core.Sections;

/// <summary>
/// Turns the numbers of a fit into a section. Each is a change from the start, counted in its own leeway: how far off
/// a sketch may well be. Points that start in one place are one vertex, and stay so.
/// </summary>
internal sealed class Unknowns
{
    private readonly Section start;
    private readonly double[] leeways;

    // For each unknown, the points of every body that it moves.
    private readonly (int Body, int Point)[][] moved;

    public Unknowns(Section start, IEnumerable<Freedom> freedoms)
    {
        this.start = start;
        var vertices = start
            .Bodies.SelectMany((body, b) => body.Points.Select((at, point) => (At: at, Index: (b, point))))
            .ToLookup(each => each.At, each => each.Index);
        (int, int)[] Moved(Freedom free) =>
            [.. free.Points.SelectMany(point => vertices[start.Bodies[free.Owner].Points[point]]).Distinct().Order()];

        // A shared vertex may be freed in each of its bodies.
        Free =
        [
            .. freedoms
                .GroupBy(free => (free.What, free.MovesPoints ? string.Concat(Moved(free)) : $"{free.Owner}"))
                .Select(same => same.Aggregate((first, next) => first with { Bounds = first.Bounds.And(next.Bounds) })),
        ];
        moved = [.. Free.Select(Moved)];
        leeways = [.. Free.Select(free => Math.Min(UsualLeeway(free), free.Bounds.Most - free.Bounds.Least))];
    }

    public IReadOnlyList<Freedom> Free { get; }

    public int Count => Free.Count;

    public double Leeway(int unknown) => leeways[unknown];

    public Section SectionAt(IReadOnlyList<double> changes) =>
        Enumerable.Range(0, Count).Aggregate(start, (section, unknown) => Changed(section, unknown, changes[unknown]));

    public Section Changed(Section section, int unknown, double change)
    {
        var free = Free[unknown];
        double by = change * leeways[unknown];
        double value = free.ValueIn(section) + by;
        if (free.IsRegional)
        {
            SectionReadings[] surveys = [.. section.Surveys];
            var survey = surveys[free.Owner];
            surveys[free.Owner] =
                free.What == Adjusted.Level ? survey with { Level = value } : survey with { Slope = value };
            return section with { Surveys = surveys };
        }

        PolygonBody[] bodies = [.. section.Bodies];
        bodies[free.Owner] = WithProperty(bodies[free.Owner], free.What, value, section);
        foreach (var inBody in moved[unknown].GroupBy(each => each.Body, each => each.Point))
        {
            SectionPoint[] points = [.. bodies[inBody.Key].Points];
            foreach (int point in inBody)
            {
                var (distance, depth) = points[point];
                points[point] = free.What == Adjusted.Depth ? new(distance, depth + by) : new(distance + by, depth);
            }

            bodies[inBody.Key] = bodies[inBody.Key] with { Points = points };
        }

        return section with
        {
            Bodies = bodies,
        };
    }

    /// <summary>The further changes of one unknown that keep to its bounds, and keep rock out of the air.</summary>
    public Bounds Room(Section section, int unknown)
    {
        var free = Free[unknown];
        Bounds From(double value, Bounds bounds) =>
            new((bounds.Least - value) / leeways[unknown], (bounds.Most - value) / leeways[unknown]);

        var room = From(free.ValueIn(section), free.Bounds);
        foreach (var (body, point) in moved[unknown])
        {
            var (distance, depth) = section.Bodies[body].Points[point];
            var drawn = start.Bodies[body].Points[point];
            double drawnAbove = Math.Max(start.Ceiling(drawn.Distance) - drawn.Depth, 0);
            Bounds inRock = new(start.Ceiling(distance) - drawnAbove, double.PositiveInfinity);
            var own = free.What == Adjusted.Depth ? From(depth, free.Bounds.And(inRock)) : From(distance, free.Bounds);
            room = room.And(own);
        }

        return room;
    }

    /// <summary>The nearest changes that keep to the bounds. Unknowns that move one point settle in turns.</summary>
    public double[] WithinBounds(IReadOnlyList<double> changes)
    {
        double[] kept = [.. changes];
        var section = SectionAt(kept);
        for (int turn = 0; turn < 3 * Count; turn++)
        {
            int unknown = turn % Count;
            double mend = Room(section, unknown).Clamp(0);
            if (mend != 0)
            {
                kept[unknown] += mend;
                section = Changed(section, unknown, mend);
            }
        }

        return kept;
    }

    /// <summary>The unknowns that move the sides which cross. Null if every outline is sound.</summary>
    public int[]? Entangled(Section section)
    {
        foreach (var (b, body) in section.Bodies.Index())
        {
            if (body.Crossing() is { } place)
            {
                int count = body.Points.Length;
                bool Passes(int side) =>
                    new LineSegment(Flat(body.Points[side]), Flat(body.After(side))).Distance(Flat(place)) < 1e-3;
                bool IsAtFault((int Body, int Point) each) =>
                    each.Body == b && (Passes(each.Point) || Passes((each.Point + count - 1) % count));

                return [.. Enumerable.Range(0, Count).Where(unknown => moved[unknown].Any(IsAtFault))];
            }
        }

        return null;
    }

    private static Coordinate Flat(SectionPoint point) => new(point.Distance, point.Depth);

    private static PolygonBody WithProperty(PolygonBody body, Adjusted what, double value, Section section)
    {
        var direction = body.Remanence ?? section.MainField;
        return what switch
        {
            Adjusted.Density => body with { Density = value },
            Adjusted.Susceptibility => body with { Susceptibility = value },
            Adjusted.Magnetization => body with { Magnetization = value },
            Adjusted.Inclination => body with { Remanence = direction with { Inclination = value } },
            Adjusted.Declination => body with { Remanence = direction with { Declination = value } },
            _ => body,
        };
    }

    private double UsualLeeway(Freedom free)
    {
        double size = Math.Abs(free.ValueIn(start));
        double length = start.Surveys.Max(survey => survey.Distances[^1] - survey.Distances[0]);
        double DepthOfBase() =>
            start.Bodies[free.Owner].Points.Max(point => point.Depth - start.Ceiling(point.Distance));
        double AnyRegional() => 100 * (1 + size + start.Surveys[free.Owner].Values.Max(Math.Abs));

        return free.What switch
        {
            Adjusted.Distance or Adjusted.Depth => Math.Max(DepthOfBase(), length / 50),
            Adjusted.Density => Math.Max(size, 500),
            Adjusted.Susceptibility => Math.Max(3 * size, 0.25),
            Adjusted.Magnetization => Math.Max(3 * size, 10),
            Adjusted.Inclination => 90,
            Adjusted.Declination => 180,
            Adjusted.Level => AnyRegional(),
            _ => AnyRegional() / (length / 1000),
        };
    }
}
