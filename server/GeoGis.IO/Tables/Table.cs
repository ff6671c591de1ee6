using GeoGis.Core;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Tables;

/// <summary>Rows of readings with named columns, from any kind of file.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record Table(string Name, int Rows, IReadOnlyList<Column> Columns)
{
    /// <summary>Each row's number in the file, as an editor shows it. Null where they simply count from 1.</summary>
    public int[]? RowNumbers { get; init; }

    /// <summary>The titles and comments above the first row.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public SpareUnits SpareUnits { get; } = new();

    /// <summary>'.' or ',' where the file as a whole shows which it uses.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Where each row lies, if the table is a layer of points.</summary>
    public (double[] X, double[] Y)? Points { get; init; }

    /// <summary>The CRS of <see cref="Points"/>.</summary>
    public Crs? Crs { get; init; }

    /// <summary>The instrument or exchange format, such as "IAGA-2002". Null for a plain table.</summary>
    public string? Format { get; init; }

    /// <summary>Hears of doubts that arise only when a column is read.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Hears of each change of unit: the column's name, and "ft to m".</summary>
    public Action<string, string> Converted { get; init; } = (_, _) => { };

    /// <summary>The same table, for a look at a column that may not be used.</summary>
    public Table Silent() => this with { Warn = _ => { }, Converted = (_, _) => { } };

    public string ColumnNames => string.Join(", ", Columns.Select(column => column.Name));

    public int RowNumber(int row) => RowNumbers?[row] ?? row + 1;

    /// <summary>Opens a message about one cell.</summary>
    public string Describe(Column column, int row) =>
        $"Row {RowNumber(row)} of '{Name}' has '{Shortened(column.Text(row))}' in the column {column.Name}";

    /// <summary>Opens a message about several rows.</summary>
    public string Describe(IReadOnlyCollection<int> rows)
    {
        const int Listed = 5;
        string numbers = string.Join(", ", rows.Take(Listed).Select(RowNumber));
        string more = rows.Count > Listed ? ", ..." : "";
        return $"{rows.Count} of the {Rows} rows of '{Name}' (row {numbers}{more})";
    }

    public static string Shortened(string text) => text.Length > 60 ? text[..60] + "..." : text;

    /// <summary>
    /// The column with the first of these names that the table has. Case, spaces, punctuation and a unit do not count.
    /// </summary>
    public Column? Find(params IEnumerable<string> names) =>
        names.Select(Named).FirstOrDefault(column => column is not null);

    /// <summary>
    /// The column that the user named, or numbered from 1. QGIS calls a column without a name field_1.
    /// </summary>
    /// <param name="option">The id of the option that named it.</param>
    public Column Column(string name, string option) =>
        Find(name)
        ?? Numbered(name.Replace("field_", "", StringComparison.Ordinal))
        ?? Numbered(name.Replace("column_", "", StringComparison.Ordinal))
        ?? throw new InputException($"'{Name}' has no column '{name}'. Give --{option} one of: {ColumnNames}.");

    /// <summary>
    /// A column's numbers in a new array, with NaN for empty cells and declared nulls. Other text is refused with its
    /// row. What was measured may hold undeclared dummies too: see <see cref="ColumnGaps.Measurements"/>.
    /// </summary>
    public double[] Numbers(Column column) =>
        NumberReader.Read(this, column, out string? fault) ?? throw new InputException(fault!);

    /// <summary>The table with more columns. One that has the name of an old column takes its place.</summary>
    public Table With(params IEnumerable<Column> added)
    {
        var columns = Columns.ToList();
        foreach (var column in added)
        {
            columns.RemoveAll(old => old.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase));
            columns.Add(column);
        }

        return this with
        {
            Columns = columns,
        };
    }

    public static InputException NoRows(string name) =>
        new($"'{name}' holds no rows of readings. Check that it is the right file, and that its export finished.");

    /// <summary>Gives a name to each column that has none, and a number to each repeat.</summary>
    public static List<string> DistinctNames(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var counts = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        List<string> distinct = [];
        foreach (string name in names)
        {
            string stem = name == "" ? $"column_{distinct.Count + 1}" : name;
            string candidate = stem;
            while (!taken.Add(candidate))
            {
                counts[stem] = counts.GetValueOrDefault(stem, 1) + 1;
                candidate = $"{stem}_{counts[stem]}";
            }

            distinct.Add(candidate);
        }

        return distinct;
    }

    private Column? Numbered(string text) =>
        int.TryParse(text, out int number) && number > 0 ? Columns.ElementAtOrDefault(number - 1) : null;

    private Column? Named(string name)
    {
        var exact = Columns.FirstOrDefault(column => column.Name == name)
            ?? Columns.FirstOrDefault(column => column.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        string key = Key(name);
        if (exact is not null || key == "")
        {
            return exact;
        }

        return Columns.FirstOrDefault(column => Key(column.Name) == key || Key(column.Name.Split('(', '[')[0]) == key)
            ?? Columns.FirstOrDefault(column => HasStem(column, key));
    }

    private static bool HasStem(Column column, string key) =>
        Key(column.Name).StartsWith(key, StringComparison.Ordinal)
        && ColumnTitle.Of(column.Name) is { IsSure: true } title
        && Key(title.Stem) == key;

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
