using GeoGis.Core.Depth;
using GeoGis.Core.Modelling;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Depth;

/// <summary>The two methods that choose the structural index: Euler inversion and source parameter imaging.</summary>
public class ChosenIndexTests : WorkspaceTests
{
    public static TheoryData<string> Methods { get; } = ["euler-inversion", "spi"];

    public static TheoryData<string, string, int> Sources { get; } =
        new()
        {
            { "euler-inversion", "sphere", 3 },
            { "euler-inversion", "cylinder", 2 },
            { "euler-inversion", "dike", 1 },
            { "euler-inversion", "contact", 0 },
            { "spi", "sphere", 3 },
            { "spi", "cylinder", 2 },
            { "spi", "dike", 1 },
            { "spi", "contact", 0 },
        };

    [Theory]
    [MemberData(nameof(Sources))]
    public void CleanDataGiveEveryPointItsIndexAndDepth(string method, string shape, int index)
    {
        var points = Points(method, Bodies.Magnetic(shape) + 48000);

        // In a slanting field, a compact body's analytic signal peaks beside it, and SPI takes that place.
        double astray = (method, shape) == ("spi", "sphere") ? 0.3 * Bodies.Depth : 0.1 * Bodies.Depth;
        Assert.NotEmpty(points.Features);
        Assert.All(points.Numbers("index"), found => Assert.Equal(index, found));
        Assert.All(points.Numbers("depth"), depth => Bodies.AssertWithin(5, Bodies.Depth, depth));
        Assert.All(points.Features.Select(feature => Bodies.FromCentre(feature.Points[0], Bodies.Square)), place =>
            Assert.InRange(shape == "sphere" ? place.Length : Math.Abs(Bodies.OffStrike(place)), 0, astray)
        );
    }

    [Theory]
    [MemberData(nameof(Sources))]
    public void AtTwoPercentNoiseTheDefaultsFindTheMedianWithinTenPercent(string method, string shape, int index)
    {
        var points = Points(method, Bodies.Magnetic(shape).WithNoise(2, 41));

        Assert.Equal(index, points.Numbers("index").Median());
        Bodies.AssertWithin(10, Bodies.Depth, points.Numbers("depth").Median());
    }

    [Fact]
    public void WithoutSmoothingInversionKeepsTheDepthThatDeconvolutionLoses()
    {
        var noisy = Bodies.Magnetic("sphere").WithNoise(2, 42);
        var field = new EulerField(new(new(noisy)), new(Index: 0));
        var window = new EulerWindow(field.Store());
        window.MoveTo(80, 80, reach: 600);

        var deconvolved = window.Sums(addedIndex: 3).Solve();
        var inverted = new HomogeneousFit(window, field.Noise()).Solve(deconvolved, index: 3, holdIndex: true);

        Assert.InRange(deconvolved.Depth, 0, 0.7 * Bodies.Depth);
        Bodies.AssertWithin(10, Bodies.Depth, inverted!.Value.Depth);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void GravityOnTurnedOblongCellsWithGapsFindsTheSphere(string method)
    {
        var geometry = new GridGeometry(210, 150, 40 * GroundVector.Towards(70), 55 * GroundVector.Towards(160));
        var gravity = Scenes
            .Centred(geometry, new Sphere(200, 400) { Density = 500, Centre = new(-700, 300) })
            .Gravity()
            .Where((column, row) => column + row > 40);

        var points = Here.Points(method, Here.Save(gravity), "--continue-up 60");

        Assert.Equal(2, Assert.Single(points.Numbers("index")));
        Bodies.AssertWithin(2, 400, points.Numbers("depth")[0]);
        var place = Bodies.FromCentre(points.Features[0].Points[0], geometry);
        Assert.InRange((place + new GroundVector(700, -300)).Length, 0, 30);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ARangeOfOneIndexHoldsIt(string method)
    {
        var points = Points(method, Bodies.Magnetic("dike").WithNoise(1, 43), "--min-index 1 --max-index 1");

        Assert.All(points.Numbers("index"), found => Assert.Equal(1, found));
        Bodies.AssertWithin(3, Bodies.Depth, points.Numbers("depth").Median());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void NoiseOrAFlatGridGivesNoDepths(string method)
    {
        Grid[] grids =
        [
            .. Enumerable.Range(44, 3).Select(seed => Scenes.WhiteNoise(Bodies.Square, Precision.Single, seed)),
        ];

        Assert.All([.. grids, grids[0].Ragged(1), 0 * grids[0] + 7], grid =>
            Assert.Empty(Points(method, grid).Features)
        );
        Here.AssertWarned("No depth passed");
    }

    [Fact]
    public void AnIndexHalfwayBetweenTwoIsInDoubtByMostOfAStep()
    {
        var range = new IndexRange(0, 3);

        Assert.Equal(Math.Sqrt(0.5 + 0.0625), range.Doubt(1.5, 0.05), 1e-6);
        Assert.Equal(0, range.Doubt(2, 0.01), 1e-6);
        Assert.Equal(Math.Sqrt((1 + 4 + 9) / 4.0), range.Doubt(0, 1e4), 1e-6);
    }

    [Fact]
    public void AnEmptyRangeIsRefused()
    {
        string grid = Here.Save(Bodies.Magnetic("dike"));

        Here.AssertRefused(() => Here.Points("spi", grid, "--min-index 3"), "above the highest");
    }

    [SharedDataFact]
    public void InSouthAustraliaARaisedSurveyGivesTheSameDepthBelowGround()
    {
        string survey = SharedData.File("magnetic/TMI.GRD");
        string raised = Here.Run("upward", survey, "--height 100");
        foreach (string method in (string[])["euler-inversion", "spi"])
        {
            var asFlown = Here.Points(method, survey, "--continue-up 200 --flying-height 60");
            var higher = Here.Points(method, raised, "--continue-up 100 --flying-height 60");

            var differences = asFlown.Features.Zip(asFlown.Numbers("depth_bgl"), (point, depth) =>
                Math.Abs(depth - DepthNearest(higher, point.Points[0]))
            );
            Assert.InRange(differences.Median(), 0, 10);
        }
    }

    private static double DepthNearest(FeatureLayer layer, MapPoint place) =>
        layer
            .Features.Zip(layer.Numbers("depth_bgl"))
            .MinBy(each => double.Hypot(each.First.Points[0].X - place.X, each.First.Points[0].Y - place.Y))
            .Second;

    private FeatureLayer Points(string method, Grid field, string options = "") =>
        Here.Points(method, Here.Save(field, unit: "nT"), options);
}
