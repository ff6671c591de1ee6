using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The column that is to be reduced, and its values in mGal.</summary>
internal sealed record GravityReadings(Column Column, double[] Values)
{
    // In mGal. No meter's range is wider.
    private const double WidestRange = 10_000;

    private static readonly string[] Names =
    [
        "CorrGrav",
        "CorrGravity",
        "grav",
        "gravity",
        "gravity_mgal",
        "reading",
        "observed_gravity",
        "gobs",
        "g",
        "obs_grav",
        "obs_gravity",
        "ObsG",
        "meter_reading",
        "grav_aagd07",
    ];

    private static readonly string[] CounterNames = ["counter_reading", "counter", "dial_reading", "dial", "reading"];

    public static GravityReadings Read(Job job, Table table, GravimeterDump? dump)
    {
        bool counted = job.Has(GravityOptions.Calibration);
        var column = job.Column(table, GravityOptions.Value, counted ? [.. CounterNames, .. Names] : Names);
        double[] values = counted ? FromCounter(job, table, column, dump) : BeforeScale(job, table, column);
        double scale = job.Number(GravityOptions.Scale);
        return new(column, Array.ConvertAll(values, value => scale * value));
    }

    /// <summary>Whether they need no tide, drift or tie. Readings plainly in another unit are refused.</summary>
    public bool AreAbsolute(Job job, Table table)
    {
        double usual = Values.Median();
        RefuseOtherUnit(job, table, usual, "µm/s²", 0.1);
        RefuseOtherUnit(job, table, usual, "µGal", 0.001);

        // A meter may well read 9.8 or 980, but its readings come with times.
        if (!job.Changed(TimeOptions.Main.Time) && !table.Columns.Any(TellsTime))
        {
            RefuseOtherUnit(job, table, usual, "m/s²", 100_000);
            RefuseOtherUnit(job, table, usual, "Gal", 1000);
        }

        if (!GravityCorrections.IsOnEarth(usual))
        {
            QuestionSize(job, table, usual);
            return false;
        }

        return !job.Changed(GravityOptions.Base)
            && !job.Changed(GravityOptions.BaseGravity)
            && job.Text(GravityOptions.Tide) != "compute";
    }

    private static bool TellsTime(Column column) =>
        column.Name.Contains("time", StringComparison.OrdinalIgnoreCase)
        || column.Text(0).Contains(':', StringComparison.Ordinal);

    private static double[] BeforeScale(Job job, Table table, Column column)
    {
        column = table.SpareUnits.Lend(ColumnFamily.Gravity, column);
        if (!job.Changed(GravityOptions.Scale))
        {
            return table.Values(column, Unit.Milligal);
        }

        // A scale near the unit's own factor is that conversion, perhaps times a calibration. And it alone explains
        // a unit that we do not know, such as the divisions of a dial.
        bool scaleConverts =
            column.Unit is not { } unit
            || (unit.Dimension == Dimension.Gravity && job.Number(GravityOptions.Scale) / unit.Size is > 0.5 and < 2);
        return scaleConverts ? table.Values(column) : table.Values(column, Unit.Milligal);
    }

    private static double[] FromCounter(Job job, Table table, Column column, GravimeterDump? dump)
    {
        if (dump is not null || column.Unit is { Dimension: Dimension.Gravity })
        {
            throw new InputException(
                $"The column {column.Name} of '{table.Name}' is calibrated already. Leave out --calibration, or name "
                    + "a column of counter readings with --value."
            );
        }

        var source = job.Source(GravityOptions.Calibration);
        var calibration = CalibrationFile.Read(source.Path, source.Name, job.Warn, job.Report.FilesRead);
        double[] counters = table.Values(column);
        int outside = Array.FindIndex(counters, counter =>
            counter < calibration.Lowest || counter > calibration.Highest
        );
        if (outside >= 0)
        {
            throw new InputException(
                $"{table.Describe(column, outside)}, but '{source.Name}' runs from {calibration.Lowest} to "
                    + $"{calibration.Highest}. Correct the reading, or give the meter's whole table."
            );
        }

        return Array.ConvertAll(counters, calibration.Milligals);
    }

    private static void RefuseOtherUnit(Job job, Table table, double usual, string unit, double factor)
    {
        if (GravityCorrections.IsOnEarth(usual * factor))
        {
            double scale = factor * job.Number(GravityOptions.Scale);
            throw new InputException(
                $"The values of '{table.Name}' are near {usual:0.##}, which looks like {unit}. Give --scale "
                    + $"{scale:0.##########} to make them mGal."
            );
        }
    }

    private void QuestionSize(Job job, Table table, double usual)
    {
        if (Math.Abs(usual) > WidestRange && Column.Unit is null && !job.Changed(GravityOptions.Scale))
        {
            job.Warn(
                $"The readings of '{table.Name}' are taken as mGal, but are near {usual:0}, beyond a meter's range. "
                    + "If they are in µm/s², give --scale 0.1; if in µGal, --scale 0.001."
            );
        }
    }
}
