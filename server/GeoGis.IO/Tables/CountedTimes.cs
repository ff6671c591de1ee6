using GeoGis.Core;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>
/// Finds what a count of seconds starts from: 1970, GPS's 1980, the start of a GPS week, or a midnight.
/// </summary>
/// <param name="reader">Has the user's settings.</param>
internal sealed class CountedTimes(TimeReader reader, Table table, Column column, StatedDays stated)
{
    // Old receivers count weeks in ten bits.
    private const int WeekRollover = 1024;

    private readonly TimeHeading heading = new(column);

    public bool IsGps => reader.Unit is "gps" or "gps-week" || (heading.IsGps && reader.Unit != "unix");

    private bool IsOfWeek => reader.Unit == "gps-week" || heading.IsOfWeek;

    /// <summary>Null where the table has no GPS weeks. A plain "week" may be the survey's own.</summary>
    public static Column? WeekColumn(Table table, TimeHeading time) =>
        table.Find("gps_week", "gps_wk", "gps_week_number", "gnss_week")
        ?? (time.IsGps ? table.Find("week", "wk", "wn", "week_number") : null);

    /// <summary>The times in UTC. Null where they count from a midnight, or from a week that is not known.</summary>
    /// <param name="days">Gives the start of each row's stated day.</param>
    public double[]? InUtc(double[] seconds, Func<double[]> days)
    {
        if (seconds.Median() > TimeNumbers.LongCount)
        {
            return SinceOrigin(seconds);
        }

        // Below 86,400 they may be seconds of the day, though the table has weeks too.
        bool mayBeOfWeek = IsOfWeek || seconds.Range().Highest >= Epoch.Day || (IsGps && stated.IsEmpty);
        if (mayBeOfWeek && WeekColumn(table, heading) is { } weeks)
        {
            return InNumberedWeeks(seconds, weeks);
        }

        return stated.IsEmpty ? null : InWeeksOfDates(seconds, days);
    }

    private double[] SinceOrigin(double[] seconds)
    {
        double[] gps = Array.ConvertAll(seconds, count => GpsTime.ToUtc(GpsTime.Origin + count));
        double[] named = IsGps ? gps : seconds;
        double[] other = IsGps ? seconds : gps;
        if (reader.Unit is "unix" or "gps")
        {
            return Agreeing([named]);
        }

        // Loggers write Unix time under the name gps_time, and GPS time under any name.
        if (!stated.IsEmpty)
        {
            return Agreeing([named, other]);
        }

        if (gps.Median() > Epoch.Of(DateTime.UtcNow) + Epoch.Day || heading.IsUnix || heading.Zone is not null)
        {
            return seconds;
        }

        string Day(double[] times) => Epoch.Text(times.Median(), "yyyy-MM-dd");
        table.Warn(
            $"The column {column.Name} of '{table.Name}' means {Day(gps)} as GPS seconds, and {Day(seconds)} as Unix "
                + $"seconds. It is taken as {Day(named)}. Give --{reader.UnitOption} gps or unix to be sure."
        );
        return named;
    }

    private double[] InNumberedWeeks(double[] seconds, Column weekColumn)
    {
        double[] weeks = table.Numbers(weekColumn);
        if (stated.IsEmpty && weeks.Median() < WeekRollover)
        {
            throw new InputException(
                $"The GPS weeks in the column {weekColumn.Name} of '{table.Name}' are below {WeekRollover}, "
                    + "and may have started again in 1999 or 2019. Give --date, or a column of dates."
            );
        }

        double[] After(int rollovers)
        {
            double origin = GpsTime.Origin + rollovers * WeekRollover * GpsTime.Week;
            return [.. seconds.Zip(weeks, (second, week) => GpsTime.ToUtc(origin + week * GpsTime.Week + second))];
        }

        return Agreeing([After(0), After(1), After(2)]);
    }

    // Seconds of the day run past 86,400 on a flight across midnight, but not for a second day.
    private double[]? InWeeksOfDates(double[] seconds, Func<double[]> days)
    {
        var (lowest, highest) = seconds.Range();
        bool beyondAnyDay = lowest >= 2 * Epoch.Day;
        if (!IsOfWeek && !beyondAnyDay && !(IsGps && highest >= Epoch.Day))
        {
            return null;
        }

        double InWeekOf(double second, double day) =>
            GpsTime.ToUtc(GpsTime.FromSecondOfWeek(second, day - StatedDays.WidestZone));

        double[] times = [.. seconds.Zip(days(), InWeekOf)];
        if (stated.Allow(times, StatedDays.WidestZone))
        {
            return times;
        }

        // Beside --date alone, it may be any counter, such as the time since the instrument was switched on.
        return IsOfWeek || (beyondAnyDay && (stated.IsColumn || IsGps)) ? Agreeing([times]) : null;
    }

    // The first of these readings of the column that falls on the stated days.
    private double[] Agreeing(double[][] readings)
    {
        double[] times = Array.Find(readings, each => stated.Allow(each, StatedDays.WidestZone)) ?? readings[0];
        stated.Check(table, column, times, StatedDays.WidestZone);
        return times;
    }
}
