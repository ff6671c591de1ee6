using System.Globalization;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>Dates readings that state only their time of day, from the date in their header.</summary>
internal sealed class RunningDate(DateTime first)
{
    // Less than this is a clock that was put right.
    private static readonly TimeSpan Rewind = TimeSpan.FromHours(1);

    private DateTime day = first;
    private TimeSpan last;

    /// <summary>The date of the next reading. A clock that runs back has passed midnight.</summary>
    /// <param name="daysPassed">Since the reading before, where the meter counts them.</param>
    public string Next(string time, int daysPassed = 0)
    {
        if (TimeSpan.TryParse(time, CultureInfo.InvariantCulture, out var clock) && clock is { Days: 0, Ticks: >= 0 })
        {
            daysPassed = Math.Max(daysPassed, clock < last - Rewind ? 1 : 0);
            last = clock;
        }

        // A damaged count must not run off the calendar.
        day = day.Year < 9000 ? day.AddDays(Math.Clamp(daysPassed, 0, 3660)) : day;
        return day.ToString("yyyy-MM-dd");
    }
}
