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
    // nT. No storm changes the field this much, and the main field takes about a thousand kilometres to.
    private const double FarField = 5000;

    public static readonly Port Input = TablePorts.Input(
        "Base station",
        "The base magnetometer's record, or an observatory's IAGA-2002 file.",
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
        "The base's quiet level. By default the mean of its record; give one value for all days of a survey that is "
            + "reduced day by day."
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

    private static readonly string[] OwnNames = ["base", "base_mag", "basemag", "diurnal"];

    private static readonly TimeOptions Timing = TimeOptions.For(Input.Id, "base-", " at the base") with
    {
        Offset = BaseClock.Offset,
    };

    private readonly Job job;
    private readonly Table table;
    private readonly Series record;
    private readonly BaseClock clock;
    private readonly bool dated;
    private readonly double datum;

    private BaseStation(Job job, Times? surveyTimes)
    {
        this.job = job;
        table = job.ReadTable(Input);
        double? surveyTime = surveyTimes is { HasDate: true } ? surveyTimes.Seconds.Median() : null;
        var times = Timing.Read(job, table, near: surveyTime);

        // A base's own column may hold only the variation, beside the total field of the survey.
        var column = table.Find(OwnNames) is null
            ? TotalField.Choose(job, table, Value, TotalField.Names)
            : job.Column(table, Value, [.. OwnNames, .. TotalField.Names]);
        record = Record(TotalField.Read(job, table, column), Timing.Clock(times, table, "The base record"));
        clock = new(job, table, times!, record);
        dated = times!.HasDate;
        datum = job.OptionalNumber(Datum) ?? Math.Round(record.Values.Mean(), 2);
        job.Chosen["datum"] = datum;
    }

    public static IReadOnlyList<Option> Options { get; } = [Value, .. Timing.Options, BaseClock.Offset, Datum, Limit];

    /// <summary>Null where the job has no base.</summary>
    public static BaseStation? Find(Job job, Times? surveyTimes)
    {
        if (job.Has(Input))
        {
            return new(job, surveyTimes);
        }

        job.RefuseIfChanged("with a --base record", [.. Options]);
        return null;
    }

    /// <summary>
    /// Refuses a base and readings that are in different units, and questions a base in another field.
    /// </summary>
    public void CheckScale(Table readings, double[] field)
    {
        double own = record.Values.Median();
        double usual = field.Median();
        RefuseSmallerUnit(table, record.Values, readings, usual);
        RefuseSmallerUnit(readings, field, table, own);
        if (Math.Min(own, usual) >= TotalField.Weakest && Math.Abs(own - usual) > FarField)
        {
            job.Warn(
                $"The base '{table.Name}' reads about {own:0} nT, and '{readings.Name}' about {usual:0} nT. "
                    + "Check --base-value, and that the base stood near the survey."
            );
        }
    }

    /// <summary>What to add to each reading. NaN where the record does not cover it.</summary>
    public double[] Correction(Table readings, Times? times)
    {
        double[] seconds = clock.Of(readings, times);
        double[] correction = Array.ConvertAll(At(record, seconds), value => datum - value);
        string recorded = Span(record.Places, dated);
        if (!correction.Any(double.IsFinite))
        {
            throw new InputException(
                $"The base record '{table.Name}' ({recorded}) covers none of '{readings.Name}' "
                    + $"({Span(times!.Seconds, times.HasDate)}). Check that both have the same day. "
                    + "If their clocks differ, give --utc-offset and --base-utc-offset."
            );
        }

        job.WarnOfRows(
            readings,
            row => double.IsNaN(correction[row]) && double.IsFinite(seconds[row]),
            $"fall outside the base record ({recorded}) or in a break of it, and get no result."
        );
        return correction;
    }

    /// <summary>Whether each reading was taken while the base was restless. It also reports on storms.</summary>
    public bool[] Check(Table readings, Times? times)
    {
        double[] seconds = clock.Of(readings, times);
        double[] quickChanges = At(BaseActivity.Ranges(record, BaseActivity.ShortWindow), seconds);
        double slowChange = At(BaseActivity.Ranges(record, BaseActivity.StormWindow), seconds).Range().Highest;
        string storm = slowChange switch
        {
            > BaseActivity.MajorStorm => "major",
            > BaseActivity.MinorStorm => "minor",
            _ => "none",
        };
        if (storm != "none")
        {
            job.Warn(
                $"The base changes by {slowChange:0} nT within 3 hours of the survey: a {storm} magnetic storm, "
                    + "or a spike in its record. The diurnal correction may not hold away from the base."
            );
        }

        double limit = job.Number(Limit);
        bool[] disturbed = Array.ConvertAll(quickChanges, change => change > limit);
        job.Report.Results["base"] = new JsonObject
        {
            ["largest_change_5_minutes"] = Readings.Figure(quickChanges.Range().Highest, 2),
            ["largest_change_3_hours"] = Readings.Figure(slowChange, 2),
            ["storm"] = storm,
            ["disturbed_readings"] = job.WarnOfRows(
                readings,
                row => disturbed[row],
                $"were read while the base changed by more than {limit} nT in 5 minutes. "
                    + "They are marked in base_disturbed."
            ),
        };
        return disturbed;
    }

    private static void RefuseSmallerUnit(Table suspect, double[] values, Table other, double otherField)
    {
        if (TotalField.HiddenUnit(values) is not { } unit)
        {
            return;
        }

        double usual = values.Median();
        if (Math.Abs(usual * unit.Size - otherField) < FarField)
        {
            throw new InputException(
                $"'{suspect.Name}' reads about {usual:G5} where '{other.Name}' reads {otherField:0} nT, so it seems "
                    + $"to be in {unit}. Say so in the column's name, as in 'mag ({unit})'."
            );
        }
    }

    private static double[] At(Series series, double[] seconds) =>
        Array.ConvertAll(seconds, time => double.IsNaN(time) ? time : series.At(time));

    private static string Span(double[] seconds, bool dated)
    {
        string format = dated ? "yyyy-MM-dd HH:mm:ss" : "HH:mm:ss";
        var (first, last) = seconds.Range();
        return $"{Epoch.Text(first, format)} to {Epoch.Text(last, format)}";
    }

    private Series Record(double[] values, double[] seconds)
    {
        job.WarnOfRows(
            table,
            row => double.IsNaN(seconds[row] + values[row]),
            "have no time or no value, and are left out."
        );
        double usual = values.Median();
        string far = $"lie over {FarField} nT from the rest of the base, as after a lost signal";
        TotalField.LeaveOut(job, table, values, row => Math.Abs(values[row] - usual) > FarField, far);
        var series = Series.Of(seconds, values);
        if (series.Places.Length < 2)
        {
            throw new InputException(
                $"The base record '{table.Name}' has fewer than two timed readings. Check --base-time and --base-value."
            );
        }

        return series with
        {
            LongestStep = Math.Max(2 * BaseActivity.ShortWindow, 3 * series.UsualStep),
        };
    }
}
