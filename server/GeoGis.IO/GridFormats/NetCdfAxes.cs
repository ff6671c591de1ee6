using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// The coordinates of a netCDF grid. GDAL heeds them only if they are labelled as it expects, and otherwise drops,
/// swaps or mirrors them.
/// </summary>
internal sealed record NetCdfAxes(NetCdfCoordinate East, NetCdfCoordinate North)
{
    public CellOrder Order => CellOrder.Of(Stored);

    private GeoTransform Stored =>
        GeoTransform.FromFirstCell(
            new(East.First, North.First),
            new(East.PerColumn, North.PerColumn),
            new(East.PerRow, North.PerRow)
        );

    /// <summary>Null where the variable has no coordinates.</summary>
    /// <param name="columns">With <paramref name="rows"/>, its size as it is stored.</param>
    public static NetCdfAxes? Read(string path, string variable, int columns, int rows)
    {
        if (Math.Min(columns, rows) < RasterFile.SmallestSide || Math.Max(columns, rows) > RasterFile.LongestSide)
        {
            return null;
        }

        using var file = new ArrayFile(path);
        var grid = file.Find(variable);
        if (grid?.Sides() is not [.., var down, var across] || across.Length != columns || down.Length != rows)
        {
            return null;
        }

        NetCdfCoordinate? Named(string name) =>
            file.Find(name) is { } found ? NetCdfCoordinate.Read(found, across, down) : null;

        string[] listed = grid.Attribute("coordinates").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var others = listed.Distinct().Select(Named).OfType<NetCdfCoordinate>();
        return Choose(Named(across.Name), Named(down.Name), [.. others]);
    }

    /// <param name="seen">The place that GDAL reports.</param>
    /// <param name="columns">With <paramref name="rows"/>, the upright grid's size.</param>
    public StatedPlace Place(StatedPlace seen, int columns, int rows, string name)
    {
        var upright = Order.Upright(Stored, columns, rows);
        var transform = seen.Transform is { } gdal && Agree(gdal, upright, columns, rows) ? gdal : upright;
        NetCdfCoordinate[] both = [East, North];
        if (Array.Find(both, axis => !axis.IsEven) is { } uneven)
        {
            throw new Core.InputException(
                $"The coordinates '{uneven.Name}' of '{name}' are not evenly spaced, and filters need equal cells. "
                    + "Resample the grid to even spacing first."
            );
        }

        var place = (seen with { Transform = transform }).In(East.Unit, North.Unit);
        if (Array.Find(both, axis => axis.Role == AxisRole.OffMap) is not { } stray)
        {
            return place;
        }

        return place with
        {
            Obstacle =
                $"'{name}' is not a map: one of its axes is '{stray.Name}'. "
                + "To treat it as one all the same, set --crs to 'local'.",
        };
    }

    private static NetCdfAxes? Choose(NetCdfCoordinate? across, NetCdfCoordinate? down, List<NetCdfCoordinate> others)
    {
        NetCdfAxes? own = null;
        if (across is not null && down is not null)
        {
            bool swapped = across.Role == AxisRole.North || down.Role == AxisRole.East;
            own = swapped && across.Role != down.Role ? new(down, across) : new(across, down);
        }

        if (own is not null && !(own.East.IsIndex && own.North.IsIndex))
        {
            return own;
        }

        // A rotated grid lists the position of each cell. Longitudes beside eastings are seldom evenly spaced.
        var evenFirst = others.Where(axis => !axis.IsIndex).OrderBy(axis => !axis.IsEven).ToList();
        var east = evenFirst.Find(axis => axis.Role == AxisRole.East);
        var north = evenFirst.Find(axis => axis.Role == AxisRole.North);
        return east is null || north is null ? own : new(east, north);
    }

    // GDAL's figures are then kept: it knows the exact range of a grid whose coordinates were rounded.
    private bool Agree(GeoTransform gdal, GeoTransform ours, int columns, int rows)
    {
        bool Near(int column, int row)
        {
            var (x, y) = gdal.ToMap(column, row);
            var (ourX, ourY) = ours.ToMap(column, row);
            double apart = East.IsAngle ? Math.IEEERemainder(x - ourX, 360) : x - ourX;
            return Math.Abs(apart) <= East.Tolerance && Math.Abs(y - ourY) <= North.Tolerance;
        }

        return Near(0, 0) && Near(columns - 1, 0) && Near(0, rows - 1);
    }
}
