using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>The date, the time of day and the zone that a column's text gives for each row.</summary>
/// <param name="Dates">Null where no row has one.</param>
/// <param name="Clocks">Seconds since midnight, or NaN.</param>
/// <param name="Zones">Seconds ahead of UTC, or NaN.</param>
internal sealed partial record TimeCells(DateReader? Dates, double[] Clocks, double[] Zones)
{
    /// <param name="column">Null gives rows that say nothing.</param>
    public static TimeCells Of(Table table, Column? column)
    {
        double[] clocks = [.. Enumerable.Repeat(double.NaN, table.Rows)];
        double[] zones = [.. clocks];
        if (column is null)
        {
            return new(null, clocks, zones);
        }

        var days = new string?[table.Rows];
        for (int row = 0; row < table.Rows; row++)
        {
            Work.ThrowIfCancelled();
            string text = column.Text(row);
            if (text.Contains(':', StringComparison.Ordinal))
            {
                var clock = ClockSpelling.Of(text) ?? throw NoTime(table, column, row);
                clocks[row] = clock.Seconds;
                zones[row] = clock.Zone;
                text = DayZero().IsMatch(clock.Date) ? "" : clock.Date;
            }

            if (!NumberSpelling.IsMissing(text) && !text.StartsWith("1899", StringComparison.Ordinal))
            {
                // A million rows of one day share one string.
                days[row] = row > 0 && days[row - 1] == text ? days[row - 1] : text;
            }
        }

        bool dated = Array.Exists(days, day => day is not null);
        return new(dated ? new(table, column, days) : null, clocks, zones);
    }

    /// <summary>Takes from another column what this one does not say.</summary>
    public TimeCells FilledFrom(TimeCells other) =>
        new(Dates ?? other.Dates, Filled(Clocks, other.Clocks), Filled(Zones, other.Zones));

    private static double[] Filled(double[] values, double[] others) =>
        [.. values.Zip(others, (value, other) => double.IsNaN(value) ? other : value)];

    private static InputException NoTime(Table table, Column column, int row) =>
        new($"{table.Describe(column, row)}, which is not a time. Write it like 14:05:30.");

    // Where spreadsheets and scripts put a time that has no date.
    [GeneratedRegex("^(1900|1904|1970)[-/]01[-/]0[01]$")]
    private static partial Regex DayZero();
}
