using GeoGis.Core;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Finds each reading's row in a separate list of stations, since a gravimeter does not know where it stood.</summary>
internal static class StationList
{
    public static string[] Names { get; } =
    ["station", "station_id", "station_name", "stn", "site", "name", "point", "id"];

    /// <summary>For each reading the row of its station, or -1. Where both tables have lines, those must match too.</summary>
    public static int[] Match(Job job, Table readings, Column station, Table list, Column listed)
    {
        var (line, listedLine) = (readings.Find(LineOptions.Names), list.Find(LineOptions.Names));
        string Key(Column name, Column? own, int row) =>
            (line is null || listedLine is null ? "" : Readings.Label(own!.Text(row)) + "/")
            + Readings.Label(name.Text(row));

        var places = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < list.Rows; row++)
        {
            if (listed.Text(row) != "" && !places.TryAdd(Key(listed, listedLine, row), row))
            {
                throw new InputException(
                    $"{list.Describe(listed, row)}, as row {list.RowNumber(places[Key(listed, listedLine, row)])} has. Keep one row for each station."
                );
            }
        }

        int[] rows =
        [
            .. Enumerable.Range(0, readings.Rows).Select(row => places.GetValueOrDefault(Key(station, line, row), -1)),
        ];
        return
            job.WarnOfRows(
                readings,
                row => rows[row] < 0,
                $"name a station that is not in '{list.Name}', and get no anomaly."
            ) < readings.Rows
            ? rows
            : throw new InputException(
                $"No station of '{readings.Name}', such as '{Key(station, line, 0)}', is in the column {listed.Name} of '{list.Name}'. Make their names agree."
            );
    }
}
