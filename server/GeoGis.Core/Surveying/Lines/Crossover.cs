using GeoGis.Core.Execution;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>A place on a track: so far from one reading to the next.</summary>
internal readonly record struct TrackPoint(Track Track, int Index, double Part)
{
    // Readings on each side over which a gradient is judged.
    private const int Reach = 3;

    public double Distance => double.Lerp(Track.Distance[Index], Track.Distance[Index + 1], Part);

    public double Value(double[] column) => double.Lerp(column[Track.Rows[Index]], column[Track.Rows[Index + 1]], Part);

    /// <summary>The column's range nearby, per metre.</summary>
    public double Steepness(double[] column)
    {
        int first = Math.Max(Index - Reach, 0);
        int last = Math.Min(Index + 1 + Reach, Track.Rows.Length - 1);
        var (lowest, highest) = column.At(Track.Rows[first..(last + 1)]).Range();
        return (highest - lowest) / (Track.Distance[last] - Track.Distance[first]);
    }
}

/// <summary>Where a line crosses a tie line.</summary>
internal sealed record Crossover(TrackPoint Line, TrackPoint Tie)
{
    /// <summary>The line's value less the tie's.</summary>
    public double Error(double[] column) => Line.Value(column) - Tie.Value(column);

    /// <summary>Every crossing at which both tracks are unbroken and have values.</summary>
    public static List<Crossover> Find(IReadOnlyList<Track> lines, IReadOnlyList<Track> ties, double[] column)
    {
        double box = 8 * lines.Concat(ties).Select(track => track.Step).Quantile(0.9);
        var boxes = StepsByBox(ties, box);
        var found = new List<Crossover>[lines.Count];
        Work.Pass(lines.Count, line =>
        {
            List<Crossover> own = [];
            ForEachBox(lines[line], box, (key, i) =>
            {
                if (boxes.TryGetValue(key, out var steps))
                {
                    AddCrossings(own, lines[line], i, steps);
                }
            });

            // A crossing on a reading, or on the rim of a box, is met more than once.
            found[line] =
            [
                .. own.Where(crossover => double.IsFinite(crossover.Error(column)))
                    .DistinctBy(crossover => (crossover.Tie.Track, Math.Round(crossover.Line.Distance, 3))),
            ];
        });
        return [.. found.SelectMany(own => own)];
    }

    private static Dictionary<(long, long), List<(Track Tie, int Index)>> StepsByBox(
        IReadOnlyList<Track> ties,
        double box
    )
    {
        Dictionary<(long, long), List<(Track Tie, int Index)>> boxes = [];
        foreach (var tie in ties)
        {
            Work.ThrowIfCancelled();
            ForEachBox(tie, box, (key, i) =>
            {
                if (!boxes.TryGetValue(key, out var steps))
                {
                    steps = [];
                    boxes[key] = steps;
                }

                steps.Add((tie, i));
            });
        }

        return boxes;
    }

    // Visits each square, of so many metres a side, that a step from one reading to the next may pass through.
    private static void ForEachBox(Track track, double box, Action<(long, long), int> visit)
    {
        (long, long) BoxOf(int i) => ((long)Math.Floor(track.East[i] / box), (long)Math.Floor(track.North[i] / box));
        for (int i = 0; i + 1 < track.Rows.Length; i++)
        {
            bool usable = track.IsJoined(i) && track.Distance[i + 1] - track.Distance[i] < 100 * box;
            if (!usable)
            {
                continue;
            }

            var (x0, y0) = BoxOf(i);
            var (x1, y1) = BoxOf(i + 1);
            for (long across = 0; across <= Math.Abs(x1 - x0); across++)
            {
                for (long up = 0; up <= Math.Abs(y1 - y0); up++)
                {
                    visit((Math.Min(x0, x1) + across, Math.Min(y0, y1) + up), i);
                }
            }
        }
    }

    private static void AddCrossings(List<Crossover> found, Track line, int i, List<(Track Tie, int Index)> steps)
    {
        const double Slack = 1e-9;
        double east = line.East[i + 1] - line.East[i];
        double north = line.North[i + 1] - line.North[i];
        foreach (var (tie, j) in steps)
        {
            double tieEast = tie.East[j + 1] - tie.East[j];
            double tieNorth = tie.North[j + 1] - tie.North[j];
            double apartEast = tie.East[j] - line.East[i];
            double apartNorth = tie.North[j] - line.North[i];
            double cross = east * tieNorth - north * tieEast;
            double onLine = (apartEast * tieNorth - apartNorth * tieEast) / cross;
            double onTie = (apartEast * north - apartNorth * east) / cross;
            if (onLine is >= -Slack and <= 1 + Slack && onTie is >= -Slack and <= 1 + Slack)
            {
                found.Add(new(new(line, i, onLine), new(tie, j, onTie)));
            }
        }
    }
}
