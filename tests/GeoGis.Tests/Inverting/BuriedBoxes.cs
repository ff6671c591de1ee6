using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Voxels;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GeoGis.Tests.Inverting;

/// <summary>Exact prisms of one contrast under a survey 2 km wide. Their depths are below elevation 0.</summary>
internal sealed record BuriedBoxes(bool Magnetic, IReadOnlyList<Prism> Boxes)
{
    public const string MainField = "--inclination 60 --declination 15 --intensity 50000";

    private static readonly MagneticDirection Main = new(60, 15);

    /// <summary>A slab that dips east in steps of one cell, and a block.</summary>
    public static IReadOnlyList<Prism> SlabAndBlock { get; } =
    [
        .. Enumerable
            .Range(2, 8)
            .Select(layer => 50.0 * layer)
            .Select(top => Prism.Between(top + 300, top + 500, 600, 1400, top, top + 50)),
        Prism.Between(1400, 1700, 300, 600, 100, 300),
    ];

    /// <summary>No face of it lies on a face of a cell.</summary>
    public static IReadOnlyList<Prism> Block { get; } = [Prism.Between(730, 1090, 940, 1270, 130, 420)];

    public MagneticDirection Magnetisation { get; init; } = Main;

    /// <summary>Of 40 × 40 cells.</summary>
    public GeoTransform Cells { get; init; } = new(0, 50, 0, 2000, 0, -50);

    public double Contrast => Magnetic ? 0.05 : 500;

    public double Noise => Magnetic ? 3 : 0.02;

    public string Unit => Magnetic ? "nT" : "mGal";

    /// <summary>What every run on them needs.</summary>
    public string Options => Magnetic ? $"--field magnetic {MainField}" : "--field gravity";

    public static VoxelModel ReadModel(string path)
    {
        using var file = IO.GridFormats.GridFiles.Open(path);
        return VoxelBands.Read(
            [.. Enumerable.Range(1, file.Bands).Select(band => file.Read(band, null, _ => { }))],
            path
        );
    }

    /// <summary>Every cell of rock, by its centre.</summary>
    public static IEnumerable<(double X, double Y, double Z, double Value)> CellsOf(VoxelModel model) =>
        from layer in model.Layers
        from row in Enumerable.Range(0, layer.Values.Rows)
        from column in Enumerable.Range(0, layer.Values.Columns)
        where !double.IsNaN(layer.Values[column, row])
        let place = model.Place.Transform.ToMap(column, row)
        select (place.X, place.Y, layer.Middle, layer.Values[column, row]);

    public static Vector3D Along(MagneticDirection direction) =>
        new(direction.Horizontal(GridGeometry.NorthUp(1, 1, 1)), direction.Down);

    /// <summary>Of a contrast of 1.</summary>
    public double FieldOf(Prism box, double x, double y, double elevation)
    {
        var seen = box with { Top = box.Top + elevation, Bottom = box.Bottom + elevation };
        return Magnetic
            ? 50_000 / (4 * Math.PI) * seen.Curvature(new(x, y)).Contract(Along(Main), Along(Magnetisation))
            : 1e5 * 6.6743e-11 * seen.Attraction(new(x, y)).Z;
    }

    public double FieldAt(double x, double y, double elevation) =>
        Contrast * Boxes.Sum(box => FieldOf(box, x, y, elevation));

    /// <summary>With noise, at the elevation that a function of x and y gives, or else at 50 m.</summary>
    public Grid Survey(int seed = 7, Func<double, double, double>? elevation = null)
    {
        double[] noise = [.. Normal.Samples(new Random(seed), 0, Noise).Take(1600)];
        var field = Map((x, y) => FieldAt(x, y, elevation?.Invoke(x, y) ?? 50));
        return (
            field + Grid.FromCells(field.Geometry, Precision.Single, (column, row) => noise[40 * row + column])
        ).Store();
    }

    public Grid Map(Func<double, double, double> value) =>
        Grid.FromCells(GridGeometry.NorthUp(40, 40, 50), Precision.Single, (column, row) =>
        {
            var (x, y) = Cells.ToMap(column, row);
            return value(x, y);
        });

    public string Save(Workspace here, Grid grid, string? unit = null) =>
        here.Save(grid, new(Cells, Crs.Parse("local")), unit ?? Unit);

    public double CorrelationWith(VoxelModel model)
    {
        var cells = CellsOf(model).ToList();
        return Correlation.Pearson(
            cells.Select(cell => cell.Value),
            cells.Select(cell => Holds(cell.X, cell.Y, cell.Z) ? 1.0 : 0)
        );
    }

    private bool Holds(double x, double y, double elevation) =>
        Boxes.Any(box =>
            Math.Abs(x - box.Centre.East) < box.Width / 2
            && Math.Abs(y - box.Centre.North) < box.Length / 2
            && -elevation > box.Top
            && -elevation < box.Bottom
        );
}
