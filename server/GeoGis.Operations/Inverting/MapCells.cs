using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.Operations.Inverting;

/// <summary>The columns of a voxel model, on the map.</summary>
internal sealed record MapCells(Georeference Place, GridGeometry Geometry)
{
    // The cosine of an angle that is within a degree of a right one.
    private const double Square = 0.0175;

    public double Width => Geometry.ColumnStep.Length;

    public double Length => Geometry.RowStep.Length;

    /// <summary>A grid of zeros on them, for what takes a raster's place only.</summary>
    public Raster Blank => new(Grid.FromCells(Geometry, Precision.Single, (_, _) => 0), Place, "", 0);

    /// <param name="name">Of the grid, for the message.</param>
    public static MapCells Of(Georeference place, GridGeometry geometry, string name)
    {
        var cells = new MapCells(place, geometry);
        if (Math.Abs(geometry.ColumnStep.Dot(geometry.RowStep)) > Square * cells.Width * cells.Length)
        {
            throw new InputException(
                $"The cells of '{name}' are not rectangles on the ground. "
                    + "Reproject it to a local projection, such as UTM."
            );
        }

        return cells;
    }

    /// <summary>Square cells of another size, from the same corner, that cover these.</summary>
    public MapCells Resized(double cell)
    {
        static int Count(double cells) => (int)Math.Clamp(Math.Ceiling(cells - 1e-6), 1, 1e8);

        double across = cell / Width;
        double down = cell / Length;
        var old = Place.Transform;
        var transform = old with
        {
            XPerColumn = across * old.XPerColumn,
            YPerColumn = across * old.YPerColumn,
            XPerRow = down * old.XPerRow,
            YPerRow = down * old.YPerRow,
        };
        var geometry = Geometry with
        {
            Columns = Count(Geometry.Columns / across),
            Rows = Count(Geometry.Rows / down),
            ColumnStep = across * Geometry.ColumnStep,
            RowStep = down * Geometry.RowStep,
        };
        return new(Place with { Stated = transform }, geometry);
    }

    public MapPoint ToMap(Station station) => Place.Transform.ToMap(station.Column, station.Row);

    /// <summary>The centre of each cell, row after row.</summary>
    public IEnumerable<Station> Centres() =>
        Enumerable
            .Range(0, Geometry.Rows)
            .SelectMany(
                _ => Enumerable.Range(0, Geometry.Columns),
                (row, column) => new Station(column, row, double.NaN)
            );

    /// <summary>A grid from a value for each of <see cref="Centres"/>.</summary>
    public StoredGrid GridOf(double[] values) =>
        Grid.FromCells(Geometry, Precision.Double, (column, row) => values[row * Geometry.Columns + column]).Store();

    /// <summary>Each station's value in its own cell, and gaps in the others.</summary>
    public StoredGrid Placed(Station[] stations, double[] values)
    {
        var grid = Grid.FromCells(Geometry, Precision.Single, (_, _) => double.NaN).Store();
        foreach (var (station, value) in stations.Zip(values))
        {
            var (column, row) = CellMeans.CellOf(station, grid.Columns, grid.Rows);
            grid[column, row] = value;
        }

        return grid;
    }

    /// <summary>Minimum curvature through values at stations.</summary>
    /// <param name="blank">Cells further than so many cells from a station are gaps.</param>
    public Grid Gridded(Station[] stations, double[] values, double tension, double blank)
    {
        double[] east = Array.ConvertAll(stations, station => station.Column);
        double[] north = Array.ConvertAll(stations, station => -station.Row);
        var inCells = Gridder.Through(
            east,
            north,
            values,
            new(0, 0, 1, Geometry.Columns, Geometry.Rows),
            tension,
            blank
        );
        return Grid.FromRows(Geometry, Precision.Single, inCells.ReadRow);
    }

    /// <summary>A vector along the mesh's own axes: its columns, its rows and down.</summary>
    public Vector3D InMesh(GroundVector horizontal, double down) =>
        new(horizontal.Dot(Geometry.ColumnStep) / Width, horizontal.Dot(Geometry.RowStep) / Length, down);

    public Vector3D InMesh(MagneticDirection direction) => InMesh(direction.Horizontal(Geometry), direction.Down);
}
