using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>A base magnetometer's record: the diurnal correction, and the checks on it.</summary>
internal sealed class BaseStation
{
    public static readonly Port Input = TablePorts.Input(
        "Base station",
        "The base magnetometer's record, on the same clock as the readings.",
        "base"
    ) with
    {
        Required = false,
    };

    private static readonly Option Value = TablePorts.Column(
        "base-value",
        "Total field at the base",
        "By default a column with a name such as mag or base.",
        Input.Id
    );

    private static readonly Option Datum = Option.Number(
        "datum",
        "Base datum",
        "nT",
        "The base's quiet level. By default the mean of its record; give one value for all days of a survey that is reduced day by day."
    );

    private static readonly Option Limit = Option.Number(
        "base-limit",
        "Base limit",
        "nT in 5 minutes",
        "Readings are flagged where the base changes by more."
    ) with
    {
        Default = "10",
        Positive = true,
        Advanced = true,
    };

    private static readonly TimeOptions Clock = TimeOptions.For(Input.Id, "base-", " at the base");

    private readonly Job job;
    private readonly Table table;
    private readonly Series record;
    private readonly bool dated;
    private readonly double datum;

    public BaseStation(Job job)
    {
        (this.job, table) = (job, job.ReadTable(Input));
        var times = Clock.Read(job, table);
        double[] values = table.Values(
                job.Column(table, Value, ["base", "base_mag", "basemag", "diurnal", .. MagReduceOperation.FieldNames])
            ),
            seconds = Clock.Clock(times, table, "The base record");
        if (
            job.WarnOfRows(
                table,
                row => double.IsNaN(seconds[row] + values[row]),
                "have no time or no value, and are left out."
            )
            > table.Rows - 2
        )
        {
            throw new InputException(
                $"The base record '{table.Name}' has fewer than two timed readings. Check --base-time and --base-value."
            );
        }

        record = Series.Of(seconds, values);
        record = record with { LongestStep = Math.Max(2 * BaseActivity.ShortWindow, 3 * record.UsualStep) };
        (dated, datum) = (times!.HasDate, job.OptionalNumber(Datum) ?? Math.Round(record.Values.Mean(), 2));
        job.Chosen["datum"] = datum;
    }

    public static IReadOnlyList<Option> Options { get; } = [Value, .. Clock.Options, Datum, Limit];

    /// <summary>What to add to each reading. NaN where the record does not cover it.</summary>
    public double[] Correction(Table readings, Times? times)
    {
        double[] seconds = OnOwnClock(readings, times),
            correction = Array.ConvertAll(seconds, time => double.IsNaN(time) ? time : datum - record.At(time));
        if (!correction.Any(double.IsFinite))
        {
            throw new InputException(
                $"The base record '{table.Name}' ({Span(record.Places, dated)}) covers none of '{readings.Name}' ({Span(times!.Seconds, times.HasDate)}). Check that both have the same day and clock."
            );
        }

        job.WarnOfRows(
            readings,
            row => double.IsNaN(correction[row]) && double.IsFinite(seconds[row]),
            $"fall outside the base record ({Span(record.Places, dated)}) or in a break of it, and get no result."
        );
        return correction;
    }

    /// <summary>1 for each reading that was taken while the base was restless, and otherwise 0. It also reports on storms.</summary>
    public double[] Check(Table readings, Times? times)
    {
        double[] seconds = OnOwnClock(readings, times);
        double[] During(double window) =>
            BaseActivity.Ranges(record, window) is var ranges
                ? Array.ConvertAll(seconds, time => double.IsNaN(time) ? time : ranges.At(time))
                : [];

        double[] quick = During(BaseActivity.ShortWindow);
        double limit = job.Number(Limit),
            slow = During(BaseActivity.StormWindow).Range().Highest;
        string storm =
            slow > BaseActivity.MajorStorm ? "major"
            : slow > BaseActivity.MinorStorm ? "minor"
            : "none";
        if (storm != "none")
        {
            job.Warn(
                $"The base changes by {slow:0} nT within 3 hours of the survey: a {storm} magnetic storm, or a spike in its record. The diurnal correction may not hold away from the base."
            );
        }

        job.Report.Results["base"] = new JsonObject
        {
            ["largest_change_5_minutes"] = Readings.Figure(quick.Range().Highest, 2),
            ["largest_change_3_hours"] = Readings.Figure(slow, 2),
            ["storm"] = storm,
            ["disturbed_readings"] = job.WarnOfRows(
                readings,
                row => quick[row] > limit,
                $"were read while the base changed by more than {limit} nT in 5 minutes. They are marked in base_disturbed."
            ),
        };
        return Array.ConvertAll(quick, range => range > limit ? 1.0 : 0);
    }

    private static string Span(double[] seconds, bool dated)
    {
        string Show(double time) =>
            Math.Abs(time) < 6e10
                ? DateTime.UnixEpoch.AddSeconds(time).ToString(dated ? "yyyy-MM-dd HH:mm:ss" : "HH:mm:ss")
                : $"{time} s";
        return $"{Show(seconds.Range().Lowest)} to {Show(seconds.Range().Highest)}";
    }

    // Where either table has no dates, it is given the day that brings the two together.
    private double[] OnOwnClock(Table readings, Times? times)
    {
        double[] seconds = TimeOptions.Main.Clock(times, readings, "The diurnal correction");
        if (dated && times!.HasDate)
        {
            return seconds;
        }

        var ((first, last), (start, end)) = (seconds.Range(), record.Places.Range());
        if (
            (end - start) - (last - first) > Epoch.Day
            || (times!.HasDate && (last - first) - (end - start) > Epoch.Day / 2)
        )
        {
            throw new InputException(
                $"'{(dated ? readings : table).Name}' has no dates, and the other table spans several days. Give it a column of dates{(dated ? ", or give --date" : "")}."
            );
        }

        double shift = Math.Round((start + end - first - last) / 2 / Epoch.Day) * Epoch.Day;
        return Array.ConvertAll(seconds, time => time + shift);
    }
}
