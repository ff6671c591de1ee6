using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// A reading that is logged late, or taken behind the antenna, shifts anomalies forwards along each line, and lines flown
/// in opposite directions then make a herringbone. A lag is in seconds where times are given, and otherwise in metres.
/// </summary>
internal static class Lag
{
    private const int MostComparisons = 60_000,
        FewestComparisons = 30,
        Trials = 20;

    /// <summary>The value that belongs at each reading's position. NaN where the line ends too soon to have one.</summary>
    public static double[] Remove(IReadOnlyList<Track> tracks, double[] column, double[]? times, double lag)
    {
        double[] moved = [.. column.Select(_ => double.NaN)];
        Work.For(tracks.Count, index =>
        {
            var profile = tracks[index].Profile(column, times);
            for (int i = 0; i < profile.Places.Length; i++)
            {
                moved[tracks[index].Rows[i]] = profile.At(profile.Places[i] + lag);
            }
        });
        return moved;
    }

    /// <summary>
    /// The lag with which each line's gradient best matches the mean of its two neighbours'. Taking both sides cancels the
    /// shift that an oblique strike causes. Null where too few neighbours run opposite ways, or no lag stands out.
    /// </summary>
    public static double? Estimate(IReadOnlyList<Track> tracks, double[] column, double[]? times)
    {
        var axis = Track.MainAxis(tracks);
        var lines = tracks
            .Where(track => track.RunsAlong(axis) && track.Rows.Length > 4)
            .Select(track => new Line(track, axis, track.Profile(column, times)))
            .ToList();
        var triples = lines.Count < 3 ? [] : Triples(lines);
        double spacing = triples.Select(triple => (triple[2].Across - triple[0].Across) / 2).Median();
        triples.RemoveAll(triple =>
            Math.Min(triple[1].Across - triple[0].Across, triple[2].Across - triple[1].Across) < 0.3 * spacing
            || triple[2].Across - triple[0].Across > 3 * spacing
        );
        if (triples.Count < FewestComparisons)
        {
            return null;
        }

        double metres = lines.Select(line => line.Speed).Median(),
            step = lines.Select(line => line.Track.Step).Median();
        double baseline = Math.Max(spacing / 4, step),
            reach = Math.Max(spacing, 5 * step) / metres;
        double Mismatch(Passing[] triple, double lag)
        {
            double part = (triple[1].Across - triple[0].Across) / (triple[2].Across - triple[0].Across);
            return triple[1].Rise(lag, baseline)
                - double.Lerp(triple[0].Rise(lag, baseline), triple[2].Rise(lag, baseline), part);
        }

        // The root keeps a few great anomalies from deciding alone. Places that run off a line at some lag are left out at all.
        triples.RemoveAll(triple =>
            double.IsNaN(Mismatch(triple, -reach) + Mismatch(triple, 0) + Mismatch(triple, reach))
        );
        double Cost(double lag) => triples.Select(triple => Math.Sqrt(Math.Abs(Mismatch(triple, lag)))).Mean();

        double best = 0;
        for (double span = reach; span > reach / 200; span /= Trials / 4)
        {
            double[] lags = [.. Enumerable.Range(0, Trials + 1).Select(i => best + span * (2.0 * i / Trials - 1))],
                costs = new double[lags.Length];
            Work.For(lags.Length, i => costs[i] = Cost(lags[i]));
            int lowest = Array.IndexOf(costs, costs.Min());
            if (span == reach && (triples.Count < FewestComparisons || lowest is 0 or Trials))
            {
                return null;
            }

            best = lags[lowest];
        }

        return best;
    }

    // Three neighbouring lines side by side, not all flown the same way, at even steps along the survey.
    private static List<Passing[]> Triples(List<Line> lines)
    {
        double start = lines.Min(line => line.Places.Places[0]),
            end = lines.Max(line => line.Places.Places[^1]);
        double step = Math.Max(
            Math.Max(lines.Sum(line => line.Track.Travel.Length) / MostComparisons, (end - start) / MostComparisons),
            lines.Select(line => line.Track.Step).Median() / 2
        );
        List<Passing[]> triples = [];
        for (int i = 0; i < (end - start) / step; i++)
        {
            Work.ThrowIfCancelled();
            double along = start + i * step;
            Passing[] row =
            [
                .. lines
                    .Select(line => new Passing(line, line.Places.At(along), line.Offsets.At(along)))
                    .Where(at => !double.IsNaN(at.Place))
                    .OrderBy(at => at.Across),
            ];
            triples.AddRange(
                Enumerable
                    .Range(0, Math.Max(row.Length - 2, 0))
                    .Select(first => row[first..(first + 3)])
                    .Where(three => Math.Abs(three.Sum(at => at.Line.Way)) < 3)
            );
        }

        return triples;
    }

    private sealed class Line
    {
        public Line(Track track, GroundVector axis, Series profile)
        {
            double[] Projected(GroundVector way) =>
                [.. track.East.Zip(track.North, (east, north) => way.Dot(new(east, north)))];
            double[] along = Projected(axis);
            (Track, Profile, Way) = (track, profile, Math.Sign(track.Travel.Dot(axis)));
            Places = Series.Of(along, profile.Places) with { LongestStep = 10 * track.Step };
            Offsets = Series.Of(along, Projected(new(axis.North, -axis.East)));
            Speed = track.Travel.Length / profile.Places.Steps().Where((_, i) => track.IsJoined(i)).Sum();
        }

        public Track Track { get; }

        public Series Profile { get; }

        /// <summary>1 along the survey's axis, -1 against it.</summary>
        public int Way { get; }

        /// <summary>The place in the profile, against metres along the axis.</summary>
        public Series Places { get; }

        /// <summary>Metres across the axis, against metres along it.</summary>
        public Series Offsets { get; }

        /// <summary>Metres per unit of the profile's places.</summary>
        public double Speed { get; }
    }

    private readonly record struct Passing(Line Line, double Place, double Across)
    {
        public double Rise(double lag, double metres) =>
            Line.Way
            * (Line.Profile.At(Place + lag + metres / Line.Speed) - Line.Profile.At(Place + lag - metres / Line.Speed));
    }
}
