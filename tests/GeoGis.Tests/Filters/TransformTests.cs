using System.Numerics;
using GeoGis.Core.Filters;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Spectral;
using Plane = GeoGis.Core.Grids.Plane;

namespace GeoGis.Tests.Filters;

/// <summary>Field transforms against closed-form fields.</summary>
public class TransformTests : WorkspaceTests
{
    private static readonly Scene Scene = Scenes.Compact();
    private static readonly Grid Gravity = Scene.Gravity();

    [Theory]
    [InlineData("--direction z", 0, 0, 1)]
    [InlineData("--direction x", 1, 0, 0)]
    [InlineData("--direction y", 0, 1, 0)]
    [InlineData("--direction 30", 0.5, 0.8660254, 0)]
    [InlineData("--direction 210 --horizontal spectral", -0.5, -0.8660254, 0)]
    [InlineData("--direction z --transform dct", 0, 0, 1)]
    [InlineData("--direction y --transform dct --horizontal spectral", 0, 1, 0)]
    [InlineData("--direction z --vertical taylor", 0, 0, 1)]
    [InlineData("--direction z --vertical backward --dz 5", 0, 0, 1)]
    [InlineData("--direction z --vertical fd-uc --beta 10", 0, 0, 1)]
    [InlineData("--direction z --denoise auto", 0, 0, 1)]
    public void First_derivatives_with_a_regional_plane(string options, double east, double north, double down)
    {
        // The plane rises by 2e-4 mGal/m to the east, and by 1e-4 to the south.
        var truth = Scene.Gradient(t => Scenes.Eotvos * (east * t.XZ + north * t.YZ + down * t.ZZ));
        Measure.AssertClose(
            truth,
            Here.Filter("derivative", Gravity + new Plane(30, 0.01, 0.005), options) + -(2e-4 * east - 1e-4 * north)
        );
    }

    [Theory]
    [InlineData("z", "")]
    [InlineData("z", "--vertical taylor --dz 50")]
    [InlineData("x", "")]
    [InlineData("y", "")]
    [InlineData("60", "")]
    [InlineData("60", "--horizontal spectral")]
    public void Second_derivatives(string direction, string options)
    {
        var way =
            direction == "z"
                ? new Vector3D(0, 0, 1)
                : new(
                    GroundVector.Towards(
                        direction switch
                        {
                            "x" => 90,
                            "y" => 0,
                            _ => 60,
                        }
                    ),
                    0
                );
        Grid Moved(double metres) =>
            (
                Scenes.Compact(deeper: -metres * way.Z) with
                {
                    Origin = Scene.Origin + metres * new GroundVector(way.X, way.Y),
                    Precision = Precision.Double,
                }
            ).Gravity();
        Measure.AssertClose(
            Moved(1) + Moved(-1) - 2 * Moved(0),
            Here.Filter("derivative", Gravity, $"--direction {direction} --order 2 {options}")
        );
    }

    [Fact]
    public void A_fractional_derivative_multiplies_a_wave_by_that_power_of_k()
    {
        var wave = Wave(800, 0);
        Assert.InRange(
            Measure.RelativeError(
                Here.Filter("derivative", wave, "--order 1.5 --pad none"),
                Math.Pow(Math.Tau / 800, 1.5) * wave
            ),
            0,
            1e-9
        );
        Assert.Equal("mGal/m^1.5", Here.Report.Files[0].Unit);
    }

    [Theory]
    [InlineData(0.001, 9.99845e-4)]
    [InlineData(0.01, 7.36249e-3)]
    [InlineData(0.02, 4.76935e-3)]
    public void The_five_point_gain_has_the_reference_values(double k, double gain) =>
        Assert.Equal(
            gain,
            Derivatives.FivePoint(dz: 5, beta: 50).Transfer(new Wavenumber(new(k), Vector<double>.Zero)).Re[0],
            1e-5 * gain
        );

    [Fact]
    public void The_backward_difference_is_that_of_two_exact_fields() =>
        Measure.AssertClose(
            (Scenes.Compact(deeper: 200).Gravity() - Scenes.Compact(deeper: 300).Gravity()) / 100,
            Here.Filter("derivative", Gravity, "--vertical backward --beta 2")
        );

    [Theory]
    [InlineData("upward", "--height 300", 300)]
    [InlineData("upward", "--height 200 --continue-up 100 --transform dct", 300)]
    [InlineData("downward", "--depth 150", -150)]
    public void Continuation_gives_the_field_on_that_level_and_keeps_a_plane(
        string operation,
        string options,
        double height
    ) =>
        Measure.AssertClose(
            Scenes.Compact(deeper: height).Gravity(),
            Here.Filter(operation, Gravity + new Plane(30, 0.01, 0.005), options) - new Plane(30, 0.01, 0.005)
        );

    [Fact]
    public void Downward_continuation_damps_noise_by_itself()
    {
        var truth = Scenes.Compact(deeper: -100).Gravity();
        double Error(string options) =>
            Measure.RelativeError(Here.Filter("downward", Gravity.WithNoise(1, 1), options).WhereStrong(truth), truth);
        Assert.InRange(Error("--depth 100"), 0, 0.08);
        Assert.InRange(Error("--depth 100 --damping 0"), 1, double.MaxValue);
    }

