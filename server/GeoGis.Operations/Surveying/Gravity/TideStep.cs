using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Sees that each reading gets the Earth's tide exactly once: from its meter, or from us.</summary>
internal sealed class TideStep
{
    // In mGal. Two programs agree on the tide to a few µGal.
    private const double Tolerance = 0.01;

    private readonly Job job;
    private readonly Table table;
    private readonly GravimeterDump? dump;
    private readonly bool replacesMeters;

    public TideStep(Job job, Table table, GravimeterDump? dump, Times? times, StationPlaces places, Column reading)
    {
        this.job = job;
        this.table = table;
        this.dump = dump;
        replacesMeters = job.Text(GravityOptions.Tide) == "compute";
        bool isRaw = reading == table.Find("RawGrav", "RawGravity");
        if (!replacesMeters && !isRaw)
        {
            RefuseUnexplainedTide();
        }

        if (times is not { HasDate: true, HasClock: true } || places.Degrees is not { } degrees)
        {
            string lacking = places.Degrees is null
                ? "--x and --y, or --stations"
                : "--time, and --date-column or --date";
            throw new InputException(
                $"The tide needs the date, time and position of each reading. Give {lacking}, or else --tide none."
            );
        }

        Longman = Compute(times.Seconds, degrees, places.Heights);
        double[] meters = MetersOwn();
        double apart = CompareWithMeter(meters);
        double[] included = isRaw ? table.PerRow(_ => double.NaN) : meters;
        Correction = table.PerRow(row => Remaining(Longman[row], included[row]));

        bool allByMeter = !replacesMeters && !included.Any(double.IsNaN);
        job.Chosen["tide"] = allByMeter ? "applied by the meter" : "computed";
        if (!allByMeter && !(apart <= Tolerance))
        {
            QuestionClock(times);
        }
    }

    /// <summary>Longman's correction at each reading.</summary>
    public double[] Longman { get; }

    /// <summary>What is still to be added to each.</summary>
    public double[] Correction { get; }

    private double[] Compute(double[] seconds, Positions degrees, double[]? heights)
    {
        // The tide hardly changes across a survey, so a reading without a position takes the middle.
        double middleLongitude = degrees.X.Median();
        double middleLatitude = degrees.Y.Median();
        return table.PerRow(row =>
        {
            if (double.IsNaN(degrees.X[row] + degrees.Y[row]))
            {
                return EarthTide.Correction(middleLatitude, middleLongitude, 0, seconds[row]);
            }

            double height = heights is not null && double.IsFinite(heights[row]) ? heights[row] : 0;
            return EarthTide.Correction(degrees.Y[row], degrees.X[row], height, seconds[row]);
        });
    }

    // NaN where the meter added none.
    private double[] MetersOwn()
    {
        if (dump is null)
        {
            return table.PerRow(_ => double.NaN);
        }

        double[] written = table.Numbers(dump.Tide, Unit.Milligal);
        double Added(int row) => double.IsNaN(written[row]) ? 0 : written[row];
        return table.PerRow(row => dump.TideApplied[row] == true ? Added(row) : double.NaN);
    }

    private double Remaining(double longman, double included)
    {
        if (double.IsNaN(included))
        {
            return longman;
        }

        return replacesMeters ? longman - included : 0;
    }

    private void RefuseUnexplainedTide()
    {
        var own = dump?.Tide
            ?? table.Columns.FirstOrDefault(column => column.Name.Contains("tide", StringComparison.OrdinalIgnoreCase));
        int open = dump is null ? 0 : Array.IndexOf(dump.TideApplied, null);
        if (own is null || open < 0)
        {
            return;
        }

        string readings = open == 0 ? "its readings" : $"its readings from row {table.RowNumber(open)}";
        throw new InputException(
            $"'{table.Name}' has the column {own.Name}, so {readings} may include the tide already. Give --tide none "
                + "if they do, or --tide compute if they do not."
        );
    }

    // Returns the largest difference, or NaN where the meter added no tide.
    private double CompareWithMeter(double[] meters)
    {
        double apart = table.PerRow(row => Math.Abs(Longman[row] - meters[row])).Range().Highest;
        if (dump is not null)
        {
            job.Report.Results["tide_difference"] = Readings.Figure(apart);
        }

        if (apart > Tolerance && !replacesMeters)
        {
            job.Warn(
                $"The meter's own tide differs from Longman's by up to {apart:0.000} mGal, so its clock or position "
                    + "was probably set wrongly. To replace it, give --tide compute and the right --utc-offset."
            );
        }

        return apart;
    }

    private void QuestionClock(Times times)
    {
        bool meterKnows = dump is not null && !dump.UtcOffsets.Any(double.IsNaN);
        if (meterKnows || job.Changed(TimeOptions.UtcOffset))
        {
            return;
        }

        if (times.OpenZone is { } open)
        {
            throw TimeOptions.OpenOffset(table, open, "the tide needs that", TimeOptions.UtcOffset);
        }

        if (!times.HasZone)
        {
            job.Warn(
                "The tide takes the times as UTC. If they are local, give --utc-offset: a wrong clock can cost "
                    + "0.3 mGal."
            );
        }
    }
}
