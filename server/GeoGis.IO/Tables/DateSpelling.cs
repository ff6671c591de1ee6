using System.Globalization;
using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>The midnight that a date stands for, read day first and read month first. They differ only for the likes of 03/04/2024.</summary>
/// <param name="ShortYear">For the likes of 03/04/24, where even the year's place is a guess.</param>
internal readonly partial record struct DateSpelling(double? DayFirst, double? MonthFirst, bool ShortYear = false)
{
    private static readonly double SpreadsheetOrigin = Epoch.Of(new(1899, 12, 30));

    public static DateSpelling Of(string text)
    {
        string[] parts = [.. Part().Matches(text).Select(match => match.Value)];
        if (parts.Length != 3 || text.Length > 30 || text.Contains(':', StringComparison.Ordinal))
        {
            return NumberSpelling.Of(text) is var spelling && (spelling.WithPoint ?? spelling.WithComma) is { } number
                ? Only(FromNumber(number))
                : default;
        }

        int named = Array.FindIndex(parts, part => char.IsLetter(part[0]));
        int[] values = Array.ConvertAll(parts, part =>
            int.TryParse(part, CultureInfo.InvariantCulture, out int number) ? number : Month(part)
        );
        bool yearFirst = parts[0].Length == 4 && named != 0;
        int year = parts[2].Length > 2 ? values[2] : values[2] + (values[2] < 50 ? 2000 : 1900);
        if (yearFirst || named >= 0)
        {
            return Only(
                yearFirst ? Midnight(values[0], values[1], values[2])
                : named == 0 ? Midnight(year, values[0], values[1])
                : named == 1 ? Midnight(year, values[1], values[0])
                : null
            );
        }

        // Nobody writes the month first between dots.
        var dayFirst = Midnight(year, values[1], values[0]);
        return new(
            dayFirst,
            text.Contains('.', StringComparison.Ordinal) ? dayFirst : Midnight(year, values[0], values[1]),
            ShortYear: parts[2].Length <= 2
        );
    }

    private static DateSpelling Only(double? time) => new(time, time);

    private static int Month(string word) =>
        word.Length < 3
            ? 0
            : 1
                + Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, month =>
                    month.StartsWith(word, StringComparison.OrdinalIgnoreCase)
                );

    // A decimal year, a spreadsheet's count of days, or yyyymmdd.
    private static double? FromNumber(double number) =>
        number switch
        {
            >= 1500 and < 2200 => Epoch.FromDecimalYear(number),
            >= 10_000 and < 80_000 => SpreadsheetOrigin + Math.Round(number * Epoch.Day, 3),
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
        return
            year is >= 1300 and < 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= calendar.GetDaysInMonth(year, month)
            ? Epoch.Of(calendar.ToDateTime(year, month, day, 0, 0, 0, 0))
            : null;
    }

    [GeneratedRegex("[0-9]+|[A-Za-z]+")]
    private static partial Regex Part();
}
