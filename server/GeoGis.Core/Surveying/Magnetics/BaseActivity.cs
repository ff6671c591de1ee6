namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>How restless the field was at the base station. Limits are in nT.</summary>
internal static class BaseActivity
{
    public const double ShortWindow = 300,
        StormWindow = 3 * Epoch.Hour,
        MinorStorm = 70,
        MajorStorm = 120;

    /// <summary>The range of the record within a window of so many seconds, centred on each of its readings.</summary>
    public static Series Ranges(Series record, double window)
    {
        double[] highest = RunningMaximum(record.Places, record.Values, window),
            negated = RunningMaximum(record.Places, Array.ConvertAll(record.Values, value => -value), window);
        return record with { Values = [.. highest.Zip(negated, (a, b) => a + b)] };
    }

    // The queue holds the readings that may yet be a window's largest, in falling order.
    private static double[] RunningMaximum(double[] times, double[] values, double window)
    {
        var maxima = new double[times.Length];
        var queue = new int[times.Length];
        for (int i = 0, next = 0, head = 0, tail = 0; i < times.Length; i++)
        {
            for (; next < times.Length && times[next] <= times[i] + window / 2; next++)
            {
                while (tail > head && values[queue[tail - 1]] <= values[next])
                {
                    tail--;
                }

                queue[tail++] = next;
            }

            while (times[queue[head]] < times[i] - window / 2)
            {
                head++;
            }

            maxima[i] = values[queue[head]];
        }

        return maxima;
    }
}
