using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <param name="Rows">Its readings that have a time and a value, by time. One at least.</param>
internal sealed record GravityBase(string Name, int[] Rows);

/// <summary>
/// Finds the readings of the base. Station 0 of each line is a place of its own, but a crew also returns to one base
/// without changing the meter's line. Positions tell which it is, or else the readings.
/// </summary>
internal sealed class BaseFinder(
    Job job,
    Table table,
    StationNames names,
    StationPlaces places,
    double[] clock,
    double[] readings
)
{
    private const string AnyLine = "any";

    // In mGal: what two visits to one place differ by at once, for each hour between them, and at most.
    private const double Scatter = 0.03;
    private const double HourlyDrift = 0.03;
    private const double Agreement = 0.1;

    /// <param name="usable">The rows with a time and a value, by time.</param>
    /// <param name="namesakes">From <see cref="Namesakes.Places"/>.</param>
    public GravityBase Find(int[] usable, int[] namesakes)
    {
        string wanted = WantedName(usable);
        int[] rows = StationNames.Matching(names.Numbers, wanted, usable);
        if (rows.Length > 0)
        {
            return AmongLines(wanted, AtFirstPlace(rows, namesakes));
        }

        if (wanted.Split('/', 2, StringSplitOptions.TrimEntries) is [var line, var number])
        {
            bool anyLine = line.Equals(AnyLine, StringComparison.OrdinalIgnoreCase);
            int[] onLine = anyLine ? usable : StationNames.Matching(names.Lines, line, usable);
            rows = StationNames.Matching(names.Numbers, number, onLine);
            rows = anyLine ? rows : AtFirstPlace(rows, namesakes);
        }

        if (rows.Length == 0)
        {
            string some = string.Join(", ", Enumerable.Range(0, table.Rows).Select(names.Full).Distinct().Take(12));
            throw new InputException(
                $"'{table.Name}' has no timed reading at a station '{wanted}'. Give --base one of: {some}."
            );
        }

        return new(wanted, rows);
    }

    private static bool IsOneDay(LineTie tie) => tie.Pause < Epoch.Day / 2;

    private static bool Agrees(LineTie tie) =>
        tie.Change <= Math.Min(Scatter + HourlyDrift * tie.Pause / Epoch.Hour, Agreement);

    private static bool Jumps(LineTie tie) => IsOneDay(tie) && tie.Change > DriftStep.LargestDrift;

    private string WantedName(int[] usable)
    {
        string name = job.OptionalText(GravityOptions.Base) is { } given
            ? StationNames.Name(TableText.Plain(given))
            : usable.Select(row => names.Numbers[row]).FirstOrDefault("");
        if (name == "")
        {
            throw new InputException(
                $"The first reading of '{table.Name}' has no name in the column {names.Column.Name}. Name the "
                    + "stations, or give --station or --base."
            );
        }

        return name;
    }

    private int[] AtFirstPlace(int[] rows, int[] namesakes)
    {
        int[] elsewhere = Array.FindAll(rows, row => namesakes[row] > 0);
        if (elsewhere.Length > 0)
        {
            job.Warn(
                $"{table.Describe(elsewhere)} have the name of the base, but lie over {Namesakes.Apart} m from "
                    + "its first reading, so they are taken as other stations. If they are the base, correct their "
                    + $"positions or give --base {AnyLine}/{names.Numbers[rows[0]]}."
            );
        }

        return Array.FindAll(rows, row => namesakes[row] == 0);
    }

    private GravityBase AmongLines(string number, int[] rows)
    {
        int first = rows[0];
        var verdicts = rows.DistinctBy(row => names.Lines[row])
            .ToDictionary(row => names.Lines[row], row => row == first ? true : places.AreOne(first, row));
        int[] atBase = [.. rows.Where(row => verdicts[names.Lines[row]] != false)];
        if (verdicts.ContainsValue(null) && !ReadAlike(number, atBase))
        {
            atBase = [.. rows.Where(row => verdicts[names.Lines[row]] == true)];
        }

        string[] lines = [.. atBase.Select(row => names.Lines[row]).Distinct()];
        if (lines.Length > 1)
        {
            job.Chosen["base_lines"] = string.Join(", ", lines);
        }

        return new(atBase.Length == rows.Length ? number : names.Full(first), atBase);
    }

    private bool ReadAlike(string number, int[] rows)
    {
        var ties = LineTie.Closest(rows, names.Lines, clock, readings);
        string choice =
            $"Give --base {names.Full(rows[0])} if each line has its own, or --base {AnyLine}/{number} if it is one "
            + "place.";
        if (ties.Exists(Jumps))
        {
            job.Warn($"{Describe(number, ties.Find(Jumps))}, so only the first line's is taken as the base. {choice}");
            return false;
        }

        if (ties.TrueForAll(Agrees) || StandsApart(number))
        {
            return true;
        }

        throw new InputException(
            $"{Describe(number, ties.Find(tie => !Agrees(tie)))}, which may be drift or another place. {choice}"
        );
    }

    // Whether the lines share no other station with a name of its kind, as with BASE among numbers.
    private bool StandsApart(string number)
    {
        static bool IsWord(string name) => name.Any(char.IsLetter);
        string own = StationNames.Loosely(number);
        return !Enumerable
            .Range(0, table.Rows)
            .GroupBy(row => StationNames.Loosely(names.Numbers[row]), row => names.Lines[row])
            .Any(lines => lines.Key != own && IsWord(lines.Key) == IsWord(own) && lines.Distinct().Skip(1).Any());
    }

    private string Describe(string number, LineTie tie) =>
        $"The station '{number}' of '{table.Name}' reads {tie.Change:0.000} mGal apart on the lines '{tie.Line}' and "
        + $"'{tie.NextLine}'";
}
