using System.Text.RegularExpressions;

namespace GeoGis.IO.Tables;

/// <summary>Tells the titles, the column names and the units at the top of a table from its first readings.</summary>
/// <param name="Names">Null where the table has none.</param>
/// <param name="FirstData">The index of the first row of readings.</param>
/// <param name="Width">The number of cells in a usual row.</param>
internal sealed partial record Heading(string[]? Names, int FirstData, int Width)
{
    /// <param name="rows">The first rows that are not blank.</param>
    public static Heading Find(IReadOnlyList<string[]> rows)
    {
        static bool IsNumber(string[] row, int column) =>
            column < row.Length && NumberSpelling.Of(row[column]).IsNumber;
        static bool IsWord(string[] row, int column) =>
            column < row.Length && !IsNumber(row, column) && !NumberSpelling.IsMissing(row[column]);

        var body = rows.Skip(rows.Count / 2)
            .Where(row => row.Where((_, column) => IsNumber(row, column)).Any())
            .ToList();
        if (body.Count == 0)
        {
            return new(rows[0], 1, rows[0].Length);
        }

        int width = body.CountBy(row => row.Length).MaxBy(group => (group.Value, group.Key)).Key;
        var numeric = Enumerable
            .Range(0, width)
            .Where(column => body.Count(row => IsNumber(row, column)) > body.Count(row => IsWord(row, column)))
            .ToList();
        bool IsReading(string[] row) =>
            2 * numeric.Count(column => IsNumber(row, column)) > numeric.Count && 2 * row.Length > width;
        bool IsNames(string[] row) => 2 * numeric.Count(column => IsWord(row, column)) > numeric.Count;

        int first = Enumerable.Range(0, rows.Count).FirstOrDefault(index => IsReading(rows[index]), rows.Count - 1);
        int names = Enumerable.Range(0, first).LastOrDefault(index => IsNames(rows[index]), -1);

        // Stray separators can leave the readings with twice as many cells as there are names.
        names =
            names < 0
            && first > 0
            && rows[first - 1] is { Length: > 1 } above
            && Enumerable.Range(0, above.Length).All(column => IsWord(above, column))
                ? first - 1
                : names;
        if (names < 0)
        {
            return numeric.Count == 0
                ? new(rows[0], 1, width)
                : new(
                    null,
                    Enumerable.Range(0, first).FirstOrDefault(index => rows[index].Length == width, first),
                    width
                );
        }

        bool units =
            names > 0
            && IsNames(rows[names - 1])
            && rows[names - 1].Length >= width
            && numeric.TrueForAll(column => !IsWord(rows[names], column) || Unit().IsMatch(rows[names][column]));
        return new(rows[units ? names - 1 : names], names + 1, width);
    }

    [GeneratedRegex(
        @"^([(\[].*[)\]]|[kcm]?m|ft|feet|met(re|er)s?|deg(rees?)?|°|dd|[mµu]?gal|gu|[np]t|gammas?|s|sec(onds)?|min|h|hours|%|kg|units?|.*/.*|hh.*|yy.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
