namespace GeoGis.Core.Surveying;

internal static class Runs
{
    /// <summary>
    /// Cuts rows into stretches of evenly timed readings, at each row that is not usable and at each pause.
    /// </summary>
    /// <param name="times">Null where the readings have none.</param>
    public static IEnumerable<int[]> Unbroken(int[] rows, double[]? times, Func<int, bool> usable)
    {
        double pause = 1.75 * (times?.At(rows).Steps().Where(step => step > 0).Median() ?? double.NaN);
        bool FollowsPause(int i) => times?[rows[i]] - times?[rows[i - 1]] > pause;

        int start = 0;
        while (start < rows.Length)
        {
            if (!usable(rows[start]))
            {
                start++;
                continue;
            }

            int end = start + 1;
            while (end < rows.Length && usable(rows[end]) && !FollowsPause(end))
            {
                end++;
            }

            yield return rows[start..end];
            start = end;
        }
    }
}
