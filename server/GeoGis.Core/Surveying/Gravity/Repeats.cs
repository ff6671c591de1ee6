namespace GeoGis.Core.Surveying.Gravity;

/// <summary>How well separate visits to a station agree. Readings in a row at one station are one visit.</summary>
internal sealed class Repeats
{
    // For each station, the mean of each visit.
    private readonly List<double[]> stations;

    /// <param name="rows">The readings to compare, in their order.</param>
    /// <param name="atBase">The base is left out: the drift was fitted to it.</param>
    public Repeats(int[] rows, string[] names, double[] gravity, bool[] atBase)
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

        visits.ForEach(visit => visit.RemoveAll(row => atBase[row]));
        stations =
        [
            .. visits
                .Where(visit => visit.Count > 0)
                .GroupBy(visit => names[visit[0]], visit => visit.Average(row => gravity[row]))
                .Select(means => means.ToArray()),
        ];
    }

    /// <summary>Pooled over the stations. NaN where none was visited twice.</summary>
    public double StandardDeviation => Math.Sqrt(stations.Sum(Squares) / stations.Sum(means => means.Length - 1));

    private static double Squares(double[] means)
    {
        double mean = means.Average();
        return means.Sum(own => (own - mean) * (own - mean));
    }
}
