using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Rasters;

/// <summary>Pixels on a map, onto which a grid is drawn or resampled.</summary>
internal sealed record View(int Columns, int Rows, Georeference Place)
{
    private const int OutlineSteps = 64;

    // A projection that suits a grid changes its area little, and a rotation doubles it at most.
    private const double MostGrowth = 16;

    // The mesh is straight between its knots, so they must lie close on a circle round a pole.
    private const int FewestColumnsOfCap = 1440;

    /// <summary>The north-up view that holds a whole grid, with pixels of about its cells' size.</summary>
    /// <param name="crs">Null keeps the grid's own.</param>
    /// <param name="zoom">Pixels to a cell's side.</param>
    public static View Around(GridGeometry grid, Georeference place, Crs? crs, int zoom)
    {
        var cells = place.Transform;
        if (crs is null && cells is { XPerRow: 0, YPerColumn: 0, XPerColumn: > 0, YPerRow: < 0 })
        {
            var finer = cells with { XPerColumn = cells.XPerColumn / zoom, YPerRow = cells.YPerRow / zoom };
            return new(
                grid.Columns * zoom,
                grid.Rows * zoom,
                place.Stated is null ? place : place with { Stated = finer }
            );
        }

        if (crs is { IsGeographic: true } && PolarCap(grid, place, crs, zoom) is { } cap)
        {
            return cap;
        }

        // The centre, its two neighbours, and a lattice over the whole grid.
        double column = (grid.Columns - 1) / 2.0;
        double row = (grid.Rows - 1) / 2.0;
        var steps = Enumerable.Range(0, OutlineSteps + 1).Select(step => step / (double)OutlineSteps).ToList();
        (double X, double Y)[] points =
        [
            cells.ToMap(column, row),
            cells.ToMap(column + 1, row),
            cells.ToMap(column, row + 1),
            .. steps.SelectMany(down =>
                steps.Select(along => cells.ToMap(along * grid.Columns - 0.5, down * grid.Rows - 0.5))
            ),
        ];
        double[] x = [.. points.Select(point => point.X)];
        double[] y = [.. points.Select(point => point.Y)];
        if (crs is not null)
        {
            place.Crs!.Transform(crs, x, y);
            Unwrap(crs, x, x[0]);
        }

        double width = double.Hypot(x[1] - x[0], x[2] - x[0]);
        double height = double.Hypot(y[1] - y[0], y[2] - y[0]);
        if (crs is { IsGeographic: false })
        {
            width = Math.Min(width, height);
            height = width;
        }

        var box = Extent.Around(x.Zip(y, (east, north) => new MapPoint(east, north)));
        double columns = Math.Ceiling((box.East - box.West) / width - 1e-6);
        double rows = Math.Ceiling((box.North - box.South) / height - 1e-6);
        double side = Math.Max(grid.Columns, grid.Rows);
        bool fits = !x.Any(double.IsNaN) && columns * rows > 0 && columns * rows <= MostGrowth * side * side;
        if (!fits)
        {
            string target = crs?.Name ?? "a north-up picture";
            throw new InputException(
                $"The grid does not fit into {target}. "
                    + "Choose a CRS that is made for its area, and check the grid's own."
            );
        }

        var pixels = new GeoTransform(box.West, width / zoom, 0, box.North, 0, -height / zoom);
        return new((int)columns * zoom, (int)rows * zoom, new(pixels, crs ?? place.Crs));
    }

    /// <summary>Where this view's pixels fall on a grid. If either has no CRS, they are taken to share one.</summary>
    public PixelMesh On(GridGeometry grid, Georeference place) => new(Columns, Rows, (x, y) =>
        {
            for (int i = 0; i < x.Length; i++)
            {
                (x[i], y[i]) = Place.Transform.ToMap(x[i], y[i]);
            }

            if (Place.Crs is { } from && place.Crs is { } to && from.Wkt != to.Wkt)
            {
                CrossPoles(from, x, y);
                from.Transform(to, x, y);
                Unwrap(to, x, place.Transform.ToMap(grid.Columns / 2.0, grid.Rows / 2.0).X);
            }

            for (int i = 0; i < x.Length; i++)
            {
                (x[i], y[i]) = place.Transform.ToGrid(x[i], y[i]);
            }
        });

    /// <summary>A grid with a pole in it reaches every longitude. Null for any other.</summary>
    private static View? PolarCap(GridGeometry grid, Georeference place, Crs crs, int zoom)
    {
        if (place.Crs is not { IsProjected: true } own)
        {
            return null;
        }

        double quarter = Math.PI / 2 / crs.RadiansPerUnit;
        foreach (double pole in (double[])[quarter, -quarter])
        {
            double[] x = [0];
            double[] y = [pole];
            crs.Transform(own, x, y);
            var (column, row) = place.Transform.ToGrid(x[0], y[0]);
            if (!(column >= -0.5 && column <= grid.Columns - 0.5 && row >= -0.5 && row <= grid.Rows - 0.5))
            {
                continue;
            }

            // A corner is farthest from the pole.
            double cellsToCorner = double.Hypot(
                Math.Max(column, grid.Columns - 1 - column) + 0.5,
                Math.Max(row, grid.Rows - 1 - row) + 0.5
            );
            (x[0], y[0]) = place.Transform.ToMap(
                column < grid.Columns / 2.0 ? grid.Columns - 0.5 : -0.5,
                row < grid.Rows / 2.0 ? grid.Rows - 0.5 : -0.5
            );
            own.Transform(crs, x, y);
            if (double.IsNaN(y[0]))
            {
                return null;
            }

            int columns = zoom * Math.Max(FewestColumnsOfCap, (int)(Math.Tau * cellsToCorner));
            int rows = zoom * (int)Math.Ceiling(cellsToCorner);
            double height = Math.Abs(pole - y[0]) / rows;
            var pixels = new GeoTransform(-2 * quarter, 4 * quarter / columns, 0, Math.Max(pole, y[0]), 0, -height);
            return new(columns, rows, new(pixels, crs));
        }

        return null;
    }

    // The mesh reaches a little past the last row, and so past a pole that lies there.
    private static void CrossPoles(Crs crs, double[] x, double[] y)
    {
        double half = Math.PI / crs.RadiansPerUnit;
        for (int i = 0; i < x.Length && crs.IsGeographic; i++)
        {
            if (Math.Abs(y[i]) > half / 2)
            {
                x[i] += half;
                y[i] = Math.CopySign(half, y[i]) - y[i];
            }
        }
    }

    // Keeps longitudes within half a turn of a centre, for grids across the date line or from 0° to 360°.
    private static void Unwrap(Crs crs, double[] x, double centre)
    {
        for (int i = 0; i < x.Length && crs.IsGeographic; i++)
        {
            x[i] = centre + Math.IEEERemainder(x[i] - centre, Math.Tau / crs.RadiansPerUnit);
        }
    }
}
