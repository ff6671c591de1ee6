using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Lines cut into short steps and sorted by place, to ask whether another line follows them.</summary>
internal sealed class Tracks
{
    private const float MostSteps = 2e6f;
    private const int FewestStations = 20;
    private const int MostStations = 2000;

    private readonly (Vector2 From, Vector2 To)[] steps;
    private readonly Buckets buckets;
    private readonly float distance;
    private readonly float leastCosine;

    /// <param name="angle">Radians.</param>
    public Tracks(List<Vector2[]> lines, float distance, float angle)
    {
        float step = Math.Max(distance, lines.Sum(line => line.Span()) / MostSteps);
        steps = [.. lines.Select(line => line.Resampled(step)).SelectMany(points => points.Zip(points.Skip(1)))];
        buckets = new(Array.ConvertAll(steps, piece => (piece.From + piece.To) / 2), distance + step / 2);
        this.distance = distance;
        leastCosine = MathF.Cos(angle);
    }

    public static float Apart(Vector2 place, Vector2 from, Vector2 to)
    {
        float along = from == to ? 0 : Vector2.Dot(place - from, to - from) / Vector2.DistanceSquared(from, to);
        return Vector2.Distance(place, Vector2.Lerp(from, to, Math.Clamp(along, 0, 1)));
    }

    /// <summary>The share of a line's length that has a track beside it, near and nearly parallel.</summary>
    public double ShareFollowed(Vector2[] line)
    {
        var stations = line.Stations(
            Math.Clamp(distance / 2, line.Span() / MostStations, line.Span() / FewestStations)
        );
        return stations.Count(IsFollowed) / (double)stations.Length;
    }

    public bool IsFollowed(EdgePoint station)
    {
        for (int band = -1; band <= 1; band++)
        {
            foreach (int near in buckets.Near(station.Place, band))
            {
                var (from, to) = steps[near];

                // Only a little past a step's ends, enough to go round a bend: ground beyond a line's tip is not beside
                // it.
                var overhang = distance / 8 * (to - from).Unit();
                if (
                    Apart(station.Place, from, to) <= distance
                    && Math.Abs(Vector2.Cross((to - from).Unit(), station.Across)) >= leastCosine
                    && Vector2.Dot(station.Place - from + overhang, to - from) >= 0
                    && Vector2.Dot(to + overhang - station.Place, to - from) >= 0
                )
                {
                    return true;
                }
            }
        }

        return false;
    }
}