    [Fact]
    public void The_vertical_integral_of_the_gradient_is_gravity() =>
        Measure.AssertClose(Gravity, Here.Filter("vertical-integral", Scene.Gradient(t => Scenes.Eotvos * t.ZZ)));

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    [InlineData(250)]
    public void A_draped_field_comes_to_its_level(double level)
    {
        var heights = Grid.FromCells(Scene.Geometry, Precision.Single, (column, row) =>
                1060 + 50 * Math.Sin(column / 9.0) + 30 * Math.Cos(row / 7.0)
            )
            .Store();
        var draped = Grid.FromCells(Scene.Geometry, Precision.Single, (column, row) =>
                Scenes
                    .Compact(deeper: heights[column, row] - 1000)
                    .Bodies.Sum(body =>
                        1e5
                        * Constants.G
                        * body.Density
                        * body.Attraction(Scene.Origin + Scene.Geometry.Offset(column, row)).Z
                    )
            )
            .Store();
        var truth = Scenes.Compact(deeper: level).Gravity();
        Assert.InRange(Measure.RelativeError(draped.WhereStrong(truth), truth), 0.05, 1);
        Measure.AssertClose(
            truth,
            Here.Filter("drape-to-level", draped, $"--heights {Here.Save(heights, unit: "m")} --level {1000 + level}"),
            0.01
        );
    }

    [Fact]
    public void Heights_on_other_cells_are_refused()
    {
        string field = Here.Save(Gravity),
            heights = Here.Save(Wave(800, 0));
        Here.AssertRefused(() => Here.Run("drape-to-level", field, $"--heights {heights}"), "same cells", "Resample");
    }

    [Theory]
    [InlineData("lowpass", "--wavelength 800", 0.60653066)]
    [InlineData("highpass", "--wavelength 1600", 1 - 0.13533528)]
    [InlineData("lowpass", "--wavelength 800 --shape butterworth", 0.5)]
    [InlineData("highpass", "--wavelength 400 --shape butterworth --order 8", 1 / 257.0)]
    [InlineData("bandpass", "--wavelength 800,1600", 0.60653066 * (1 - 0.13533528))]
    [InlineData("directional", "--azimuth 0", 1)]
    [InlineData("directional", "--azimuth 60", 0.25)]
    [InlineData("directional", "--azimuth 150 --mode reject --power 4", 1 - 0.5625)]
    public void A_north_striking_wave_is_scaled_by_the_filters_gain(string operation, string options, double gain) =>
        Assert.InRange(
            Measure.LargestDifference(
                Here.Filter(operation, Wave(800, 0), $"{options} --pad none"),
                gain * Wave(800, 0)
            ),
            0,
            1e-7
        );

    [Fact]
    public void The_directional_filter_tells_north_east_from_north_west()
    {
        Grid northEast = Wave(800, 800),
            northWest = Wave(400, -400);
        Assert.InRange(
            Measure.LargestDifference(
                Here.Filter("directional", northEast + northWest, "--azimuth 45 --pad none"),
                northEast
            ),
            0,
            1e-9
        );
    }

    [Theory]
    [InlineData("derivative", "--direction x --horizontal spectral")]
    [InlineData("rtp", "--inclination 45 --declination 90")]
    [InlineData("gravity-vector", "")]
    public void A_spike_draws_no_stripe_along_its_row(string operation, string options)
    {
        // A jump at the Nyquist wavenumber would leave cells that alternate by about 1/40 of the peak, 40 cells away.
        var map = Here.Filter(
                operation,
                Grid.FromCells(GridGeometry.NorthUp(128, 128, 50), Precision.Double, (column, row) =>
                    (column, row) == (64, 64) ? 1 : 0
                ),
                options
            )
            .Store();
        Assert.InRange(Math.Abs(map[103, 64] - 2 * map[104, 64] + map[105, 64]) / 4, 0, 1e-3 * map.LargestMagnitude());
    }

    [SharedDataTheory]
    [InlineData("lowpass", "--wavelength 10", "lp10")]
    [InlineData("highpass", "--wavelength 10", "hp10")]
    [InlineData("rtp", "--inclination 60 --declination 45", "rtp")]
    [InlineData("pseudogravity", "--inclination 60 --declination 45 --density 1e6 --magnetization 0.066743", "pg")]
    public void Without_padding_we_reproduce_Oasis_montaj(string operation, string options, string variable)
    {
        static string Variable(string name) => $"NETCDF:\"{SharedData.File("oasis-filters/filter.nc")}\":filter_{name}";
        var theirs = Workspace.Read(Variable(variable)).Grid;
        var difference = Workspace.Read(Here.Run(operation, Variable("data"), $"{options} --pad none")).Grid - theirs;

        // A filter that is odd in k has no one value on the Nyquist row and column, and each program picks its own.
        var belowNyquist = Spectrum
            .Fourier(difference, extend: false)
            .Invert(
                (in w) =>
                    Vector.ConditionalSelect(
                        Vector.LessThan(Vector.Max(Vector.Abs(w.X), Vector.Abs(w.Y)), new Vector<double>(3.1)),
                        Vector<double>.One,
                        Vector<double>.Zero
                    ),
                1
            );
        Assert.InRange(
            (operation.EndsWith("pass", StringComparison.Ordinal) ? difference : belowNyquist).LargestMagnitude()
                / theirs.LargestMagnitude(),
            0,
            1e-5
        );
    }

    // Wavelengths in metres along the columns and the rows; 0 for none.
    private static Grid Wave(double across, double down) =>
        Grid.FromCells(GridGeometry.NorthUp(64, 48, 50), Precision.Double, (column, row) =>
            Math.Cos(0.3 + Math.Tau * 50 * (column / across + (down == 0 ? 0 : row / down)))
        );
}
