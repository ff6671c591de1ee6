using GeoGis.Core;
using GeoGis.Core.Physics;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>The options by which users say what a grid is. They count for more than its own record.</summary>
internal static class FactOptions
{
    public static readonly Option Quantity = new(
        "quantity",
        "Quantity of the input",
        OptionKind.Choice,
        "What the grid holds, if it does not record that. Results record it, and a step that does not suit it warns."
    )
    {
        Choices =
        [
            "total-field",
            "reduced-to-pole",
            "reduced-to-equator",
            "gravity",
            "pseudogravity",
            "height",
            "derivative",
            "derivative-of-total-field",
            "derivative-of-reduced-to-pole",
            "derivative-of-gravity",
            "edge-map",
            "unknown",
        ],
        Advanced = true,
    };

    public static readonly Option Date = new(
        "date",
        "Date of the survey",
        OptionKind.Text,
        "Such as 1990-07-01 or 1990.5. Results record it, so that rtp needs no angles later."
    )
    {
        Advanced = true,
    };

    public static readonly Option Inclination = Option.Number(
        "inclination",
        "Inclination",
        "degrees",
        "Of the main field during the survey: positive in the northern hemisphere, negative in the southern."
    ) with
    {
        Minimum = -90,
        Maximum = 90,
    };

    public static readonly Option Declination = Option.Number(
        "declination",
        "Declination",
        "degrees",
        "Of the main field, east of true north. The map's grid convergence is allowed for."
    ) with
    {
        Minimum = -360,
        Maximum = 360,
    };

    /// <summary>The facts that a grid or table tells, with those that the options state in their place.</summary>
    public static GridFacts Stated(Job job, GridFacts facts)
    {
        if (job.OptionalText(Quantity) is { } quantity)
        {
            facts = facts.WithQuantity(quantity);
        }

        if (job.IsBorrowed)
        {
            return facts;
        }

        // The direction that went with another date no longer holds.
        if (GivenDay(job) is { } day && DayOf(day) != facts.Date)
        {
            facts = facts with { Date = DayOf(day), Direction = null };
        }

        return GivenDirection(job) is { } direction ? facts with { Direction = direction } : facts;
    }

    /// <summary>--unit, or else the unit that the main input states.</summary>
    public static string UnitFor(Job job, string own)
    {
        if (job.OptionalText(GridOptions.Unit) is not { } given)
        {
            return own;
        }

        var stated = Unit.Parse(own);
        var asked = Unit.Parse(given);
        if (stated?.Dimension == asked?.Dimension && stated?.Size != asked?.Size)
        {
            job.Warn(
                $"'{job.Source(Port.Grid).Name}' states the unit '{own}', but '{given}' is used as asked. "
                    + "The values are not converted."
            );
        }

        return given;
    }

    public static MagneticDirection? GivenDirection(Job job)
    {
        bool hasBoth = job.Changed(Inclination) && job.Changed(Declination);
        return hasBoth ? new(job.Number(Inclination), job.Number(Declination)) : null;
    }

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

    /// <param name="time">Seconds since the start of 1970.</param>
    public static DateOnly DayOf(double time) => DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(time));
}
