using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>Tells which column holds what a survey measured.</summary>
internal static class ValueColumn
{
    // What our own reductions write, the most finished first.
    private static readonly string[] Finished =
    [
        "levelled",
        "mag_reduced",
        "mag_compensated",
        "complete_bouguer_anomaly",
        "bouguer_anomaly",
    ];

    private static readonly string[] Plain = ["value", "anomaly"];

    private static readonly string[] Terrain = ["dem", "dtm"];

    /// <summary>Null where none stands out, or several do.</summary>
    public static Column? Guess(Table table)
    {
        if (table.Find(Finished) is { } finished)
        {
            return finished;
        }

        var fields = table.Columns.Where(IsField).ToList();
        return fields.Count switch
        {
            0 => table.Find(Plain) ?? table.Find(Terrain),
            1 => fields[0],
            _ => null,
        };
    }

    private static bool IsField(Column column) =>
        ColumnQuantity.Of(column.Name, column.Unit).Field is not (Measured.Unknown or Measured.Height);
}
