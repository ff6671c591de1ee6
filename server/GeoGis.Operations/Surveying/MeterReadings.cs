using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The steps from a relative gravimeter's readings to gravity that is level with its base: tide and drift.</summary>
internal sealed class MeterReadings
{
    public static readonly Option Station = TablePorts.Column(
        "station",
        "Station",
        "The name of each reading's station. By default a column with a name such as station."
    );

    public static readonly Option Base = new(
        "base",
        "Base station",
        OptionKind.Text,
        "The station that was read again and again to follow the drift. By default the first. Write LINE/STATION where lines reuse station numbers."
    );

    public static readonly Option Tide = Option.Choice(
        "tide",
        "Tide",
        "auto adds the tide unless a Scintrex file says that the meter has. compute always uses Longman's, and first takes out a Scintrex meter's own. none adds nothing.",
        "auto",
        "compute",
        "none"
    );

    // In mGal. Two programs agree on the tide to a few µGal, and a sound meter drifts far less between visits.
    private const double TideTolerance = 0.01,
        LargestDrift = 0.3;

    private readonly Job job;
    private readonly Table table;
    private readonly ScintrexDump? dump;
    private readonly Times? times;

    public MeterReadings(Job job, Table table, ScintrexDump? dump)
    {
        (this.job, this.table, this.dump) = (job, table, dump);
        times = TimeOptions.Main.Read(job, table, dump?.UtcOffset ?? 0);
    }

    /// <summary>Longman's tide, and what remains to be added to the readings. Null where no tide is wanted.</summary>
    public (double[] Longman, double[] Correction)? Tides(Column reading, Positions? degrees, double[]? heights)
    {
        string mode = job.Text(Tide);
        if (mode == "none")
        {
            return null;
        }

        if (
            mode == "auto"
            && dump is null
            && table.Columns.FirstOrDefault(column => column.Name.Contains("tide", StringComparison.OrdinalIgnoreCase))
                is { } own
        )
        {
            throw new InputException(
                $"'{table.Name}' has the column {own.Name}, so its readings may include the tide already. Give --tide none if they do, or --tide compute if they do not."
            );
        }

        if (times is not { HasDate: true, HasClock: true } || degrees is null)
        {
            throw new InputException(
                $"The tide needs the date, time and position of each reading. Give {(degrees is null ? "--x and --y, or --stations" : "--time, and --date-column or --date")}, or else --tide none."
            );
        }

        // The tide hardly changes across a survey, so a reading without a position takes the middle.
        double longitude = degrees.X.Median(),
            latitude = degrees.Y.Median();
        double[] longman = table.PerRow(row =>
            double.IsNaN(degrees.X[row])
                ? EarthTide.Correction(latitude, longitude, 0, times.Seconds[row])
                : EarthTide.Correction(
                    degrees.Y[row],
                    degrees.X[row],
                    heights?[row] is { } height && double.IsFinite(height) ? height : 0,
                    times.Seconds[row]
                )
        );
        if (dump is null)
        {
            if (!times.HasZone && !job.Changed(TimeOptions.UtcOffset))
            {
                job.Warn(
                    "The tide takes the times as UTC. If they are local, give --utc-offset: a wrong clock can cost 0.3 mGal."
                );
            }

            job.Chosen["tide"] = "computed";
            return (longman, longman);
        }

        double[] meter = table.Numbers(dump.Tide);
        bool raw = reading == table.Find("RawGrav");
        bool Applied(int row) => dump.TideApplied[row] && !raw;
        double apart = table
            .PerRow(row => dump.TideApplied[row] ? Math.Abs(longman[row] - meter[row]) : double.NaN)
            .Range()
            .Highest;
        job.Report.Results["tide_difference"] = Readings.Figure(apart);
        if (apart > TideTolerance && mode == "auto")
        {
            job.Warn(
                $"The meter's own tide differs from Longman's by up to {apart:0.000} mGal, so its clock or position was probably set wrongly. To replace it, give --tide compute and the right --utc-offset."
            );
        }

        job.Chosen["tide"] =
            mode == "auto" && Enumerable.Range(0, table.Rows).All(Applied) ? "applied by the meter" : "computed";
        return (
            longman,
            table.PerRow(row =>
                !Applied(row) ? longman[row]
                : mode == "compute" ? longman[row] - meter[row]
                : 0
            )
        );
    }

