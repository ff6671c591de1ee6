namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Tie-line levelling: each line and tie is shifted, and perhaps tilted, until their crossings agree.
/// </summary>
internal static class Levelling
{
    // Crossings cannot tell a tilt of the whole survey from geology, so tilts are held back more.
    private const double OffsetDamping = 1e-7;
    private const double SlopeDamping = 1e-3;

    /// <summary>
    /// What to add to each value of the column. It averages zero over the lines of each network, so that one that
    /// crosses nothing, and gets none, stays level with them.
    /// </summary>
    public static double[] Corrections(IReadOnlyList<Crossover> crossovers, double[] column, bool slopes)
    {
        var tracks = crossovers
            .SelectMany(at => new[] { at.Line.Track, at.Tie.Track })
            .Distinct()
            .Index()
            .ToDictionary(entry => entry.Item, entry => entry.Index);
        (int Unknown, double Factor)[] Terms(Track track, double distance) =>
            slopes
                ? [(tracks[track], 1), (tracks.Count + tracks[track], 2 * distance / track.Distance[^1] - 1)]
                : [(tracks[track], 1)];

        double[] damping =
        [
            .. Enumerable.Repeat(OffsetDamping, tracks.Count),
            .. Enumerable.Repeat(SlopeDamping, slopes ? tracks.Count : 0),
        ];
        double[] errors = CrossoverFit.Solve(crossovers, column, at => Terms(at.Track, at.Distance), damping);
        var lines = crossovers.Select(at => at.Line.Track).ToHashSet();
        var corrections = new double[column.Length];
        foreach (var network in Networks(crossovers))
        {
            double mean =
                network.Where(lines.Contains).Sum(line => errors[tracks[line]] * line.Rows.Length)
                / network.Where(lines.Contains).Sum(line => line.Rows.Length);
            foreach (var track in network)
            {
                double Correction(double distance) =>
                    mean - Terms(track, distance).Sum(term => term.Factor * errors[term.Unknown]);
                double start = Correction(0);
                double end = Correction(track.Distance[^1]);
                for (int i = 0; i < track.Rows.Length; i++)
                {
                    corrections[track.Rows[i]] = double.Lerp(start, end, track.Distance[i] / track.Distance[^1]);
                }
            }
        }

        return corrections;
    }

    /// <summary>
    /// The groups of tracks that crossings join. Nothing tells the level of one group against another.
    /// </summary>
    public static List<List<Track>> Networks(IReadOnlyList<Crossover> crossovers)
    {
        var neighbours = crossovers
            .SelectMany(at =>
                new (Track From, Track To)[] { (at.Line.Track, at.Tie.Track), (at.Tie.Track, at.Line.Track) }
            )
            .ToLookup(pair => pair.From, pair => pair.To);
        HashSet<Track> seen = [];
        List<List<Track>> networks = [];
        foreach (var first in neighbours.Select(group => group.Key).Where(seen.Add))
        {
            List<Track> network = [first];
            for (int i = 0; i < network.Count; i++)
            {
                network.AddRange(neighbours[network[i]].Where(seen.Add));
            }

            networks.Add(network);
        }

        return networks;
    }
}
