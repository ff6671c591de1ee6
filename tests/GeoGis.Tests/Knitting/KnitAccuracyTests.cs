using GeoGis.Core.Knitting;

namespace GeoGis.Tests.Knitting;

public sealed class KnitAccuracyTests : WorkspaceTests
{
    private static readonly (double, double) All = (0, 10_000);
    private static readonly (double, double) Low = (0, 5400);
    private static readonly (double, double) High = (4600, 10_000);

    [Theory]
    [InlineData(101, 50)]
    [InlineData(102, 50)]
    [InlineData(103, 100)]
    [InlineData(104, 75)]
    public void Four_tilted_parts_are_joined_within_one_percent(int seed, double coarsest)
    {
        var scene = new KnitScene(Here, seed);
        scene.Add("a", Low, Low, scene.Tilted());
        scene.Add("b", High, Low, scene.Tilted(), coarsest);
        scene.Add("c", Low, High, scene.Tilted());
        scene.Add("d", High, High, scene.Tilted());

        var result = scene.Knit();

        Assert.InRange(scene.ErrorShare(result), 0, 0.01);
        Assert.Equal((200, 200, 0), (result.Grid.Columns, result.Grid.Rows, result.Gaps));
        Assert.Equal("plane", (string?)Here.Report.Chosen["level"]);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Parts_that_agree_are_left_alone()
    {
        var scene = new KnitScene(Here, 1);
        scene.Add("a", Low, All, scene.Field);
        scene.Add("b", High, All, scene.Field, cell: 100);

        Assert.InRange(scene.Error(scene.Knit()).RootMeanSquare(), 0, 0.005);
        Assert.Equal("offset", (string?)Here.Report.Chosen["level"]);
        Assert.Equal(0, Reported(1, "offset"), 0.002);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void The_corrections_are_reported_from_the_chosen_reference_despite_outliers()
    {
        var scene = new KnitScene(Here, 2);
        double Blunder(double east, double south) => south < 1000 || scene.Between(0, 1) < 0.01 ? 40 : 0;
        scene.Add("a", Low, All, (east, south) =>
            scene.Field(east, south) + 7 + (east - 2700) / 500 + Blunder(east, south)
        );
        scene.Add("b", High, All, scene.Field);

        scene.Knit("--reference b");

        Assert.Equal(-7, Reported(0, "offset"), 0.01);
        Assert.Equal(-2, Reported(0, "tilt_east_per_km"), 0.01);
        Assert.Equal(0, Reported(0, "tilt_north_per_km"), 0.01);
        Assert.Equal(0, Reported(1, "offset"));
        Assert.Contains(
            "'a.tif' is lowered by 7 mGal",
            (string?)Here.Report.Results["summary"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_mean_level_can_be_the_datum()
    {
        var scene = new KnitScene(Here, 3);
        scene.Add("a", Low, All, (east, south) => scene.Field(east, south) + 4);
        scene.Add("b", High, All, (east, south) => scene.Field(east, south) - 4);

        Assert.InRange(scene.Error(scene.Knit("--reference mean")).LargestMagnitude(), 0, 1e-3);
        Assert.Equal(8, (double)Here.Report.Results["misfit_before"]!, 1e-3);
        Assert.Equal(0, (double)Here.Report.Results["misfit_after"]!, 1e-3);
    }

    [Fact]
    public void A_fault_at_the_edge_of_a_thin_overlap_swings_no_survey()
    {
        var scene = new KnitScene(Here, 4);
        double RollOff(double east) => Math.Max(east - 5000, 0) / 500;
        scene.Add("a", (0, 5150), All, (east, south) => scene.Field(east, south) + RollOff(east));
        scene.Add("b", (5000, 10_000), All, scene.Tilted(noise: 0.05));

        scene.Knit("--reference a");

        // Taken at its word, the roll-off is a tilt of 2 mGal per km.
        Assert.Equal(0, Reported(1, "tilt_east_per_km"), 0.02);
        Assert.Contains("overlap too little", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, "", 0)]
    [InlineData(2, "", 400)]
    [InlineData(3, "--close-gaps true", 0)]
    public void Adjoining_parts_are_levelled(int gap, string options, long gapsLeft)
    {
        var scene = new KnitScene(Here, 5);
        scene.Add("a", (0, 5000), All, scene.Field);
        scene.Add("b", (5000 + 50 * gap, 10_000), All, (east, south) => scene.Field(east, south) + 30);

        var result = scene.Knit(options);

        Assert.InRange(scene.Error(result).RootMeanSquare(), 0, 0.01);
        Assert.Equal(gapsLeft, result.Gaps);
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(2000)]
    public void A_misfit_that_no_plane_explains_leaves_no_step(double overlap)
    {
        var scene = new KnitScene(Here, 6);
        scene.Add("a", (0, 5000 + overlap), All, scene.Field);
        scene.Add("b", (5000, 10_000), All, (east, south) => scene.Field(east, south) + double.CosPi(south / 2500));

        var error = scene.Error(scene.Knit("--level offset")).Store();

        // Laid side by side, they would step by 1 mGal from one cell to the next.
        double Bend(int column, int row) => error[column - 1, row] - 2 * error[column, row] + error[column + 1, row];
        Assert.InRange(
            new CellBox(1, 10, 199, 190).Cells().Max(cell => Math.Abs(Bend(cell.Column, cell.Row))),
            0,
            0.06
        );
    }

    [Fact]
    public void The_finer_survey_wins_and_gaps_stay()
    {
        var scene = new KnitScene(Here, 7);
        double Detail(double east, double south) => scene.Field(east, south) + 0.1 * double.SinPi(east / 100);
        scene.Add(
            "a",
            All,
            All,
            (east, south) => east < 1000 && south < 1000 ? double.NaN : scene.Field(east, south),
            200
        );
        scene.Add("b", (3000, 7000), (3000, 7000), Detail);

        var result = scene.Knit();

        var error = (result.Grid - KnitScene.On(result, Detail)).Store();
        Assert.All(new CellBox(75, 75, 125, 125).Cells(), cell => Assert.Equal(0, error[cell.Column, cell.Row], 0.01));
        Assert.Equal(400, result.Gaps);
    }

    [Fact]
    public void Coarsening_does_not_alias()
    {
        var scene = new KnitScene(Here, 8);
        double Rippled(double east, double south) => scene.Field(east, south) + double.SinPi(east / 110);
        scene.Add("a", Low, All, Rippled);
        scene.Add("b", High, All, Rippled);

        var error = scene.Error(scene.Knit("--cell 200 --level none")).Store();

        // Sampled as it is, the ripple would come back at full size with ten times its wavelength.
        Assert.All(new CellBox(3, 3, 20, 47).Cells(), cell => Assert.Equal(0, error[cell.Column, cell.Row], 0.1));
    }

    [Theory]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:32752")]
    public void A_survey_in_another_crs_falls_into_place(string crs)
    {
        var scene = new KnitScene(Here, 9);
        scene.Add("a", Low, All, scene.Field);
        string plain = scene.Add("b", High, All, scene.Tilted(), cell: 60);
        string warped = Path.Combine(scene.Folder, "c.tif");
        Workspace.Tool("gdalwarp", "-q", "-t_srs", crs, "-r", "cubic", "-et", "0", "-dstnodata", "nan", plain, warped);
        File.Delete(plain);

        var result = scene.Knit();

        Assert.Equal("32753", result.Place.Crs?.Code);
        Assert.InRange(scene.ErrorShare(result), 0, 0.01);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Distances_are_those_of_a_plain_search()
    {
        var random = new Random(1);
        var box = new CellBox(3, -2, 40, 27);
        var marked = box.Cells().Where(_ => random.Next(60) == 0).ToHashSet();

        float[] distances = Distances.To(box, (column, row) => marked.Contains((column, row)));

        foreach (var (column, row) in box.Cells())
        {
            double nearest = marked.Min(mark => double.Hypot(mark.Column - column, mark.Row - row));
            Assert.Equal(nearest, distances[box.Index(column, row)], 1e-4);
        }
    }

    private double Reported(int survey, string name) => (double)Here.Report.Results["surveys"]![survey]![name]!;
}
