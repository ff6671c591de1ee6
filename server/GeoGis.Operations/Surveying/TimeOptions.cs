using GeoGis.Core;
using GeoGis.Core.Surveying;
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
        "For times that are not UTC: 3.5 in Tehran, -7 in Denver in winter. By default a CG-5's own setting, or 0."
    ) with
    {
        Minimum = -14,
        Maximum = 14,
    };

    public static readonly Option DateOrder = Option.Choice(
        "date-order",
        "Order of dates",
        "Whether 03/04/2024 has the day or the month first. auto refuses dates that leave it open.",
        "auto",
        "dmy",
        "mdy"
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
    ];

    public static TimeOptions Main { get; } = For("input", "", "");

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
                "By default a column named date, or the columns year and doy.",
                input
            ) with
            {
                Advanced = true,
            },
            Option.Choice(
                $"{prefix}time-unit",
                $"Unit of the time{owner}",
                "What a time that is a plain number counts. "
                    + "auto tells seconds from hhmmss, and refuses what is open to doubt.",
                TimeNumbers.Units
            ) with
            {
                Advanced = true,
            }
        );

    /// <summary>The midnight of --date, if it is given.</summary>
    public static double? GivenDay(Job job)
    {
        if (job.OptionalText(Date) is not { } text)
        {
            return null;
        }

        var date = DateSpelling.Of(TableText.Plain(text).Trim());
        if (date.ShortYear)
        {
            throw new InputException($"--date '{text}' needs all four digits of its year. Write it like 2024-03-31.");
        }

        if (date is { DayFirst: { } dayFirst, MonthFirst: { } monthFirst } && dayFirst != monthFirst)
        {
            throw new InputException($"--date '{text}' may have the day or the month first. Write it like 2024-03-31.");
        }

        return date.DayFirst
            ?? date.MonthFirst
            ?? throw new InputException(
                $"--date must be a day such as 2024-03-31, or a decimal year such as 1990.5, not '{text}'."
            );
    }

    /// <summary>Null where neither the table nor --date says anything.</summary>
    /// <param name="ownOffset">The instrument's setting for --utc-offset.</param>
    public Times? Read(Job job, Table table, double ownOffset = 0)
    {
        var time = job.OptionalColumn(table, Time, TimeNames);
        var date = job.OptionalColumn(table, DateColumn, "date", "date_utc", "utc_date") ?? FromDayOfYear(table);
        double? firstDay = this == Main ? GivenDay(job) : null;
        if (time is null && date is null && firstDay is null)
        {
            return null;
        }

        if (firstDay is not null && date is not null)
        {
            job.Warn($"--date is not used, because '{table.Name}' has its own dates in the column {date.Name}.");
        }

        // A decimal year falls in the middle of a day.
        if (firstDay is not null && time is not null)
        {
            firstDay = Math.Floor(firstDay.Value / Epoch.Day) * Epoch.Day;
        }

        var reader = new TimeReader(job.Text(Unit), DayFirst(job), job.OptionalNumber(UtcOffset) ?? ownOffset)
        {
            UnitOption = Unit.Id,
        };
        var times = reader.Read(table, date, time, firstDay, job.Warn);
        if (!times.Seconds.Any(double.IsFinite))
        {
            throw new InputException(
                $"No row of '{table.Name}' has a whole date and time. Check --{Time.Id} and --{DateColumn.Id}."
            );
        }

        return times;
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

    private static bool? DayFirst(Job job) =>
        job.Text(DateOrder) switch
        {
            "dmy" => true,
            "mdy" => false,
            _ => null,
        };

    private static TextColumn? FromDayOfYear(Table table)
    {
        if (table.Find("year") is not { } year || table.Find("doy", "day_of_year") is not { } day)
        {
            return null;
        }

        return new($"{year.Name} and {day.Name}", [.. table.Numbers(year).Zip(table.Numbers(day), DateText)]);
    }

    // What is no date stays as it was, for the message.
    private static string DateText(double year, double day)
    {
        if (year is >= 1500 and < 2200 && day is >= 1 and <= 366)
        {
            return new DateTime((int)year, 1, 1).AddDays((int)day - 1).ToString("yyyy-MM-dd");
        }

        return double.IsNaN(year + day) ? "" : $"{year} {day}";
    }
}
