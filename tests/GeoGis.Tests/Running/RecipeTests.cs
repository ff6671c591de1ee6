using System.Text;
using GeoGis.Operations.Jobs;

namespace GeoGis.Tests.Running;

public class RecipeTests : WorkspaceTests
{
    private const string Steps = """
        "steps": [
          { "operation": "rtp", "options": { "inclination": -55, "declination": 5 } },
          { "operation": "residual", "options": { "degree": 3 } },
          { "operation": "itm", "options": { "denoise": "auto" } }]
        """;

    private static readonly Grid Survey = Scenes.Compact(GridGeometry.NorthUp(70, 60, 120)).TotalField().Ragged(1);

    [Fact]
    public void A_chain_equals_its_steps_run_one_by_one_and_its_history_remakes_it()
    {
        string input = Here.Save(Survey),
            recipe = Here.SaveText(
                $$"""{ "version": 1, "input": "{{Path.GetFileName(input)}}", "output": "itm.tif", {{Steps}} }"""
            );
        Here.Run(
            new JobRequest(
                "run",
                new Dictionary<string, Source> { ["recipe"] = new(recipe) },
                new Dictionary<string, string>(),
                new Dictionary<string, string>()
            )
        );
        Assert.Equal(3, Here.Names.Count());

        double[] chained = Workspace.Read(Here.PathOf("itm.tif")).Grid.Values();
        Assert.Equal(ByHand(input), chained);
        Assert.Equal(chained, Workspace.Read(Here.Run("run", Here.PathOf("itm.tif"))).Grid.Values());
    }

    [Fact]
    public void The_history_of_a_second_output_and_of_a_model_remake_them()
    {
        string model = Here.Run("model", null, "--preset two-bars --seed 7"),
            regional = Here.NewPath();
        Here.Run("residual", model, $"--regional {regional}");
        Assert.All([model, regional], path =>
            Assert.Equal(Workspace.Read(path).Grid.Values(), Workspace.Read(Here.Run("run", path)).Grid.Values())
        );
    }

    [Fact]
    public void A_history_does_not_move_another_survey_into_the_first_ones_CRS()
    {
        string In(string crs) =>
            Here.Save(Survey, new(new(500000, 120, 0, 7000000, 0, -120), IO.Gdal.Crs.Parse(crs)), "nT");
        string first = Here.Run("rtp", In("EPSG:32753"), "--crs EPSG:32753 --inclination -55 --declination 5");
        Assert.Equal(
            "WGS 84 / UTM zone 54S",
            Workspace.Read(Here.Run("run", first, $"--input {In("EPSG:32754")}")).Place.Crs!.Name
        );
        Assert.Contains("inclination, declination", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_gives_a_result_for_each_grid_or_none_at_all()
    {
        string folder = Directory.CreateDirectory(Here.PathOf("surveys")).FullName,
            recipe = Here.SaveText($$"""{ "version": 1, {{Steps}} }""");
        File.Move(Here.Save(Survey), Path.Combine(folder, "north block.tif"));
        File.Move(Here.Save(-Survey.Ragged(2)), Path.Combine(folder, "جنوب.TIF"));
        File.WriteAllText(Path.Combine(folder, "notes.txt"), "not a grid");

        string results = Here.Run("run", recipe, $"--input {folder}", Here.PathOf("results"));
        Assert.Equal(2, Directory.GetFileSystemEntries(results).Length);
        Assert.Equal(
            ByHand(Path.Combine(folder, "جنوب.TIF")),
            Workspace.Read(Path.Combine(results, "جنوب.tif")).Grid.Values()
        );

        Here.AssertRefused(
            () => Here.Run("run", recipe, $"--input {folder}", folder, overwrite: true),
            "never replaces its input"
        );
        File.WriteAllText(Path.Combine(folder, "zz.tif"), "not a grid");
        Here.AssertRefused(() => Here.Run("run", recipe, $"--input {folder}", Here.PathOf("again")), "zz.tif");
    }

    [Theory]
    [InlineData("""{ "steps": [{ "operation": "tilt" }] }""", "Add \"version\": 1")]
    [InlineData("""{ "version": 2, "steps": [{ "operation": "tilt" }] }""", "Update GeoGisBridge")]
    [InlineData("""{ "version": 1, "steps": [] }""", "at least one")]
    [InlineData(
        """{ "version": 1, "steps": [{ "operation": "tilt", "denoise": "auto" }] }""",
        "steps[1].denoise is not a known field"
    )]
    [InlineData(
        """{ "version": 1, "steps": [{ "operation": "tilt" }, { "operation": "upward" }] }""",
        "Step 2 (upward): upward needs --height"
    )]
    [InlineData(
        """{ "version": 1, "steps": [{ "operation": "edges" }, { "operation": "tilt" }] }""",
        "Make it the last step"
    )]
    [InlineData("""{ "version": 1, "steps": [{ "operation": "run" }] }""", "cannot run another")]
    [InlineData("{ \"version\": 1,\n \"steps\": [{ “operation”", "line 2")]
    public void A_bad_recipe_is_refused_with_the_place(string text, string words)
    {
        string recipe = Here.SaveText(text),
            input = Here.Save(Survey);
        Here.AssertRefused(() => Here.Run("run", recipe, $"--input {input}"), words);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_recipe_saved_by_a_Windows_editor_is_read(string encoding)
    {
        string recipe = Here.NewPath("json"),
            input = Here.Save(Survey);
        File.WriteAllText(
            recipe,
            $$"""{ "Version": 1, /* Süd */ {{Steps}}, }""".ReplaceLineEndings("\r\n"),
            Encoding.GetEncoding(encoding)
        );
        Assert.Equal(ByHand(input), Workspace.Read(Here.Run("run", recipe, $"--input {input}")).Grid.Values());
    }

    private double[] ByHand(string input) =>
        Workspace
            .Read(
                Here.Run(
                    "itm",
                    Here.Run("residual", Here.Run("rtp", input, "--inclination -55 --declination 5"), "--degree 3"),
                    "--denoise auto"
                )
            )
            .Grid.Values();
}
