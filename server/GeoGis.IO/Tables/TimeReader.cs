using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>When each row was read, in UTC seconds as <see cref="Epoch"/> counts them, or NaN.</summary>
/// <param name="HasDate">False where they count from an unknown midnight.</param>
/// <param name="HasClock">False where only the day is known.</param>
/// <param name="HasZone">Whether the table itself states its offset from UTC.</param>
internal sealed record Times(double[] Seconds, bool HasDate, bool HasClock, bool HasZone);

/// <summary>Reads dates and times of day, from one column or two. What could be read two ways is refused.</summary>
/// <param name="Unit">What a time that is a plain number counts: one of <see cref="TimeNumbers.Units"/>.</param>
/// <param name="DayFirst">The order of dates such as 03/04/2024, where the user gave it.</param>
/// <param name="UtcOffset">Hours that the clock is ahead of UTC, for times that do not say.</param>
internal sealed record TimeReader(string Unit = "auto", bool? DayFirst = null, double UtcOffset = 0)
{
    /// <summary>The option that sets <see cref="Unit"/>, for messages.</summary>
    public string UnitOption { get; init; } = "time-unit";

    /// <param name="firstDay">The midnight of the first row, for a table without dates.</param>
    public Times Read(Table table, Column? date, Column? time, double? firstDay, Action<string> warn)
    {
        var cells = TimeCells.Empty(table.Rows);
        var dated = date is not null && cells.Add(table, date) ? date : null;
        if (time is not null && time != date)
        {
            if (NumberReader.Read(table, time, out _) is { } numbers)
            {
                cells = cells with { Clocks = new TimeNumbers(table, time, numbers, UnitOption).Seconds(Unit) };
            }
            else if (cells.Add(table, time))
            {
                dated = time;
            }
        }

        bool isUnix = cells.Clocks.Any(clock => clock > 1e8);
        if (isUnix)
        {
            return new(InUtc(cells.Clocks, cells.Zones, 0), HasDate: true, HasClock: true, HasZone: true);
        }

        double[] local = dated is null
            ? [.. Enumerable.Repeat(firstDay ?? 0, table.Rows)]
            : new DateReader(table, dated, cells.Days).Midnights(DayFirst);
        bool hasClock = cells.Clocks.Any(double.IsFinite);
        if (hasClock)
        {
            MidnightCrossing.Unwrap(table, local, cells.Clocks, dated is not null, warn);
            local = [.. local.Zip(cells.Clocks, (day, clock) => day + clock)];
        }

        hasClock = hasClock || HasFractionsOfDays(local);
        return new(
            InUtc(local, cells.Zones, hasClock ? UtcOffset * Epoch.Hour : 0),
            HasDate: dated is not null || firstDay is not null,
            hasClock,
            HasZone: cells.Zones.Any(double.IsFinite)
        );
    }

    // A spreadsheet's day numbers and decimal years can tell the time of day.
    private static bool HasFractionsOfDays(double[] dates) =>
        dates.Where(double.IsFinite).Distinct().Skip(1).Any() && dates.Any(date => date % Epoch.Day > 0);

    private static double[] InUtc(double[] local, double[] zones, double usualZone) =>
        [.. local.Zip(zones, (time, zone) => time - (double.IsNaN(zone) ? usualZone : zone))];
}
