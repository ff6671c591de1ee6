namespace GeoGis.Core.Surveying.Gravity;

/// <summary>What a gravimeter would have read at its base at any time: linear between its visits there.</summary>
internal sealed class Drift
{
    // Readings in a row within this time are one visit, and are averaged. A night at the base makes many.
    public const double LongestVisit = Epoch.Hour / 2;

    private const double WorkingDay = 0.6 * Epoch.Day;

    private readonly double first;
    private readonly double last;

    /// <param name="atBase">Which readings were taken at the base. One at least must have a time and a value.</param>
    public Drift(double[] times, double[] readings, bool[] atBase)
    {
        var visits = FindVisits(times, readings, atBase);
        Visits = new(
            [.. visits.Select(visit => visit.Average(row => times[row]))],
            [.. visits.Select(visit => visit.Average(row => readings[row]))]
        );
        first = times[visits[0][0]];
        last = times[visits[^1][^1]];
    }

    public Series Visits { get; }

    /// <summary>The largest change in mGal from one visit to the next on the same day.</summary>
    public double LargestStep =>
        Visits
            .Values.Steps()
            .Zip(Visits.Places.Steps(), (change, pause) => pause < Epoch.Day / 2 ? Math.Abs(change) : 0)
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// The mGal to add to a reading, to bring it to the first visit's level. It is constant before that visit and
    /// after the last.
    /// </summary>
    public double Correction(double time) => Visits.Values[0] - Visits.At(WithinVisits(time));

    /// <summary>Whether the base was read both before and after this time, within one working day.</summary>
    public bool IsClosed(double time)
    {
        var days = Visits with { LongestStep = WorkingDay };
        return time >= first && time <= last && !double.IsNaN(days.At(WithinVisits(time)));
    }

    private static List<List<int>> FindVisits(double[] times, double[] readings, bool[] atBase)
    {
        var rows = Enumerable.Range(0, times.Length).Where(row => double.IsFinite(times[row] + readings[row]));
        List<List<int>> visits = [];
        bool away = true;
        foreach (int row in rows.OrderBy(row => times[row]))
        {
            if (atBase[row])
            {
                if (away || times[row] - times[visits[^1][0]] > LongestVisit)
                {
                    visits.Add([]);
                }

                visits[^1].Add(row);
            }

            away = !atBase[row];
        }

        return visits;
    }

    private double WithinVisits(double time) => Math.Clamp(time, Visits.Places[0], Visits.Places[^1]);
}
