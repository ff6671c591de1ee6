using GeoGis.Core;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>What a date column and --date say of the day, to hold against times that tell their own.</summary>
/// <param name="given">The midnight of --date.</param>
internal sealed class StatedDays(DateReader? dates, double? given)
{
    /// <summary>The most by which a local date and a time in UTC can lie apart.</summary>
    public const double WidestZone = 14 * Epoch.Hour;

    public bool IsEmpty => dates is null && given is null;

    /// <summary>Whether each row has its own.</summary>
    public bool IsColumn => dates is not null;

    public StatedDays WithoutColumn() => new(null, given);

    /// <param name="slack">How many seconds a time may lie outside its day.</param>
    public bool Allow(double[] times, double slack) => Objection(times, slack) is null;

    /// <summary>Refuses times that fall on other days, and names both sources.</summary>
    public void Check(Table table, Column column, double[] times, double slack)
    {
        if (Objection(times, slack) is not var (statement, row))
        {
            return;
        }

        throw new InputException(
            $"{statement}, but the column {column.Name} gives {Epoch.Text(times[row])} in row {table.RowNumber(row)} "
                + $"of '{table.Name}'. Correct the one that is wrong, or leave it out."
        );
    }

    private (string Statement, int Row)? Objection(double[] times, double slack)
    {
        int row = dates is null ? -1 : FirstRowApart(dates, times, slack);
        if (row >= 0)
        {
            return (dates!.Describe(row), row);
        }

        var (first, last) = times.Range();
        if (given is { } day && (first >= day + Epoch.Day + slack || last < day - slack))
        {
            return ("--date is " + Epoch.Text(day, "yyyy-MM-dd"), Array.IndexOf(times, first));
        }

        return null;
    }

    // A flight keeps its date past midnight, so a row may be a day late if an earlier one of that date is not.
    private static int FirstRowApart(DateReader dates, double[] times, double slack)
    {
        HashSet<string?> borneOut = [];
        double[] meanings = [];
        for (int row = 0; row < times.Length; row++)
        {
            if (row == 0 || dates.Text(row) != dates.Text(row - 1))
            {
                meanings = [.. dates.Meanings(row).Select(Epoch.Midnight)];
            }

            if (meanings.Length == 0 || double.IsNaN(times[row]))
            {
                continue;
            }

            double length = borneOut.Contains(dates.Text(row)) ? 2 * Epoch.Day : Epoch.Day;
            double time = times[row];
            if (!Array.Exists(meanings, day => time >= day - slack && time < day + length + slack))
            {
                return row;
            }

            borneOut.Add(dates.Text(row));
        }

        return -1;
    }
}
