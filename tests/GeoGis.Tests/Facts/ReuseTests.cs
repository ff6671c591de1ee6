using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Facts;

/// <summary>Later steps take what a grid records, in place of options.</summary>
public sealed class ReuseTests : FactsTests
{
    [Theory]
    [InlineData("rtp", "--date 1990-07-01")]
    [InlineData("rtp", Angles)]
    [InlineData("rte", Angles)]
    [InlineData("pseudogravity", "--date 1990-07-01")]
    [InlineData("rtp-differential", "--date 1990-07-01")]
    public void A_recorded_date_or_direction_stands_in_for_the_options(string operation, string options)
    {
        var told = Workspace.Read(Here.Run(operation, Foreign(), options));
        var recalled = Workspace.Read(Here.Run(operation, Stamped(options)));
        Assert.Equal(told.Grid.Values(), recalled.Grid.Values());
        Assert.Equal(told.Facts, recalled.Facts);
        Assert.Contains("record", (string?)Here.Report.Chosen["direction_from"], StringComparison.Ordinal);
        Assert.Equal(-53, (double)Here.Report.Chosen["inclination"]!, 0.5);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Options_count_for_more_than_the_record()
    {
        string input = Stamped("--inclination -50 --declination 0");
        Assert.Equal(new(-53, 7), FactsOf(Here.Run("rtp", input, Angles)).Direction);
        Assert.Equal(-53.2, FactsOf(Here.Run("rtp", input, "--date 1990-07-01")).Direction!.Inclination, 0.1);
        Here.AssertRefused(() => Here.Run("rtp", input, "--inclination -53"), "--declination");
    }

    [Fact]
    public void Pseudogravity_does_not_reduce_a_reduced_grid_again()
    {
        string atPole = Here.Save((Scene with { MainField = new(90, 0) }).TotalField(), Place(), "nT");
        var truth = Workspace.Read(Here.Run("pseudogravity", atPole, "--inclination 90 --declination 0")).Grid;
        Assert.Empty(Here.Report.Warnings);
        string reduced = Here.Run("convert", atPole, $"--quantity reduced-to-pole {Angles}");
        Measure.AssertClose(truth, Workspace.Read(Here.Run("pseudogravity", reduced)).Grid, 1e-4);
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData("pT", 1000)]
    [InlineData("µT", 0.001)]
    public void Pseudogravity_obeys_the_grids_unit(string unit, double perNanotesla)
    {
        string input = Here.Save(perNanotesla * Scene.TotalField(), Place(), unit);
        var expected = Workspace.Read(Here.Run("pseudogravity", Foreign(), Angles)).Grid;
        Measure.AssertClose(expected, Workspace.Read(Here.Run("pseudogravity", input, Angles)).Grid, 1e-4);
        Here.Run("pseudogravity", input, $"{Angles} --unit nT");
        AssertWarned("not converted");
        Here.Run("pseudogravity", Foreign("counts"), Angles);
        AssertWarned("'counts'");
    }

    [Theory]
    [InlineData("feet", 0.3048)]
    [InlineData("km", 1000)]
    public void Drape_heights_obey_their_unit(string unit, double metres)
    {
        var heights = Grid.FromCells(Scene.Geometry, Precision.Double, (column, _) => (300 + 2 * column) / metres);
        Here.Run("drape-to-level", Foreign(), $"--heights {Here.Save(heights, Place(), unit)}");
        Assert.Equal(347, (double)Here.Report.Chosen["level"]!, 1e-3);
    }

    [Fact]
    public void Tilt_depth_takes_known_gravity_as_gravity()
    {
        string input = Here.Save(Scene.Gravity(), Place());
        object?[] Depths(string options) =>
            [
                .. VectorFile
                    .Read(Through(input, $"tilt-depth {options}"), Shape.Point)
                    .Features.SelectMany(point => point.Values),
            ];

        object?[] flagged = Depths("--gravity true");
        Assert.NotEmpty(flagged);
        Assert.Equal(flagged, Depths("--quantity gravity"));
        AssertQuiet();
        Depths("");
        AssertWarned("Without --gravity");
    }
}
