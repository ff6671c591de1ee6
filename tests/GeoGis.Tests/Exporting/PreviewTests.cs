using GeoGis.Core.Conditioning;
using GeoGis.Core.Pictures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Previewing;

namespace GeoGis.Tests.Exporting;

public sealed class PreviewTests : WorkspaceTests
{
    private static readonly Grid Waves = Grid.FromCells(
        GridGeometry.NorthUp(48, 36, 50),
        Precision.Single,
        (column, row) => column + row < 6 ? double.NaN : Math.Sin(column / 5.0) * Math.Cos(row / 4.0)
    );

    // The cells of a grid that the workspace saves.
    private static readonly View OnCells = new(48, 36, new(new(1000, 50, 0, 50000, 0, -50), null));

    private readonly Previewer previewer = new(mostCells: 10_000);

    [Theory]
    [InlineData("tilt", "--continue-up 80 --degrees true")]
    [InlineData("thg", "--transform dct")]
    [InlineData("rtp", "--inclination 50 --declination 10")]
    public void A_warm_preview_is_the_exported_result_pixel_for_pixel(string operation, string options)
    {
        string input = Here.Save(Waves);
        Draw(input, "upward", "--height 300");

        var preview = Draw(input, operation, options, new(120, 2));

        string result = Here.Run(operation, input, options);
        Assert.True(preview.ReusedInput);
        Assert.Equal(Here.Report.Files[0].Display!.Stops, preview.Display.Stops);
        byte[] exported = Pixels.Of(Here, Here.Run("export", result, "--style shaded --sun-azimuth 120 --relief 2"));
        Assert.InRange(
            exported
                .Zip(preview.Picture.Pixels.Slice<byte>(0, exported.Length).ToArray(), (a, b) => Math.Abs(a - b))
                .Max(),
            0,
            1
        );
    }

    [Fact]
    public void The_spectrum_is_shared_until_the_conditioning_changes()
    {
        var (cache, path) = (new InputCache(10_000), Here.Save(Waves));
        Field Condition(FieldSettings settings) =>
            cache.Reuse(
                new(
                    cache
                        .Read(
                            path,
                            null,
                            _ => [1],
                            new(""),
                            choose => [.. choose([""]).Select(band => Workspace.Read(path, band))]
                        )[0]
                        .Grid,
                    settings
                )
            );

        var first = Condition(new());

        Assert.Same(first, Condition(new()));
        Assert.NotSame(first, Condition(new(TransformKind.Dct)));
    }

    [Fact]
    public void Another_band_or_a_replaced_file_is_read_afresh()
    {
        string input = Here.Save([new(Waves, "", ""), new(2 * Waves, "", "")]);
        double Top(string options) => Draw(input, "export", options).Display.Stops[^1];
        double first = Top("--band 1");

        Assert.Equal(2 * first, Top("--band 2"), 1e-6);
        File.Move(Here.Save([new(Waves, "", ""), new(3 * Waves, "", "")]), input, overwrite: true);
        Assert.Equal(3 * first, Top("--band 2"), 1e-6);
    }

