using GeoGis.Core.Surveying;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Fills in what a receiver logs less often than the magnetometer reads. A lost fix stays a gap.</summary>
internal static class SparseValues
{
    // Seconds.
    private const double LongestStep = 10;

    /// <summary>Before the first logged height and after the last, that height holds for one step.</summary>
    public static double[] Heights(Job job, double[] heights, double[] clock)
    {
        if (Logged(heights, clock) is not { } series)
        {
            return heights;
        }

        double Nearest(double time)
        {
            int before = Math.Max(series.Before(time), 0);
            int after = Math.Min(before + 1, series.Places.Length - 1);
            int nearest = time - series.Places[before] <= series.Places[after] - time ? before : after;
            return Math.Abs(series.Places[nearest] - time) <= series.LongestStep / 2
                ? series.Values[nearest]
                : double.NaN;
        }

        double[] filled = Filled(Filled(heights, clock, series.At), clock, Nearest);
        job.Report.Results["interpolated_heights"] = filled.Count(double.IsFinite) - heights.Count(double.IsFinite);
        return filled;
    }

    public static Positions Positions(Job job, Positions positions, double[] clock)
    {
        if (Logged(positions.X, clock) is not { } x || Logged(positions.Y, clock) is not { } y)
        {
            return positions;
        }

        // Halfway between the longitudes 179.9 and -179.9 is not 0.
        var (west, east) = x.Values.Range();
        if (positions.Crs is { IsGeographic: true } && east - west > 180 && west < -90)
        {
            x = x with { Values = Array.ConvertAll(x.Values, longitude => (longitude + 360) % 360) };
        }

        var filled = positions with { X = Filled(positions.X, clock, x.At), Y = Filled(positions.Y, clock, y.At) };
        job.Report.Results["interpolated_positions"] =
            filled.X.Count(double.IsFinite) - positions.X.Count(double.IsFinite);
        return filled;
    }

    // Null where the values come with every reading but for some gaps, or too seldom to be joined.
    private static Series? Logged(double[] values, double[] clock)
    {
        if (Array.TrueForAll(values, double.IsFinite))
        {
            return null;
        }

        var series = Series.Of(clock, values);
        double step = series.Places.Length == 1 ? 1 : series.UsualStep;
        bool isSparse = step > 1.5 * Series.Of(clock, clock).UsualStep;
        return isSparse && step <= LongestStep ? series with { LongestStep = 2.5 * step } : null;
    }

    private static double[] Filled(double[] values, double[] clock, Func<double, double> at) =>
        [.. values.Zip(clock, (value, time) => double.IsNaN(value) && double.IsFinite(time) ? at(time) : value)];
}
