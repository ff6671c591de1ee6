using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>When each row was read, in UTC seconds as <see cref="Epoch"/> counts them. NaN where a row does not say.</summary>
/// <param name="HasDate">False where they count from an unknown midnight.</param>
/// <param name="HasClock">False where only the day is known.</param>
/// <param name="HasZone">Whether the table itself states its offset from UTC.</param>
internal sealed record Times(double[] Seconds, bool HasDate, bool HasClock, bool HasZone);

/// <summary>Reads dates and times of day, from one column or two. What could be read two ways is refused.</summary>
/// <param name="Unit">What a time that is a plain number counts: one of <see cref="Units"/>.</param>
/// <param name="DayFirst">The order of dates such as 03/04/2024, where the user gave it.</param>
/// <param name="UtcOffset">Hours that the clock is ahead of UTC, for times that do not say.</param>
internal sealed partial record TimeReader(string Unit = "auto", bool? DayFirst = null, double UtcOffset = 0)
{
    public static string[] Units { get; } = ["auto", "seconds", "hours", "days", "hhmmss", "hhmm"];

    /// <summary>The option that sets <see cref="Unit"/>, for messages.</summary>
    public string UnitOption { get; init; } = "time-unit";

    /// <param name="firstDay">The midnight of the first row, for a table without dates.</param>
    public Times Read(Table table, Column? date, Column? time, double? firstDay, Action<string> warn)
    {
        var (days, clocks, zones) = (new string?[table.Rows], Unknown(table.Rows), Unknown(table.Rows));
        Column? dated = null;
        foreach (var column in new[] { date, time }.OfType<Column>().Distinct())
        {
            if (column != date && NumberReader.Read(table, column, out _) is { } numbers)
            {
                clocks = Counted(table, column, numbers);
            }
            else if (Split(table, column, days, clocks, zones))
            {
                dated = column;
            }
        }

        bool hasClock = clocks.Any(double.IsFinite),
            unix = clocks.Any(clock => clock > 1e8);
        double[] midnights =
            dated is not null && !unix
                ? Midnights(table, dated, days)
                : [.. clocks.Select(_ => unix ? 0 : firstDay ?? 0)];
        if (hasClock && !unix)
        {
            CrossMidnights(table, midnights, clocks, dated is not null, warn);
        }

        bool fractions =
            !hasClock
            && midnights.Distinct().Where(double.IsFinite).Skip(1).Any()
            && midnights.Any(day => day % Epoch.Day > 0);
        double offset = unix || !(hasClock || fractions) ? 0 : UtcOffset * Epoch.Hour;
        double[] seconds =
        [
            .. midnights.Select(
                (day, row) => day + (hasClock ? clocks[row] : 0) - (double.IsNaN(zones[row]) ? offset : zones[row])
            ),
        ];
        return new(
            seconds,
            dated is not null || unix || firstDay is not null,
            hasClock || fractions,
            unix || zones.Any(double.IsFinite)
        );
    }

    private static double[] Unknown(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    // Returns whether the column holds dates.
    private static bool Split(Table table, Column column, string?[] days, double[] clocks, double[] zones)
    {
        bool dated = false;
        for (int row = 0; row < table.Rows; row++)
        {
            Work.ThrowIfCancelled();
            string text = column.Text(row);
            if (text.Contains(':', StringComparison.Ordinal))
            {
                var match = text.Length < 80 ? Clock().Match(text) : Match.Empty;
                double Part(string name) =>
                    match.Groups[name].Success ? NumberText.Known(match.Groups[name].Value.Replace(',', '.')) : 0;
                double hour = match.Groups["half"].Success
                    ? Part("h") % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0)
                    : Part("h");
                clocks[row] =
                    match.Success && Part("m") < 60 && Part("s") < 61
                        ? hour * Epoch.Hour + Part("m") * 60 + Part("s")
                        : throw new InputException(
                            $"{table.Describe(column, row)}, which is not a time. Write it like 14:05:30."
                        );
                zones[row] = match.Groups["zone"].Success
                    ? (match.Groups["zone"].Value[0] == '-' ? -1 : 1) * (Part("zh") * Epoch.Hour + Part("zm") * 60)
                    : double.NaN;
                text = text[..match.Index].TrimEnd(' ', ',', 'T', '_');
            }

            // A spreadsheet puts a bare time on its day zero.
            if (!NumberSpelling.IsMissing(text) && !text.StartsWith("1899", StringComparison.Ordinal))
            {
                (days[row], dated) = (row > 0 && days[row - 1] == text ? days[row - 1] : text, true);
            }
        }

        return dated;
    }

