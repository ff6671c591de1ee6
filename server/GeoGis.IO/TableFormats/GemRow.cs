using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Gives the cells of a GSM-19 reading their names. Rows differ in length, with the fix and with VLF.
/// </summary>
internal static class GemRow
{
    // The instrument takes three at most.
    private const int MostVlfStations = 6;

    private static readonly string[] VlfNames = ["kHz", "ip", "op", "h1", "h2", "pT"];
    private static readonly string[] FixNames = ["X", "Y", "lat", "lon", "Easting", "Northing", "elevation", "elev"];

    public static bool IsReading(string line) => line.TrimStart('"') is [(>= '0' and <= '9') or '-' or '+' or '*', ..];

    /// <summary>A line with spaces between its cells and decimal points, though a spreadsheet has saved it.</summary>
    public static string Spaced(string line)
    {
        line = line.Replace('\u00A0', ' ').Trim();
        if (!line.AsSpan().ContainsAny(",;\t\""))
        {
            return line;
        }

        bool decimalCommas =
            IsReading(line) && !line.Contains('.', StringComparison.Ordinal) && line.AsSpan().ContainsAny(" ;\t");
        string pointed = decimalCommas ? line.Replace(',', '.') : line;
        return string.Join(' ', pointed.Split([' ', '\t', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries));
    }

    public static string[] Cells(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null where the cells do not fit the names.</summary>
    public static Dictionary<string, string?>? Named(string line, string[] heading)
    {
        List<string> names = [.. heading.TakeWhile(name => !name.StartsWith("n*", StringComparison.Ordinal))];
        List<string> cells = [.. Cells(line)];

        // The letter for the kind of fix is blank where there is none.
        int kind = names.IndexOf("position-type");
        if (kind >= 0 && kind < cells.Count && cells[kind].Length > 2 && char.IsAsciiDigit(cells[kind][0]))
        {
            cells.Insert(kind, "");
        }

        // Only the rows with a VLF reading have the slope, and then six cells for each station.
        int stations = names.Count < heading.Length ? (cells.Count - names.Count) / VlfNames.Length : 0;
        for (int station = 1; station <= Math.Min(stations, MostVlfStations); station++)
        {
            names.AddRange(VlfNames.Select(name => $"vlf{station}_{name}"));
        }

        int needed = names.FindLastIndex(name => name is "time" or "nT" or "rawmag") + 1;
        if (cells.Count > names.Count || cells.Count < needed || !names.Contains("time"))
        {
            return null;
        }

        Dictionary<string, string?> named = [];
        foreach (var (name, cell) in names.Zip(cells))
        {
            named.TryAdd(name, cell);
        }

        DropLostFix(named);
        named["time"] = named["time"] is { } time ? ClockDigits.WithColons(time) : null;
        return named;
    }

    // Without satellites the instrument writes zeros for the position, and at first for the time too.
    private static void DropLostFix(Dictionary<string, string?> cells)
    {
        if (NumberText.Parse(cells.GetValueOrDefault("sat")) != 0)
        {
            return;
        }

        foreach (string name in FixNames.Where(cells.ContainsKey))
        {
            cells[name] = null;
        }

        if (NumberText.Parse(cells["time"]) == 0)
        {
            cells["time"] = null;
        }
    }
}
