using GeoGis.Core.Surveying;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>Finds the dates of a table that has no column of them.</summary>
internal static class DateColumns
{
    /// <summary>From a year with a month and a day, or with a day of the year. Null without such columns.</summary>
    public static Column? FromParts(Table table)
    {
        if (table.Find("year") is not { } year)
        {
            return null;
        }

        if (DayOfYear(table) is { } dayOfYear)
        {
            string[] dates = [.. table.Numbers(year).Zip(table.Numbers(dayOfYear), DateText)];
            return new TextColumn($"{year.Name} and {dayOfYear.Name}", dates);
        }

        if (table.Find("month") is not { } month || table.Find("day") is not { } day)
        {
            return null;
        }

        string Joined(int row) => $"{year.Text(row)} {month.Text(row)} {day.Text(row)}".Trim();
        string name = $"{year.Name}, {month.Name} and {day.Name}";
        return new TextColumn(name, [.. Enumerable.Range(0, table.Rows).Select(Joined)]);
    }

    /// <summary>
    /// From a header that only says "Date". That may be the day of the export, so --date overrules it.
    /// </summary>
    public static Column? FromHeader(Table table, double? givenDay)
    {
        if (table.Find(HeaderDates.UnsureName) is not { } column)
        {
            return null;
        }

        string date = column.Text(table.Rows - 1);
        if (givenDay is not { } day)
        {
            table.Warn($"The date '{date}' in the header of '{table.Name}' is taken as the day of its readings.");
            return column;
        }

        if (!DateSpelling.Of(date).Meanings.Contains(day))
        {
            table.Warn($"The header of '{table.Name}' has the date '{date}'. --date is used in its place.");
        }

        return null;
    }

    /// <summary>From days of the year alone. Null without them, or where the times tell their own dates.</summary>
    /// <param name="near">Each day gets the year that brings it nearest to this. Without it, any year will do.</param>
    public static Column? FromDaysOfYear(Table table, Column? time, double? near)
    {
        bool timesTell = time is not null && HeaderDates.TellsDate(time.Text(table.Rows / 2));
        if (timesTell || DayOfYear(table) is not { } column)
        {
            return null;
        }

        double[] days = table.Numbers(column);
        int anyYear = days.Contains(366) ? 2000 : 2001;
        double nearYear = near is null
            ? anyYear + ShareOfYear(Array.Find(days, double.IsFinite))
            : Epoch.DecimalYear(near.Value);
        string Dated(double day) => DateText(Math.Round(nearYear - ShareOfYear(day)), day);
        return new TextColumn(column.Name, Array.ConvertAll(days, Dated));
    }

    private static double ShareOfYear(double day) => (day - 1) / 365.25;

    private static Column? DayOfYear(Table table) => table.Find("doy", "day_of_year");

    // What is no date stays as it was, for the message.
    private static string DateText(double year, double day)
    {
        if (year is >= 1500 and < 2200 && day is >= 1 and < 367)
        {
            return new DateTime((int)year, 1, 1).AddDays((int)day - 1).ToString("yyyy-MM-dd");
        }

        return double.IsNaN(year + day) ? "" : $"{year} {day}";
    }
}
