using System.Text.RegularExpressions;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>A column such as elev_units, whose cells give the unit of another.</summary>
/// <param name="Subject">Its name without the word "units".</param>
/// <param name="Stated">What its cells say. Several units are joined, which gets the other column refused.</param>
/// <param name="Dimension">Null where no cell holds a known unit.</param>
internal sealed partial record UnitColumn(Column Cells, string Subject, string Stated, Dimension? Dimension)
{
    // More are names of rocks or of instruments.
    private const int MostSpellings = 6;

    /// <summary>Gives each column the unit that another holds for it.</summary>
    public static Table Apply(Table table)
    {
        foreach (var units in In(table))
        {
            var meant = units.ColumnsMeant(table);
            if (meant.Count == 0 && units.Subject != "")
            {
                units.Families().ForEach(family => table.SpareUnits.Add(family, units.Stated));
            }

            Column Described(Column column) =>
                meant.Contains(column) ? column with { StatedUnit = column.StatedUnit ?? units.Stated } : column;

            table = table with { Columns = [.. table.Columns.Select(Described)] };
        }

        return table;
    }

    /// <summary>For an output: where a column was replaced by one in the usual unit, its units say so.</summary>
    public static Table Restate(Table table)
    {
        foreach (var units in In(table))
        {
            if (units.Dimension is { } dimension && units.ColumnsMeant(table).Exists(column => !column.StatesUnit))
            {
                string usual = Unit.Usual(dimension).Symbol;
                var restated = new TextColumn(units.Cells.Name, [.. Enumerable.Repeat(usual, table.Rows)]);
                table = table with { Columns = [.. table.Columns.Select(old => old == units.Cells ? restated : old)] };
            }
        }

        return table;
    }

    public static List<UnitColumn> In(Table table) =>
        [.. table.Columns.Select(column => Of(table, column)).OfType<UnitColumn>()];

    private static UnitColumn? Of(Table table, Column column)
    {
        var name = Title().Match(column.Name);
        if (!name.Success)
        {
            return null;
        }

        var cells = Enumerable.Range(0, table.Rows).Select(column.Text).Distinct();
        string[] spellings = [.. cells.Where(text => !NumberSpelling.IsMissing(text)).Take(MostSpellings + 1)];
        bool holdsNumbers = spellings.Any(text => NumberSpelling.Of(text).IsNumber);
        if (spellings.Length is 0 or > MostSpellings || holdsNumbers)
        {
            return null;
        }

        // A "unit" may be a formation or an instrument, but "elev_units" is a unit even if we do not know it.
        string subject = name.Groups["subject"].Value;
        bool isSure = subject != "" && !name.Groups["singular"].Success;
        if (!isSure && !spellings.All(IsPlainUnit))
        {
            return null;
        }

        string stated = string.Join(" and ", spellings.DistinctBy(text => Unit.Parse(text)?.Symbol ?? text));
        var known = spellings.Select(Unit.Parse).FirstOrDefault(unit => unit is not null);
        return new(column, subject, stated, known?.Dimension);
    }

    private static bool IsPlainUnit(string text) =>
        (text.Length > 1 || text is "m" or "M") && Unit.Parse(text) is not null;

    private List<ColumnFamily> Families() =>
        [.. ColumnFamily.Called(Subject).Where(family => family.Dimension == (Dimension ?? family.Dimension))];

    // One column, or the coordinates. The results that we add to a table are in our own units, whatever their names.
    private List<Column> ColumnsMeant(Table table)
    {
        var others = table with { Columns = [.. table.Columns.Where(column => !Title().IsMatch(column.Name))] };
        if (Subject != "" && others.Find(Subject) is { } named)
        {
            return [named];
        }

        var families = Families();
        var members = others.Columns.Where(column => families.Exists(family => family.Holds(column))).ToList();
        if (families is [var only] && only == ColumnFamily.Coordinates)
        {
            return members;
        }

        var before = table.Columns.TakeWhile(column => column != Cells).LastOrDefault();
        if (before is not null && (members.Contains(before) || (Subject == "" && before == table.Find("value"))))
        {
            return [before];
        }

        // A bare unit of length may be that of the heights or of the coordinates.
        bool isOpen = Subject == "" && Dimension == Measures.Dimension.Length;
        return isOpen ? [] : [.. members.Take(1)];
    }

    [GeneratedRegex(
        @"^(?<subject>.{0,60}?)[ _.-]*(units|uom|(?<singular>unit))(_[0-9]+)?$"
            + "|^(units|uom|(?<singular>unit))[ _.-]+(of[ _])?(?<subject>.{1,60})$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Title();
}