    /// <summary>What to add to each reading for drift, the base's reading at its first visit, and a row at the base.</summary>
    public (double[] Correction, double BaseReading, int BaseRow) Drifts(double[] readings)
    {
        var station = job.Column(table, Station, StationList.Names);
        var line = table.Find(LineOptions.Names);
        string[] names = [.. Enumerable.Range(0, table.Rows).Select(row => Readings.Label(station.Text(row)))];
        double[] clock = TimeOptions.Main.Clock(times, table, "The drift");
        int[] usable = [.. Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(clock[row] + readings[row]))];
        string wanted = job.OptionalText(Base) is { } given
            ? Readings.Label(TableText.Plain(given))
            : usable.OrderBy(row => clock[row]).Select(row => names[row]).FirstOrDefault("");
        bool[] atBase =
        [
            .. names.Select(
                (name, row) =>
                    wanted.Equals(name, StringComparison.OrdinalIgnoreCase)
                    || (
                        line is not null
                        && wanted.Equals($"{Readings.Label(line.Text(row))}/{name}", StringComparison.OrdinalIgnoreCase)
                    )
            ),
        ];
        int baseRow = usable.FirstOrDefault(row => atBase[row], -1);
        if (baseRow < 0 || wanted == "")
        {
            throw new InputException(
                wanted == ""
                    ? $"The first reading of '{table.Name}' has no name in the column {station.Name}. Name the stations, or give --station or --base."
                    : $"'{table.Name}' has no timed reading at a station '{wanted}'. Give --base one of: {string.Join(", ", names.Distinct().Take(12))}."
            );
        }

        var drift = new Drift(clock, readings, atBase);
        double[] correction = Array.ConvertAll(clock, time => double.IsNaN(time) ? time : drift.Correction(time));
        job.Chosen["base"] = wanted;
        job.WarnOfRows(
            table,
            row => double.IsFinite(clock[row]) && !atBase[row] && !drift.IsClosed(clock[row]),
            $"do not lie between two readings of the base {wanted} on one day, so their drift is not known well."
        );
        job.WarnOfRows(
            table,
            row => row > 0 && clock[row] < clock[row - 1] - Epoch.Hour,
            "were read over an hour before the row above. If the table spans several days, it needs a column of dates."
        );
        if (drift.LargestStep > LargestDrift)
        {
            job.Warn(
                $"The base {wanted} changes by {drift.LargestStep:0.000} mGal from one visit to the next. Look for a tare or a misnamed station; where lines reuse station numbers, give --base LINE/STATION."
            );
        }

        var results = job.Report.Results;
        (results["base_visits"], results["largest_drift_step"]) = (
            drift.Visits.Places.Length,
            Readings.Figure(drift.LargestStep)
        );
        results["repeatability"] = Readings.Figure(
            Repeatability(usable, names, atBase, row => readings[row] + correction[row])
        );
        return (correction, drift.Visits.Values[0], baseRow);
    }

    // The pooled standard deviation between separate visits to the other stations.
    private static double Repeatability(int[] rows, string[] names, bool[] atBase, Func<int, double> value)
    {
        int visit = 0;
        var stations = rows.Select(
                (row, i) => (Row: row, Visit: i > 0 && names[row] != names[rows[i - 1]] ? ++visit : visit)
            )
            .Where(entry => !atBase[entry.Row])
            .ToList()
            .GroupBy(
                entry => names[entry.Row],
                (_, own) =>
                    own.GroupBy(entry => entry.Visit, (_, readings) => readings.Average(entry => value(entry.Row)))
                        .ToList()
            )
            .ToList();
        return Math.Sqrt(
            stations.Sum(means => means.Average() is var mean ? means.Sum(own => (own - mean) * (own - mean)) : 0)
                / stations.Sum(means => means.Count - 1)
        );
    }
}
