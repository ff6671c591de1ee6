using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>Reads the text dump of a Scintrex CG-5, or several joined. Each header governs the rows below it.</summary>
internal static partial class Cg5Dump
{
    private const string Date = "Date";
    private const string Longitude = "LONG";
    private const string Latitude = "LAT";
    private const string GmtDifference = "GMT DIFF.";
    private const string TideCorrection = "Tide Correction";

    // Older firmware stops before the date.
    private static readonly string[] Names =
        "LINE STATION ALT. GRAV. SD. TILTX TILTY TEMP TIDE DUR REJ TIME DEC.TIME+DATE TERRAIN DATE".Split(' ');

    public static Table? Read(TableSource source)
    {
        if (!source.Head.Any(Signature().IsMatch))
        {
            return null;
        }

        RefuseMixedLayouts(source);
        var table = source.AsPlainTable();
        if (table.LacksNames() && (table.HasWidth(Names.Length) || table.HasWidth(Names.Length - 1)))
        {
            table = table.WithNames(Names);
        }

        if (table.Find("TIDE") is not { } tide)
        {
            return null;
        }

        var blocks = HeaderBlock.Find(source, table, Title(), Date, Longitude, Latitude, GmtDifference, TideCorrection);
        if (table.Find(Date) is null && table.Find("TIME") is { } time && blocks.Exists(HasDate))
        {
            table = table.With(DatesFromHeaders(source, table, blocks, time));
        }

        // GMT DIFF. is what must be added to the clock to give UTC.
        TextColumn[] settings =
        [
            HeaderBlock.Spread(blocks, GravimeterDump.UtcOffsetName, block => $"{0 - block.Signed(GmtDifference, 24)}"),
            HeaderBlock.Spread(blocks, GravimeterDump.LongitudeName, block => $"{block.Signed(Longitude, 360)}"),
            HeaderBlock.Spread(blocks, GravimeterDump.LatitudeName, block => $"{block.Signed(Latitude, 90)}"),
        ];
        var applied = HeaderBlock.Spread(blocks, GravimeterDump.TideAppliedName, block => TideApplied(block, tide));
        return table.With([applied, .. settings.Where(column => column.Values.Any(value => value != ""))]) with
        {
            Format = "Scintrex CG-5",
        };
    }

    private static bool HasDate(HeaderBlock block) => block.Text(Date) is not null;

    private static string? TideApplied(HeaderBlock block, Column tide)
    {
        bool? applied = GravimeterDump.Switch(block.Text(TideCorrection));
        bool surelyNone = applied is null && !GravimeterDump.HasTide(tide, block.Rows);
        return GravimeterDump.Word(surelyNone ? false : applied);
    }

    // A meter that is switched to LAT/LONG writes positions where lines and stations stood.
    private static void RefuseMixedLayouts(TableSource source)
    {
        (int Number, string Letters)? first = null;
        foreach (var (number, text) in source.Lines().Where(line => NamesRow().IsMatch(line.Text)))
        {
            string letters = string.Concat(text.Where(char.IsLetter));
            first ??= (number, letters);
            if (!letters.Equals(first.Value.Letters, StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"Row {number} of '{source.Name}' names other columns than row {first.Value.Number} does. Save "
                        + "each part as a file of its own."
                );
            }
        }
    }

    private static TextColumn DatesFromHeaders(TableSource source, Table table, List<HeaderBlock> blocks, Column time)
    {
        // Its whole part rises by one each day, but is no date of the calendar.
        double[]? dayCounts = table.Find("DEC.TIME+DATE") is { } count ? table.Numbers(count) : null;
        var dates = new string?[table.Rows];
        RunningDate? running = null;
        string? stated = null;
        foreach (var block in blocks)
        {
            // A header that repeats the survey's date, as after a change of options, does not turn the days back.
            bool restarts = block.Text(Date) != stated;
            stated = block.Text(Date);
            running = restarts ? FirstDay(block) : running;
            foreach (int row in block.Rows)
            {
                double passed = restarts || row == 0 ? 0 : DaysBefore(dayCounts, row);
                dates[row] = running?.Next(time.Text(row), (int)passed);
                restarts = false;
            }
        }

        source.Warn(
            $"'{source.Name}' has no column of dates, so its readings are dated from the header, starting on "
                + $"{dates.First(date => date is not null)}. That is the day on which the survey was set up: if the "
                + "readings began later, correct the header's Date."
        );
        return new("DATE", dates);
    }

    private static double DaysBefore(double[]? dayCounts, int row) =>
        dayCounts is null ? 0 : Math.Floor(dayCounts[row]) - Math.Floor(dayCounts[row - 1]);

    private static RunningDate? FirstDay(HeaderBlock block)
    {
        if (block.Text(Date) is not { } text)
        {
            return null;
        }

        var date = DateSpelling.Of(text);
        if (date is not { ShortYear: false, DayFirst: { } midnight } || date.MonthFirst != midnight)
        {
            throw block.Fault(Date, "a date such as 2024/3/31");
        }

        return new(DateTime.UnixEpoch.AddSeconds(midnight));
    }

    [GeneratedRegex(
        @"^/[\s,;""]*(CG-?5\b|GMT DIFF|Tide Correction:|-.*GRAV\.-.*TIDE)",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Signature();

    [GeneratedRegex(@"^\s*/[\s,;""]*CG-?5[\s,;]+SURVEY", RegexOptions.IgnoreCase)]
    private static partial Regex Title();

    [GeneratedRegex(@"^\s*/-.*GRAV", RegexOptions.IgnoreCase)]
    private static partial Regex NamesRow();
}
