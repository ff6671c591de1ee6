using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// A reading that is logged late, or taken behind the antenna, shifts anomalies forwards along each line, and lines
/// flown in opposite directions then make a herringbone. A lag is in seconds where times are given, and otherwise in
/// metres.
/// </summary>
internal static class Lag
{
    private const int MostComparisons = 60_000;
    private const int FewestComparisons = 30;
    private const int Trials = 20;

    /// <summary>
    /// The value that belongs at each reading's position. NaN where the line ends too soon to have one.
    /// </summary>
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
    /// The lag with which each line's gradient best matches the mean of its two neighbours'. Taking both sides cancels
    /// the shift that an oblique strike causes. Null where too few neighbours run opposite ways, or no lag stands out.
    /// </summary>
    public static double? Estimate(IReadOnlyList<Track> tracks, double[] column, double[]? times)
    {
        var axis = Track.MainAxis(tracks);
        var lines = tracks
            .Where(track => track.RunsAlong(axis) && track.Rows.Length > 4)
            .Select(track => new Line(track, axis, track.Profile(column, times)))
            .ToList();
        var triples = lines.Count < 3 ? [] : Triples(lines);
        double spacing = triples.Select(triple => triple.Width / 2).Median();
        triples.RemoveAll(triple => triple.NarrowerGap < 0.3 * spacing || triple.Width > 3 * spacing);
        if (triples.Count < FewestComparisons)
        {
            return null;
        }

        double speed = lines.Select(line => line.Speed).Median();
        double step = lines.Select(line => line.Track.Step).Median();
        double baseline = Math.Max(spacing / 4, step);
        double reach = Math.Max(spacing, 5 * step) / speed;
        if (reach is not (> 0 and < double.PositiveInfinity))
        {
            // Times that do not advance give no speed, and leave no span of lags to search.
            return null;
        }

        double Mismatch(Triple triple, double lag) => triple.Mismatch(lag, baseline);

        // Places that run off a line at some lag are left out at all.
        triples.RemoveAll(triple =>
            double.IsNaN(Mismatch(triple, -reach) + Mismatch(triple, 0) + Mismatch(triple, reach))
        );
        if (triples.Count < FewestComparisons)
        {
            return null;
        }

        // The root keeps a few great anomalies from deciding alone.
        return Cheapest(lag => triples.Select(triple => Math.Sqrt(Math.Abs(Mismatch(triple, lag)))).Mean(), reach);
    }

    // Searches ever narrower spans about the best lag so far. Null where that lies at an end of the first.
    private static double? Cheapest(Func<double, double> cost, double reach)
    {
        double best = 0;
        for (double span = reach; span > reach / 200; span /= Trials / 4)
        {
            double[] lags = [.. Enumerable.Range(0, Trials + 1).Select(i => best + span * (2.0 * i / Trials - 1))];
            double[] costs = new double[lags.Length];
            Work.For(lags.Length, i => costs[i] = cost(lags[i]));
            int lowest = Array.IndexOf(costs, costs.Min());
            if (span == reach && lowest is 0 or Trials)
            {
                return null;
            }

            best = lags[lowest];
        }

        return best;
    }

    // Three neighbouring lines side by side, not all flown the same way, at even steps along the survey.
    private static List<Triple> Triples(List<Line> lines)
    {
        double start = lines.Min(line => line.Places.Places[0]);
        double end = lines.Max(line => line.Places.Places[^1]);
        double step = Math.Max(
            Math.Max(lines.Sum(line => line.Track.Travel.Length) / MostComparisons, (end - start) / MostComparisons),
            lines.Select(line => line.Track.Step).Median() / 2
        );
        List<Triple> triples = [];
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
            for (int middle = 1; middle < row.Length - 1; middle++)
            {
                var triple = new Triple(row[middle - 1], row[middle], row[middle + 1]);
                if (triple.HasBothWays)
                {
                    triples.Add(triple);
                }
            }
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
            Track = track;
            Profile = profile;
            Way = Math.Sign(track.Travel.Dot(axis));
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

    /// <summary>Three neighbouring lines at one place along the survey, in their order across it.</summary>
    private sealed record Triple(Passing Left, Passing Middle, Passing Right)
    {
        public double Width => Right.Across - Left.Across;

        public double NarrowerGap => Math.Min(Middle.Across - Left.Across, Right.Across - Middle.Across);

        public bool HasBothWays => Math.Abs(Left.Line.Way + Middle.Line.Way + Right.Line.Way) < 3;

        /// <summary>The middle line's rise, less what its neighbours' rises give there.</summary>
        public double Mismatch(double lag, double metres)
        {
            double part = (Middle.Across - Left.Across) / Width;
            return Middle.Rise(lag, metres) - double.Lerp(Left.Rise(lag, metres), Right.Rise(lag, metres), part);
        }
    }
}
