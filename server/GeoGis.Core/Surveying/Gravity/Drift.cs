namespace GeoGis.Core.Surveying.Gravity;

/// <summary>What a gravimeter would have read at its base at any time: linear between its visits there.</summary>
internal sealed class Drift
{
    // Readings in a row within this time are one visit, and are averaged. A night at the base makes many.
    private const double LongestVisit = Epoch.Hour / 2;

    private readonly double first,
        last;

    /// <param name="atBase">Which readings were taken at the base. One at least must have a time and a value.</param>
    public Drift(double[] times, double[] readings, bool[] atBase)
    {
        List<List<int>> visits = [];
        bool away = true;
        foreach (
            int row in Enumerable
                .Range(0, times.Length)
                .Where(row => double.IsFinite(times[row] + readings[row]))
                .OrderBy(row => times[row])
        )
        {
            if (atBase[row] && (away || times[row] - times[visits[^1][0]] > LongestVisit))
            {
                visits.Add([]);
            }

            away = !atBase[row];
            if (!away)
            {
                visits[^1].Add(row);
            }
        }

        Visits = new(
            [.. visits.Select(visit => visit.Average(row => times[row]))],
            [.. visits.Select(visit => visit.Average(row => readings[row]))]
        );
        (first, last) = (times[visits[0][0]], times[visits[^1][^1]]);
    }

    public Series Visits { get; }

    /// <summary>The largest change in mGal from one visit to the next on the same day.</summary>
    public double LargestStep =>
        Visits
            .Values.Steps()
            .Zip(Visits.Places.Steps())
            .Where(step => step.Second < Epoch.Day / 2)
            .Select(step => Math.Abs(step.First))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The mGal to add to a reading, to bring it to the first visit's level. It is constant before that visit and after the last.</summary>
    public double Correction(double time) =>
        Visits.Values[0] - Visits.At(Math.Clamp(time, Visits.Places[0], Visits.Places[^1]));

    /// <summary>Whether the base was read both before and after this time, within one working day.</summary>
    public bool IsClosed(double time) =>
        time >= first
        && time <= last
        && !double.IsNaN(
            (Visits with { LongestStep = 0.6 * Epoch.Day }).At(Math.Clamp(time, Visits.Places[0], Visits.Places[^1]))
        );
}
