namespace GeoGis.Core.Surveying.Gravity;

/// <summary>How well separate visits to a station agree. Readings in a row at one station are one visit.</summary>
internal sealed class Repeats
{
    private readonly List<Visit[]> stations;

    /// <param name="rows">The readings to compare, in their order.</param>
    /// <param name="names">Each reading's station.</param>
    /// <param name="places">The same, with one name for all stations that are known to be one place.</param>
    /// <param name="atBase">The base is left out: the drift was fitted to it.</param>
    public Repeats(int[] rows, string[] names, string[] places, double[] gravity, bool[] atBase)
    {
        List<List<int>> visits = [];
        foreach (int row in rows)
        {
            if (visits.Count == 0 || names[row] != names[visits[^1][0]])
            {
                visits.Add([]);
            }

            visits[^1].Add(row);
        }

        stations =
        [
            .. visits
                .Where(visit => !atBase[visit[0]] && names[visit[0]] != "")
                .GroupBy(visit => places[visit[0]], visit => new Visit(visit[0], visit.Average(row => gravity[row])))
                .Select(station => station.ToArray()),
        ];
    }

    /// <summary>Pooled over the stations. NaN where none was visited twice.</summary>
    public double StandardDeviation => Math.Sqrt(stations.Sum(Squares) / stations.Sum(visits => visits.Length - 1));

    /// <summary>The first row of each visit to a station whose visits differ by more than this.</summary>
    public HashSet<int> Disagreeing(double tolerance) =>
        [
            .. stations
                .Where(visits => visits.Max(visit => visit.Mean) - visits.Min(visit => visit.Mean) > tolerance)
                .SelectMany(visits => visits, (_, visit) => visit.FirstRow),
        ];

    private static double Squares(Visit[] visits)
    {
        double mean = visits.Average(visit => visit.Mean);
        return visits.Sum(visit => (visit.Mean - mean) * (visit.Mean - mean));
    }

    private readonly record struct Visit(int FirstRow, double Mean);
}
