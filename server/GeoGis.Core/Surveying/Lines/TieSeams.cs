using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>A tie that would show in a grid.</summary>
/// <param name="Pitch">The metres between the lines that it crosses.</param>
/// <param name="Misfit">How far it usually lies from them, in the values' unit.</param>
internal sealed record TieSeam(Track Tie, double Pitch, double Misfit);

/// <summary>
/// Finds the ties that would do a grid more harm than good. A tie is told by what it crosses and not by its direction,
/// since each block of a survey may be flown another way.
/// </summary>
internal static class TieSeams
{
    public const int FewestReadings = 12;

    private const int FewestCrossings = 4;
    private const int Stretch = 16;
    private const int MostDirections = 8;

    // The cosine of 22.5°.
    private const double Parallel = 0.924;

    /// <param name="tracks">With a value at every reading.</param>
    /// <param name="marked">Those that the file itself calls ties.</param>
    public static List<TieSeam> Find(List<Track> tracks, List<Track> marked, double[] values)
    {
        // Stations in no order go to and fro, and their crossings mean nothing.
        var straight = tracks.FindAll(track => track.Travel.Length > track.Distance[^1] / 10);
        var crossings = Crossings(straight, values).ToLookup(crossing => crossing.Tie.Track);
        var pitches = crossings.ToDictionary(own => own.Key, PitchOf);

        bool IsTie(Track track, List<Crossover> own)
        {
            double pitchOfCrossed = own.Select(crossing => pitches[crossing.Line.Track]).Median();
            bool crossesCloserLines = pitchOfCrossed > 2.5 * pitches[track];
            return crossesCloserLines && StandsAlone(own[own.Count / 2].Tie, straight, pitches[track]);
        }

        List<TieSeam> seams = [];
        foreach (var track in straight)
        {
            var own = crossings[track].ToList();

            // Stations as sparse as the lines make no seam, and each is worth having.
            bool isDense = own.Count >= FewestCrossings && 3 * track.Step <= pitches[track];
            if (isDense && (marked.Contains(track) || IsTie(track, own)) && Harms(own, pitches[track], values))
            {
                double misfit = own.Select(crossing => Math.Abs(crossing.Error(values))).Median();
                seams.Add(new(track, pitches[track], misfit));
            }
        }

        return seams;
    }

    /// <summary>The rows of those ties that lie within about one pitch of another track's reading.</summary>
    public static List<int> CoveredRows(List<TieSeam> seams, List<Track> tracks)
    {
        double box = seams.Select(seam => seam.Pitch).Median() / 2;
        (long Across, long Up) BoxOf(Track track, int i) =>
            ((long)Math.Floor(track.East[i] / box), (long)Math.Floor(track.North[i] / box));

        HashSet<(long, long)> taken = [];
        foreach (var track in tracks.Except(seams.Select(seam => seam.Tie)))
        {
            (long, long)? last = null;
            for (int i = 0; i < track.Rows.Length; i++)
            {
                var own = BoxOf(track, i);
                if (own != last)
                {
                    taken.Add(own);
                    last = own;
                }
            }
        }

        List<int> rows = [];
        foreach (var (tie, pitch, _) in seams)
        {
            var around = Disc((int)Math.Clamp(Math.Round(pitch / box), 1, 16));
            bool IsCovered((long Across, long Up) own) =>
                around.Exists(step => taken.Contains((own.Across + step.Across, own.Up + step.Up)));
            rows.AddRange(tie.Rows.Where((_, i) => IsCovered(BoxOf(tie, i))));
        }

        return rows;
    }

    // Every crossing twice, so that each of its two tracks is once in the place of the tie.
    private static IEnumerable<Crossover> Crossings(List<Track> tracks, double[] values)
    {
        var left = tracks;
        for (int direction = 0; direction < MostDirections && left.Count > 1; direction++)
        {
            var longest = left.MaxBy(track => track.Travel.Length)!;
            var family = left.FindAll(track => AreParallel(track, longest));
            left = left.FindAll(track => !AreParallel(track, longest));
            foreach (var crossing in left.Count > 0 ? FindBetween(family, left, values) : [])
            {
                yield return crossing;
                yield return new(crossing.Tie, crossing.Line);
            }
        }
    }

