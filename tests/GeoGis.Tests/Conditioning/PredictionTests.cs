using GeoGis.Core.Algebra;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Modelling;
using GeoGis.Core.Predicting;
using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace GeoGis.Tests.Conditioning;

/// <summary>The field past the border, against closed forms.</summary>
public class PredictionTests(ITestOutputHelper log) : WorkspaceTests
{
    private static readonly FieldSettings Predicting = new(Pad: Padding.Predict);

    // The method was tuned on none of these.
    private static readonly IEnumerable<int> FreshSeeds = Enumerable.Range(1, 24);

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(150)]
    public void The_Cholesky_factor_solves_as_MathNet_does(int size)
    {
        var root = Matrix<double>.Build.Random(size, size + 3, seed: size);
        var matrix = root * root.Transpose();
        var b = Vector<double>.Build.Random(size, seed: 1);

        var factor = LargeCholesky.Of(size, (row, entries) => matrix.Row(row, 0, row + 1).ToArray().CopyTo(entries))!;

        var solved = Vector<double>.Build.Dense(factor.SolveUpper(factor.SolveLower(b.ToArray())));
        Assert.InRange((solved - matrix.Solve(b)).L2Norm() / solved.L2Norm(), 0, 1e-9);
        Assert.Equal(matrix.Cholesky().DeterminantLn, factor.LogDeterminant, 1e-8);
        Assert.Null(LargeCholesky.Of(2, (row, entries) => entries.Fill(1 - 2 * row)));
    }

    [Theory]
    [InlineData("clean", 0.07)]
    [InlineData("plane", 0.07)]
    [InlineData("ragged", 0.11)]
    public void The_vertical_derivative_holds_where_prisms_run_off_the_grid(string scene, double limit)
    {
        double Error(FieldSettings settings) =>
            FreshSeeds.Average(seed =>
            {
                var (gravity, fz) = Scenes.RandomPrismFields(seed);
                var data = scene switch
                {
                    "plane" => (gravity + new Plane(-120, 0.06, -0.04)).Store(),
                    "ragged" => gravity.Ragged(seed),
                    _ => gravity,
                };
                return Measure.RelativeError(
                    new Field(data, settings).Apply(Derivatives.Vertical()).WithGapsOf(data),
                    fz
                );
            });

        double predicted = Error(Predicting);
        log.WriteLine($"FIGURE fz {scene}: {predicted:P1}, reflected {Error(new()):P1}");
        Assert.InRange(predicted, 0, limit);
    }

    [Theory]
    [InlineData(55, 0.09)]
    [InlineData(-30, 0.22)]
    [InlineData(10, 0.40)]
    public void Rtp_holds_where_prisms_run_off_the_grid(double inclination, double limit)
    {
        var errors = Scenes
            .Seeds.Select(seed =>
            {
                var scene = Scenes.RandomPrisms(seed);
                var measured = (scene with { MainField = new(inclination, 15) }).TotalField();
                var truth = scene.TotalField();
                double Error(string pad) =>
                    Measure.RelativeError(
                        Here.Filter("rtp", measured, $"--inclination {inclination} --declination 15 --pad {pad}"),
                        truth,
                        removeMeans: true
                    );
                return (Predicted: Error("auto"), Reflected: Error("reflect"));
            })
            .ToList();

        double predicted = errors.Average(error => error.Predicted);
        log.WriteLine(
            $"FIGURE rtp off the grid at {inclination}: {predicted:P1}, "
                + $"reflected {errors.Average(error => error.Reflected):P1}"
        );
        Assert.InRange(predicted, 0, limit);
    }

    [Fact]
    public void Near_the_equator_the_slope_from_a_distant_body_is_turned_the_right_way_up()
    {
        var distant = new Prism(30_000, 6000, 1500, 6000) { Centre = new(0, -11_000), Magnetization = 2 };
        var near = new Sphere(100, 300) { Magnetization = 2 };
        var scene = Scenes.Centred(GridGeometry.NorthUp(128, 128, 50), distant, near);
        var measured = (scene with { MainField = new(10, 0) }).TotalField();

        var reduced = Here.Filter("rtp", measured, "--inclination 10 --declination 0");

        static int Tilt(Grid grid) => Math.Sign(Plane.FitBorder(grid.Store()).PerRow);
        Assert.Equal(-Tilt(scene.TotalField()), Tilt(measured));
        Assert.Equal(Tilt(scene.TotalField()), Tilt(reduced));
    }

    [SharedDataFact]
    public void A_body_on_the_border_draws_no_stripes()
    {
        string reduced = Here.Run(
            "rtp",
            SharedData.Case("grids/rtp-border-stripes/tmi.tif"),
            "--inclination -21 --declination 0"
        );

        var truth = Workspace.Read(SharedData.Case("grids/rtp-border-stripes/truth.tif")).Grid;
        double error = Measure.RelativeError(Workspace.Read(reduced).Grid, truth, removeMeans: true);
        log.WriteLine($"FIGURE border stripes: {error:P1}");
        Assert.InRange(error, 0, 0.65);
    }

    [Fact]
    public void A_coarse_lattice_leaves_no_pattern_in_the_second_derivative()
    {
        // gzz of a point mass at the depth z is z (6 z² - 9 r²) / (r² + z²)^3.5, for the field z / (r² + z²)^1.5.
        const double Z = 60;
        var geometry = GridGeometry.NorthUp(1030, 901, 1);
        Grid Of(Func<double, double> value) =>
            Grid.FromCells(geometry, Precision.Double, (column, row) =>
                    value(Math.Pow(column - 500, 2) + Math.Pow(row - 430, 2))
                )
                .Store();
        var field = new Field(Of(r2 => Z / Math.Pow(r2 + Z * Z, 1.5)), Predicting);

        var second = field.Apply(Derivatives.Vertical(2));

        Assert.InRange(field.Prediction!.Lattice.Across.Step, 7, 9);
        Assert.InRange(
            Measure.RelativeError(second, Of(r2 => Z * (6 * Z * Z - 9 * r2) / Math.Pow(r2 + Z * Z, 3.5))),
            0,
            0.002
        );
    }

    [Theory]
    [InlineData(20_000, 20_000)]
    [InlineData(1_000_000, 40)]
    [InlineData(50, 900_000)]
    public void The_work_is_bounded_whatever_the_size(int columns, int rows)
    {
        var grid = Grid.FromCells(GridGeometry.NorthUp(columns, rows, 50), Precision.Single, (_, _) => 0);

        Assert.InRange(
            new CoarseLattice(grid, FittingRules.Skewed.Side, FittingRules.Skewed.Reach).Geometry.Cells,
            1000,
            800 * 800
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_result_follows_a_change_of_unit_level_and_storage_order(int seed)
    {
        var random = new Random(seed);
        var geometry = GridGeometry.NorthUp(random.Next(100, 300), random.Next(100, 300), 50);
        var data = (Scenes.RandomPrisms(seed) with { Geometry = geometry, Precision = Precision.Double })
            .Gravity()
            .Ragged(seed)
            .Store();
        Grid Flipped(StoredGrid grid) =>
            Grid.FromCells(
                grid.Geometry with
                {
                    RowStep = -1 * grid.Geometry.RowStep,
                },
                Precision.Double,
                (column, row) => grid[column, grid.Rows - 1 - row]
            );
        static StoredGrid Down(Grid grid) =>
            new Field(grid.Store(), Predicting).Apply(Derivatives.Vertical()).WithGapsOf(grid).Store();

        var other = Flipped(Down(10 * Flipped(data) + 978_000));

        Assert.InRange(Measure.RelativeError(other / 10, Down(data)), 0, 0.002);
    }

    [Fact]
    public void Noise_alone_is_not_carried_past_the_border()
    {
        var noise = Scenes.WhiteNoise(GridGeometry.NorthUp(120, 120, 50), Precision.Single, seed: 1);

        var background = new Field(noise, Predicting).Prediction!.Apply(Filter.Identity);

        Assert.InRange(background.RootMeanSquare() / noise.RootMeanSquare(), 0, 0.45);
    }

    [Fact]
    public void The_error_of_a_sphere_on_the_border_is_largest_beside_it_and_in_the_results_unit()
    {
        var geometry = GridGeometry.NorthUp(128, 128, 50);
        var gravity = Scenes
            .Centred(geometry, new Sphere(300, 500) { Centre = new(3200, 0), Density = 500 })
            .Gravity()
            .Ragged(1);
        string path = Here.NewPath();

        var result = Workspace.Read(Here.Run("derivative", Here.Save(gravity), $"--error {path}"));

        var error = Workspace.Read(path);
        Assert.Equal(result.Unit, error.Unit);
        Measure.AssertSameGaps(gravity, error.Grid);
        double Between(int from, int to) =>
            error.Grid.Where((column, row) => column >= from && column < to && Math.Abs(row - 64) < 15).Mean();
        Assert.True(Between(110, 128) > 2 * Between(0, 60));
    }

    [Theory]
    [InlineData("upward", "--height 200", 1)]
    [InlineData("downward", "--depth 50", 1)]
    [InlineData("vertical-integral", "", 1)]
    [InlineData("derivative", "--direction x", 1)]
    [InlineData("rte", "--inclination 8 --declination 0", 1)]
    [InlineData("pseudogravity", "--inclination 60 --declination 0", 1)]
    [InlineData("bandpass", "--wavelength 400,2000", 1)]
    [InlineData("directional", "--azimuth 30", 1)]
    [InlineData("residual", "--method upward --height 500", 1)]
    [InlineData("gravity-vector", "", 2)]
    [InlineData("tensor", "", 6)]
    public void Each_linear_filter_has_an_error_that_scales_with_the_field(
        string operation,
        string options,
        int lastBand
    )
    {
        var field = Scenes.Compact(GridGeometry.NorthUp(24, 20, 150)).Gravity();
        Grid ErrorOf(Grid input)
        {
            string path = Here.NewPath();
            Here.Run(operation, Here.Save(input, unit: ""), $"{options} --error {path}");
            return Workspace.Read(path, lastBand).Grid;
        }

        var error = ErrorOf(field);

        Assert.True(error.Range().Lowest > 0);
        Assert.InRange(Measure.RelativeError(ErrorOf(4 * field), 4 * error), 0, 0.01);
    }

    [Fact]
    public void An_error_that_cannot_be_told_is_refused()
    {
        string input = Here.Save(Scenes.Compact(GridGeometry.NorthUp(24, 20, 150)).Gravity());
        string tiny = Here.Save(Scenes.Compact(GridGeometry.NorthUp(5, 5, 150)).Gravity());
        string error = $"--error {Here.NewPath()}";

        Here.AssertRefused(() => Here.Run("derivative", input, $"--pad reflect {error}"), "only with --pad auto");
        Here.AssertRefused(() => Here.Run("residual", input, error), "only with --method upward");
        Here.AssertRefused(() => Here.Run("derivative", tiny, error), "too few values");
    }
}
