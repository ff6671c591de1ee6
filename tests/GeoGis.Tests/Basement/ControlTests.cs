using GeoGis.Core.Modelling;
using GeoGis.Tests.Surveying;
using Xunit.Abstractions;

namespace GeoGis.Tests.Basement;

public class ControlTests(ITestOutputHelper output) : SurveyTests
{
    private static readonly Scene Basin = Basins.Steep(cells: GridGeometry.NorthUp(36, 30, 600));
    private static readonly Grid Gravity = Basin.Gravity().WithNoise(0.5, seed: 21) + 17;
    private static readonly StoredGrid Truth = Basins.Depths(Basin);

    // Four holes in the basin, and three on the outcrop around it.
    private static readonly (int Column, int Row)[] Holes =
    [
        (18, 15),
        (14, 13),
        (22, 16),
        (17, 18),
        (3, 4),
        (32, 6),
        (6, 26),
    ];

    [Fact]
    public void HolesFixTheContrastAndTheLevel()
    {
        var found = Run(Table(Holes.Select(TrueDepth)), "--contrast -250");
        output.WriteLine($"{Results}");

        Assert.Equal(-400, Result("contrast"), 12.0);
        Assert.Empty(Here.Report.Warnings);
        Assert.Equal(17, Result("level"), 0.4);
        Assert.InRange(Result("withheld_error"), 0, 60);
        Assert.InRange(Measure.RelativeError(found, Truth), 0, 0.07);
    }

    [Fact]
    public void OutcropFixesTheLevelWhereAllHolesAreEquallyDeep()
    {
        var trough = new Prism(8000, 6000, 0, 1000) { Density = -400 };
        var gravity = Scenes.Centred(GridGeometry.NorthUp(36, 30, 600), [trough]).Gravity().WithNoise(0.05, seed: 3);
        string holes = Table([1000, 1000, 1000, 1000, 0, 0, 0]);

        Here.Filter("basement", gravity + -40, $"--contrast -300 --control {holes}");

        Assert.Equal(-40, Result("level"), 0.2);
        Assert.Equal(-400, Result("contrast"), 15.0);
    }

    [Fact]
    public void TheWithheldDepthIsWhatARunWithoutThatHoleGives()
    {
        double[] depths = [.. Holes.Select(TrueDepth)];
        depths[0] += 400;
        string listed = Here.NewPath("csv");
        Run(Table(depths), $"--contrast -400 --checked {listed}");
        double[] first = Array.ConvertAll(File.ReadAllLines(listed)[1].Split(','), double.Parse);

        depths[0] = double.NaN;
        double without = Run(Table(depths), "--contrast -400")[Holes[0].Column, Holes[0].Row];
        Assert.InRange(first[3] - without, 60, 200);
        Assert.Equal(without, first[4], 20.0);
    }

    [Fact]
    public void OneHoleFixesOnlyTheLevel()
    {
        Run(Table([TrueDepth(Holes[0])]), "--contrast -400");

        Assert.Equal(17, Result("level"), 0.6);
        Assert.Null(Results["contrast"]);
        Assert.Null(Results["withheld_error"]);
    }

    [Fact]
    public void HolesThatGravityDoesNotExplainArePointedOut()
    {
        Run(Table([900, 300, 1200, 500, 1100, 400, 800]), "--contrast -400");

        AssertWarned("no better than their mean");
    }

    [Theory]
    [InlineData("x,y,depth\n9e6,9e6,100\n", "", "No point")]
    [InlineData("x,y,depth\n9000,40000,-100\n", "", "positive down")]
    [InlineData("x,y,depth\n9000,40000,35\n", "--reference 30000", "kilometres")]
    public void UnfitPointsAreRefused(string text, string options, string words)
    {
        string input = Here.Save(Gravity);
        string holes = Here.SaveText(text, "csv");

        Here.AssertRefused(() => Here.Run("basement", input, $"--contrast -400 --control {holes} {options}"), words);
    }

    private static double TrueDepth((int Column, int Row) hole) => Truth[hole.Column, hole.Row];

    private string Table(IEnumerable<double> depths)
    {
        var rows = Holes.Zip(depths, (hole, depth) => $"{1300 + 600 * hole.Column},{49_700 - 600 * hole.Row},{depth}");
        return Here.SaveText(string.Join('\n', ["x,y,depth", .. rows]), "csv");
    }

    private StoredGrid Run(string holes, string options) =>
        Here.Filter("basement", Gravity, $"{options} --control {holes}").Store();

    private double Result(string name) => (double)Results[name]!;
}
