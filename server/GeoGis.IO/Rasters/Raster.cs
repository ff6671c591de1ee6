using System.Collections.ObjectModel;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Rasters;

/// <summary>A grid with its place and unit.</summary>
/// <param name="Unit">Empty when unknown.</param>
/// <param name="Gaps">The number of cells without a value.</param>
internal sealed record Raster(Grid Grid, Georeference Place, string Unit, long Gaps)
{
    /// <summary>The band's own name, or empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>The unit that its CRS implies if the values are heights, or empty.</summary>
    public string HeightUnit { get; init; } = "";

    /// <summary>The name of the colour ramp that it was made for, or empty.</summary>
    public string Ramp { get; init; } = "";

    public GridFacts Facts { get; init; } = GridFacts.None;

    /// <summary>The band's own metadata, under <see cref="MetadataKeys.OfBands"/>.</summary>
    public IReadOnlyDictionary<string, string> Items { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The processing history that the file carried, as JSON.</summary>
    public string? History { get; init; }

    /// <summary>The box round the outer corners of the cells.</summary>
    public Extent Extent
    {
        get
        {
            var cells = Place.Transform;
            double right = Grid.Columns - 0.5;
            double bottom = Grid.Rows - 0.5;
            return Extent.Around([
                cells.ToMap(-0.5, -0.5),
                cells.ToMap(right, -0.5),
                cells.ToMap(-0.5, bottom),
                cells.ToMap(right, bottom),
            ]);
        }
    }

    /// <summary>The same map with its north row first, and its west column. A rotated grid stays as it is.</summary>
    public Raster Upright()
    {
        var order = CellOrder.Of(Place.Transform);
        if (order.IsUpright || order.Transposed)
        {
            return this;
        }

        var across = (order.EastFirst ? -1 : 1) * Grid.Geometry.ColumnStep;
        var down = (order.SouthFirst ? -1 : 1) * Grid.Geometry.RowStep;
        var geometry = Grid.Geometry with { ColumnStep = across, RowStep = down };
        var turned = Grid.FromRows(geometry, Grid.Precision, (row, cells) =>
        {
            Grid.ReadRow(order.SouthFirst ? Grid.Rows - 1 - row : row, cells);
            if (order.EastFirst)
            {
                cells.Reverse();
            }
        });
        var transform = order.Upright(Place.Transform, Grid.Columns, Grid.Rows);
        return this with { Grid = turned, Place = Place with { Stated = transform } };
    }

    /// <summary>Whether both have the same cells in the same place, to a hundredth of a cell.</summary>
    public bool HasCellsOf(Raster other)
    {
        bool Agree(int column, int row)
        {
            var (x, y) = Place.Transform.ToMap(column, row);
            var (otherColumn, otherRow) = other.Place.Transform.ToGrid(x, y);
            return double.Hypot(otherColumn - column, otherRow - row) < 0.01;
        }

        return (Grid.Columns, Grid.Rows) == (other.Grid.Columns, other.Grid.Rows)
            && Agree(0, 0)
            && Agree(Grid.Columns, 0)
            && Agree(0, Grid.Rows);
    }
}
