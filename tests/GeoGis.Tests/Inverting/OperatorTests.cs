using CsCheck;
using GeoGis.Core.Inverting;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using MathNet.Numerics.Distributions;

namespace GeoGis.Tests.Inverting;

public sealed class OperatorTests
{
    private static readonly MagneticDirection Remanence = new(-30, 110);

    private static readonly Gen<(VoxelMesh Mesh, bool Magnetic, int Seed)> Cases = Gen.Select(
        Gen.Int[4, 19],
        Gen.Int[4, 13],
        Gen.Int[1, 4],
        Gen.Double[20, 60],
        Gen.Double[5, 90],
        Gen.Int[2, 5],
        Gen.Bool,
        Gen.Int[0, 9999],
        (columns, rows, layers, width, thickness, padding, magnetic, seed) =>
            (
                new VoxelMesh(columns, rows, layers, width, 40, thickness) { Padding = padding, Top = 300 },
                magnetic,
                seed
            )
    );

    [Fact]
    public void On_a_level_grid_the_field_is_the_sum_of_exact_prisms() =>
        Cases.Holds(
            each =>
            {
                var (mesh, magnetic, seed) = each;
                var random = new Random(seed);
                double elevation = mesh.Top + seed % 3 * 17;
                Station[] stations =
                [
                    new(0, 0, elevation),
                    new(mesh.Columns - 1, mesh.Rows - 1, elevation),
                    .. Enumerable
                        .Range(0, 6)
                        .Select(_ => new Station(random.Next(mesh.Columns), random.Next(mesh.Rows), elevation)),
                ];
                var ground = new Ground(mesh, (_, _) => mesh.Top, stations);

                Assert.InRange(ErrorOf(ground, stations, magnetic, RandomModel(ground, 1, random)), 0, 2e-5);
            },
            count: 25
        );

    // Cells of white noise are the roughest model that there is.
    [Theory]
    [InlineData(false, 0, 0.01)]
    [InlineData(false, 60, 0.001)]
    [InlineData(true, 60, 0.02)]
    public void Over_hills_and_between_cells_it_is_close_to_that_sum(bool magnetic, double height, double tolerance)
    {
        var mesh = new VoxelMesh(16, 14, 12, 40, 40, 20) { Top = 100, Padding = 3 };
        var random = new Random(3);
        static double Hills(double column, double row) => 40 + 55 * Math.Sin(column / 4) * Math.Cos(row / 5);
        var stations = Scattered(mesh, random, 40, (column, row) => Hills(column, row) + height);
        var ground = new Ground(mesh, (column, row) => Hills(column, row), stations);

        Assert.InRange(ErrorOf(ground, stations, magnetic, RandomModel(ground, 1, random)), 0, tolerance);
    }

