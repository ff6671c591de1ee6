using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>When each row was read, in UTC seconds as <see cref="Epoch"/> counts them, or NaN.</summary>
/// <param name="HasDate">False where they count from an unknown midnight.</param>
/// <param name="HasClock">False where only the day is known.</param>
/// <param name="Zones">The seconds ahead of UTC that the table itself states, in the order of their first rows.</param>
internal sealed record Times(double[] Seconds, bool HasDate, bool HasClock, double[] Zones)
{
    public bool HasZone => Zones.Length > 0;

    /// <summary>Whether the table tells each row's day. False where only the first day was given.</summary>
    public bool TellsDays { get; init; }

    /// <summary>What the table calls its clock, where that does not settle the offset: CST, or local time.</summary>
    public ZoneSpelling? OpenZone { get; init; }
}

/// <summary>Reads dates and times of day, from one column or two. What could be read two ways is refused.</summary>
/// <param name="Unit">What a time that is a plain number counts: one of <see cref="TimeNumbers.Units"/>.</param>
/// <param name="DateOrder">One of <see cref="DateReader.Orders"/>, where the user gave it.</param>
/// <param name="UtcOffset">Hours that the clock is ahead of UTC, for times that do not say.</param>
internal sealed record TimeReader(string Unit = "auto", string? DateOrder = null, double UtcOffset = 0)
{
    /// <summary>The option that sets <see cref="Unit"/>, for messages.</summary>
    public string UnitOption { get; init; } = "time-unit";

    /// <summary>Whether the first day is only a decimal year, which cannot be held against the table's dates.</summary>
    public bool FirstDayIsRough { get; init; }

    /// <param name="firstDay">The midnight of the first row. A table with dates of its own must agree with it.</param>
    public Times Read(Table table, Column? date, Column? time, double? firstDay, Action<string> warn)
    {
        time = time == date ? null : time;
        var dateCells = TimeCells.Of(table, date);
        var stated = new StatedDays(dateCells.Dates, FirstDayIsRough ? null : firstDay);
        var source = new Source(table, date, time, firstDay, stated, warn);
        if (time is null)
        {
            return OnClock(source, dateCells);
        }

        var numbers = TimeNumbers.Of(table, time, Unit, UnitOption);
        var text = numbers is null ? time : numbers.AsDatedText();
        if (text is not null)
        {
            return OnClock(source, TimeCells.Of(table, text).FilledFrom(dateCells));
        }

        double[] seconds = numbers!.Seconds();
        var count = new CountedTimes(this, table, time, stated);
        if (numbers.CountsSeconds && count.InUtc(seconds, () => Days(source, dateCells)) is { } utc)
        {
            return new(utc, HasDate: true, HasClock: true, Zones: [0]) { TellsDays = true };
        }

        var cells = dateCells with { Clocks = seconds };
        var times = numbers.CountsSeconds && count.IsGps ? OnGpsClock(source, cells) : OnClock(source, cells);

        // A count that starts days after its row's midnight is in another unit, or from another origin.
        if (stated.IsColumn && seconds.Range().Lowest >= 2 * Epoch.Day)
        {
            stated.Check(table, time, times.Seconds, 0);
        }

        return times;
    }

    // A spreadsheet's day numbers and decimal years can tell the time of day.
    private static bool HasFractionsOfDays(double[] dates) =>
        dates.Where(double.IsFinite).Distinct().Skip(1).Any() && dates.Any(date => date % Epoch.Day > 0);

    private double[] Days(Source source, TimeCells cells) =>
        cells.Dates?.Midnights(DateOrder) ?? [.. Enumerable.Repeat(source.FirstDay ?? 0, source.Table.Rows)];

    private Times OnGpsClock(Source source, TimeCells cells)
    {
        var times = OnClock(source, cells with { Zones = new double[source.Table.Rows] });
        double InUtc(double time) => times.HasDate ? GpsTime.ToUtc(time) : time - GpsTime.PresentLead;
        return times with { Seconds = Array.ConvertAll(times.Seconds, InUtc) };
    }

    private Times OnClock(Source source, TimeCells cells)
    {
        bool dated = cells.Dates is not null;
        double[] local = Days(source, cells);
        bool hasClock = cells.Clocks.Any(double.IsFinite);
        if (hasClock)
        {
            // A spreadsheet's day number may hold the time of day that the clock gives again.
            double[] midnights = Array.ConvertAll(local, Epoch.Midnight);
            MidnightCrossing.Unwrap(source.Table, midnights, cells.Clocks, dated, source.Warn);
            local = [.. midnights.Zip(cells.Clocks, (day, clock) => day + clock)];
        }

        hasClock = hasClock || HasFractionsOfDays(local);
        var (zones, open) = hasClock
            ? StatedZones.Of(source.Table, source.Date, source.Time, cells.Zones)
            : new StatedZones(cells.Zones, null);
        double[] statedZones = [.. zones.Where(double.IsFinite).Distinct()];
        if (cells.Dates is { } dates)
        {
            // Beside times that state their zone, a date may be the local one.
            double slack = statedZones.Length > 0 ? StatedDays.WidestZone : 0;
            var others = dates.Column == source.Date ? source.Stated.WithoutColumn() : source.Stated;
            others.Check(source.Table, dates.Column, local, slack);
        }

        double usualZone = hasClock ? UtcOffset * Epoch.Hour : 0;
        double[] utc = [.. local.Zip(zones, (time, zone) => time - (double.IsNaN(zone) ? usualZone : zone))];
        return new(utc, dated || source.FirstDay is not null, hasClock, statedZones)
        {
            TellsDays = dated,
            OpenZone = open,
        };
    }

    private sealed record Source(
        Table Table,
        Column? Date,
        Column? Time,
        double? FirstDay,
        StatedDays Stated,
        Action<string> Warn
    );
}
