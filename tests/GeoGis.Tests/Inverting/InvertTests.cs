using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using static GeoGis.Tests.Inverting.BuriedBoxes;

namespace GeoGis.Tests.Inverting;

/// <summary>What invert reports, writes and refuses.</summary>
public sealed class InvertTests : WorkspaceTests
{
    private const string Small = "--height 50 --depth 600 --layer 100";

    private static readonly BuriedBoxes Dense = new(Magnetic: false, Block);
    private static readonly BuriedBoxes Magnetic = new(Magnetic: true, Block);

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(true, "--magnetisation vector")]
    public void The_data_are_the_models_field_and_the_background_and_the_residual(bool magnetic, string options)
    {
        var scene = magnetic ? Magnetic : Dense;
        var data = scene.Survey() + scene.Map((x, _) => 5 + x / 500);
        string residual = Here.NewPath();
        string background = Here.NewPath();
        string predicted = Here.NewPath();
        string components = options == "" ? "" : $"--components {Here.NewPath()}";
        string outputs = $"--residual {residual} --background {background} --predicted {predicted} {components}";

        string model = Here.Run(
            "invert",
            scene.Save(Here, data),
            $"{scene.Options} {Small} --noise {scene.Noise} {options} {outputs}"
        );

        double misfit = (double)Here.Report.Results["misfit"]!;
        var left = Workspace.Read(residual).Grid;
        var field = Workspace.Read(Here.Run("model-field", model, $"--height 50 {components}")).Grid;
        Assert.Equal(misfit, Math.Pow(left.RootMeanSquare() / scene.Noise, 2), 0.002);
        Assert.InRange((Workspace.Read(predicted).Grid + left - data).LargestMagnitude(), 0, 0.01 * scene.Noise);
        Assert.InRange(
            (field + Workspace.Read(background).Grid + left - data).LargestMagnitude(),
            0,
            0.01 * scene.Noise
        );
    }

    [Fact]
    public void Every_default_is_reported_and_the_noise_is_found()
    {
        var model = ReadModel(Here.Run("invert", Dense.Save(Here, Dense.Survey())));

        var chosen = Here.Report.Chosen;
        Assert.Equal("gravity", (string?)chosen["field"]);
        Assert.Equal(0.02, (double)chosen["noise"]!, 0.003);
        Assert.Equal(0, (double)chosen["height"]!);
        Assert.Equal(50, (double)chosen["cell"]!);
        Assert.Equal(-(double)chosen["depth"]!, model.Layers[^1].Base);
        Assert.Equal((double)chosen["layer"]!, model.Layers[0].Thickness);
    }

    [Fact]
    public void The_main_field_comes_from_the_date_and_the_model_records_it()
    {
        // Over Osborne in Queensland, in 1990: I = -53.2° and D = 6.7°.
        var place = new Georeference(new(455_000, 50, 0, 7_557_000, 0, -50), Crs.Parse("EPSG:32754"));

        var model = ReadModel(
            Here.Run("invert", Here.Save(Magnetic.Survey(), place, "nT"), $"{Small} --date 1990.5 --lower none")
        );

        Assert.Equal(-53.2, model.Direction!.Inclination, 0.5);
        Assert.Equal(6.7, model.Direction.Declination, 0.3);
        Assert.InRange(model.Intensity!.Value, 51_000, 53_000);
    }

    [Fact]
    public void Bounds_hold_and_a_run_that_cannot_reach_the_noise_says_so()
    {
        var model = ReadModel(
            Here.Run("invert", Dense.Save(Here, Dense.Survey()), $"{Small} --noise 0.02 --lower 1 --upper 20")
        );

        Assert.All(CellsOf(model), cell => Assert.InRange(cell.Value, 1, 20));
        Assert.False((bool)Here.Report.Results["reached_noise"]!);
        Assert.InRange((double)Here.Report.Results["misfit"]!, 2, 1000);
        Assert.Contains(Here.Report.Warnings, warning =>
            warning.Contains("does not reach the noise", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_lower_bound_above_zero_is_the_models_background()
    {
        var model = ReadModel(Here.Run("invert", Dense.Save(Here, Dense.Survey()), $"{Small} --noise 0.02 --lower 10"));

        Assert.Equal(10, CellsOf(model).Min(cell => cell.Value));
        Assert.Equal(1, (double)Here.Report.Results["misfit"]!, 0.1);
    }

    [Theory]
    [InlineData("--noise 0.005", "scatter by 0.02")]
    [InlineData("--sensor-elevation 900", "ground is taken to be level at 900 m")]
    [InlineData("--depth 100", "strongest in its lowest layer")]
    [InlineData("--depth 2", "If you meant 2 km, give 2000")]
    [InlineData("--depth 200 --lower 2000 --upper 3200", "whole density")]
    [InlineData("--quantity derivative-of-gravity", "not as a measured field")]
    public void What_would_mislead_is_warned_of(string options, string words)
    {
        Here.Run("invert", Dense.Save(Here, Dense.Survey()), $"--layer 50 {options}");

        Assert.Contains(Here.Report.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(true, -1, "", true)]
    [InlineData(true, 1, "", false)]
    [InlineData(true, -1, "--lower none", false)]
    [InlineData(false, -1, "--lower 0", true)]
    [InlineData(false, 1, "--upper 0", true)]
    [InlineData(false, 1, "--lower 0", false)]
    [InlineData(false, -1, "--upper 0", false)]
    public void A_body_of_the_sign_that_a_bound_forbids_is_warned_of(bool magnetic, int sign, string bound, bool warns)
    {
        var scene = magnetic ? Magnetic : Dense;

        Here.Run("invert", scene.Save(Here, sign * scene.Survey() + 30), $"{scene.Options} {Small} {bound}");

        Assert.Equal(warns, Here.Report.Warnings.Any(warning => warning.Contains("forbids", StringComparison.Ordinal)));
    }

    [Fact]
    public void Progress_shows_the_misfit_falling_to_one()
    {
        List<string> stages = [];

        Runner.Run(Request(), (_, stage) => stages.Add(stage), default);

        var fitting = stages.Distinct().Where(stage => stage.StartsWith("Fitting: misfit ", StringComparison.Ordinal));
        double[] misfits = [.. fitting.Select(stage => NumberText.Known(stage.Split(' ')[^1]))];
        Assert.InRange(misfits.Length, 3, 13);
        Assert.Equal(misfits.OrderDescending(), misfits);
        Assert.Equal(1, misfits[^1], 0.1);
    }

    [Fact]
    public void A_run_that_is_cancelled_stops_in_its_stage_and_leaves_nothing()
    {
        using var cancel = new CancellationTokenSource();
        var request = Request();
        var before = Here.Names.ToList();
        string last = "";
        void Watch(double done, string stage)
        {
            last = stage;
            if (stage.StartsWith("Shaping", StringComparison.Ordinal))
            {
                cancel.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Runner.Run(request, Watch, cancel.Token));

        Assert.StartsWith("Shaping, round 5:", last, StringComparison.Ordinal);
        Assert.Equal(before, Here.Names);
    }

    [Fact]
    public void Too_large_a_mesh_is_refused_with_a_cell_size_that_then_runs()
    {
        string input = Dense.Save(Here, Dense.Survey());

        string message = Assert
            .Throws<InputException>(() => Here.Run("invert", input, "--cell 0.01 --memory 20MB"))
            .Message;

        string cell = Regex.Match(message, @"A --cell of (\S+) m would fit").Groups[1].Value;
        Assert.Equal(
            NumberText.Known(cell),
            ReadModel(Here.Run("invert", input, $"--cell {cell} --memory 20MB")).Geometry.Cell,
            1e-9
        );
    }

    [Theory]
    [InlineData("mGal", "--field magnetic", "cannot be turned into nT")]
    [InlineData("nT/m", "--field magnetic", "no derivative")]
    [InlineData("", "", "Give --field")]
    [InlineData("nT", "", "needs the main field")]
    [InlineData("nT", "--inclination 60", "--declination")]
    [InlineData("nT", "--date 2020-01-01", "has a CRS")]
    [InlineData("nT", "--magnetisation vector --upper 1", "--upper")]
    [InlineData("mGal", "--inclination 60", "only to a magnetic field")]
    [InlineData("mGal", "--lower 5 --upper 5", "must be above")]
    [InlineData("mGal", "--cell 900", "smaller --cell")]
    [InlineData("mGal", "--layer 0.1", "--layer of 1 m or more")]
    [InlineData("mGal", "--value gz", "only to a table")]
    public void Bad_requests_are_refused_with_the_mend(string unit, string options, string words)
    {
        string input = Dense.Save(Here, Dense.Survey(), unit);

        Here.AssertRefused(() => Here.Run("invert", input, options), words);
    }

    [Fact]
    public void A_mesh_with_no_rock_under_the_readings_is_refused()
    {
        string input = Dense.Save(Here, Dense.Survey());
        string dem = Dense.Save(Here, Dense.Map((x, _) => 260 + x / 50), "m");

        Here.AssertRefused(() => Here.Run("invert", input, $"--dem {dem} --layer 500 --depth 50"), "thinner --layer");
    }

    private JobRequest Request() =>
        new(
            "invert",
            new Dictionary<string, Source> { ["input"] = new(Dense.Save(Here, Dense.Survey())) },
            new Dictionary<string, string> { ["output"] = Here.NewPath() },
            Workspace.Options($"{Small} --noise 0.02")
        );
}
