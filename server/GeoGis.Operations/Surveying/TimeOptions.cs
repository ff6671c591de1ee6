using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The columns and settings that say when one table's rows were read.</summary>
internal sealed record TimeOptions(Option Time, Option DateColumn, Option Unit)
{
    public static readonly Option Date = new(
        "date",
        "Date",
        OptionKind.Text,
        "The day of the first reading, such as 2024-03-31, for a table without dates."
    );

    public static readonly Option UtcOffset = Option.Number(
        "utc-offset",
        "Clock ahead of UTC by",
        "hours",
        "For times that do not state their zone: 3.5 in Tehran, -7 in Denver in winter. "
            + "By default a CG-5's own setting, or 0."
    ) with
    {
        Minimum = -14,
        Maximum = 14,
    };

    public static readonly Option DateOrder = Option.Choice(
        "date-order",
        "Order of dates",
        "Whether 03/04/24 has the day, the month or the year first. auto refuses dates that leave it open.",
        "auto",
        "dmy",
        "mdy",
        "ymd"
    ) with
    {
        Advanced = true,
    };

    private static readonly string[] TimeNames =
    [
        "time",
        "datetime",
        "timestamp",
        "utc",
        "time_utc",
        "utc_time",
        "gps_time",
        "ftime",
        "seconds",
        "time_s",
        "datetime_utc",
        "timestamp_utc",
        "time_gmt",
        "gmt",
        "local_time",
        "time_local",
        "unix_time",
        "time_unix",
        "time_gps",
        "gps_seconds",
        "gps_sec",
        "gps_tow",
        "gps_sow",
        "tow",
        "sow",
        "seconds_of_week",
        "gps_seconds_of_week",
        "seconds_of_day",
        "time_ms",
        "timestamp_ms",
        "time_sec",
        "time_min",
        "time_h",
        "time_hr",
        "hhmmss",
        "time_hhmmss",
        .. ZoneSpelling.Abbreviations.Select(zone => $"time_{zone}"),
    ];

    public static TimeOptions Main { get; } = For("input", "", "");

    /// <summary>The table's own option for its offset from UTC. Where that is not given, --utc-offset counts.</summary>
    public Option Offset { get; init; } = UtcOffset;

    public IEnumerable<Option> Options => [Time, DateColumn, Unit];

    /// <param name="prefix">Starts the ids.</param>
    /// <param name="owner">Ends the titles.</param>
    public static TimeOptions For(string input, string prefix, string owner) =>
        new(
            TablePorts.Column(
                $"{prefix}time",
                $"Time{owner}",
                "The time of day, with or without the date. By default a column with a name such as time.",
                input
            ),
            TablePorts.Column(
                $"{prefix}date-column",
                $"Date column{owner}",
                "By default a column named date, the columns year and doy, or the date in a header.",
                input
            ) with
            {
                Advanced = true,
            },
            Option.Choice(
                $"{prefix}time-unit",
                $"Unit of the time{owner}",
                "What a time that is a plain number counts. unix is seconds since 1970, gps is seconds since 1980 or "
                    + "of the GPS day, and gps-week is seconds of the GPS week. auto goes by the heading, the dates "
                    + "and the values, and refuses what is open to doubt.",
                TimeNumbers.Units
            ) with
            {
                Advanced = true,
            }
        );

