using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>What a table calls the station of each row. A station is its line and its number.</summary>
/// <param name="Lines">Empty where a row has none.</param>
internal sealed partial record StationNames(Column Column, string[] Lines, string[] Numbers)
{
    private static readonly string[] ColumnNames =
    [
        "station",
        "station_id",
        "station_name",
        "stn",
        "site",
        "name",
        "point",
        "id",
    ];

    public bool HasLines { get; } = Array.Exists(Lines, line => line != "");

    public static StationNames Read(Job job, Table table, Option option)
    {
        var station = job.Column(table, option, ColumnNames);
        var line = table.Find(LineOptions.Names);
        var rows = Enumerable.Range(0, table.Rows);
        return new(
            station,
            [.. rows.Select(row => line is null ? "" : Name(line.Text(row)))],
            [.. rows.Select(row => Name(station.Text(row)))]
        );
    }

    /// <summary>A cell as a name, without the zeros that a CG-5 pads 12.5000000 with.</summary>
    public static string Name(string text) => Padded().IsMatch(text) ? Loosely(text) : Readings.Label(text);

    /// <summary>The same for every spelling of a number: 007 and 7, or 12.50 and 12,5.</summary>
    public static string Loosely(string name)
    {
        if (!Numeric().IsMatch(name) || NumberText.Parse(name.Replace(',', '.')) is not { } number)
        {
            return name.ToUpperInvariant();
        }

        // A meter keeps a fraction in single precision, and writes 12.3 as 12.3000002.
        return double.IsInteger(number) || Math.Abs(number) >= 1e5 ? $"{number + 0}" : $"{(float)number}";
    }

    /// <summary>The rows that have this name or, if none spells it so, the same number.</summary>
    public static int[] Matching(string[] names, string wanted, IEnumerable<int> rows)
    {
        int[] exact = [.. rows.Where(row => names[row].Equals(wanted, StringComparison.OrdinalIgnoreCase))];
        string loose = Loosely(wanted);
        return exact.Length > 0 ? exact : [.. rows.Where(row => Loosely(names[row]) == loose)];
    }

    /// <summary>As --base takes it: LINE/STATION, or the station alone.</summary>
    public string Full(int row) => Lines[row] == "" ? Numbers[row] : $"{Lines[row]}/{Numbers[row]}";

    [GeneratedRegex(@"^-?[0-9]{1,9}\.[0-9]{7}$")]
    private static partial Regex Padded();

    [GeneratedRegex("^[-+]?[0-9]{1,15}([.,][0-9]{0,9})?$")]
    private static partial Regex Numeric();
}
