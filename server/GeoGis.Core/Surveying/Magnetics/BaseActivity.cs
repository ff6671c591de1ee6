namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>How restless the field was at the base station. Limits are in nT.</summary>
internal static class BaseActivity
{
    public const double ShortWindow = 300;
    public const double StormWindow = 3 * Epoch.Hour;
    public const double MinorStorm = 70;
    public const double MajorStorm = 120;

    /// <summary>The range of the record within a window of so many seconds, centred on each of its readings.</summary>
    public static Series Ranges(Series record, double window)
    {
        double[] highest = RunningMaximum(record.Places, record.Values, window);
        double[] negated = RunningMaximum(record.Places, Array.ConvertAll(record.Values, value => -value), window);
        return record with { Values = [.. highest.Zip(negated, (a, b) => a + b)] };
    }

    // The queue holds the readings that may yet be a window's largest, in falling order.
    private static double[] RunningMaximum(double[] times, double[] values, double window)
    {
        var maxima = new double[times.Length];
        var queue = new int[times.Length];
        int head = 0;
        int tail = 0;
        int next = 0;
        for (int i = 0; i < times.Length; i++)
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