    // The second set is the one that gets indexed, so it should be the smaller.
    private static List<Crossover> FindBetween(List<Track> some, List<Track> others, double[] values) =>
        some.Count >= others.Count ? Crossover.Find(some, others, values) : Crossover.Find(others, some, values);

    private static bool AreParallel(Track a, Track b) =>
        Math.Abs(a.Travel.Dot(b.Travel)) > Parallel * a.Travel.Length * b.Travel.Length;

    // The step that half the distance is covered in, which the short ones between paired sensors do not sway.
    private static double PitchOf(IEnumerable<Crossover> crossings)
    {
        double[] places = [.. crossings.Select(crossing => crossing.Tie.Distance).Order()];
        double half = (places[^1] - places[0]) / 2;
        double covered = 0;
        foreach (double step in places.Steps().Order())
        {
            covered += step;
            if (covered >= half && step > 0)
            {
                return step;
            }
        }

        return double.MaxValue;
    }

    // The outermost line of a block may cross the ends of the next block's lines, but it has neighbours of its own.
    private static bool StandsAlone(TrackPoint at, List<Track> tracks, double pitch)
    {
        bool IsNeighbour(Track other)
        {
            var way = GroundVector.Towards(other.Azimuth);
            var across = GroundVector.Towards(other.Azimuth + 90);
            GroundVector To(int i) =>
                new(other.East[i] - at.Track.East[at.Index], other.North[i] - at.Track.North[at.Index]);

            bool passes = To(0).Dot(way) * To(other.Rows.Length - 1).Dot(way) < 0;
            if (!passes || Math.Abs(To(0).Dot(across)) > 20 * pitch)
            {
                return false;
            }

            int abreast = Enumerable.Range(0, other.Rows.Length).MinBy(i => Math.Abs(To(i).Dot(way)));
            return To(abreast).Length / pitch is > 0.33 and < 1.75;
        }

        return !tracks.Exists(other => other != at.Track && AreParallel(other, at.Track) && IsNeighbour(other));
    }

    // A tie adds what a cubic through the lines would miss between them, and brings its misfit along.
    private static bool Harms(List<Crossover> crossings, double pitch, double[] values)
    {
        var profile = crossings[0].Tie.Track.Profile(values);
        double Missed(Crossover crossing)
        {
            double At(double pitches) => profile.At(crossing.Tie.Distance + pitches * pitch);
            return Math.Abs(At(0.5) - (9 * (At(0) + At(1)) - At(-1) - At(2)) / 16);
        }

        double rounding = 1e-9 * crossings.Max(crossing => Math.Abs(crossing.Tie.Value(values)));
        bool MisfitExceeds(double times, IReadOnlyList<Crossover> stretch)
        {
            double gain = stretch.Select(Missed).Quantile(0.75);
            double misfit = stretch.Select(crossing => Math.Abs(crossing.Error(values))).Quantile(0.75);
            return misfit > times * gain + rounding;
        }

        // A tie that helps over busy ground may still show where it is quiet. So few crossings need more proof.
        var forward = crossings.OrderBy(crossing => crossing.Tie.Distance);
        var backward = crossings.OrderByDescending(crossing => crossing.Tie.Distance);
        var stretches = forward.Chunk(Stretch).Concat(backward.Chunk(Stretch));
        return MisfitExceeds(2, crossings)
            || stretches.Any(stretch => stretch.Length == Stretch && MisfitExceeds(3, stretch));
    }

    // Steps to the boxes within a radius, the nearest first.
    private static List<(int Across, int Up)> Disc(int radius)
    {
        var side = Enumerable.Range(-radius, 2 * radius + 1).ToList();
        var steps = side.SelectMany(_ => side, (across, up) => (Across: across, Up: up));
        static int Squared((int Across, int Up) step) => step.Across * step.Across + step.Up * step.Up;
        return [.. steps.Where(step => Squared(step) <= radius * radius + 1).OrderBy(Squared)];
    }
}