    // A clock that runs back by most of a day has passed midnight. Under a stated date it takes a step from the last hour into the first.
    private static void CrossMidnights(
        Table table,
        double[] midnights,
        double[] clocks,
        bool dated,
        Action<string> warn
    )
    {
        double leap = (dated ? 23 : 12) * Epoch.Hour;
        for (int row = 0, last = -1, extra = 0; row < clocks.Length; row++)
        {
            if (double.IsNaN(clocks[row] + midnights[row]))
            {
                continue;
            }

            double step = last < 0 ? 0 : clocks[row] + extra * Epoch.Day - clocks[last];
            extra =
                last < 0 || midnights[row] != midnights[last] ? 0
                : step < -leap && step > -Epoch.Day && clocks[row] < Epoch.Day ? extra + 1
                : step > leap && extra > 0 ? extra - 1
                : extra;
            if (dated && extra == 1 && step < -leap)
            {
                warn(
                    $"The clock of '{table.Name}' passes midnight at row {table.RowNumber(row)}, but the date stays the same. The rows from there on are taken as the next day's."
                );
            }

            (clocks[row], last) = (clocks[row] + extra * Epoch.Day, row);
        }
    }

    private double[] Midnights(Table table, Column column, string?[] days)
    {
        var spellings = days.OfType<string>().Distinct().ToDictionary(text => text, DateSpelling.Of);
        int First(Func<DateSpelling, bool> test) =>
            Array.FindIndex(days, text => text is not null && test(spellings[text]));

        if (DayFirst is null && First(date => date.ShortYear) is >= 0 and int brief)
        {
            throw new InputException(
                $"{table.Describe(column, brief)}, whose year could stand first or last. Write it with four digits or, if it is last, give --date-order dmy or mdy."
            );
        }

        int proof = First(date => date.DayFirst is null != date.MonthFirst is null);
        bool? dayFirst = DayFirst ?? (proof < 0 ? null : spellings[days[proof]!].DayFirst is not null);
        if (First(date => (dayFirst == false ? date.MonthFirst : date.DayFirst) is null) is >= 0 and int bad)
        {
            throw new InputException(
                $"{table.Describe(column, bad)}, which is not a date{(spellings[days[bad]!] == default ? "" : " in the order of the others")}. Write dates like 2024-03-31."
            );
        }

        if (dayFirst is null && First(date => date.DayFirst != date.MonthFirst) is >= 0 and int doubtful)
        {
            throw new InputException(
                $"{table.Describe(column, doubtful)}, which may have the day or the month first. Say which with --date-order dmy or mdy."
            );
        }

        return Array.ConvertAll(days, text =>
            text is null
                ? double.NaN
                : (dayFirst == false ? spellings[text].MonthFirst : spellings[text].DayFirst)!.Value
        );
    }

    private double[] Counted(Table table, Column column, double[] numbers)
    {
        static bool FitsClock(double value) => value >= 0 && value < 240000 && value % 100 < 60 && value % 10000 < 6000;

        double[] known = [.. numbers.Where(double.IsFinite)];
        string unit = Unit;
        if (unit == "auto" && known.Length > 0)
        {
            // A count of seconds soon shows a 60 to 99, which a clock never does.
            bool clock = known.All(FitsClock),
                proven =
                    known.Select(value => (int)value).Distinct().Count() >= 20
                    && known.Max() - known.Min() > 200
                    && known.Max() >= 2400;
            unit =
                known.Max() > 48 && !clock ? "seconds"
                : clock && proven ? "hhmmss"
                : throw new InputException(
                    $"{table.Describe(column, Array.FindIndex(numbers, double.IsFinite))}, which could be in several units. Give --{UnitOption}: {string.Join(", ", Units[1..])}."
                );
        }

        double scale = unit switch
        {
            "hours" => Epoch.Hour,
            "days" => Epoch.Day,
            "hhmm" => 100,
            _ => 1,
        };
        if (!unit.StartsWith("hhmm", StringComparison.Ordinal))
        {
            return Array.ConvertAll(numbers, value => scale * value);
        }

        return
            Array.FindIndex(numbers, value => double.IsFinite(value) && !FitsClock(scale * value)) is >= 0 and int bad
            ? throw new InputException(
                $"{table.Describe(column, bad)}, which is not a time as {unit}. Correct it, or choose another --{UnitOption}."
            )
            : Array.ConvertAll(numbers, value =>
                Math.Floor(scale * value / 10000) * Epoch.Hour
                + Math.Floor(scale * value / 100) % 100 * 60
                + scale * value % 100
            );
    }

    [GeneratedRegex(
        @"(?<![0-9:])(?<h>[0-9]{1,2}):(?<m>[0-9]{1,2})(:(?<s>[0-9]{1,2}([.,][0-9]+)?))? ?((?<half>[aApP])\.?[mM]\.?)? ?(?<zone>Z|UTC|GMT|[-+](?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();
}
