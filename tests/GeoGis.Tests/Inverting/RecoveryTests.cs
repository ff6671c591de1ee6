using GeoGis.Core.Modelling;
using GeoGis.IO.Places;
using GeoGis.IO.Voxels;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;
using static GeoGis.Tests.Inverting.BuriedBoxes;

namespace GeoGis.Tests.Inverting;

/// <summary>Known bodies, from their exact fields with noise.</summary>
public sealed class RecoveryTests(ITestOutputHelper log) : WorkspaceTests
{
    private const string Mesh = "--height 50 --depth 1000 --layer 50";
    private const string Compact = "--style compact --lower 0";

    [Theory]
    [InlineData(false, 0.74)]
    [InlineData(true, 0.82)]
    public void The_slab_and_block_are_recovered_as_well_as_SimPEG_does(bool magnetic, double simpeg)
    {
        var scene = new BuriedBoxes(magnetic, SlabAndBlock);

        var model = Invert(scene, scene.Save(Here, scene.Survey()), $"{Mesh} {Compact}");

        AssertRecovered(scene, model, simpeg);
        Assert.Equal(20, model.Layers.Count);
        Assert.Equal((-950, -1000), (model.Layers[^1].Top, model.Layers[^1].Base));
        Assert.Equal(magnetic ? VoxelProperty.Susceptibility : VoxelProperty.Density, model.Property);
        Assert.Equal(0, CellsOf(model).Min(cell => cell.Value));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_block_off_the_mesh_keeps_its_mass_and_place_under_a_regional_and_a_gap_in_other_units()
    {
        var scene = new BuriedBoxes(Magnetic: false, Block);
        var regional = scene.Map(
            (x, y) => double.Hypot(x - 1200, y - 900) < 150 ? double.NaN : -80 + 0.002 * x - 0.001 * y
        );
        string input = scene.Save(Here, (10 * (scene.Survey() + regional)).WithGapsOf(regional), "um/s2");

        var model = ReadModel(Here.Run("invert", input, $"{Mesh} {Compact} --noise 0.2"));

        AssertRecovered(scene, model, 0.8);
        var cells = CellsOf(model).ToList();
        double total = cells.Sum(cell => cell.Value);
        Assert.Equal(1, total * 50 * 50 * 50 / (500.0 * 360 * 330 * 290), 0.1);
        Assert.Equal(910, cells.Sum(cell => cell.Value * cell.X) / total, 15.0);
        Assert.Equal(1105, cells.Sum(cell => cell.Value * cell.Y) / total, 15.0);
        Assert.Equal(-275, cells.Sum(cell => cell.Value * cell.Z) / total, 30.0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_block_under_a_hillside_is_found_at_its_elevation_and_the_air_stays_empty(bool magnetic)
    {
        var scene = new BuriedBoxes(magnetic, Block);
        string input = scene.Save(Here, scene.Survey(elevation: (x, y) => Hills(x, y) + 40));
        string dem = scene.Save(Here, scene.Map(Hills), "m");

        var model = Invert(scene, input, $"--dem {dem} --height 40 --depth 600 --layer 50 {Compact}");

        AssertRecovered(scene, model, 0.8);
        Assert.True(model.HasElevations);
        Assert.All(CellsOf(model), cell => Assert.True(cell.Z <= Hills(cell.X, cell.Y) + 1e-3));
        Assert.Equal(Hills(1025, 975), model.Ground(20, 20), 25.0);
    }

    [Fact]
    public void Scattered_stations_on_hills_are_weighted_by_their_own_errors()
    {
        var scene = new BuriedBoxes(Magnetic: false, Block);
        var random = new Random(11);
        string Row(int number)
        {
            double x = 2000 * random.NextDouble();
            double y = 2000 * random.NextDouble();
            double error = number % 5 == 0 ? 0.5 : 0.01;
            double gravity = scene.FieldAt(x, y, Hills(x, y)) + Normal.Sample(random, 0, error);
            return $"{x},{y},{Hills(x, y)},{gravity},{error}\n";
        }

        string table = Here.SaveText(
            "x,y,z,gravity,error\n" + string.Concat(Enumerable.Range(0, 600).Select(Row)),
            "csv"
        );

        var model = ReadModel(Here.Run("invert", table, $"--depth 600 --layer 50 --cell 50 {Compact}"));

        AssertRecovered(scene, model, 0.75);
    }

    [Theory]
    [InlineData(0, 50, 0, 0, 0, 50)]
    [InlineData(-400, 40, 30, 1200, 30, -40)]
    public void The_field_keeps_its_direction_on_south_up_and_turned_cells(
        double x,
        double a,
        double b,
        double y,
        double c,
        double d
    )
    {
        var scene = new BuriedBoxes(Magnetic: true, Block) { Cells = new GeoTransform(x, a, b, y, c, d) };

        AssertRecovered(scene, Invert(scene, scene.Save(Here, scene.Survey()), $"{Mesh} {Compact}"), 0.8);
    }

    [Fact]
    public void A_vector_model_finds_a_remanent_block_and_its_direction()
    {
        var scene = new BuriedBoxes(Magnetic: true, Block) { Magnetisation = new(-40, 120) };
        string input = scene.Save(Here, scene.Survey());

        var model = Invert(scene, input, "--height 50 --depth 700 --layer 50 --style compact --magnetisation vector");

        AssertRecovered(scene, model, 0.75);
        Assert.Equal(VoxelProperty.EffectiveSusceptibility, model.Property);
        Assert.Equal(-40, (double)Here.Report.Results["mag_inclination"]!, 8.0);
        Assert.Equal(120, (double)Here.Report.Results["mag_declination"]!, 8.0);
    }

    [Theory]
    [InlineData(false, "--noise 0.02 --style compact --lower 0")]
    [InlineData(true, "--style compact")]
    [InlineData(false, "--style smooth")]
    public void Pure_noise_on_a_slope_gives_an_empty_model_and_says_so(bool magnetic, string options)
    {
        var scene = new BuriedBoxes(magnetic, []);
        foreach (int seed in Enumerable.Range(1, 6))
        {
            string input = scene.Save(Here, scene.Survey(seed) + scene.Map((x, _) => 30 + x / 1000));

            var model = ReadModel(
                Here.Run("invert", input, $"{scene.Options} --height 50 --depth 400 --layer 100 {options}")
            );

            Assert.All(model.Layers, layer => Assert.Equal(0, layer.Values.LargestMagnitude()));
            Assert.Contains(
                "no anomaly above the noise",
                Assert.Single(Here.Report.Warnings),
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void A_reference_is_kept_and_only_what_it_lacks_is_added()
    {
        Prism known = Prism.Between(300, 600, 300, 600, 400, 700);
        var scene = new BuriedBoxes(Magnetic: false, [known, .. Block]);
        Grid Layer(int layer) =>
            scene.Map((x, y) => layer is >= 8 and < 14 && x is > 300 and < 600 && y is > 300 and < 600 ? 500 : 0);
        string input = scene.Save(Here, scene.Survey());
        string reference = Here.Save(
            [.. Enumerable.Range(0, 20).Select(layer => new IO.Rasters.RasterBand(Layer(layer), "", ""))],
            Workspace.Read(input).Place
        );

        var model = Invert(scene, input, $"{Mesh} {Compact} --reference {reference}");

        AssertRecovered(scene, model, 0.85);
        Assert.Equal(500, model.Layers[11].Values[9, 31], 25.0);
    }

    private static double Hills(double x, double y) =>
        60 + 0.1 * (x - 1000) + 70 * Math.Sin(x / 300) * Math.Cos(y / 400);

    private VoxelModel Invert(BuriedBoxes scene, string input, string options) =>
        ReadModel(Here.Run("invert", input, $"{scene.Options} --noise {scene.Noise} {options}"));

    private void AssertRecovered(BuriedBoxes scene, VoxelModel model, double leastCorrelation)
    {
        double correlation = scene.CorrelationWith(model);
        log.WriteLine($"correlation {correlation:0.000}; {Here.Report.Results.ToJsonString()}");
        Assert.InRange(correlation, leastCorrelation, 1);
        Assert.InRange((double)Here.Report.Results["misfit"]!, 0.9, 1.1);
    }
}
