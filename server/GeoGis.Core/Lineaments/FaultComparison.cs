using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

internal enum FaultClass
{
    Matching,
    Continuing,
    New,
}

/// <summary>Compares lineaments with mapped faults, all in metres on one plane.</summary>
internal sealed class FaultComparison
{
    private readonly List<Vector2[]> lineaments;
    private readonly List<Vector2[]> faults;
    private readonly float distance;
    private readonly float angle;
    private readonly float reach;
    private readonly Tracks mapped;
    private readonly BoxIndex<Tip> tips;

    /// <param name="distance">How far apart two lines may be, and still follow each other.</param>
    /// <param name="degrees">How much their strikes may differ.</param>
    /// <param name="reach">How far beyond a fault's end its continuation may start.</param>
    public FaultComparison(
        List<Vector2[]> lineaments,
        List<Vector2[]> faults,
        double distance,
        double degrees,
        double reach
    )
    {
        this.lineaments = lineaments;
        this.faults = faults;
        this.distance = (float)distance;
        this.reach = (float)reach;
        angle = (float)double.DegreesToRadians(degrees);
        mapped = new(faults, this.distance, angle);

        // Maps cut a fault wherever its certainty changes. Such a joint is no end.
        var ends = faults.SelectMany(fault => new[] { fault, [.. Enumerable.Reverse(fault)] }).ToList();
        var joints = ends.CountBy(end => end[0]).Where(place => place.Value > 1).Select(place => place.Key).ToHashSet();
        var free = ends.Where(end => !joints.Contains(end[0])).Select(end => new Tip(end[0], -Heading(end)));
        tips = new(free, tip => [tip.Place]);
    }

    public FaultClass[] Classes()
    {
        var classes = new FaultClass[lineaments.Count];
        Work.Pass(classes.Length, i => classes[i] = Classify(lineaments[i]));
        return classes;
    }

    /// <summary>How much of the faults a lineament follows.</summary>
    /// <param name="anywhere">Evenly spread places on the surveyed ground, in no order.</param>
    public Agreement FaultsFound(Vector2[] anywhere) =>
        Agreement.Of(faults, new(lineaments, distance, angle), anywhere);

    /// <summary>How much of the lineaments a fault follows.</summary>
    public Agreement LinesOnFaults(Vector2[] anywhere) => Agreement.Of(lineaments, mapped, anywhere);

    /// <summary>For each lineament, the median distance from it to a fault. NaN where there is none.</summary>
    public double[] Distances()
    {
        double[] distances = new double[lineaments.Count];
        var boxes = new BoxIndex<Vector2[]>(faults, fault => fault);
        Work.Pass(distances.Length, i => distances[i] = MedianDistance(lineaments[i], boxes));
        return distances;
    }

    private FaultClass Classify(Vector2[] line)
    {
        double share = mapped.ShareFollowed(line);
        if (share >= 0.5)
        {
            return FaultClass.Matching;
        }

        bool overrunsTip = share * line.Span() >= 3 * distance && PassesTip(line);
        bool runsOn = overrunsTip || Continues(line) || Continues([.. Enumerable.Reverse(line)]);
        return runsOn ? FaultClass.Continuing : FaultClass.New;
    }

    // The middle one of five stations' distances.
    private double MedianDistance(Vector2[] line, BoxIndex<Vector2[]> boxes)
    {
        if (faults.Count == 0)
        {
            return double.NaN;
        }

        var stations = line.Stations(line.Span() / 4.5f);
        return stations.Select(station => ToNearestFault(station.Place, boxes)).Order().ElementAt(2);
    }

    private float ToNearestFault(Vector2 place, BoxIndex<Vector2[]> boxes)
    {
        float nearest = float.PositiveInfinity;
        for (float margin = Math.Max(distance, 1); float.IsFinite(margin); margin *= 2)
        {
            foreach (var fault in boxes.Near([place], margin))
            {
                for (int i = 1; i < fault.Length; i++)
                {
                    nearest = Math.Min(nearest, Tracks.Apart(place, fault[i - 1], fault[i]));
                }
            }

            if (nearest <= margin)
            {
                break;
            }
        }

        return nearest;
    }

    // The way a line sets off, over a stretch long enough to pass its wiggles.
    private Vector2 Heading(Vector2[] line)
    {
        var points = line.Resampled(Math.Max(distance, line.Span() / 1000));
        return (points[Math.Min(4, points.Length - 1)] - points[0]).Unit();
    }

    private bool PassesTip(Vector2[] line) =>
        tips.Near(line, 2 * distance)
            .Any(tip =>
                line.Zip(line.Skip(1)).Any(step => Tracks.Apart(tip.Place, step.First, step.Second) <= 2 * distance)
            );

    // The line starts in a narrow fan ahead of a tip, and heads on past it.
    private bool Continues(Vector2[] line)
    {
        var heading = Heading(line);

        // The whole fan lies within this, since it opens by 30° at most.
        var near = tips.Near([line[0]], 4 * distance + 2 * reach);
        return near.Any(tip =>
        {
            float ahead = Vector2.Dot(line[0] - tip.Place, tip.Onward);
            float aside = Math.Abs(Vector2.Cross(line[0] - tip.Place, tip.Onward));
            return ahead >= -3 * distance
                && ahead <= reach
                && aside <= distance + Math.Max(ahead, 0) * MathF.Tan(angle / 3)
                && Vector2.Dot(heading, tip.Onward) >= MathF.Cos(angle)
                && Vector2.Dot(line[^1] - tip.Place, tip.Onward) > 0;
        });
    }

    private sealed record Tip(Vector2 Place, Vector2 Onward);
}
