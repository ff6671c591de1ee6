using GeoGis.Core.Physics;

namespace GeoGis.Tests.Running;

public sealed class StandardMapsTests : WorkspaceTests
{
    private const string Angles = "--inclination -40 --declination 5";

    private static readonly Grid TotalField = (
        Scenes.Compact(GridGeometry.NorthUp(50, 44, 150)) with
        {
            MainField = new MagneticDirection(-40, 5),
        }
    ).TotalField();

    [Fact]
    public void A_total_field_is_reduced_first_and_each_map_is_that_of_its_own_command()
    {
        string input = Named(Here.Save(TotalField, unit: "nT"));

        string folder = Here.Run("standard-maps", input, Angles, Here.PathOf("maps"));

        string[] suffixes = ["", "_rtp", "_rtp_residual", "_as", "_rtp_1vd", "_rtp_thdr", "_rtp_tilt", "_rtp_ternary"];
        Assert.Equal(suffixes.Select(suffix => $"tmi{suffix}.tif"), Written());
        Assert.Empty(Here.Report.Warnings);
        string tilt = Path.Combine(folder, "tmi_rtp_tilt.tif");
        AssertSame(Here.Run("tilt", Here.Run("rtp", input, Angles)), tilt);
        AssertSame(Here.Run("analytic-signal", input), Path.Combine(folder, "tmi_as.tif"));
        AssertSame(Here.Run("run", tilt), tilt);
    }

    [Theory]
    [InlineData("mGal", "--date 1990-07-01", false)]
    [InlineData("nT", "--quantity reduced-to-pole --date 1990-07-01", false)]
    [InlineData("nT", "", true)]
    [InlineData("", "--date 1990-07-01", true)]
    public void Nothing_is_reduced_on_a_guess_and_a_doubt_is_told(string unit, string options, bool warns)
    {
        Here.Run("standard-maps", Named(Here.Save(TotalField, unit: unit)), options, Here.PathOf("maps"));

        Assert.Contains("tmi_1vd.tif", Written());
        Assert.Equal(warns, Here.Report.Warnings.Any(warning => warning.Contains("may be a total field")));
    }

    [Fact]
    public void The_veil_of_a_recipe_is_the_larger_guess_of_its_steps()
    {
        string input = Here.Save(TotalField.Ragged(1), unit: "nT");
        string recipe = Here.SaveText(
            """
            { "version": 1, "steps": [
                { "operation": "rtp", "options": { "inclination": -40, "declination": 5 } },
                { "operation": "residual" }, { "operation": "tilt" } ] }
            """
        );
        string[] veils = [Here.NewPath(), Here.NewPath(), Here.NewPath()];

        Here.Run("run", recipe, $"--input {input} --veil {veils[0]}");

        Here.Run(
            "tilt",
            Here.Run("residual", Here.Run("rtp", input, $"{Angles} --veil {veils[1]}")),
            $"--veil {veils[2]}"
        );
        Grid[] shares = [.. veils.Select(veil => Workspace.Read(veil).Grid)];
        var larger = 0.5 * (shares[1] + shares[2] + Grid.Abs(shares[1] - shares[2]));
        Assert.InRange(Measure.LargestDifference(shares[0], larger), 0, 1e-6);
    }

    [Fact]
    public void A_recipe_can_be_checked_without_being_run()
    {
        string recipe = Here.SaveText(
            """{ "version": 1, "output": "x.tif", "steps": [ { "operation": "upward", "options": { "height": 50 } }, ] }"""
        );

        var steps = Here.Describe("run", recipe, "--check true").Results["steps"]!;

        Assert.Equal("""[{"operation":"upward","options":{"height":50}}]""", steps.ToJsonString());
        Assert.DoesNotContain("x.tif", Here.Names);
    }

    private static void AssertSame(string expected, string actual) =>
        Assert.Equal(0, Measure.LargestDifference(Workspace.Read(expected).Grid, Workspace.Read(actual).Grid));

    private IEnumerable<string> Written() => Here.Report.Files.Select(file => Path.GetFileName(file.Path));

    private string Named(string path)
    {
        File.Move(path, Here.PathOf("tmi.tif"));
        return Here.PathOf("tmi.tif");
    }
}
