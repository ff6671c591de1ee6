namespace GeoGis.Core.Surveying.Gravity;

/// <summary>Two visits to one station number, one after the other and under different lines.</summary>
/// <param name="Change">The size of the step between their readings, in mGal.</param>
/// <param name="Pause">In seconds.</param>
internal readonly record struct LineTie(string Line, string NextLine, double Change, double Pause)
{
    /// <summary>The ties, as close in time as can be, that link all the lines. Drift has least part in those.</summary>
    /// <param name="rows">The readings of the number, by time.</param>
    public static List<LineTie> Closest(int[] rows, string[] lines, double[] times, double[] readings)
    {
        List<LineTie> ties = [];
        for (int i = 1; i < rows.Length; i++)
        {
            if (lines[rows[i]] != lines[rows[i - 1]])
            {
                double change = Math.Abs(VisitMean(i, 1) - VisitMean(i - 1, -1));
                ties.Add(new(lines[rows[i - 1]], lines[rows[i]], change, times[rows[i]] - times[rows[i - 1]]));
            }
        }

        var groups = rows.Select(row => lines[row])
            .Distinct()
            .ToDictionary(line => line, line => new List<string> { line });
        List<LineTie> closest = [];
        foreach (var tie in ties.OrderBy(tie => tie.Pause).Where(tie => groups[tie.Line] != groups[tie.NextLine]))
        {
            var joined = groups[tie.NextLine];
            groups[tie.Line].AddRange(joined);
            joined.ForEach(line => groups[line] = groups[tie.Line]);
            closest.Add(tie);
        }

        return closest;

        double VisitMean(int start, int direction)
        {
            List<double> values = [];
            for (int i = start; i >= 0 && i < rows.Length && IsOneVisit(rows[start], rows[i]); i += direction)
            {
                values.Add(readings[rows[i]]);
            }

            return values.Average();
        }

        bool IsOneVisit(int row, int other) =>
            lines[row] == lines[other] && Math.Abs(times[row] - times[other]) <= Drift.LongestVisit;
    }
}
