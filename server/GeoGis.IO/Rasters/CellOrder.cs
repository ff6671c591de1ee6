using GeoGis.Core.Grids;
using GeoGis.IO.Places;

namespace GeoGis.IO.Rasters;

/// <summary>How stored cells differ from the upright order: rows from the north, and each from the west.</summary>
/// <param name="Transposed">Each stored row is a column of the map.</param>
internal readonly record struct CellOrder(bool Transposed, bool EastFirst, bool SouthFirst)
{
    public bool IsUpright => this == default;

    /// <summary>
    /// The order of cells that lie so. Rotated cells count as upright, since no order would make them so.
    /// </summary>
    public static CellOrder Of(GeoTransform stored) =>
        stored switch
        {
            { XPerRow: 0, YPerColumn: 0 } => new(false, stored.XPerColumn < 0, stored.YPerRow > 0),
            { XPerColumn: 0, YPerRow: 0 } => new(true, stored.XPerRow < 0, stored.YPerColumn > 0),
            _ => default,
        };

    /// <summary>Where the cells lie once they are upright, and so many.</summary>
    public GeoTransform Upright(GeoTransform stored, int columns, int rows)
    {
        if (IsUpright)
        {
            return stored;
        }

        double width = Math.Abs(stored.XPerColumn + stored.XPerRow);
        double height = Math.Abs(stored.YPerColumn + stored.YPerRow);
        double west = EastFirst ? stored.X - columns * width : stored.X;
        double north = SouthFirst ? stored.Y + rows * height : stored.Y;
        return new(west, width, 0, north, 0, -height);
    }

    /// <summary>Puts a stored row into the upright grid. It may reverse the cells that it is given.</summary>
    public void Put<T>(StoredGrid grid, int storedRow, Span<T> cells)
        where T : unmanaged, System.Numerics.IFloatingPointIeee754<T>
    {
        if (Transposed ? SouthFirst : EastFirst)
        {
            cells.Reverse();
        }

        if (!Transposed)
        {
            cells.CopyTo(grid.Row<T>(SouthFirst ? grid.Rows - 1 - storedRow : storedRow));
            return;
        }

        int column = EastFirst ? grid.Columns - 1 - storedRow : storedRow;
        for (int row = 0; row < cells.Length; row++)
        {
            grid.Row<T>(row)[column] = cells[row];
        }
    }
}
