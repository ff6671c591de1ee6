using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>The date, the time of day and the zone that a column's text gives for each row.</summary>
/// <param name="Days">Null where a row has none.</param>
/// <param name="Clocks">Seconds since midnight, or NaN.</param>
/// <param name="Zones">Seconds ahead of UTC, or NaN.</param>
internal sealed record TimeCells(string?[] Days, double[] Clocks, double[] Zones)
{
    public static TimeCells Empty(int rows) =>
        new(new string?[rows], [.. Enumerable.Repeat(double.NaN, rows)], [.. Enumerable.Repeat(double.NaN, rows)]);

    /// <summary>Takes in what a column says, and returns whether it holds dates.</summary>
    public bool Add(Table table, Column column)
    {
        bool dated = false;
        for (int row = 0; row < table.Rows; row++)
        {
            Work.ThrowIfCancelled();
            string text = column.Text(row);
            if (text.Contains(':', StringComparison.Ordinal))
            {
                var clock = ClockSpelling.Of(text)
                    ?? throw new InputException(
                        $"{table.Describe(column, row)}, which is not a time. Write it like 14:05:30."
                    );
                Clocks[row] = clock.Seconds;
                Zones[row] = clock.Zone;
                text = clock.Date;
            }

            // A spreadsheet puts a bare time on its day zero.
            if (!NumberSpelling.IsMissing(text) && !text.StartsWith("1899", StringComparison.Ordinal))
            {
                // A million rows of one day share one string.
                Days[row] = row > 0 && Days[row - 1] == text ? Days[row - 1] : text;
                dated = true;
            }
        }

        return dated;
    }
}
