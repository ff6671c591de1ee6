namespace GeoGis.Core.Surveying;

internal static class Runs
{
    /// <summary>Cuts rows into stretches of evenly timed readings, at each row that is not usable and at each pause.</summary>
    /// <param name="times">Null where the readings have none.</param>
    public static IEnumerable<int[]> Unbroken(int[] rows, double[]? times, Func<int, bool> usable)
    {
        double pause = 1.75 * (times?.At(rows).Steps().Where(step => step > 0).Median() ?? double.NaN);
        for (int start = 0, end; start < rows.Length; start = Math.Max(end, start + 1))
        {
            end = start;
            while (
                end < rows.Length
                && usable(rows[end])
                && !(end > start && times?[rows[end]] - times?[rows[end - 1]] > pause)
            )
            {
                end++;
            }

            if (end > start)
            {
                yield return rows[start..end];
            }
        }
    }
}
