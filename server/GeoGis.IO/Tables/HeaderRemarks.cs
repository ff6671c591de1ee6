using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>What the notes above a table say of its columns: "Elevations in feet", "NULL = -99".</summary>
internal static partial class HeaderRemarks
{
    private const int MostNotes = 500;
    private const int LongestNote = 400;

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
        var statements = notes.SelectMany(Statements).Concat(notes.SelectMany(note => Asides(table, note)));
        foreach (var (subject, unit) in statements.OrderBy(statement => statement.Subject == ""))
        {
            foreach (var column in ColumnsMeant(table, subject, unit))
            {
                units.TryAdd(column.Name, unit);
            }

            foreach (var family in FamiliesMeant(subject, unit).Where(family => !table.Columns.Any(family.Holds)))
            {
                table.SpareUnits.Add(family, unit);
            }
        }

        Column Described(Column column)
        {
            return column with
            {
                StatedUnit = column.StatesUnit ? column.StatedUnit : units.GetValueOrDefault(column.Name),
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
        return Array.Find([text, beforeBracket], IsUnit);
    }

    // The unit may stand apart from its subject: "Station elevation, in feet", "Vertical datum: NAVD88 (feet)".
    private static IEnumerable<(string Subject, string Unit)> Asides(Table table, string note)
    {
        foreach (string sentence in SentenceEnd().Split(Opening().Replace(note, "")))
        {
            string[] parts = Pause().Split(sentence);
            string subject = Filler().Replace(parts[0], " ").Trim();
            var rest = parts.Skip(1).Select(part => DatumName().Replace(part, "").Trim(' ', '.', '"'));
            string unit = rest.FirstOrDefault(part => part != "" && !UnitSpelling.IsReference(part), "");

            // In a list of names, the next is a column and no unit.
            bool isUnit = IsUnit(unit) && !char.IsDigit(unit[0]) && table.Find(unit) is null;
            if (isUnit && subject != "" && FamiliesMeant(subject, unit).Any())
            {
                yield return (subject, unit);
            }
        }
    }

    private static bool IsUnit(string text) => (text.Length > 1 || text == "m") && Unit.Parse(text) is not null;

    private static IEnumerable<ColumnFamily> FamiliesMeant(string subject, string unit) =>
        ColumnFamily.Called(subject).Where(family => family.Dimension == Unit.Parse(unit)!.Dimension);

    private static IEnumerable<Column> ColumnsMeant(Table table, string subject, string unit)
    {
        string singular = subject.TrimEnd('s', 'S');
        if (subject != "" && table.Find(subject, singular) is { } named)
        {
            return [named];
        }

        return FamiliesMeant(subject, unit).SelectMany(family => table.Columns.Where(family.Holds));
    }

    private static string Key(string text) => ColumnFamily.Key(text);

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

    [GeneratedRegex(@"[;|]|\.\s")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"[,:=()\[\]]|\s(?:in|are|is|-)(?=\s)", RegexOptions.IgnoreCase)]
    private static partial Regex Pause();

    [GeneratedRegex(@"^\s*[A-Z]{3,5}[ _-]?[0-9]{2,4}\b")]
    private static partial Regex DatumName();
}
