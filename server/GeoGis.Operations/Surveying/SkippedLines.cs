using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The lines that stay out of a grid: those that the user names, and ties that would leave seams.</summary>
internal static class SkippedLines
{
    public static readonly Option Skip = new(
        "skip-lines",
        "Lines to leave out",
        OptionKind.Text,
        "Names and ranges such as 900-905, or the word ties for all that run across the others."
    );

    public static readonly Option KeepTies = Option.Flag(
        "keep-ties",
        "Keep the tie lines",
        "By default a tie that disagrees with the lines is left out wherever they cover the ground, "
            + "because its seam would be traced as a lineament."
    );

    public static List<int> Rows(Job job, Table table, MapPositions map, double[] values, string unit)
    {
        string? list = job.OptionalText(Skip);
        bool skipsAllTies = "ties".Equals(list?.Trim(), StringComparison.OrdinalIgnoreCase);
        if (skipsAllTies)
        {
            job.RefuseIfChanged("without --skip-lines ties", KeepTies);
        }

        if (list is null && job.Flag(KeepTies))
        {
            return [];
        }

        var column = list is null
            ? job.OptionalColumn(table, LineOptions.Line, LineOptions.Names)
            : job.Column(table, LineOptions.Line, LineOptions.Names);
        var lines = column is null ? UnnamedLines(table, map) : LineOptions.Group(table, column, null);
        List<int> rows = [];
        if (list is not null)
        {
            var tracks = LineOptions.Tracks(lines, map);
            var skipped = skipsAllTies ? LineOptions.FindTies(table, tracks) : LineOptions.Named(tracks, list, Skip);
            job.Chosen["skip_lines"] = string.Join(",", skipped.Select(track => track.Name));
            rows.AddRange(skipped.SelectMany(track => track.Rows));
        }

        if (!skipsAllTies && !job.Flag(KeepTies))
        {
            var isNamed = new bool[table.Rows];
            rows.ForEach(row => isNamed[row] = true);
            bool IsUsed(int row) => double.IsFinite(values[row]) && !isNamed[row];
            var left = lines.Select(line => (line.Name, Rows: Array.FindAll(line.Rows, IsUsed)));
            var tracks = LineOptions.Tracks(left.Where(line => line.Rows.Length >= TieSeams.FewestReadings), map);
            rows.AddRange(RowsOfSeams(job, table, tracks, values, unit, areNamed: column is not null));
        }

        return rows;
    }

    // Each is called by its first row.
    private static List<(string Name, int[] Rows)> UnnamedLines(Table table, MapPositions map)
    {
        int[] placed = [.. Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(map.East[row]))];
        var runs = StraightRuns.Cut(placed, map.East, map.North).Where(run => run.Length >= TieSeams.FewestReadings);
        return [.. runs.Select(run => ($"row {table.RowNumber(run[0])}", run))];
    }

    private static List<int> RowsOfSeams(
        Job job,
        Table table,
        List<Track> tracks,
        double[] values,
        string unit,
        bool areNamed
    )
    {
        var seams = TieSeams.Find(tracks, LineOptions.MarkedTies(table, tracks), values);
        if (seams.Count == 0)
        {
            return [];
        }

        var rows = TieSeams.CoveredRows(seams, tracks);
        string[] names = [.. seams.Select(seam => seam.Tie.Name)];
        double misfit = seams.Select(seam => seam.Misfit).Median();
        double rounded = NumberText.Known($"{misfit:G2}");
        string amount = $"{rounded} {unit}".TrimEnd();
        int kept = seams.Sum(seam => seam.Tie.Rows.Length) - rows.Count;
        string beyond = kept == 0 ? "" : $" Their {kept} readings beyond the lines are kept.";
        job.Chosen["ties_left_out"] = string.Join(",", names);
        string ties = areNamed
            ? $"The tie lines {InRanges(names)}"
            : $"'{table.Name}' has no column of lines, so they are told by their jumps and turns. The {names.Length} "
                + $"tie lines, from {names[0]} on,";
        job.Warn(
            $"{ties} differ from the lines that they cross, usually by {amount}, "
                + $"and would leave seams, so they are left out.{beyond} Give --keep-ties to grid them too."
        );
        return rows;
    }

    // "5816-5819, 10149, T12"
    private static string InRanges(string[] names)
    {
        static long? Number(string name) => long.TryParse(name, out long number) ? number : null;
        List<(string First, string Last)> ranges = [];
        foreach (string name in names.OrderBy(Number))
        {
            if (ranges.Count > 0 && Number(name) - Number(ranges[^1].Last) == 1)
            {
                ranges[^1] = (ranges[^1].First, name);
            }
            else
            {
                ranges.Add((name, name));
            }
        }

        var texts = ranges.Select(range => range.First == range.Last ? range.First : $"{range.First}-{range.Last}");
        return string.Join(", ", texts);
    }
}
