using GeoGis.Core.Pictures;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Previewing;

namespace GeoGis.Tests.Exporting;

/// <summary>Small grids stand for large ones: each draft is made on cells four times as wide, one to a pixel.</summary>
public sealed class DraftTests : WorkspaceTests
{
    private const string Blanca = "magnetic/brtpgrd.gxf";
    private const string Wittichica = "magnetic/Wittichica Creek Residual Total Field.grd";
    private const string SouthAustralia = "magnetic/TMI.GRD";
    private const int Factor = 4;

    private static readonly Grid Waves = Grid.FromCells(
        GridGeometry.NorthUp(258, 203, 50),
        Precision.Single,
        (column, row) => column + row < 40 ? double.NaN : Math.Sin(column / 11.0) * Math.Cos(row / 9.0 + column / 40.0)
    );

    private Previewer previewer = null!;
    private string input = "";
    private View view = null!;

    // The last figure is the most that a channel may differ on average, of 255. Unrelated pictures differ by about 70.
    [SharedDataTheory]
    [InlineData(Blanca, "upward", "--height 100", "--height 200", 2)]
    [InlineData(Blanca, "highpass", "--wavelength 3000", "--wavelength 2000", 6)]
    [InlineData(Blanca, "tilt", "", "--continue-up 25", 12)]
    [InlineData(Blanca, "tilt", "--denoise auto", "--denoise auto --continue-up 25", 12)]
    [InlineData(Blanca, "tilt", "--vertical fd-uc", "--vertical fd-uc --continue-up 25", 12)]
    [InlineData(Wittichica, "rtp", "--inclination 60 --declination 19", "--inclination 50 --declination 19", 8)]
    [InlineData(Wittichica, "derivative", "", "--continue-up 25", 15)]
    [InlineData(Wittichica, "analytic-signal", "", "--continue-up 25", 15)]
    [InlineData(SouthAustralia, "lowpass", "--wavelength 2000", "--wavelength 3000", 4)]
    [InlineData(SouthAustralia, "thg", "--continue-up 50", "--continue-up 100", 20)]
    [InlineData(SouthAustralia, "tilt", "--continue-up 50", "--continue-up 100", 25)]
    public void The_draft_of_a_real_survey_is_close_to_its_exact_picture(
        string survey,
        string operation,
        string earlier,
        string options,
        double most
    )
    {
        Open(SharedData.File(survey));
        Draw(operation, earlier);

        var draft = Draft(operation, options);

        Assert.InRange(Difference(draft, Draw(operation, options)), 0, most);
    }

    [SharedDataTheory]
    [InlineData("tahg", "", "--continue-up 25")]
    [InlineData("nstd", "", "--continue-up 25")]
    [InlineData("agc", "--window 4000", "--window 300")]
    [InlineData("derivative", "--order 1", "--order 2")]
    [InlineData("highpass", "--wavelength 3000", "--wavelength 300")]
    public void A_result_that_is_mostly_fine_detail_has_no_draft(string operation, string earlier, string options)
    {
        Open(SharedData.File(Wittichica));
        Draw(operation, earlier);

        Assert.Null(Draft(operation, options));
    }

    [Theory]
    [InlineData("EPSG:32753", 500_000, 7_000_000, 50, 30)]
    [InlineData("EPSG:4326", 135, -60, 0.001, 0)]
    public void A_draft_lies_on_the_exact_picture_and_follows_the_slider(
        string crs,
        double x,
        double y,
        double cell,
        double rotation
    )
    {
        var cells = GeoTransform.FromSouthWest(x, y, cell, cell, Waves.Rows, rotation);
        Open(Here.Save(Waves, new(cells, Crs.Parse(crs)), "nT"));
        var earlier = Draw("derivative", "--direction 20");

        var draft = Draft("derivative", "--direction 200");

        Assert.InRange(Difference(draft, Draw("derivative", "--direction 200")), 0, 5);
        Assert.InRange(Difference(draft, earlier), 20, 255);
    }

    [Fact]
    public void A_chain_and_the_sun_have_drafts_too()
    {
        static List<RecipeStep> Up(int height) => [new("upward", Workspace.Options($"--height {height}"))];
        Open(Here.Save(Waves));
        var request = Request("derivative", "");
        previewer.Draw(request, view, new(45, 1), default, Up(50));

        var draft = previewer.Draft(request, view, new(200, 1), default, Up(300));

        Assert.InRange(Difference(draft, previewer.Draw(request, view, new(200, 1), default, Up(300))), 0, 6);
    }

