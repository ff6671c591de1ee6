using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>Finds where a clock passes midnight while no date says so.</summary>
internal static class MidnightCrossing
{
    /// <summary>
    /// Adds a day to the clocks that follow a step back by most of a day. Under a stated date, it takes a step from
    /// the last hour into the first.
    /// </summary>
    public static void Unwrap(Table table, double[] midnights, double[] clocks, bool dated, Action<string> warn)
    {
        double leap = (dated ? 23 : 12) * Epoch.Hour;
        int previous = -1;
        int daysPassed = 0;
        for (int row = 0; row < clocks.Length; row++)
        {
            if (double.IsNaN(clocks[row] + midnights[row]))
            {
                continue;
            }

            double step = previous < 0 ? 0 : clocks[row] + daysPassed * Epoch.Day - clocks[previous];
            if (previous < 0 || midnights[row] != midnights[previous])
            {
                daysPassed = 0;
            }
            else if (step < -leap && step > -Epoch.Day && clocks[row] < Epoch.Day)
            {
                daysPassed++;
            }
            else if (step > leap && daysPassed > 0)
            {
                daysPassed--;
            }

            if (dated && daysPassed == 1 && step < -leap)
            {
                warn(
                    $"The clock of '{table.Name}' passes midnight at row {table.RowNumber(row)}, but the date stays "
                        + "the same. The rows from there on are taken as the next day's."
                );
            }

            clocks[row] += daysPassed * Epoch.Day;
            previous = row;
        }
    }
}
