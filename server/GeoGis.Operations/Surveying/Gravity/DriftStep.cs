using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Follows the meter's drift by its visits to the base, and reports how well the loops close.</summary>
internal sealed class DriftStep
{
    /// <summary>In mGal. A sound meter drifts far less between visits.</summary>
    public const double LargestDrift = 0.3;

    private readonly Job job;
    private readonly Table table;
    private readonly double[] clock;
    private readonly bool[] atBase;
    private readonly Drift drift;

    public DriftStep(Job job, Table table, StationPlaces places, Times? times, double[] readings)
    {
        this.job = job;
        this.table = table;
        var names = StationNames.Read(job, table, GravityOptions.Station);
        clock = TimeOptions.Main.Clock(times, table, "The drift");
        var rows = Enumerable.Range(0, table.Rows);
        int[] usable = [.. rows.Where(row => double.IsFinite(clock[row] + readings[row])).OrderBy(row => clock[row])];

        string[] fullNames = [.. rows.Select(row => names.Full(row).ToUpperInvariant())];
        int[] namesakes = places.Degrees is { } degrees
            ? Namesakes.Places(degrees, fullNames, usable)
            : new int[table.Rows];

        var station = new BaseFinder(job, table, names, places, clock, readings).Find(usable, namesakes);
        job.Chosen["base"] = station.Name;
        BaseRow = station.Rows[0];
        atBase = [.. rows.Select(station.Rows.ToHashSet().Contains)];
        drift = new Drift(clock, readings, atBase);
        Correction = Array.ConvertAll(clock, time => double.IsNaN(time) ? time : drift.Correction(time));
        ReportLoops(station.Name);

        // Readings that share a row of the station list are of one station, whatever their lines.
        string[] stations = [.. rows.Select(row => $"{fullNames[row]}, place {namesakes[row]}")];
        string[] spots = [.. rows.Select(row => places.ListedAs(row) ?? stations[row])];
        ReportRepeats(new(usable, stations, spots, table.PerRow(row => readings[row] + Correction[row]), atBase));
    }

    /// <summary>What to add to each reading.</summary>
    public double[] Correction { get; }

    /// <summary>A row at the base.</summary>
    public int BaseRow { get; }

    /// <summary>The base's reading at its first visit.</summary>
    public double BaseReading => drift.Visits.Values[0];

    private void ReportLoops(string name)
    {
        job.Report.Results["base_visits"] = drift.Visits.Places.Length;
        job.Report.Results["largest_drift_step"] = Readings.Figure(drift.LargestStep);
        job.WarnOfRows(
            table,
            row => double.IsFinite(clock[row]) && !atBase[row] && !drift.IsClosed(clock[row]),
            $"do not lie between two readings of the base {name} on one day, so their drift is not known well."
        );
        job.WarnOfRows(
            table,
            row => row > 0 && clock[row] < clock[row - 1] - Epoch.Hour,
            "were read over an hour before the row above. If the table spans several days, it needs a column of dates."
        );
        if (drift.LargestStep > LargestDrift)
        {
            job.Warn(
                $"The base {name} changes by {drift.LargestStep:0.000} mGal from one visit to the next. Look for a "
                    + "tare or a misnamed station; where lines reuse station numbers, give --base LINE/STATION."
            );
        }
    }

    private void ReportRepeats(Repeats repeats)
    {
        job.Report.Results["repeatability"] = Readings.Figure(repeats.StandardDeviation);
        job.WarnOfRows(
            table,
            repeats.Disagreeing(LargestDrift).Contains,
            $"start a visit that differs by over {LargestDrift} mGal from another to the same station. Look for a "
                + "tare or a misnamed station. Where lines reuse station numbers, the readings and the station list "
                + "each need a column named line."
        );
    }
}
