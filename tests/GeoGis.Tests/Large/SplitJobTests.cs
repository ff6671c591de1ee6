using GeoGis.Core.Modelling;
using GeoGis.Operations.Splitting;

namespace GeoGis.Tests.Large;

public class SplitJobTests : WorkspaceTests
{
    private static readonly Grid Survey = Scenes
        .Compact(GridGeometry.NorthUp(70, 66, 120))
        .TotalField()
        .WithNoise(1, 1)
        .Ragged(1);

    [Theory]
    [InlineData(
        """{ "operation": "rtp", "options": { "inclination": -55, "declination": 5 } }, { "operation": "residual" }, { "operation": "itm", "options": { "denoise": "auto" } }"""
    )]
    [InlineData("""{ "operation": "nstd", "options": { "transform": "dct" } }""")]
    [InlineData("""{ "operation": "gravity-vector" }""")]
    public void Tasks_in_any_order_and_repeated_give_one_machines_file(string steps)
    {
        string input = Here.Save(Survey.FilledFrom(Grid.FromCells(Survey.Geometry, Precision.Single, (_, _) => -1e32))),
            output = Here.NewPath(),
            recipe = Recipe(steps);
        var random = new Random(1);
        int widest = 0;
        for (List<string> tasks; (tasks = Begin(recipe, input, output).Pending(default)).Count > 0; )
        {
            widest = Math.Max(widest, tasks.Count);
            foreach (string task in tasks.Append(tasks[0]).OrderBy(_ => random.Next()))
            {
                SplitJob.Open(Here.PathOf("work")).Run(task, null, default);
            }
        }

        Assert.InRange(widest, 2, 20);
        Assert.Equal(File.ReadAllBytes(Here.Run("run", recipe, $"--input {input}")), File.ReadAllBytes(output));
        Assert.Contains(
            "undeclared dummy",
            (string)Begin(recipe, input, output).Reports()[0]!["warnings"]![0]!,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_passes_of_an_earlier_release_are_made_anew()
    {
        string input = Here.Save(Survey),
            output = Here.NewPath(),
            recipe = Recipe("""{ "operation": "tilt" }""");
        Begin(recipe, input, output);
        string earlier = Directory.CreateDirectory(Path.Combine(Here.PathOf("work"), "passes")).FullName;
        for (int pass = 0; pass < 4; pass++)
        {
            File.WriteAllText(Path.Combine(earlier, $"{pass}-0.cells"), "laid out otherwise");
            File.WriteAllText(Path.Combine(earlier, $"{pass}-0.done"), "1");
        }

        for (List<string> tasks; (tasks = Begin(recipe, input, output).Pending(default)).Count > 0; )
        {
            tasks.ForEach(task => SplitJob.Open(Here.PathOf("work")).Run(task, null, default));
        }

        Assert.Equal(File.ReadAllBytes(Here.Run("run", recipe, $"--input {input}")), File.ReadAllBytes(output));
        Assert.False(Directory.Exists(earlier));
    }

    [Fact]
    public void The_largest_survey_of_a_folder_comes_first()
    {
        string surveys = Directory.CreateDirectory(Here.PathOf("surveys")).FullName;
        foreach (var (index, side) in ((int[])[300, 20, 600]).Index())
        {
            var survey = Grid.FromCells(GridGeometry.NorthUp(side, side, 50), Precision.Single, (x, y) => x * y);
            File.Move(Here.Save(survey), Path.Combine(surveys, $"{index}.tif"));
        }

        var job = Begin(Recipe("""{ "operation": "tilt" }"""), surveys, Here.PathOf("results"));

        Assert.Equal(["survey-2", "survey-0", "survey-1"], job.Pending(default));
    }

    [Fact]
    public void A_conversion_finishes_and_a_lost_result_is_reported()
    {
        string output = Here.NewPath("nc");
        var job = Begin(Recipe("""{ "operation": "convert" }"""), Here.Save(Survey), output);
        while (job.Pending(default) is [var task, ..])
        {
            job.Run(task, null, default);
        }

        Assert.Equal(Survey.Values(), Workspace.Read(output).Grid.Values());
        File.Delete(output);
        Here.AssertRefused(() => job.Pending(default), "is gone");
    }

    [Fact]
    public void Work_is_not_resumed_once_the_input_or_the_recipe_has_changed()
    {
        string input = Here.Save(Survey),
            output = Here.NewPath(),
            recipe = Recipe("""{ "operation": "tilt" }"""),
            other = Recipe("""{ "operation": "thg" }""");
        Begin(recipe, input, output).Run("0.0", null, default);
        Here.AssertRefused(() => Begin(other, input, output), "another job");
        File.SetLastWriteTimeUtc(input, DateTime.UtcNow.AddMinutes(1));
        Here.AssertRefused(() => Begin(recipe, input, output), "has changed");
    }

    [Theory]
    [InlineData("write")]
    [InlineData("4.0")]
    [InlineData("survey-0")]
    public void A_task_out_of_turn_is_refused(string task)
    {
        var job = Begin(Recipe("""{ "operation": "tilt" }"""), Here.Save(Survey), Here.NewPath());
        Here.AssertRefused(() => job.Run(task, null, default), "not a task that can run now");
    }

    [Fact]
    public void An_operation_that_needs_the_whole_grid_is_refused_at_the_start()
    {
        string input = Here.Save(Survey),
            recipe = Recipe("""{ "operation": "lineaments" }""");
        Here.AssertRefused(() => Begin(recipe, input, Here.NewPath("gpkg")), "lineaments", "cannot be split");
    }

    private string Recipe(string steps) => Here.SaveText($$"""{ "version": 1, "steps": [{{steps}}] }""");

    private SplitJob Begin(string recipe, string input, string output) =>
        SplitJob.Begin(Here.PathOf("work"), recipe, input, output, taskBytes: 600_000, overwrite: false);
}