    [Fact]
    public void The_transpose_passes_the_adjoint_test() =>
        Cases.Holds(each =>
        {
            var (mesh, magnetic, seed) = each;
            var random = new Random(seed);
            var stations = Scattered(mesh, random, 30, (_, _) => mesh.Top + seed % 2 * 150 * random.NextDouble());
            var ground = new Ground(mesh, (column, _) => mesh.Top - 4 * column, stations);
            CellField field = magnetic
                ? new MagneticCells(new(0.48, -0.64, 0.6), 50_000, [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)])
                : new GravityCells();
            var forward = new VoxelOperator(ground, stations, field);
            float[][] model = RandomModel(ground, field.Components, random);
            double[] values = Array.ConvertAll(stations, _ => random.NextDouble() - 0.5);
            float[][] pulled = mesh.NewPlanes(model.Length);

            forward.ApplyTransposed(values, pulled);

            double[] products = [.. forward.Apply(model).Zip(values, (a, b) => a * b)];
            double inModel = model
                .Zip(pulled)
                .Sum(planes => planes.First.Zip(planes.Second, (a, b) => (double)a * b).Sum());
            Assert.Equal(products.Sum(), inModel, 1e-5 * products.Sum(Math.Abs));
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void At_the_depth_of_investigation_the_cube_adds_nine_to_chi_squared(bool magnetic)
    {
        var mesh = new VoxelMesh(24, 24, 40, 50, 50, 25);
        var scene = new BuriedBoxes(magnetic, []) { Magnetisation = Remanence };
        Station[] stations = [.. Enumerable.Range(0, 24 * 24).Select(i => new Station(i % 24, i / 24, 50))];
        var survey = new Survey(stations, new double[stations.Length], Array.ConvertAll(stations, _ => scene.Noise));
        var ground = new Ground(mesh, (_, _) => 0, stations);

        var depths = Investigation.Depths(
            ground,
            survey,
            FieldFor(magnetic),
            scene.Contrast,
            GridGeometry.NorthUp(24, 24, 50)
        );

        double depth = depths.Store()[3, 17];
        var cube = scene with { Boxes = [new(100, 100, depth - 50, depth + 50) { Centre = new(150, 850) }] };
        Assert.Equal(
            9,
            stations.Sum(at => Math.Pow(cube.FieldAt(50 * at.Column, 50 * at.Row, 50) / scene.Noise, 2)),
            0.2
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void The_scatter_of_noise_on_a_smooth_field_is_its_standard_deviation(double jitter)
    {
        var random = new Random(5);
        Station[] stations =
        [
            .. Enumerable
                .Range(0, 3600)
                .Select(i => new Station(
                    i % 60 + jitter * random.NextDouble(),
                    i / 60 + jitter * random.NextDouble(),
                    0
                )),
        ];
        double[] values = Array.ConvertAll(stations, at =>
            50_000 + 100 * Math.Sin(at.Column / 9) * Math.Cos(at.Row / 7) + Normal.Sample(random, 0, 2)
        );

        Assert.Equal(2, Scatter.AboutNeighbours(new(stations, values, [])), 0.15);
    }

    private static CellField FieldFor(bool magnetic)
    {
        var along = BuriedBoxes.Along(new(60, 15));
        return magnetic ? new MagneticCells(along, 50_000, [BuriedBoxes.Along(Remanence)]) : new GravityCells();
    }

    private static Station[] Scattered(
        VoxelMesh mesh,
        Random random,
        int count,
        Func<double, double, double> elevation
    ) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    (Column: mesh.Columns * random.NextDouble() - 0.5, Row: mesh.Rows * random.NextDouble() - 0.5)
                )
                .Select(at => new Station(at.Column, at.Row, elevation(at.Column, at.Row))),
        ];

    private static float[][] RandomModel(Ground ground, int components, Random random)
    {
        var mesh = ground.Mesh;
        float[][] model = mesh.NewPlanes(components * mesh.Layers);
        for (int plane = 0; plane < model.Length; plane++)
        {
            for (int place = 0; place < mesh.PlaneSize; place++)
            {
                model[plane][place] = plane % mesh.Layers < ground.FirstLayers[place] ? 0 : random.NextSingle();
            }
        }

        return model;
    }

    // RMS, as a share of the exact field's.
    private static double ErrorOf(Ground ground, Station[] stations, bool magnetic, float[][] model)
    {
        var mesh = ground.Mesh;
        var scene = new BuriedBoxes(magnetic, []) { Magnetisation = Remanence };
        var exact = new double[stations.Length];
        mesh.ForEachColumn(
            (column, row) =>
            {
                for (int layer = 0; layer < mesh.Layers; layer++)
                {
                    var cell = new Prism(mesh.Width, mesh.Length, -mesh.TopOf(layer), -mesh.TopOf(layer + 1))
                    {
                        Centre = new(column * mesh.Width, row * mesh.Length),
                    };
                    for (int i = 0; i < stations.Length; i++)
                    {
                        var at = stations[i];
                        exact[i] +=
                            model[layer][mesh.IndexOf(column, row)]
                            * scene.FieldOf(cell, at.Column * mesh.Width, at.Row * mesh.Length, at.Elevation);
                    }
                }
            }
        );
        double[] found = new VoxelOperator(ground, stations, FieldFor(magnetic)).Apply(model);
        return found.Zip(exact, (a, b) => a - b).Rms() / exact.Rms();
    }
}
