using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Follows the meter's drift by its visits to the base, and reports how well the loops close.</summary>
internal sealed class DriftStep
{
    // In mGal. A sound meter drifts far less between visits.
    private const double LargestDrift = 0.3;

    private readonly Job job;
    private readonly Table table;
    private readonly double[] clock;
    private readonly bool[] atBase;
    private readonly Drift drift;

    public DriftStep(Job job, Table table, Times? times, double[] readings)
    {
        this.job = job;
        this.table = table;
        var station = job.Column(table, GravityOptions.Station, StationList.Names);
        string[] names = [.. Enumerable.Range(0, table.Rows).Select(row => Readings.Label(station.Text(row)))];
        clock = TimeOptions.Main.Clock(times, table, "The drift");
        int[] usable = [.. Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(clock[row] + readings[row]))];

        string name = BaseName(station, names, usable);
        atBase = RowsAt(name, names);
        BaseRow = usable.FirstOrDefault(row => atBase[row], -1);
        if (BaseRow < 0)
        {
            string some = string.Join(", ", names.Distinct().Take(12));
            throw new InputException(
                $"'{table.Name}' has no timed reading at a station '{name}'. Give --base one of: {some}."
            );
        }

        drift = new Drift(clock, readings, atBase);
        Correction = Array.ConvertAll(clock, time => double.IsNaN(time) ? time : drift.Correction(time));
        job.Chosen["base"] = name;
        Warn(name);

        var repeats = new Repeats(usable, names, table.PerRow(row => readings[row] + Correction[row]), atBase);
        job.Report.Results["base_visits"] = drift.Visits.Places.Length;
        job.Report.Results["largest_drift_step"] = Readings.Figure(drift.LargestStep);
        job.Report.Results["repeatability"] = Readings.Figure(repeats.StandardDeviation);
    }

    /// <summary>What to add to each reading.</summary>
    public double[] Correction { get; }

    /// <summary>A row at the base.</summary>
    public int BaseRow { get; }

    /// <summary>The base's reading at its first visit.</summary>
    public double BaseReading => drift.Visits.Values[0];

    private string BaseName(Column station, string[] names, int[] usable)
    {
        string name = job.OptionalText(GravityOptions.Base) is { } given
            ? Readings.Label(TableText.Plain(given))
            : usable.OrderBy(row => clock[row]).Select(row => names[row]).FirstOrDefault("");
        if (name == "")
        {
            throw new InputException(
                $"The first reading of '{table.Name}' has no name in the column {station.Name}. Name the stations, "
                    + "or give --station or --base."
            );
        }

        return name;
    }

    private bool[] RowsAt(string wanted, string[] names)
    {
        var line = table.Find(LineOptions.Names);
        bool Is(string name) => wanted.Equals(name, StringComparison.OrdinalIgnoreCase);
        bool IsOnLine(int row) => line is not null && Is(Readings.Label(line.Text(row)) + "/" + names[row]);
        return [.. names.Select((name, row) => Is(name) || IsOnLine(row))];
    }

    private void Warn(string name)
    {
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
}
