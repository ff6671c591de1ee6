using System.Text.RegularExpressions;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>The last net for lengths: a file speaks of feet, and a column without a unit is taken as metres.</summary>
internal static partial class StrayFeet
{
    public static void QuestionHeights(Table table, Column heights)
    {
        if (!heights.StatesUnit && Mention(table) is { } mention)
        {
            Warn(table, heights, mention);
        }
    }

    /// <summary>Heights in feet are usual beside coordinates in metres, so a column's own feet do not count.</summary>
    public static void QuestionCoordinates(Table table, Column x)
    {
        bool areTaken = table.Columns.Select(table.SpareUnits.Labelled).Any(column => IsFoot(column.Unit));
        if (!areTaken && Mention(table) is { } mention)
        {
            Warn(table, x, mention);
        }
    }

    private static bool IsFoot(Unit? unit) => unit?.Symbol is "ft" or "ftUS";

    private static string? Mention(Table table)
    {
        var headings = table.Columns.Select(column => $"{column.Name} {column.StatedUnit}".Trim());
        var unitCells = UnitColumn.In(table).Select(units => $"{units.Cells.Name}: {units.Stated}");
        return headings.Concat(unitCells).Concat(table.Notes).FirstOrDefault(Feet().IsMatch)
            ?? table.Columns.FirstOrDefault(column => IsFoot(column.Unit))?.Name;
    }

    private static void Warn(Table table, Column column, string mention) =>
        table.Warn(
            $"'{table.Name}' speaks of feet ('{Table.Shortened(mention.Trim())}'), but its column {column.Name} states "
                + $"no unit and is taken to be in metres. Say which in its name, as in '{column.Name} (ft)'."
        );

    // Ft. Collins is a place.
    [GeneratedRegex(@"feet|(?<!\p{L})(us)?(foot|ft(?!\.? (?-i:\p{Lu}\p{Ll})))(us)?(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex Feet();
}
