using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The readings that go into a grid, at positions in metres.</summary>
/// <param name="Heights">Null where the method takes no notice of them.</param>
internal sealed record GriddedReadings(double[] East, double[] North, double[] Values, double[]? Heights)
{
    public int Count => Values.Length;

    public static GriddedReadings Choose(
        Job job,
        Table table,
        MapPositions map,
        double[] values,
        double[]? heights,
        string unit
    )
    {
        bool Lacks(int row) => double.IsNaN(map.East[row] + values[row] + (heights?[row] ?? 0));
        string needed = heights is null ? "no position" : "no position, no height";
        int lacking = job.WarnOfRows(table, Lacks, $"have {needed} or no value, and are left out.");
        var unwanted = SkippedLines.Rows(job, table, map, values, unit);
        if (lacking + unwanted.Count == 0)
        {
            return new(map.East, map.North, values, heights);
        }

        var isUnwanted = new bool[table.Rows];
        unwanted.ForEach(row => isUnwanted[row] = true);
        int[] used = [.. Enumerable.Range(0, table.Rows).Where(row => !Lacks(row) && !isUnwanted[row])];
        return new(map.East.At(used), map.North.At(used), values.At(used), heights?.At(used));
    }
}
