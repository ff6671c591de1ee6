using GeoGis.Core;

namespace GeoGis.IO.Tables;

/// <summary>Reads a column's dates. One that shows whether the day or the month is first settles the rest.</summary>
/// <param name="days">Each row's date as text, or null.</param>
internal sealed class DateReader(Table table, Column column, string?[] days)
{
    private readonly Dictionary<string, DateSpelling> spellings = days.OfType<string>()
        .Distinct()
        .ToDictionary(text => text, DateSpelling.Of);

    /// <summary>The start of each row's day. NaN where it has none.</summary>
    /// <param name="givenDayFirst">The order of dates such as 03/04/2024, where the user gave it.</param>
    public double[] Midnights(bool? givenDayFirst)
    {
        if (givenDayFirst is null)
        {
            Refuse(
                date => date.ShortYear,
                "whose year could stand first or last. "
                    + "Write it with four digits or, if it is last, give --date-order dmy or mdy."
            );
        }

        bool? dayFirst = givenDayFirst ?? ProvenOrder();
        double? Midnight(DateSpelling date) => dayFirst == false ? date.MonthFirst : date.DayFirst;

        int bad = FirstRow(date => Midnight(date) is null);
        if (bad >= 0)
        {
            string fault = spellings[days[bad]!] == default ? "a date" : "a date in the order of the others";
            throw new InputException(
                $"{table.Describe(column, bad)}, which is not {fault}. Write dates like 2024-03-31."
            );
        }

        if (dayFirst is null)
        {
            Refuse(
                date => date.DayFirst != date.MonthFirst,
                "which may have the day or the month first. Say which with --date-order dmy or mdy."
            );
        }

        return Array.ConvertAll(days, text => text is null ? double.NaN : Midnight(spellings[text])!.Value);
    }

    // Whether the day comes first, by the first date that can be read in one order only.
    private bool? ProvenOrder()
    {
        int proof = FirstRow(date => date.DayFirst.HasValue != date.MonthFirst.HasValue);
        return proof < 0 ? null : spellings[days[proof]!].DayFirst.HasValue;
    }

    private int FirstRow(Func<DateSpelling, bool> test) =>
        Array.FindIndex(days, text => text is not null && test(spellings[text]));

    private void Refuse(Func<DateSpelling, bool> test, string fault)
    {
        int row = FirstRow(test);
        if (row >= 0)
        {
            throw new InputException($"{table.Describe(column, row)}, {fault}");
        }
    }
}
