using GeoGis.Core;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Sorts a table's rows into survey lines, and those into ordinary lines and ties.</summary>
internal static class LineOptions
{
    public static readonly Option Line = TablePorts.Column(
        "line",
        "Line",
        "The name or number of each reading's line. By default a column with a name such as line, or a Geosoft file's Line and Tie records."
    );

    public static readonly Option Ties = new(
        "ties",
        "Tie lines",
        OptionKind.Text,
        "Names and ranges, such as 900-905,T12. By default a Geosoft file's Tie records, or else the lines that run across the others."
    );

    public static string[] Names { get; } =
    ["line", "flight_line", "line_number", "line_no", "line_id", "line_name", "profile"];

    /// <summary>The rows of each line, by time where there are times. Rows without a line or a time are in none.</summary>
    public static List<(string Name, int[] Rows)> Group(Table table, Column? line, double[]? times)
    {
        // Geosoft lets a line and a tie share a number.
        var kinds = table.Find("line_type");
        Dictionary<(string Name, string Kind), List<int>> groups = [];
        (string Text, string Kind, List<int> Rows)? last = null;
        for (int row = 0; row < table.Rows; row++)
        {
            string text = line?.Text(row) ?? "all",
                kind = kinds?.Text(row) ?? "";
            if (last?.Text != text || last.Value.Kind != kind)
            {
                var key = (Readings.Label(text), kind);
                last = (
                    text,
                    kind,
                    NumberSpelling.IsMissing(text) ? []
                    : groups.TryGetValue(key, out var rows) ? rows
                    : groups[key] = []
                );
            }

            if (times is null || double.IsFinite(times[row]))
            {
                last.Value.Rows.Add(row);
            }
        }

        return
        [
            .. groups
                .Where(group => group.Value.Count > 0)
                .Select(group =>
                    (
                        group.Key.Name,
                        times is null ? [.. group.Value] : group.Value.OrderBy(row => times[row]).ToArray()
                    )
                ),
        ];
    }

    /// <summary>The lines on the map. Rows without a position are in none.</summary>
    public static List<Track> Tracks(IEnumerable<(string Name, int[] Rows)> lines, MapPositions map) =>
        [
            .. lines
                .Select(line => (line.Name, Rows: Array.FindAll(line.Rows, row => double.IsFinite(map.East[row]))))
                .Where(line => line.Rows.Length > 0)
                .Select(line => new Track(line.Name, line.Rows, map.East, map.North)),
        ];

    /// <summary>Where the lines cross the ties. There is one crossing at least.</summary>
    /// <param name="named">The ties that the user named, if any.</param>
    public static List<Crossover> Crossovers(Table table, List<Track> tracks, double[] values, string? named)
    {
        var ties = named is null ? FindTies(table, tracks) : Named(tracks, named, Ties);
        return Crossover.Find([.. tracks.Except(ties)], ties, values) is { Count: > 0 } found
            ? found
            : throw new InputException(
                $"No line of '{table.Name}' crosses a tie line ({tracks.Count - ties.Count} lines, {ties.Count} ties). Check --line and --ties, and that the rows are in the order flown. Without ties, grid the survey and use microlevel."
            );
    }

    /// <summary>The lines that the table marks as ties, or else those that run across the others.</summary>
    public static List<Track> FindTies(Table table, List<Track> tracks)
    {
        var (kinds, axis) = (table.Find("line_type"), Track.MainAxis(tracks));
        var marked = tracks.FindAll(track =>
            "tie".Equals(kinds?.Text(track.Rows[0]), StringComparison.OrdinalIgnoreCase)
        );
        return marked.Count > 0 ? marked : tracks.FindAll(track => !track.RunsAlong(axis));
    }

    /// <summary>The lines in an option's list of names and ranges.</summary>
    public static List<Track> Named(List<Track> tracks, string list, Option option) =>
        [
            .. TableText
                .Plain(list)
                .Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(item =>
                {
                    static double? Number(string text) => NumberSpelling.Of(text).WithPoint;
                    var (low, high) = item.Split('-', '\u2013') is [var from, var to]
                        ? (Number(from), Number(to))
                        : (Number(item), Number(item));
                    var found = tracks.FindAll(track =>
                        track.Name.Equals(item, StringComparison.OrdinalIgnoreCase)
                        || (Number(track.Name) >= low && Number(track.Name) <= high)
                    );
                    return found.Count > 0
                        ? found
                        : throw new InputException(
                            $"--{option.Id} names '{item}', but there is no such line. The lines are {string.Join(", ", tracks.Take(8).Select(track => track.Name))} and so on."
                        );
                })
                .Distinct(),
        ];
}
