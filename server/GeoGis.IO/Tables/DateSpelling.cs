using System.Globalization;
using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>The midnight of a date, read day first and month first. They differ for the likes of 03/04/2024.</summary>
/// <param name="ShortYear">For the likes of 03/04/24, where even the year's place is a guess.</param>
internal readonly partial record struct DateSpelling(double? DayFirst, double? MonthFirst, bool ShortYear = false)
{
    private static readonly double SpreadsheetOrigin = Epoch.Of(new(1899, 12, 30));

    /// <summary>The midnight if a short year stands first, as in 24/03/20 and 240320.</summary>
    public double? YearFirst { get; init; }

    /// <summary>Every midnight that it may stand for.</summary>
    public IEnumerable<double> Meanings => new[] { DayFirst, MonthFirst, YearFirst }.OfType<double>();

    /// <summary>Whether a number can be a spreadsheet's count of days.</summary>
    public static bool IsDayNumber(double number) => number is >= 10_000 and < 80_000;

    public static double FromDayNumber(double number) => SpreadsheetOrigin + Math.Round(number * Epoch.Day, 3);

    /// <param name="order">dmy, mdy or ymd. It matters only where the date leaves it open.</param>
    public double? In(string order) =>
        order switch
        {
            "ymd" when ShortYear => YearFirst,
            "ymd" when DayFirst != MonthFirst => null,
            "mdy" => MonthFirst,
            _ => DayFirst,
        };

    public static DateSpelling Of(string text)
    {
        string[] parts = [.. Part().Matches(text).Select(match => match.Value)];
        if (text.Length == 6 && text.All(char.IsAsciiDigit))
        {
            parts = [text[..2], text[2..4], text[4..]];
        }

        if (parts.Length != 3 || text.Length > 30 || text.Contains(':', StringComparison.Ordinal))
        {
            var spelling = NumberSpelling.Of(text);
            return (spelling.WithPoint ?? spelling.WithComma) is { } number ? Only(FromNumber(number)) : default;
        }

        int monthName = Array.FindIndex(parts, part => char.IsLetter(part[0]));
        int[] values = Array.ConvertAll(parts, NumberOrMonth);
        if (parts[0].Length == 4 && monthName != 0)
        {
            return Only(Midnight(values[0], values[1], values[2]));
        }

        bool shortYear = parts[2].Length <= 2;
        int year = shortYear ? FullYear(values[2]) : values[2];
        double? dayFirst = Midnight(year, values[1], values[0]);
        double? monthFirst = Midnight(year, values[0], values[1]);
        if (monthName >= 0)
        {
            return monthName switch
            {
                0 => Only(monthFirst),
                1 => Only(dayFirst),
                _ => default,
            };
        }

        // Nobody writes the month first between dots.
        bool dotted = text.Contains('.', StringComparison.Ordinal);
        return new(dayFirst, dotted ? dayFirst : monthFirst, shortYear)
        {
            YearFirst = shortYear && values[0] < 100 ? Midnight(FullYear(values[0]), values[1], values[2]) : null,
        };
    }

    public static int FullYear(int lastDigits) => lastDigits + (lastDigits < 50 ? 2000 : 1900);

    private static DateSpelling Only(double? time) => new(time, time);

    // 0 for a word that is no month.
    private static int NumberOrMonth(string part)
    {
        if (int.TryParse(part, CultureInfo.InvariantCulture, out int number))
        {
            return number;
        }

        string[] months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
        int index = Array.FindIndex(months, month => month.StartsWith(part, StringComparison.OrdinalIgnoreCase));
        return part.Length < 3 ? 0 : index + 1;
    }

    // A decimal year, a spreadsheet's count of days, or yyyymmdd.
    private static double? FromNumber(double number) =>
        number switch
        {
            >= 1500 and < 2200 => Epoch.FromDecimalYear(number),
            _ when IsDayNumber(number) => FromDayNumber(number),
            >= 1e7 and < 1e8 when double.IsInteger(number) => Midnight(
                (int)number / 10000,
                (int)number / 100 % 100,
                (int)number % 100
            ),
            _ => null,
        };

    // No survey is as old as the 15th century, so such a year is one of the Solar Hijri calendar.
    private static double? Midnight(int year, int month, int day)
    {
        Calendar calendar = year < 1500 ? new PersianCalendar() : new GregorianCalendar();
        bool isMonth = year is >= 1300 and < 2200 && month is >= 1 and <= 12;
        bool isDay = isMonth && day >= 1 && day <= calendar.GetDaysInMonth(year, month);
        return isDay ? Epoch.Of(calendar.ToDateTime(year, month, day, 0, 0, 0, 0)) : null;
    }

    [GeneratedRegex("[0-9]+|[A-Za-z]+")]
    private static partial Regex Part();
}
