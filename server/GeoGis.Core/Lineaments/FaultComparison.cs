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
    private readonly List<Vector2[]> lineaments,
        faults;
    private readonly float distance,
        angle,
        reach;
    private readonly Tracks mapped;
    private readonly List<(Vector2 Place, Vector2 Onward)> tips;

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
        (this.lineaments, this.faults, this.distance, angle, this.reach) = (
            lineaments,
            faults,
            (float)distance,
            (float)double.DegreesToRadians(degrees),
            (float)reach
        );
        mapped = new(faults, this.distance, angle);

        // Maps cut a fault wherever its certainty changes. Such a joint is no end.
        var ends = faults.SelectMany(fault => new[] { fault, [.. Enumerable.Reverse(fault)] }).ToList();
        var joints = ends.CountBy(end => end[0]).Where(place => place.Value > 1).Select(place => place.Key).ToHashSet();
        tips = [.. ends.Where(end => !joints.Contains(end[0])).Select(end => (end[0], -Heading(end)))];
    }

    public FaultClass[] Classes()
    {
        var classes = new FaultClass[lineaments.Count];
        Work.Pass(classes.Length, i =>
        {
            var line = lineaments[i];
            double share = mapped.ShareFollowed(line);
            bool runsOn =
                (share * line.Span() >= 3 * distance && PassesTip(line))
                || Continues(line)
                || Continues([.. Enumerable.Reverse(line)]);
            classes[i] =
                share >= 0.5 ? FaultClass.Matching
                : runsOn ? FaultClass.Continuing
                : FaultClass.New;
        });
        return classes;
    }

    /// <summary>For each fault, the share of its length that a lineament follows.</summary>
    public double[] SharesFound()
    {
        var traced = new Tracks(lineaments, distance, angle);
        double[] shares = new double[faults.Count];
        Work.Pass(shares.Length, i => shares[i] = traced.ShareFollowed(faults[i]));
        return shares;
    }

    /// <summary>For each lineament, the median distance from it to a fault. NaN where there is none.</summary>
    public double[] Distances()
    {
        double[] distances = new double[lineaments.Count];
        Extents[] boxes =
        [
            .. faults.Select(fault => new Extents(fault.Aggregate(Vector2.Min), fault.Aggregate(Vector2.Max))),
        ];
        float Nearest(Vector2 place)
        {
            float nearest = float.PositiveInfinity;
            for (int fault = 0; fault < boxes.Length; fault++)
            {
                if (Vector2.Distance(place, Vector2.Clamp(place, boxes[fault].Low, boxes[fault].High)) < nearest)
                {
                    for (int i = 1; i < faults[fault].Length; i++)
                    {
                        nearest = Math.Min(nearest, Tracks.Apart(place, faults[fault][i - 1], faults[fault][i]));
                    }
                }
            }

            return nearest;
        }

        Work.Pass(distances.Length, i =>
            distances[i] =
                faults.Count == 0
                    ? double.NaN
                    : lineaments[i]
                        .Stations(lineaments[i].Span() / 4.5f)
                        .Select(station => Nearest(station.Place))
                        .Order()
                        .ElementAt(2)
        );
        return distances;
    }

    // The way a line sets off, over a stretch long enough to pass its wiggles.
    private Vector2 Heading(Vector2[] line)
    {
        var points = line.Resampled(Math.Max(distance, line.Span() / 1000));
        return (points[Math.Min(4, points.Length - 1)] - points[0]).Unit();
    }

    private bool PassesTip(Vector2[] line) =>
        tips.Exists(tip =>
            line.Zip(line.Skip(1)).Any(step => Tracks.Apart(tip.Place, step.First, step.Second) <= 2 * distance)
        );

    // The line starts in a narrow fan ahead of a tip, and heads on past it.
    private bool Continues(Vector2[] line)
    {
        var heading = Heading(line);
        return tips.Exists(tip =>
        {
            float ahead = Vector2.Dot(line[0] - tip.Place, tip.Onward),
                aside = Math.Abs(Vector2.Cross(line[0] - tip.Place, tip.Onward));
            return ahead >= -3 * distance
                && ahead <= reach
                && aside <= distance + Math.Max(ahead, 0) * MathF.Tan(angle / 3)
                && Vector2.Dot(heading, tip.Onward) >= MathF.Cos(angle)
                && Vector2.Dot(line[^1] - tip.Place, tip.Onward) > 0;
        });
    }

    private readonly record struct Extents(Vector2 Low, Vector2 High);
}
