using GeoGis.IO.Rasters;

namespace GeoGis.Tests.Knitting;

public sealed class KnitInputTests : WorkspaceTests
{
    private static readonly (double, double) Side = (0, 4000);
    private static readonly (double, double) Beside = (3000, 6000);
    private static readonly GridFacts Gravity = new(Measured.Gravity) { Date = new(2001, 2, 3) };

    private readonly KnitScene scene;

    public KnitInputTests()
    {
        scene = new(Here, 11);
        scene.Add("a", Side, Side, scene.Field, facts: Gravity);
    }

    [Fact]
    public void Stated_units_are_converted_and_facts_carried()
    {
        scene.Add("b", Beside, Side, (east, south) => 10 * scene.Field(east, south), unit: "um/s^2", facts: Gravity);

        var result = scene.Knit();

        Assert.InRange(scene.Error(result).LargestMagnitude(), 0, 1e-3);
        Assert.Equal(("mGal", Gravity), (result.Unit, result.Facts));
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Units_of_different_quantities_are_refused()
    {
        scene.Add("b", Beside, Side, scene.Field, unit: "nT");
        Here.AssertRefused(() => scene.Knit(), "b.tif' is in 'nT'", "'mGal'");
    }

    [Fact]
    public void An_unstated_unit_shows_as_a_difference_of_scale()
    {
        scene.Add("b", Beside, Side, (east, south) => 10 * scene.Field(east, south), unit: "");
        AssertWarns("b.tif' are 10 times as strong");

        Assert.InRange(scene.Error(scene.Knit("--unit um/s^2")).LargestMagnitude(), 0, 1e-3);
    }

    [Fact]
    public void Unlike_surveys_get_a_warning()
    {
        scene.Add("b", Beside, Side, (east, south) => 3 * double.SinPi(south / 400));
        AssertWarns("do not show the same anomalies");
    }

    [Fact]
    public void A_survey_that_touches_nothing_gets_a_warning_and_keeps_its_level()
    {
        scene.Add("b", Beside, Side, scene.Field);
        scene.Add("c", Side, (5000, 7000), scene.Field);

        Assert.InRange(scene.Error(scene.Knit()).RootMeanSquare(), 0, 1e-3);
        Assert.Contains("c.tif' touches no other", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_knitted_is_refused_with_the_mend()
    {
        Here.AssertRefused(() => scene.Knit(), "two surveys or more");
        scene.Add("b", (300_000, 301_000), (900_000, 901_000), scene.Field);
        Here.AssertRefused(() => scene.Knit(), "--cell", "check the CRS");
        Here.AssertRefused(() => scene.Knit("--cell 0.01"), "larger cell");
        Here.AssertRefused(() => scene.Knit("--reference c"), "names no single survey", "2 for");
    }

    [Fact]
    public void Results_in_the_folder_are_no_surveys_and_the_history_replays()
    {
        string second = scene.Add("b", Beside, Side, scene.Tilted());
        string output = Here.Run("knit", scene.Folder, output: Path.Combine(scene.Folder, "all.tif"));
        var first = Workspace.Read(output).Grid;
        Here.Run("derivative", output, output: Path.Combine(scene.Folder, "slope.tif"));

        Here.Run("knit", scene.Folder, output: output, overwrite: true);

        Assert.Equal(2, Here.Report.Results["surveys"]!.AsArray().Count);
        Assert.Equal(0, (Workspace.Read(output).Grid - first).LargestMagnitude());
        Assert.Equal(0, (Workspace.Read(Here.Run("run", output)).Grid - first).LargestMagnitude());
        Here.AssertRefused(() => Here.Run("knit", scene.Folder, output: second, overwrite: true), "is an input");
    }

    private void AssertWarns(string words)
    {
        scene.Knit();
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }
}
