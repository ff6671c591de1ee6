using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The readings that go into a grid, at positions in metres.</summary>
internal sealed record GriddedReadings(double[] East, double[] North, double[] Values)
{
    public static readonly Option SkipLines = new(
        "skip-lines",
        "Lines to leave out",
        OptionKind.Text,
        "Names and ranges such as 900-905, or the word ties for those that run across the others. "
            + "Ties seldom agree with the lines exactly, and leave seams in a grid."
    );

    public int Count => Values.Length;

    public static GriddedReadings Choose(Job job, Table table, MapPositions map, double[] values)
    {
        bool Lacks(int row) => double.IsNaN(map.East[row] + values[row]);
        int lacking = job.WarnOfRows(table, Lacks, "have no position or no value, and are left out.");
        var unwanted = RowsOfSkippedLines(job, table, map);
        if (lacking + unwanted.Count == 0)
        {
            return new(map.East, map.North, values);
        }

        int[] used = [.. Enumerable.Range(0, table.Rows).Where(row => !Lacks(row) && !unwanted.Contains(row))];
        return new(map.East.At(used), map.North.At(used), values.At(used));
    }

    private static HashSet<int> RowsOfSkippedLines(Job job, Table table, MapPositions map)
    {
        if (job.OptionalText(SkipLines) is not { } list)
        {
            return [];
        }

        var tracks = LineOptions.Tracks(
            LineOptions.Group(table, job.Column(table, LineOptions.Line, LineOptions.Names), null),
            map
        );
        var skipped = list.Trim().Equals("ties", StringComparison.OrdinalIgnoreCase)
            ? LineOptions.FindTies(table, tracks)
            : LineOptions.Named(tracks, list, SkipLines);
        job.Chosen["skip_lines"] = string.Join(",", skipped.Select(track => track.Name));
        return [.. skipped.SelectMany(track => track.Rows)];
    }
}
