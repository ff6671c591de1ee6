using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Sees that each reading gets the Earth's tide exactly once: from its meter, or from us.</summary>
internal sealed class TideStep(Job job, Table table, ScintrexDump? dump)
{
    // In mGal. Two programs agree on the tide to a few µGal.
    private const double Tolerance = 0.01;

    private readonly bool replacesMeters = job.Text(GravityOptions.Tide) == "compute";

    /// <summary>Longman's correction at each reading.</summary>
    public double[] Longman(Times? times, Positions? degrees, double[]? heights)
    {
        RefuseUnexplainedTide();
        if (times is not { HasDate: true, HasClock: true } || degrees is null)
        {
            string lacking = degrees is null ? "--x and --y, or --stations" : "--time, and --date-column or --date";
            throw new InputException(
                $"The tide needs the date, time and position of each reading. Give {lacking}, or else --tide none."
            );
        }

        if (dump is null && !times.HasZone && !job.Changed(TimeOptions.UtcOffset))
        {
            job.Warn(
                "The tide takes the times as UTC. If they are local, give --utc-offset: a wrong clock can cost "
                    + "0.3 mGal."
            );
        }

        // The tide hardly changes across a survey, so a reading without a position takes the middle.
        double middleLongitude = degrees.X.Median();
        double middleLatitude = degrees.Y.Median();
        return table.PerRow(row =>
        {
            if (double.IsNaN(degrees.X[row]))
            {
                return EarthTide.Correction(middleLatitude, middleLongitude, 0, times.Seconds[row]);
            }

            double height = heights is not null && double.IsFinite(heights[row]) ? heights[row] : 0;
            return EarthTide.Correction(degrees.Y[row], degrees.X[row], height, times.Seconds[row]);
        });
    }

    /// <summary>What is still to be added to the readings of this column.</summary>
    public double[] Remaining(double[] longman, Column reading)
    {
        job.Chosen["tide"] = "computed";
        if (dump is null)
        {
            return longman;
        }

        double[] meters = table.Numbers(dump.Tide);
        Compare(longman, meters, dump.TideApplied);
        if (reading == table.Find("RawGrav"))
        {
            return longman;
        }

        if (replacesMeters)
        {
            return table.PerRow(row => dump.TideApplied[row] ? longman[row] - meters[row] : longman[row]);
        }

        if (!dump.TideApplied.Contains(false))
        {
            job.Chosen["tide"] = "applied by the meter";
        }

        return table.PerRow(row => dump.TideApplied[row] ? 0 : longman[row]);
    }

    private void RefuseUnexplainedTide()
    {
        var own = table.Columns.FirstOrDefault(column =>
            column.Name.Contains("tide", StringComparison.OrdinalIgnoreCase)
        );
        if (own is not null && dump is null && !replacesMeters)
        {
            throw new InputException(
                $"'{table.Name}' has the column {own.Name}, so its readings may include the tide already. Give "
                    + "--tide none if they do, or --tide compute if they do not."
            );
        }
    }

    private void Compare(double[] longman, double[] meters, bool[] applied)
    {
        double apart = table
            .PerRow(row => applied[row] ? Math.Abs(longman[row] - meters[row]) : double.NaN)
            .Range()
            .Highest;
        job.Report.Results["tide_difference"] = Readings.Figure(apart);
        if (apart > Tolerance && !replacesMeters)
        {
            job.Warn(
                $"The meter's own tide differs from Longman's by up to {apart:0.000} mGal, so its clock or position "
                    + "was probably set wrongly. To replace it, give --tide compute and the right --utc-offset."
            );
        }
    }
}