    [Fact]
    public void A_drag_has_drafts_although_no_exact_picture_is_finished()
    {
        Open(Here.Save(Waves));
        Draw("upward", "--height 50");
        Draft("upward", "--height 100");

        Assert.ThrowsAny<OperationCanceledException>(() =>
            previewer.Draw(Request("upward", "--height 100"), view, null, new(canceled: true))
        );

        Assert.InRange(Difference(Draft("upward", "--height 150"), Draw("upward", "--height 150")), 0, 3);
    }

    [Fact]
    public void Only_a_moved_slider_has_a_draft()
    {
        Open(Here.Save([new(Waves, "", ""), new(-Waves, "", "")]));
        Assert.Null(Draft("tilt", ""));
        Draw("tilt", "");

        Assert.Null(Draft("tilt", ""));
        Assert.Null(Draft("thg", ""));
        Assert.Null(Draft("tilt", "--band 2"));
        Assert.Null(Draft("tilt", "--denoise auto"));
        Assert.Null(Draft("tilt", "--continue-up -5"));
        Assert.NotNull(Draft("tilt", "--continue-up 5"));
    }

    [Fact]
    public void A_replaced_file_gets_no_draft_of_the_old_one()
    {
        Open(Here.Save(Waves));
        Draw("upward", "--height 50");
        Assert.True(previewer.PrepareDrafts(Request("upward", "--height 50"), view, null, default));

        File.Move(Here.Save(-Waves), input, overwrite: true);

        Assert.Null(Draft("upward", "--height 100"));
        Draw("upward", "--height 100");
        Assert.InRange(Difference(Draft("upward", "--height 150"), Draw("upward", "--height 150")), 0, 3);
    }

    [Fact]
    public void A_view_of_detail_that_the_copy_lacks_has_no_draft()
    {
        var ripples = Grid.FromCells(Waves.Geometry, Precision.Single, (column, _) => 0.3 * Math.Sin(column * 1.5));
        Open(Here.Save(Waves + ripples));
        Draw("upward", "--height 1");
        Assert.NotNull(Draft("upward", "--height 2"));

        view = view with { Place = new(new(7000, 4, 0, 45000, 0, -4), null) };

        Assert.Null(Draft("upward", "--height 2"));
    }

    [Fact]
    public void Noise_alone_has_no_draft()
    {
        var random = new Random(3);
        double[] noise = [.. Enumerable.Range(0, (int)Waves.Geometry.Cells).Select(_ => random.NextDouble())];
        Open(Here.Save(Grid.FromCells(Waves.Geometry, Precision.Single, (c, r) => noise[r * Waves.Columns + c])));
        Draw("tilt", "");

        Assert.Null(Draft("tilt", "--continue-up 5"));
    }

    [Fact]
    public void A_small_grid_needs_no_draft()
    {
        Open(Here.Save(Waves));
        previewer = new(mostCells: 1_000_000);
        Draw("upward", "--height 50");

        Assert.Null(Draft("upward", "--height 100"));
    }

    /// <summary>The mean difference of a channel, where both are painted. That must be nearly everywhere.</summary>
    private static double Difference(Preview? draft, Preview exact)
    {
        static byte[][] PixelsOf(Picture picture) =>
            [.. picture.Pixels.Slice<byte>(0, (int)picture.Pixels.Bytes).ToArray().Chunk(Painter.BytesPerPixel)];
        Assert.NotNull(draft);
        Assert.True(draft.IsDraft && !exact.IsDraft);
        var pairs = PixelsOf(draft.Picture).Zip(PixelsOf(exact.Picture)).ToList();
        Assert.InRange(pairs.Count(pair => pair.First[3] != pair.Second[3]), 0, pairs.Count / 50);
        return pairs
            .Where(pair => pair.First[3] != 0 && pair.Second[3] != 0)
            .Average(pair => Enumerable.Range(0, 3).Average(i => Math.Abs(pair.First[i] - pair.Second[i])));
    }

    private void Open(string path)
    {
        var raster = Workspace.Read(path);
        var whole = View.Around(raster.Grid.Geometry, raster.Place, null, 1);
        var small = whole.Place.Transform;
        var pixels = small with { XPerColumn = Factor * small.XPerColumn, YPerRow = Factor * small.YPerRow };
        input = path;
        view = new(whole.Columns / Factor, whole.Rows / Factor, new(pixels, null));
        previewer = new(mostCells: 1_000_000, draftCells: raster.Grid.Geometry.Cells / (Factor * Factor) + 1);
    }

    private JobRequest Request(string operation, string options) =>
        new(
            operation,
            new Dictionary<string, Source> { ["input"] = new(input) },
            new Dictionary<string, string>(),
            Workspace.Options(options)
        );

    private Preview Draw(string operation, string options) =>
        previewer.Draw(Request(operation, options), view, null, default);

    private Preview? Draft(string operation, string options) =>
        previewer.Draft(Request(operation, options), view, null, default);
}
