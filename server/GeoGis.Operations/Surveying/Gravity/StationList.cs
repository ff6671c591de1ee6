using GeoGis.Core;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Finds each reading's row in a list of stations, since a gravimeter does not know where it stood.</summary>
internal sealed class StationList
{
    private const int Unlisted = -1;

    private readonly bool byLine;
    private readonly Dictionary<(string Line, string Number), int> exact = [];

    // Where a list has both 1.1 and 1.10, neither is found by its number.
    private readonly Dictionary<(string Line, string Number), int> loose = [];

    private StationList(Table list, StationNames listed, bool readingsHaveLines)
    {
        byLine = readingsHaveLines && listed.HasLines;
        for (int row = 0; row < list.Rows; row++)
        {
            if (listed.Numbers[row] == "")
            {
                continue;
            }

            string line = byLine ? listed.Lines[row] : "";
            if (!exact.TryAdd(Exactly(line, listed.Numbers[row]), row))
            {
                int earlier = list.RowNumber(exact[Exactly(line, listed.Numbers[row])]);
                throw new InputException(
                    $"{list.Describe(listed.Column, row)}, as row {earlier} has. Keep one row for each station or, "
                        + "where lines reuse numbers, give the list and the readings a column named line."
                );
            }

            var key = Loosely(line, listed.Numbers[row]);
            loose[key] = loose.ContainsKey(key) ? Unlisted : row;
        }
    }

    /// <summary>For each reading its station's row, or -1. Where both tables have lines, those must match.</summary>
    public static int[] Match(Job job, Table readings, Table list)
    {
        var names = StationNames.Read(job, readings, GravityOptions.Station);
        var listed = StationNames.Read(job, list, GravityOptions.ListedName);
        var stations = new StationList(list, listed, names.HasLines);
        int[] rows = [.. names.Lines.Zip(names.Numbers, stations.Find)];
        int unlisted = job.WarnOfRows(
            readings,
            row => rows[row] == Unlisted,
            $"name a station that is not in '{list.Name}', and get no anomaly."
        );
        if (unlisted == readings.Rows)
        {
            string example = stations.byLine ? names.Full(0) : names.Numbers[0];
            throw new InputException(
                $"No station of '{readings.Name}', such as '{example}', is in the column {listed.Column.Name} of "
                    + $"'{list.Name}'. Make their names agree."
            );
        }

        return rows;
    }

    private static (string, string) Exactly(string line, string number) =>
        (line.ToUpperInvariant(), number.ToUpperInvariant());

    private static (string, string) Loosely(string line, string number) =>
        (StationNames.Loosely(line), StationNames.Loosely(number));

    // A station that is listed without a line, as a base often is, serves every line.
    private int Find(string line, string number)
    {
        int row = byLine ? FindOn(line, number) : Unlisted;
        return row == Unlisted ? FindOn("", number) : row;
    }

    private int FindOn(string line, string number) =>
        exact.TryGetValue(Exactly(line, number), out int row)
            ? row
            : loose.GetValueOrDefault(Loosely(line, number), Unlisted);
}
