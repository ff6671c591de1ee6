using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Brings readings onto a base record's clock, where either table leaves its day or its zone open.</summary>
/// <param name="own">The times of the base.</param>
internal sealed class BaseClock(Job job, Table baseTable, Times own, Series record)
{
    public static readonly Option Offset = TimeOptions.UtcOffset with
    {
        Id = "base-utc-offset",
        Title = "Base clock ahead of UTC by",
        Help = "For a base on another clock than the readings, whose times do not state their zone.",
        Advanced = true,
    };

    // A clock that is set by hand or by GPS moves less than this.
    private const double LongStepBack = 600;

    /// <summary>The time in the base record of each reading.</summary>
    public double[] Of(Table readings, Times? times)
    {
        double[] seconds = TimeOptions.Main.Clock(times, readings, "The diurnal correction");
        CheckDays(readings, times!);
        double[] asUtc = OnBaseDay(readings, times!, seconds);
        bool readingsKnown = times!.HasZone || job.Changed(TimeOptions.UtcOffset);
        bool baseKnown = own.HasZone || job.Changed(Offset) || job.Changed(TimeOptions.UtcOffset);
        if (own.HasZone && !readingsKnown)
        {
            double[] asLocal = OnBaseDay(readings, times, Shifted(seconds, -own.Zones[0]));
            var silent = new Unzoned(readings, times.OpenZone, TimeOptions.UtcOffset);
            return Likelier(asUtc, asLocal, own.Zones[0], baseTable, silent);
        }

        if (times.HasZone && !baseKnown)
        {
            double[] asLocal = OnBaseDay(readings, times, Shifted(seconds, times.Zones[0]));
            return Likelier(asUtc, asLocal, times.Zones[0], readings, new(baseTable, own.OpenZone, Offset));
        }

        bool namesTwoZones = own.OpenZone is { Meanings.Length: > 0 } && times.OpenZone is { Meanings.Length: > 0 };
        if (namesTwoZones && !readingsKnown && own.OpenZone!.Text != times.OpenZone!.Text)
        {
            string need = $"'{baseTable.Name}' is timed in '{own.OpenZone.Text}'";
            throw TimeOptions.OpenOffset(readings, times.OpenZone, need, TimeOptions.UtcOffset);
        }

        return asUtc;
    }

    private static double[] Shifted(double[] seconds, double shift) => Array.ConvertAll(seconds, time => time + shift);

    // The row at which a clock starts over, where it does so only a few times. -1 for none.
    private static int Restart(double[] seconds)
    {
        int[] timed = [.. Enumerable.Range(0, seconds.Length).Where(row => double.IsFinite(seconds[row]))];
        double[] steps = [.. seconds.At(timed).Steps()];
        int first = Array.FindIndex(steps, step => step < -LongStepBack);
        return first >= 0 && 3 * steps.Count(step => step < 0) <= steps.Length ? timed[first + 1] : -1;
    }

    // One table states its zone, and the other may be on that clock or on UTC. Instruments are set to one clock.
    private double[] Likelier(double[] asUtc, double[] asLocal, double zone, Table stating, Unzoned other)
    {
        var (silent, open, mend) = other;
        if (open is not null && (zone == 0 || !open.Allows(zone)))
        {
            throw TimeOptions.OpenOffset(silent, open, $"'{stating.Name}' is in {TimeHeading.ZoneText(zone)}", mend);
        }

        int lead = Covered(asLocal) - Covered(asUtc);
        bool isLocal = open is not null || lead > 0 || (lead == 0 && stating.Format is not null);
        double taken = isLocal ? zone : 0;
        job.Chosen[mend.Id.Replace('-', '_')] = taken / Epoch.Hour;
        if (!isLocal || stating.Format is null || stating.Format != silent.Format)
        {
            job.Warn(
                $"'{stating.Name}' is timed in {TimeHeading.ZoneText(zone)}. '{silent.Name}' states no zone, and is "
                    + $"taken to be in {TimeHeading.ZoneText(taken)}. If its clock was another, give --{mend.Id}."
            );
        }

        return isLocal ? asLocal : asUtc;
    }

    private int Covered(double[] seconds) =>
        seconds.Count(time => time >= record.Places[0] && time <= record.Places[^1]);

    // Without dates, the days of a table would be laid over each other.
    private void CheckDays(Table readings, Times times)
    {
        int baseRow = own.TellsDays ? -1 : Restart(own.Seconds);
        if (baseRow >= 0 && Overlaps(baseRow))
        {
            throw new InputException(
                $"The clock of '{baseTable.Name}' starts again at row {baseTable.RowNumber(baseRow)}, so it holds "
                    + "several days, but it has no dates. Give it a column of dates, or reduce one day at a time."
            );
        }

        int row = times.TellsDays ? -1 : Restart(times.Seconds);
        if (row >= 0)
        {
            job.Warn(
                $"The clock of '{readings.Name}' runs back at row {readings.RowNumber(row)}, and all its rows are "
                    + "taken as one day's. If they are not, give it a column of dates."
            );
        }
    }

    // Parts of one day that were joined out of order cover different hours.
    private bool Overlaps(int restart)
    {
        var (start, end) = own.Seconds[..restart].Range();
        return own.Seconds[restart..].Count(time => time >= start && time <= end) > 1;
    }

    // Where either table has no dates, it is given the day that brings the two together.
    private double[] OnBaseDay(Table readings, Times times, double[] seconds)
    {
        bool bothCountDaysOfYear =
            times is { HasDate: false, TellsDays: true } && own is { HasDate: false, TellsDays: true };
        if ((own.HasDate && times.HasDate) || bothCountDaysOfYear)
        {
            return seconds;
        }

        var (first, last) = seconds.Range();
        var (start, end) = record.Places.Range();
        double baseLongerBy = (end - start) - (last - first);
        if (baseLongerBy > Epoch.Day || (times.HasDate && -baseLongerBy > Epoch.Day / 2))
        {
            string undated = times.HasDate ? baseTable.Name : readings.Name;
            string mend = times.HasDate ? "Give it a column of dates." : "Give it a column of dates, or give --date.";
            throw new InputException($"'{undated}' has no dates, and the other table spans several days. {mend}");
        }

        return Shifted(seconds, Math.Round((start + end - first - last) / 2 / Epoch.Day) * Epoch.Day);
    }

    /// <summary>A table that does not settle its zone, what it calls its clock, and the option that would.</summary>
    private sealed record Unzoned(Table Table, ZoneSpelling? Open, Option Mend);
}
