using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>What the notes above a table say of its columns: "Elevations in feet", "NULL = -99".</summary>
internal static partial class HeaderRemarks
{
    private const int MostNotes = 500;
    private const int LongestNote = 400;

    private static readonly Family[] Families =
    [
        new(
            Dimension.Length,
            ["height", "elevation", "altitude", "vertical", "z"],
            ["elev", "height", "alt", "gpsalt", "gpsht", "z"]
        ),
        new(
            Dimension.Length,
            ["coordinate", "coord", "position", "horizontal", "xy"],
            ["x", "y", "east", "north", "utm"]
        ),
        new(Dimension.Length, ["distance"], ["dist", "chainage"]),
        new(
            Dimension.Gravity,
            ["gravity", "reading", "anomaly", "anomalies"],
            ["grav", "g", "gobs", "obs", "reading", "bouguer", "freeair"]
        ),
        new(
            Dimension.MagneticField,
            ["magnetic", "field", "magneticfield", "totalfield", "reading"],
            ["mag", "tmi", "totalfield", "field", "f", "reading"]
        ),
    ];

    /// <summary>Gives each column the unit that the notes state, unless it has its own, and their null.</summary>
    public static Table Apply(Table table, TextLayout layout)
    {
        // The rows of names and of units are among the notes, and have been read as what they are.
        string[] headings = [Key(string.Concat(layout.Names)), Key(string.Concat(layout.Units))];
        bool IsRemark(string note) => note.Length <= LongestNote && !headings.Contains(Key(note));

        string[] notes = [.. layout.Notes.Take(MostNotes).Where(IsRemark)];
        double[] nulls = [.. notes.Select(DeclaredNull).OfType<double>().Distinct()];
        Dictionary<string, string> units = [];

        // What names its subject overrules a bare "Units: feet".
        foreach (var (subject, unit) in notes.SelectMany(Statements).OrderBy(statement => statement.Subject == ""))
        {
            foreach (var column in ColumnsMeant(table, subject, Unit.Parse(unit)!.Dimension))
            {
                units.TryAdd(column.Name, unit);
            }
        }

        Column Described(Column column)
        {
            bool hasOwn = column.StatedUnit is not null || column.Unit is not null;
            return column with
            {
                StatedUnit = hasOwn ? column.StatedUnit : units.GetValueOrDefault(column.Name),
                Nulls = nulls,
            };
        }

        return units.Count + nulls.Length == 0 ? table : table with { Columns = [.. table.Columns.Select(Described)] };
    }

    private static double? DeclaredNull(string note)
    {
        var match = Null().Match(note);
        double? value = NumberText.Parse(match.Groups["value"].Value);

        // "Stations missing: 3" counts them.
        bool mayBeCount = value is >= 0 and < 999 && match.Groups["vague"].Success;
        return mayBeCount ? null : value;
    }

    private static IEnumerable<(string Subject, string Unit)> Statements(string note)
    {
        // A clause without a unit may begin a list of subjects: "X, Y in km".
        List<string> listed = [];
        foreach (string clause in ClauseEnd().Split(Opening().Replace(note, "")))
        {
            var match = Statement().Match(clause.Trim());
            if (UnitOf(match) is not { } unit)
            {
                listed.Add(clause);
                continue;
            }

            string subjects = Filler().Replace(match.Groups["subject"].Value, " ");
            var named = listed.Where(word => word.Trim().Length == 1).Concat(And().Split(subjects));
            foreach (string subject in named)
            {
                yield return (subject.Trim(' ', ':', '=', '-'), unit);
            }

            listed.Clear();
        }
    }

    private static string? UnitOf(Match statement)
    {
        // In "Height: 100 m" the figure is a value. In "Field in 0.1 nT" it belongs to the unit.
        string text = statement.Groups["unit"].Value.Trim(' ', '.', '"');
        bool speaksOfUnits =
            statement.Groups["in"].Success || statement.Value.Contains("unit", StringComparison.OrdinalIgnoreCase);
        if (text == "" || (char.IsDigit(text[0]) && !speaksOfUnits))
        {
            return null;
        }

        string beforeBracket = text.Split('(')[0].Trim();
        return Array.Find([text, beforeBracket], unit =>
            (unit.Length > 1 || unit == "m") && Unit.Parse(unit) is not null
        );
    }

    private static IEnumerable<Column> ColumnsMeant(Table table, string subject, Dimension dimension)
    {
        string singular = subject.TrimEnd('s', 'S');
        if (subject != "" && table.Find(subject, singular) is { } named)
        {
            return [named];
        }

        // A sentence may lead up to its subject: "Gravity stations with elevations in feet".
        string lastWord = subject.Split(' ')[^1].ToLowerInvariant();
        string key = lastWord is "elevations" or "elevation" or "coordinates" ? Key(lastWord) : Key(subject);
        var families = Families.Where(family => family.Dimension == dimension && family.IsCalled(key)).ToList();
        return table.Columns.Where(column => families.Exists(family => family.Holds(Key(column.Name))));
    }

    private static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(
        @"\b(null|no[ _-]?data|dummy|(?<vague>dummies|missing))([ _](data|values?))*\s*(is|are|as|[:=])?\s*"
            + @"(?<value>-?[0-9][-+0-9.e]*)[\s,;""]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Null();

    [GeneratedRegex(@"^[/#%""\s]*((units?|notes?)\s*:(?=.*([:=(\[]|\sin\s)))?", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();

    [GeneratedRegex(@"[,;|""]|\.\s")]
    private static partial Regex ClauseEnd();

    [GeneratedRegex(
        @"^(?<subject>.*)(?<in>\sin\s)(?<unit>[^)\]]*)|^(?<subject>[^:=(\[]*)[:=(\[](?<unit>[^)\]]*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statement();

    [GeneratedRegex(
        @"(\b|_)(all|the|is|are|of|for|units?|values?|given|measured|expressed|column)\b|[(\[]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"\sand\s|[&/]", RegexOptions.IgnoreCase)]
    private static partial Regex And();

    /// <summary>Columns that a remark may speak of together.</summary>
    /// <param name="Subjects">What a remark calls them.</param>
    /// <param name="Beginnings">How their names begin. One of a single letter is the whole name.</param>
    private sealed record Family(Dimension Dimension, string[] Subjects, string[] Beginnings)
    {
        public bool IsCalled(string key) => key == "" || Subjects.Contains(key) || Subjects.Contains(key.TrimEnd('s'));

        public bool Holds(string name) =>
            Beginnings.Any(start =>
                start.Length == 1 ? name == start : name.StartsWith(start, StringComparison.Ordinal)
            );
    }
}