    [Fact]
    public void Warnings_about_the_input_stay_while_it_is_reused()
    {
        string input = Here.Save(Waves, OnCells.Place);
        Draw(input, "tilt");

        Assert.Contains("has no CRS", Assert.Single(Draw(input, "thg").Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_input_beyond_the_budget_is_not_kept()
    {
        var (small, request) = (new Previewer(mostCells: 1000), Request(Here.Save(Waves), "tilt", ""));
        small.Draw(request, OnCells, null, default);

        Assert.False(small.Draw(request, OnCells, null, default).ReusedInput);
    }

    [Fact]
    public async Task Idling_drops_the_input()
    {
        var (clock, request) = (new ManualClock(), Request(Here.Save(Waves), "tilt", ""));
        using var queue = new PreviewQueue(previewer, TimeSpan.FromDays(1), clock);
        async Task<bool> Reuses() =>
            (await queue.InTurnAsync(turn => turn.Draw(request, OnCells, null, default), default)).ReusedInput;
        await Reuses();
        Assert.True(await Reuses());

        clock.Ring();

        Assert.False(await Reuses());
    }

    [Fact]
    public void A_cancelled_preview_spoils_nothing_for_the_next()
    {
        string input = Here.Save(Waves);
        Draw(input, "export");

        Assert.ThrowsAny<OperationCanceledException>(() =>
            previewer.Draw(Request(input, "tilt", ""), OnCells, null, new(canceled: true))
        );

        Here.Run("tilt", input);
        Assert.Equal(Here.Report.Files[0].Display!.Stops, Draw(input, "tilt").Display.Stops);
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused()
    {
        var request = Request(Here.Save(Waves), "tilt", "");

        Here.AssertRefused(
            () => previewer.Draw(request with { Operation = "lineaments" }, OnCells, null, default),
            "no preview"
        );
        Here.AssertRefused(() => previewer.Draw(request, OnCells with { Rows = 9000 }, null, default), "1 to 8192");
        Here.AssertRefused(
            () => previewer.Draw(request, OnCells with { Place = new(null, null) }, null, default),
            "not placed"
        );
        Here.AssertRefused(() => previewer.Draw(request, OnCells, new(45, double.NaN), default), "--relief");
    }

    [Fact]
    public void A_chain_is_previewed_as_its_steps_would_run_one_by_one()
    {
        const string Angles = "--inclination -30 --declination 5";
        string input = Here.Save(Waves, unit: "nT");
        List<RecipeStep> before = [Step("rtp", Angles), Step("residual", "")];
        previewer.Draw(Request(input, "tilt", ""), OnCells, null, default, before);

        var preview = previewer.Draw(Request(input, "derivative", ""), OnCells, null, default, before);

        Here.Run("derivative", Here.Run("residual", Here.Run("rtp", input, Angles)));
        Assert.True(preview.ReusedInput);
        Assert.Equal(Here.Report.Files[0].Display!.Stops, preview.Display.Stops);
        Assert.Equal("nT/m", preview.Unit);
    }

    [Fact]
    public void A_chain_follows_a_change_to_an_earlier_step_or_to_the_file()
    {
        string input = Here.Save(Waves);
        double Top(string height) =>
            previewer
                .Draw(Request(input, "derivative", ""), OnCells, null, default, [Step("upward", $"--height {height}")])
                .Display.Stops[^1];

        double low = Top("50");
        double high = Top("200");
        File.Move(Here.Save(2 * Waves), input, overwrite: true);

        Assert.InRange(high / low, 0.1, 0.7);
        Assert.Equal(2, Top("200") / high, 1e-3);
    }

    [Fact]
    public void A_chain_names_the_step_at_fault()
    {
        var request = Request(Here.Save(Waves), "tilt", "");

        Here.AssertRefused(() => previewer.Draw(request, OnCells, null, default, [Step("rtp", "")]), "Step 1 (rtp)");
    }

    [Fact]
    public void A_linear_stretch_has_even_steps_and_the_ramp_that_was_asked_for()
    {
        var request = Request(Here.Save(Waves), "thg", "") with { Colouring = new(Ramp.Grey, Stretch.Linear) };

        var display = previewer.Draw(request, OnCells, null, default).Display;

        double step = (display.Stops[^1] - display.Stops[0]) / (display.Stops.Count - 1);
        Assert.Equal(Ramp.Grey, display.Ramp);
        Assert.All(display.Stops.Index(), stop =>
            Assert.Equal(stop.Index, (stop.Item - display.Stops[0]) / step, 1e-6)
        );
    }

    [Fact]
    public void A_low_sun_deepens_shadows_and_one_overhead_darkens_every_slope()
    {
        var facingEast = Grid.FromCells(Waves.Geometry, Precision.Single, (column, _) => -column).Store();
        double Light(double azimuth, double elevation) => new Sun(azimuth, 1, elevation).Light(facingEast)[20, 20];

        // The typical slope s gets s cot E / (s + s cot E).
        Assert.Equal(0.5, Light(90, 45), 1e-6);
        Assert.Equal(-Math.Sqrt(3) / (1 + Math.Sqrt(3)), Light(270, 30), 1e-6);
        Assert.Equal(-0.5, Light(90, 90), 1e-6);
        Assert.Equal(-0.5, Light(270, 90), 1e-6);
    }

    private static RecipeStep Step(string operation, string options) => new(operation, Workspace.Options(options));

    private static JobRequest Request(string input, string operation, string options) =>
        new(
            operation,
            new Dictionary<string, Source> { ["input"] = new(input) },
            new Dictionary<string, string>(),
            Workspace.Options(options)
        );

    private Preview Draw(string input, string operation, string options = "", Sun? sun = null) =>
        previewer.Draw(Request(input, operation, options), OnCells, sun, default);

    private sealed class ManualClock : TimeProvider
    {
        public Action Ring { get; private set; } = () => { };

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Ring = () => callback(state);
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
