using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.Knitting;

/// <summary>The gravity of random point masses under a square of 10 km, and surveys of parts of it.</summary>
internal sealed class KnitScene
{
    private const double West = 500_000;
    private const double North = 7_000_000;

    private readonly Workspace here;
    private readonly Random random;
    private readonly Mass[] masses;

    public KnitScene(Workspace here, int seed)
    {
        this.here = here;
        random = new(seed);
        masses = [.. Enumerable.Range(0, 30).Select(_ => RandomMass())];
        Folder = Directory.CreateDirectory(here.PathOf($"scene{seed}")).FullName;
    }

    public string Folder { get; }

    public double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>In mGal, at so many metres east and south of the corner.</summary>
    public double Field(double east, double south) => masses.Sum(mass => mass.At(east, south));

    /// <summary>The field with a random offset and tilt, which are as large as its anomalies.</summary>
    public Func<double, double, double> Tilted(double noise = 0)
    {
        var plane = new Plane(Between(-50, 50), Between(-1e-3, 1e-3), Between(-1e-3, 1e-3));
        return (east, south) => Field(east, south) + plane.At(east, south) + noise * Between(-1.73, 1.73);
    }

    /// <summary>Saves a survey of the given sides, in metres from the corner.</summary>
    public string Add(
        string name,
        (double From, double To) east,
        (double From, double To) south,
        Func<double, double, double> value,
        double cell = 50,
        string unit = "mGal",
        GridFacts? facts = null
    )
    {
        var geometry = GridGeometry.NorthUp(
            (int)((east.To - east.From) / cell),
            (int)((south.To - south.From) / cell),
            cell
        );
        var grid = new StoredGrid(geometry, Precision.Single);
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++)
            {
                grid[column, row] = value(east.From + (column + 0.5) * cell, south.From + (row + 0.5) * cell);
            }
        }

        var place = new Georeference(new(West + east.From, cell, 0, North - south.From, 0, -cell), Crs.Parse("32753"));
        string path = Path.Combine(Folder, $"{name}.tif");
        File.Move(here.Save([new RasterBand(grid, "", unit) { Facts = facts }], place), path);
        return path;
    }

    public Raster Knit(string options = "") => Workspace.Read(here.Run("knit", Folder, options));

    /// <summary>A function of metres east and south, on the cells of a result.</summary>
    public static Grid On(Raster result, Func<double, double, double> value) =>
        Grid.FromCells(result.Grid.Geometry, Precision.Double, (column, row) =>
            {
                var (x, y) = result.Place.Transform.ToMap(column, row);
                return value(x - West, North - y);
            })
            .Store();

    public Grid Error(Raster result) => (result.Grid - On(result, Field)).Store();

    /// <summary>The RMS error as a share of the field's, both without their overall plane.</summary>
    public double ErrorShare(Raster result) => Detrended(Error(result)) / Detrended(On(result, Field));

    private static double Detrended(Grid grid)
    {
        var cells = grid.Store();
        var points = Enumerable
            .Range(0, grid.Rows)
            .SelectMany(
                _ => Enumerable.Range(0, grid.Columns),
                (row, column) => new Plane.Sample(column, row, cells[column, row])
            )
            .Where(point => !double.IsNaN(point.Value));
        return (cells - Plane.Fit([.. points])).RootMeanSquare();
    }

    private Mass RandomMass() =>
        new(Between(-1000, 11_000), Between(-1000, 11_000), Between(500, 1500), Between(-10, 10));

    private sealed record Mass(double East, double South, double Depth, double Peak)
    {
        public double At(double east, double south)
        {
            double cosine = Depth / double.Hypot(double.Hypot(east - East, south - South), Depth);
            return Peak * cosine * cosine * cosine;
        }
    }
}
