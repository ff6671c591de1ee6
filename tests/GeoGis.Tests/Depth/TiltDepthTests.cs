using GeoGis.Core.Modelling;

namespace GeoGis.Tests.Depth;

public class TiltDepthTests : WorkspaceTests
{
    [Theory]
    [InlineData("")]
    [InlineData("--continue-up 100")]
    public void EveryPointOnAVerticalContactIsWithinTenPercent(string options)
    {
        var points = Here.Points("tilt-depth", Here.Save(Bodies.Magnetic("contact", inclination: 90) + 48000), options);

        Assert.InRange(points.Features.Count, 20, 100);
        Assert.All(points.Numbers("depth"), depth => Bodies.AssertWithin(10, Bodies.Depth, depth));
        Assert.InRange(
            points
                .Features.Select(feature =>
                    Math.Abs(Bodies.OffStrike(Bodies.FromCentre(feature.Points[0], Bodies.Square)))
                )
                .Median(),
            0,
            50
        );
    }

    [Fact]
    public void ANoisyContactIsFoundWhenDenoised()
    {
        var points = Here.Points(
            "tilt-depth",
            Here.Save(Bodies.Magnetic("contact", inclination: 90).WithNoise(2, 1)),
            "--denoise auto"
        );

        Bodies.AssertWithin(10, Bodies.Depth, points.Numbers("depth").Median());
    }

    [Fact]
    public void GravityGivesWhatTheSameBodysFieldAtThePoleGives()
    {
        var scene = Scenes.Centred(
            Bodies.Square,
            new Prism(3000, 3000, 150, 3000) { Density = 300, Magnetization = 1 }
        ) with
        {
            Precision = Precision.Double,
        };

        double magnetic = Here.Points("tilt-depth", Here.Save(scene.TotalField())).Numbers("depth").Median();
        double gravity = Here.Points("tilt-depth", Here.Save(scene.Gravity()), "--gravity true")
            .Numbers("depth")
            .Median();

        Bodies.AssertWithin(15, 150, magnetic);
        Bodies.AssertWithin(5, magnetic, gravity);
    }

    [Fact]
    public void NoiseGivesNoDepths() =>
        Assert.Empty(
            Here.Points("tilt-depth", Here.Save(Scenes.WhiteNoise(Bodies.Square, Precision.Single, 1))).Features
        );
}
