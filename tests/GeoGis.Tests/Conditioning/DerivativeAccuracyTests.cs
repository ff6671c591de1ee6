using GeoGis.Core.Modelling;
using Xunit.Abstractions;

namespace GeoGis.Tests.Conditioning;

/// <summary>The vertical derivative against the closed form, as the mean over eight scenes of random prisms.</summary>
public class DerivativeAccuracyTests(ITestOutputHelper log) : WorkspaceTests
{
    [Fact]
    public void Clean() => AssertError(0.11, "", (gravity, _) => gravity);

    [Fact]
    public void With_an_offset_and_a_regional_plane() =>
        AssertError(0.11, "", (gravity, _) => gravity + new Plane(-120, 0.06, -0.04));

    [Fact]
    public void With_a_ragged_outline_and_a_hole() => AssertError(0.16, "", (gravity, seed) => gravity.Ragged(seed));

    [Theory]
    [InlineData(0, 0.115)]
    [InlineData(3, 0.15)]
    [InlineData(6, 0.18)]
    public void Denoised(double percent, double limit) =>
        AssertError(limit, "--denoise auto", (gravity, seed) => gravity.WithNoise(percent, seed));

    [Fact]
    public void By_five_upward_continuations_at_3_percent_noise() =>
        AssertError(0.33, "--vertical fd-uc", (gravity, seed) => gravity.WithNoise(3, seed));

    [SharedDataFact]
    public void The_Canobie_gravity_gives_the_contractors_vertical_gradient()
    {
        var ours = Workspace.Read(Here.Run("derivative", SharedData.File("gravity/FSF_gD_2P67_final.ERS"))).Grid;
        var (r, slope) = Measure.Regress(
            1000 * ours,
            Workspace.Read(SharedData.File("gravity/FSF_GDD_2p67_final.ERS")).Grid
        );
        log.WriteLine($"FIGURE Canobie: r {r:0.0000}, slope {slope:0.0000}");
        Assert.InRange(r, 0.975, 1);
        Assert.InRange(slope, 0.97, 1.03);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_reported_noise_level_is_the_one_added(bool ragged)
    {
        var gravity = Scenes.RandomPrismFields(1).Gravity;
        var noisy = gravity.WithNoise(3, 1);
        Here.Filter("tilt", ragged ? noisy.Ragged(1) : noisy, "--denoise auto");
        Assert.InRange((double)Here.Report.Chosen["noise_level"]! / (0.03 * gravity.LargestMagnitude()), 0.95, 1.05);
        Assert.InRange((double)Here.Report.Chosen["cutoff_wavelength"]!, 400, 2000);
        Assert.Empty(Here.Report.Warnings);
    }

    private void AssertError(
        double limit,
        string options,
        Func<Grid, int, Grid> spoil,
        [System.Runtime.CompilerServices.CallerMemberName] string name = ""
    )
    {
        double error = Scenes.Seeds.Average(seed =>
        {
            var (gravity, fz) = Scenes.RandomPrismFields(seed);
            return Measure.RelativeError(Here.Filter("derivative", spoil(gravity, seed), options), fz);
        });
        log.WriteLine($"FIGURE {name}: {error:P1} (limit {limit:P1})");
        Assert.InRange(error, 0, limit);
    }
}
