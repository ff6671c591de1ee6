using GeoGis.Core;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Finds each reading's row in a list of stations, since a gravimeter does not know where it stood.</summary>
internal static class StationList
{
    public static string[] Names { get; } =
    ["station", "station_id", "station_name", "stn", "site", "name", "point", "id"];

    /// <summary>For each reading its station's row, or -1. Where both tables have lines, those must match.</summary>
    public static int[] Match(Job job, Table readings, Column station, Table list, Column listed)
    {
        bool byLine = readings.Find(LineOptions.Names) is not null && list.Find(LineOptions.Names) is not null;
        string[] listedKeys = Keys(list, listed, byLine);
        var places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < list.Rows; row++)
        {
            if (listed.Text(row) != "" && !places.TryAdd(listedKeys[row], row))
            {
                int earlier = list.RowNumber(places[listedKeys[row]]);
                throw new InputException(
                    $"{list.Describe(listed, row)}, as row {earlier} has. Keep one row for each station."
                );
            }
        }

        string[] keys = Keys(readings, station, byLine);
        int[] rows = Array.ConvertAll(keys, key => places.GetValueOrDefault(key, -1));
        int unlisted = job.WarnOfRows(
            readings,
            row => rows[row] < 0,
            $"name a station that is not in '{list.Name}', and get no anomaly."
        );
        if (unlisted == readings.Rows)
        {
            throw new InputException(
                $"No station of '{readings.Name}', such as '{keys[0]}', is in the column {listed.Name} of "
                    + $"'{list.Name}'. Make their names agree."
            );
        }

        return rows;
    }

    private static string[] Keys(Table table, Column station, bool byLine)
    {
        var line = byLine ? table.Find(LineOptions.Names) : null;
        string Prefix(int row) => line is null ? "" : Readings.Label(line.Text(row)) + "/";
        return [.. Enumerable.Range(0, table.Rows).Select(row => Prefix(row) + Readings.Label(station.Text(row)))];
    }
}
