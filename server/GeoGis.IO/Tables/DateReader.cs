using GeoGis.Core;

namespace GeoGis.IO.Tables;

/// <summary>Reads a column's dates. One that shows the order of day, month and year settles the rest.</summary>
/// <param name="days">Each row's date as text, or null.</param>
internal sealed class DateReader(Table table, Column column, string?[] days)
{
    private readonly Dictionary<string, DateSpelling> spellings = days.OfType<string>()
        .Distinct()
        .ToDictionary(text => text, DateSpelling.Of);

    public static string[] Orders { get; } = ["dmy", "mdy", "ymd"];

    public Column Column => column;

    /// <summary>The start of each row's day. NaN where it has none.</summary>
    /// <param name="givenOrder">One of <see cref="Orders"/>, where the user gave it.</param>
    public double[] Midnights(string? givenOrder)
    {
        string order = givenOrder ?? ProvenOrder();
        int bad = FirstRow(date => date.In(order) is null);
        if (bad >= 0)
        {
            string fault = spellings[days[bad]!].Meanings.Any() ? "a date in the order of the others" : "a date";
            throw new InputException(
                $"{table.Describe(column, bad)}, which is not {fault}. Write dates like 2024-03-31."
            );
        }

        return Array.ConvertAll(days, text => text is null ? double.NaN : spellings[text].In(order)!.Value);
    }

    /// <summary>Every midnight that a row's date may stand for, whatever its order.</summary>
    public IEnumerable<double> Meanings(int row) => days[row] is { } text ? spellings[text].Meanings : [];

    public string? Text(int row) => days[row];

    public string Describe(int row) => table.Describe(column, row);

    private string ProvenOrder()
    {
        string[] possible = Array.FindAll(Orders, order => FirstRow(date => date.In(order) is null) < 0);
        if (possible.Length == 0)
        {
            // The first telling date decides which of the others is named as wrong.
            int proof = FirstRow(date => date.DayFirst.HasValue != date.MonthFirst.HasValue);
            return proof >= 0 && spellings[days[proof]!].DayFirst is null ? "mdy" : "dmy";
        }

        int doubtful = FirstRow(date => possible.Any(order => date.In(order) != date.In(possible[0])));
        if (doubtful < 0)
        {
            return possible[0];
        }

        string doubt = spellings[days[doubtful]!].ShortYear
            ? "whose year could stand first or last. Write it with four digits, or give --date-order dmy, mdy or ymd."
            : "which may have the day or the month first. Say which with --date-order dmy or mdy.";
        throw new InputException($"{table.Describe(column, doubtful)}, {doubt}");
    }

    private int FirstRow(Func<DateSpelling, bool> test)
    {
        var found = spellings.Where(entry => test(entry.Value)).Select(entry => entry.Key).ToHashSet();
        return found.Count == 0 ? -1 : Array.FindIndex(days, text => text is not null && found.Contains(text));
    }
}