    /// <summary>Null where neither the table nor --date says anything.</summary>
    /// <param name="near">A time of the same survey, which gives the year to days of the year.</param>
    public Times? Read(Job job, Table table, double? near = null)
    {
        double? firstDay = this == Main ? FactOptions.GivenDay(job) : null;
        var time = job.OptionalColumn(table, Time, TimeNames);
        var date = job.OptionalColumn(table, DateColumn, "date", "date_utc", "utc_date", "gps_date", "survey_date")
            ?? DateColumns.FromParts(table)
            ?? DateColumns.FromHeader(table, firstDay);
        var yearless = date is null ? DateColumns.FromDaysOfYear(table, time, near ?? firstDay) : null;
        date ??= yearless;
        if (time is null && date is null && firstDay is null)
        {
            return null;
        }

        var reader = Reader(job);
        var times = reader.Read(table, date, time, firstDay, job.Warn);
        if (!times.Seconds.Any(double.IsFinite))
        {
            throw new InputException(
                $"No row of '{table.Name}' has a whole date and time. Check --{Time.Id} and --{DateColumn.Id}."
            );
        }

        if (firstDay is { } rough && reader.FirstDayIsRough && times.TellsDays)
        {
            CheckYear(job, table, times, rough);
        }

        CheckOffset(job, table, times);
        bool lacksYear = yearless is not null && (near ?? firstDay) is null;
        return lacksYear ? times with { HasDate = false } : times;
    }

    /// <summary>The seconds of times that must tell the time of day.</summary>
    /// <param name="purpose">What needs them, for the message.</param>
    public double[] Clock(Times? times, Table table, string purpose)
    {
        if (times is not { HasClock: true })
        {
            throw new InputException(
                $"{purpose} needs the time of each reading. Name its column with --{Time.Id}. "
                    + $"The columns of '{table.Name}' are: {table.ColumnNames}."
            );
        }

        return times.Seconds;
    }

    /// <summary>The refusal of a local clock whose offset is needed and not known.</summary>
    /// <param name="need">Completes "... and".</param>
    public static InputException OpenOffset(Table table, ZoneSpelling zone, string need, Option mend) =>
        new(
            $"'{table.Name}' is timed in '{zone.Text}', which does not tell how far its clock is from UTC, and {need}. "
                + $"Give --{mend.Id}."
        );

    private static void CheckYear(Job job, Table table, Times times, double given)
    {
        var (first, last) = times.Seconds.Range();
        if (first - given > 366 * Epoch.Day || given - last > 366 * Epoch.Day)
        {
            throw new InputException(
                $"--date is {job.Text(Date)}, but '{table.Name}' starts at {Epoch.Text(first)}. "
                    + "Correct the one that is wrong, or leave it out."
            );
        }

        job.Warn($"--date is not used, because '{table.Name}' has its own dates.");
    }

    private TimeReader Reader(Job job)
    {
        string? order = job.Changed(DateOrder) ? job.Text(DateOrder) : null;
        double offset = job.OptionalNumber(Offset) ?? job.OptionalNumber(UtcOffset) ?? 0;
        return new(job.Text(Unit), order, offset)
        {
            UnitOption = Unit.Id,
            FirstDayIsRough = NumberText.Parse(job.OptionalText(Date)) is >= 1500 and < 2200,
        };
    }

    // Times in UTC say nothing of the local clock, so no offset can contradict them.
    private void CheckOffset(Job job, Table table, Times times)
    {
        double? used = job.OptionalNumber(Offset) ?? job.OptionalNumber(UtcOffset);
        if (used is { } given && times.OpenZone is { } open && !open.Allows(given * Epoch.Hour))
        {
            string meanings = string.Join(" or ", open.Meanings.Select(zone => zone / Epoch.Hour));
            throw new InputException(
                $"'{table.Name}' says that its times are in {open.Text}, which is not {given} hours ahead of UTC. "
                    + $"Give --{Offset.Id} {meanings}, or correct the file."
            );
        }

        if (job.OptionalNumber(Offset) is not { } hours || !times.HasZone)
        {
            return;
        }

        if (times.Zones.Any(zone => Math.Abs(zone - hours * Epoch.Hour) < 1))
        {
            return;
        }

        string stated = TimeHeading.ZoneText(times.Zones[0]);
        if (times.Zones is not [0])
        {
            throw new InputException(
                $"--{Offset.Id} is {hours}, but '{table.Name}' says that its times are in {stated}. "
                    + "Leave the option out, or correct the file."
            );
        }

        job.Warn($"--{Offset.Id} does not move the times of '{table.Name}', which are in UTC already.");
    }
}
