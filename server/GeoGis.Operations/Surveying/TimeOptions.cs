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
                "What a time that is a plain number counts. auto tells seconds from hhmmss, and refuses what is open to doubt.",
                TimeReader.Units
            ) with
            {
                Advanced = true,
            }
        );

    /// <summary>The midnight of --date, if it is given.</summary>
    public static double? GivenDay(Job job) =>
        job.OptionalText(Date) is not { } text
            ? null
            : DateSpelling.Of(TableText.Plain(text).Trim()) switch
            {
                { ShortYear: true } => throw new InputException(
                    $"--date '{text}' needs all four digits of its year. Write it like 2024-03-31."
                ),
                ({ } first, { } second, _) when first != second => throw new InputException(
                    $"--date '{text}' may have the day or the month first. Write it like 2024-03-31."
                ),
                var date => date.DayFirst
                    ?? date.MonthFirst
                    ?? throw new InputException(
                        $"--date must be a day such as 2024-03-31, or a decimal year such as 1990.5, not '{text}'."
                    ),
            };

    /// <summary>Null where neither the table nor --date says anything.</summary>
    /// <param name="ownOffset">The instrument's setting for --utc-offset.</param>
    public Times? Read(Job job, Table table, double ownOffset = 0)
    {
        var time = job.OptionalColumn(
            table,
            Time,
            "time",
            "datetime",
            "timestamp",
            "utc",
            "time_utc",
            "utc_time",
            "gps_time",
            "ftime",
            "seconds",
            "time_s"
        );
        var date = job.OptionalColumn(table, DateColumn, "date", "date_utc", "utc_date") ?? FromDayOfYear(table);
        double? firstDay = this == Main ? GivenDay(job) : null;
        if (time is null && date is null && firstDay is null)
        {
            return null;
        }

        bool? dayFirst = job.Text(DateOrder) switch
        {
            "dmy" => true,
            "mdy" => false,
            _ => null,
        };
        var reader = new TimeReader(job.Text(Unit), dayFirst, job.OptionalNumber(UtcOffset) ?? ownOffset)
        {
            UnitOption = Unit.Id,
        };
        if (firstDay is not null && date is not null)
        {
            job.Warn($"--date is not used, because '{table.Name}' has its own dates in the column {date.Name}.");
        }

        var times = reader.Read(
            table,
            date,
            time,
            time is null || firstDay is null ? firstDay : Math.Floor(firstDay.Value / Epoch.Day) * Epoch.Day,
            job.Warn
        );
        return times.Seconds.Any(double.IsFinite)
            ? times
            : throw new InputException(
                $"No row of '{table.Name}' has a whole date and time. Check --{Time.Id} and --{DateColumn.Id}."
            );
    }

    /// <summary>The seconds of times that must tell the time of day.</summary>
    /// <param name="purpose">What needs them, for the message.</param>
    public double[] Clock(Times? times, Table table, string purpose) =>
        times is { HasClock: true }
            ? times.Seconds
            : throw new InputException(
                $"{purpose} needs the time of each reading. Name its column with --{Time.Id}. The columns of '{table.Name}' are: {table.ColumnNames}."
            );

    private static TextColumn? FromDayOfYear(Table table) =>
        table.Find("year") is { } year && table.Find("doy", "day_of_year") is { } day
            ? new(
                $"{year.Name} and {day.Name}",
                [
                    .. table
                        .Numbers(year)
                        .Zip(table.Numbers(day), (y, d) => y is >= 1500 and < 2200 && d is >= 1 and <= 366
                                ? $"{new DateTime((int)y, 1, 1).AddDays((int)d - 1):yyyy-MM-dd}"
                            : double.IsNaN(y + d) ? ""
                            : $"{y} {d}"),
                ]
            )
            : null;
}
