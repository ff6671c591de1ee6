using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Tests.Running;

public class RunnerTests : WorkspaceTests
{
    private static readonly Grid Survey = Scenes
        .WhiteNoise(GridGeometry.NorthUp(300, 280, 50), Precision.Single, 1)
        .Ragged(1);

    [Fact]
    public void A_bad_input_is_named_and_nothing_is_written()
    {
        string allGaps = Here.Save(Survey + double.NaN),
            text = Here.SaveText("not a grid", "tif"),
            tiny = Here.Save(Scenes.WhiteNoise(GridGeometry.NorthUp(3, 9, 1), Precision.Single, 1));
        Here.AssertRefused(() => Here.Run("tilt", Here.PathOf("absent.tif")), "absent.tif", "does not exist");
        Here.AssertRefused(() => Here.Run("tilt", allGaps), allGaps, "every cell is a gap");
        Here.AssertRefused(() => Here.Run("tilt", text), text, "cannot be read as a grid");
        Here.AssertRefused(() => Here.Run("tilt", tiny), "3 × 9");
    }

    [Theory]
    [InlineData("upward", "", "needs --height")]
    [InlineData("upward", "--height -5", "0 or more")]
    [InlineData("upward", "--height 1,5", "decimals with a point")]
    [InlineData("upward", "--height NaN", "must be a number")]
    [InlineData("upward", "--height 5 --hieght 5", "no option 'hieght'")]
    [InlineData("rtp", "--inclination 95 --declination 0", "from -90 to 90")]
    [InlineData("rtp", "--inclination 0 --declination 0 --damping 0", "--damping")]
    [InlineData("rtp", "--inclination 50 --declination 0 --mag-inclination 20", "needs --mag-declination")]
    [InlineData("derivative", "--direction x --order 1.5", "whole --order")]
    [InlineData("derivative", "--direction up", "z, x, y")]
    [InlineData("derivative", "--order 0.5 --vertical fd-uc", "--vertical")]
    [InlineData("tilt", "--beta 30", "--beta")]
    [InlineData("tilt", "--transform dft", "one of fft, dct")]
    [InlineData("bandpass", "--wavelength 500", "two different lengths")]
    [InlineData("residual", "--height 500", "--method upward")]
    [InlineData("downward", "--depth 1e5 --damping 0", "more damping")]
    [InlineData("TDR", "", "Use 'tilt'")]
    public void A_bad_option_is_named_and_nothing_is_written(string operation, string options, string words)
    {
        string input = Here.Save(Survey);
        Here.AssertRefused(() => Here.Run(operation, input, options), words);
    }

    [Fact]
    public void An_output_is_replaced_only_on_request_and_loses_its_stale_overviews()
    {
        string input = Here.Save(Survey),
            output = Here.Run("tilt", input);
        Workspace.Tool("gdaladdo", "-q", "-ro", output, "2");
        Here.AssertRefused(() => Here.Run("thg", input, output: output), "--overwrite");
        Assert.Equal("rad", Workspace.Read(output).Unit);

        Here.Run("thg", input, output: output, overwrite: true);
        Assert.Equal("mGal/m", Workspace.Read(output).Unit);
        Assert.Equal([Path.GetFileName(input), Path.GetFileName(output)], Here.Names);
    }

    [Fact]
    public void An_output_never_replaces_its_input_by_any_route()
    {
        string input = Here.Save(Survey),
            mosaic = Here.NewPath("vrt");
        Workspace.Tool("gdalbuildvrt", "-q", mosaic, Here.Translate(input, "vrt"));
        Directory.CreateSymbolicLink(Here.PathOf("link"), Here.Folder);
        Here.AssertRefused(() => Here.Run("tilt", input, output: input, overwrite: true), "never replaces its input");
        Here.AssertRefused(
            () =>
                Here.Run(
                    "tilt",
                    input,
                    output: Path.Combine(Here.PathOf("link"), Path.GetFileName(input)),
                    overwrite: true
                ),
            "never replaces its input"
        );
        Here.AssertRefused(() => Here.Run("tilt", mosaic, output: input, overwrite: true), "never replaces its input");
        Assert.Equal(Survey.Values(), Workspace.Read(input).Grid.Values());
    }

    [Fact]
    public void A_bad_target_is_refused()
    {
        string input = Here.Save(Survey);
        Here.AssertRefused(
            () => Here.Run("tilt", input, output: Here.PathOf("no/such.tif")),
            "folder",
            "does not exist"
        );
        Here.AssertRefused(() => Here.Run("tilt", input, output: Here.PathOf("tilt.png")), ".tif");
        Here.AssertRefused(
            () => Here.Run("residual", input, $"--regional {Here.PathOf("a.tif")}", Here.PathOf("a.tif")),
            "two outputs"
        );
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.4)]
    [InlineData(0.9)]
    public void Cancelling_at_any_stage_stops_the_work_and_leaves_nothing(double at)
    {
        var request = Request("edges", Here.PathOf("maps"));
        using var cancellation = new CancellationTokenSource();
        double last = 0;
        void Watch(double fraction, string stage)
        {
            if ((last = fraction) >= at)
            {
                cancellation.Cancel();
            }
        }

        Assert.ThrowsAny<OperationCanceledException>(() => Runner.Run(request, Watch, cancellation.Token));
        Assert.InRange(last, at, at + 0.09);
        Assert.Single(Here.Names);
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        var fractions = new List<double>();
        Runner.Run(Request("tilt", Here.NewPath()), (fraction, _) => fractions.Add(fraction), default);
        Assert.Equal(fractions.Order(), fractions);
        Assert.InRange(fractions.Distinct().Count(), 10, 210);
        Assert.Equal(1, fractions[^1]);
    }

    [Fact]
    public void Display_stops_share_the_cells_out_evenly()
    {
        double[] values = [.. Here.Filter("thg", Survey).Values().Where(double.IsFinite)];
        var stops = Here.Report.Files[0].Display!.Stops;
        Assert.All(Enumerable.Range(0, stops.Count), i =>
            Assert.Equal(
                i / (stops.Count - 1.0),
                values.Count(value => value < stops[i]) / (double)values.Length,
                0.015
            )
        );

        Here.Filter("tilt", Survey);
        stops = Here.Report.Files[0].Display!.Stops;
        Assert.Equal(stops.Reverse().Select(stop => 0 - stop), stops);
    }

    [Fact]
    public void Every_declaration_is_consistent()
    {
        Assert.Distinct(Catalogue.All.Select(operation => operation.Id));
        Assert.All(Catalogue.All, operation =>
        {
            string[] ids =
            [
                .. operation.Inputs.Concat(operation.Outputs).Select(port => port.Id),
                .. operation.Options.Select(option => option.Id),
                "overwrite",
                "json",
                "help",
            ];
            Assert.Distinct(ids);
            Assert.All(ids, id => Assert.Matches("^[a-z][a-z0-9]*(-[a-z0-9]+)*$", id));
            Assert.All(operation.Options.Where(option => option.Default is not null), option =>
                Assert.Equal(option.Default, option.Check(option.Default!))
            );
            Assert.All(
                operation.About.Example.Split(' ').Where(word => word.StartsWith("--", StringComparison.Ordinal)),
                word => Assert.Contains(word[2..], ids)
            );
        });
    }

    private JobRequest Request(string operation, string output) =>
        new(
            operation,
            new Dictionary<string, Source> { [Port.Grid.Id] = new(Here.Save(Survey)) },
            new Dictionary<string, string> { ["output"] = output },
            new Dictionary<string, string>()
        );
}
