namespace GeoGis.IO.Tables;

/// <summary>Tells the titles, the column names and the units at the top of a table from its first readings.</summary>
/// <param name="Names">Null where the table has none.</param>
/// <param name="FirstData">The index of the first row of readings.</param>
/// <param name="Width">The number of cells in a usual row.</param>
internal sealed record Heading(string[]? Names, int FirstData, int Width)
{
    /// <summary>The row of units below the names, if there is one.</summary>
    public string[]? Units { get; init; }

    /// <param name="rows">The first rows that are not blank.</param>
    public static Heading Find(List<string[]> rows)
    {
        if (UsualRow.Of(rows) is not { } usual)
        {
            return new(rows[0], 1, rows[0].Length);
        }

        int firstReading = rows.FindIndex(usual.IsReading);
        var above = rows[..(firstReading < 0 ? rows.Count - 1 : firstReading)];
        int names = FindNames(above, usual);
        if (names < 0)
        {
            return WithoutNames(rows, above, usual);
        }

        // A full row of units looks like names. One with few cells looks like nothing.
        if (names > 0 && AreNamesAndUnits(rows[names - 1], rows[names], usual))
        {
            names--;
        }
        else if (names + 1 == above.Count || !AreNamesAndUnits(rows[names], rows[names + 1], usual))
        {
            return new(rows[names], names + 1, usual.Width);
        }

        return new(rows[names], names + 2, usual.Width) { Units = usual.Aligned(rows[names + 1]) };
    }

    private static int FindNames(List<string[]> above, UsualRow usual)
    {
        int names = above.FindLastIndex(usual.IsNames);

        // Stray separators can leave the readings with twice as many cells as there are names.
        bool endsInWords = above is [.., { Length: > 1 } last] && last.All(IsWord);
        return names < 0 && endsInWords ? above.Count - 1 : names;
    }

    private static Heading WithoutNames(List<string[]> rows, List<string[]> above, UsualRow usual)
    {
        if (usual.Numeric.Count == 0)
        {
            return new(rows[0], 1, usual.Width);
        }

        int firstFull = above.FindIndex(row => row.Length == usual.Width);
        return new(null, firstFull < 0 ? above.Count : firstFull, usual.Width);
    }

    private static bool AreNamesAndUnits(string[] upper, string[] lower, UsualRow usual) =>
        usual.IsNames(upper)
        && upper.Length >= usual.Width
        && !lower.Any(IsNumber)
        && UnitsRow.Holds(usual.NumericCells(usual.Aligned(lower)));

    private static bool IsNumber(string cell) => NumberSpelling.Of(cell).IsNumber;

    private static bool IsWord(string cell) => !IsNumber(cell) && !NumberSpelling.IsMissing(cell);

    /// <summary>What a row of readings looks like.</summary>
    /// <param name="Numeric">The columns that mostly hold numbers.</param>
    private sealed record UsualRow(int Width, List<int> Numeric)
    {
        /// <summary>Judged from the later half of the rows. Null where they hold no number.</summary>
        public static UsualRow? Of(List<string[]> rows)
        {
            var body = rows.Skip(rows.Count / 2).Where(row => row.Any(IsNumber)).ToList();
            if (body.Count == 0)
            {
                return null;
            }

            bool IsNumeric(int column)
            {
                var cells = body.ConvertAll(row => Cell(row, column));
                return cells.Count(IsNumber) > cells.Count(IsWord);
            }

            int width = body.CountBy(row => row.Length).MaxBy(group => (group.Value, group.Key)).Key;
            return new(width, [.. Enumerable.Range(0, width).Where(IsNumeric)]);
        }

        public IEnumerable<string> NumericCells(string[] row) => Numeric.Select(column => Cell(row, column));

        /// <summary>Between spaces, a row of units has no cell for a column of text.</summary>
        public string[] Aligned(string[] units)
        {
            if (units.Length != Numeric.Count || units.Contains(""))
            {
                return units;
            }

            return
            [
                .. Enumerable.Range(0, Width).Select(column => units.ElementAtOrDefault(Numeric.IndexOf(column)) ?? ""),
            ];
        }

        public bool IsReading(string[] row) => Mostly(row, IsNumber) && 2 * row.Length > Width;

        public bool IsNames(string[] row) => Mostly(row, IsWord);

        private static string Cell(string[] row, int column) => column < row.Length ? row[column] : "";

        private bool Mostly(string[] row, Func<string, bool> test) => 2 * NumericCells(row).Count(test) > Numeric.Count;
    }
}
