using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>Makes a column of dates from columns of years, months and days.</summary>
internal static class DateColumns
{
    /// <summary>Null where the table has no such columns.</summary>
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

    /// <summary>For days of the year without a year. Each gets the year that brings it nearest to a given time.</summary>
    public static Column? FromDaysNear(Table table, double near)
    {
        if (DayOfYear(table) is not { } column)
        {
            return null;
        }

        double nearYear = Epoch.DecimalYear(near);
        string Dated(double day) => DateText(Math.Round(nearYear - (day - 1) / 365.25), day);
        return new TextColumn(column.Name, Array.ConvertAll(table.Numbers(column), Dated));
    }

    /// <summary>The first of the days of the year, in a year that has them all. Null without such days.</summary>
    public static double? InAnyYear(Table table)
    {
        if (DayOfYear(table) is not { } column)
        {
            return null;
        }

        double[] days = table.Numbers(column);
        double first = Array.Find(days, double.IsFinite);
        return Epoch.Of(new(days.Contains(366) ? 2000 : 2001, 1, 1)) + (first - 1) * Epoch.Day;
    }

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
