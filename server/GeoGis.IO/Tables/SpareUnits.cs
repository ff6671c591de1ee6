namespace GeoGis.IO.Tables;

/// <summary>
/// Units that a file states for a family of which no column has a usual name. "Elevations in feet" then holds for
/// whichever column an operation takes as the heights.
/// </summary>
internal sealed class SpareUnits
{
    private readonly Dictionary<ColumnFamily, string> byFamily = [];
    private readonly Dictionary<string, string> byColumn = [];

    /// <summary>The first statement counts.</summary>
    public void Add(ColumnFamily family, string unit) => byFamily.TryAdd(family, unit);

    /// <summary>The column as one of the family: with the family's unit, unless it has its own.</summary>
    public Column Lend(ColumnFamily family, Column column)
    {
        if (!column.StatesUnit && byFamily.TryGetValue(family, out string? unit))
        {
            byColumn[column.Name] = unit;
        }

        return Labelled(column);
    }

    /// <summary>The column with the unit that it was lent, so that an output states it too.</summary>
    public Column Labelled(Column column) =>
        byColumn.TryGetValue(column.Name, out string? unit) ? column with { StatedUnit = unit } : column;
}
