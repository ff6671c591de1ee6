using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// Tells a fault that has destroyed the magnetite of its host from a reversed dike. Both are long, narrow lows. But a
/// fault can take away only what the host has, so it shows in magnetic rock and fades elsewhere.
/// </summary>
internal sealed class Lows
{
    // Of a band: standard deviations above its parallels, and cells of its level. A dike has passed stricter tests.
    private const float LeastStanding = 6;
    private const float Shortest = 60;

    // Cells to each side at which the host is read, clear of the low's own lobes.
    private const float Host = 12;

    // A low that is carved from a massive host is at most this many times as strong as the host's own roughness.
    private const float DeepestCarving = 4.5f;

    private readonly Level level;
    private readonly Grain grain;
    private readonly float usualRoughness;

    public Lows(Level level, Grain grain)
    {
        this.level = level;
        this.grain = grain;
        double[] sizes = level.Footprint.Sample((column, row) => Math.Abs(level.Curvature[column, row]));
        usualRoughness = sizes.Length == 0 ? 0 : (float)ValueSample.Quantile(sizes, 0.5);
    }

    /// <summary>The line as a fault, if it is such a low, and otherwise as it is.</summary>
    public Structure Judged(Structure line)
    {
        if (line.Sign >= 0 || line.Kind == StructureKind.Artefact)
        {
            return line;
        }

        var points = line.Points.Scaled(1f / level.Step);
        var stations = points.Stations(2);
        bool standsOut =
            line.Kind == StructureKind.Dike
            || (points.Span() > Shortest && CrossProfile.Standing(level, points) > LeastStanding);
        bool isFault = standsOut && (IsInMassiveHost(stations) || FollowsItsHost(stations));
        return isFault ? line with { Kind = StructureKind.Fault, Evidence = FaultEvidence.Low, Depth = null } : line;
    }

    private static float Median(IEnumerable<float> values)
    {
        float[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private bool IsInMassiveHost(EdgePoint[] stations)
    {
        IEnumerable<Vector2> Beside(float aside) => stations.Select(station => station.Place + aside * station.Across);
        float Roughness(float aside) => Median(Beside(aside).Select(place => Math.Abs(level.Curvature.At(place))));

        float host = Math.Min(Roughness(Host), Roughness(-Host));
        float low = -Median(stations.Select(station => level.Curvature.At(station.Place)));
        float coherence = Median(
            Beside(2 * Host).Concat(Beside(-2 * Host)).Select(place => grain.Doubled(place).Length())
        );
        return coherence < 0.6f && host > 1.3f * usualRoughness && low < DeepestCarving * host;
    }

    // Whether it is deep where it crosses magnetic beds, and shallow between them.
    private bool FollowsItsHost(EdgePoint[] stations)
    {
        List<double> hosts = [];
        List<double> reliefs = [];
        foreach (var station in stations)
        {
            if (grain.WayAcross(station, Host / 2) is { } way)
            {
                hosts.Add((level.Sharp.At(station.Place + way) + level.Sharp.At(station.Place - way)) / 2);
                reliefs.Add(hosts[^1] - level.Sharp.At(station.Place));
            }
        }

        if (hosts.Count < stations.Length / 2)
        {
            return false;
        }

        // The relief of a dike varies with the host too, a little, but never by much.
        bool fades = reliefs.Order().ElementAt(reliefs.Count / 5) < 0.7 * reliefs.Average();
        return fades && MathNet.Numerics.Statistics.Correlation.Pearson(hosts, reliefs) > 0.7;
    }
}
