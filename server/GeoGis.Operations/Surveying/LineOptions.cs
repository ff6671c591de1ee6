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
        "The name or number of each reading's line. "
            + "By default a column with a name such as line, or a Geosoft file's Line and Tie records."
    );

    public static readonly Option Ties = new(
        "ties",
        "Tie lines",
        OptionKind.Text,
        "Names and ranges, such as 900-905,T12. "
            + "By default a Geosoft file's Tie records, or else the lines that run across the others."
    );

    public static string[] Names { get; } =
    [
        "line",
        "flight_line",
        "line_number",
        "line_no",
        "line_id",
        "line_name",
        "fltline",
        "profile",
        "traverse",
        "transect",
    ];

    /// <summary>The rows of each line, by time if there are times. Rows without a line or time are in none.</summary>
    public static List<(string Name, int[] Rows)> Group(Table table, Column? line, double[]? times)
    {
        // Geosoft lets a line and a tie share a number.
        var kinds = table.Find("line_type");
        Dictionary<(string Name, string Kind), List<int>> groups = [];
        List<int> RowsOf(string text, string kind)
        {
            if (NumberSpelling.IsMissing(text))
            {
                return [];
            }

            var key = (Readings.Label(text), kind);
            groups.TryAdd(key, []);
            return groups[key];
        }

        // A line's rows mostly follow each other, so its list is looked up only where the name changes.
        (string Text, string Kind)? last = null;
        List<int> current = [];
        for (int row = 0; row < table.Rows; row++)
        {
            string text = line?.Text(row) ?? "all";
            string kind = kinds?.Text(row) ?? "";
            if (last != (text, kind))
            {
                last = (text, kind);
                current = RowsOf(text, kind);
            }

            if (times is null || double.IsFinite(times[row]))
            {
                current.Add(row);
            }
        }

        int[] InOrder(List<int> rows) => times is null ? [.. rows] : [.. rows.OrderBy(row => times[row])];
        return
        [
            .. groups.Where(group => group.Value.Count > 0).Select(group => (group.Key.Name, InOrder(group.Value))),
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
        var found = Crossover.Find([.. tracks.Except(ties)], ties, values);
        if (found.Count == 0)
        {
            throw new InputException(
                $"No line of '{table.Name}' crosses a tie line ({tracks.Count - ties.Count} lines, "
                    + $"{ties.Count} ties). Check --line and --ties, and that the rows are in the order flown. "
                    + "Without ties, grid the survey and use microlevel."
            );
        }

        return found;
    }

    /// <summary>The lines that the table marks as ties, or else those that run across the others.</summary>
    public static List<Track> FindTies(Table table, List<Track> tracks)
    {
        var marked = MarkedTies(table, tracks);
        var axis = Track.MainAxis(tracks);
        return marked.Count > 0 ? marked : tracks.FindAll(track => !track.RunsAlong(axis));
    }

    public static List<Track> MarkedTies(Table table, List<Track> tracks)
    {
        var kinds = table.Find("line_type");
        return tracks.FindAll(track => "tie".Equals(kinds?.Text(track.Rows[0]), StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The lines in an option's list of names and ranges.</summary>
    public static List<Track> Named(List<Track> tracks, string list, Option option)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] items = TableText.Plain(list).Split([',', ';'], Tidy);
        return [.. items.SelectMany(item => Matching(tracks, item, option)).Distinct()];
    }

    private static List<Track> Matching(List<Track> tracks, string item, Option option)
    {
        static double? Number(string text) => NumberSpelling.Of(text).WithPoint;
        string[] ends = item.Split('-', '\u2013');
        double? low = Number(ends.Length == 2 ? ends[0] : item);
        double? high = Number(ends.Length == 2 ? ends[1] : item);
        var found = tracks.FindAll(track =>
            track.Name.Equals(item, StringComparison.OrdinalIgnoreCase)
            || (Number(track.Name) >= low && Number(track.Name) <= high)
        );
        if (found.Count == 0)
        {
            string some = string.Join(", ", tracks.Take(8).Select(track => track.Name));
            throw new InputException(
                $"--{option.Id} names '{item}', but there is no such line. The lines are {some} and so on."
            );
        }

        return found;
    }
}
