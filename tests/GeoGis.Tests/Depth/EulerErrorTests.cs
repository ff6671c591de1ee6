using GeoGis.Core.Modelling;

namespace GeoGis.Tests.Depth;

public class EulerErrorTests : WorkspaceTests
{
    [Theory]
    [InlineData("--denoise auto")]
    [InlineData("--denoise auto --located true")]
    [InlineData("--continue-up 150 --located true")]
    [InlineData("--vertical fd-uc --located true")]
    public void OnSmoothedGridsTheErrorCoversTheTruthAndStaysSmall(string options)
    {
        List<double> errorsOff = [];
        foreach (int seed in Enumerable.Range(51, 10))
        {
            string grid = Here.Save(Bodies.Magnetic("dike").WithNoise(2, seed));
            var points = Here.Points("euler", grid, $"--index 1 {options}");
            Assert.InRange(points.Numbers("depth_err").Median(), 0, 0.1 * Bodies.Depth);
            errorsOff.AddRange(
                points
                    .Numbers("depth")
                    .Zip(points.Numbers("depth_err"), (depth, error) => Math.Abs(depth - Bodies.Depth) / error)
            );
        }

        Assert.InRange(errorsOff.Average(off => off < 1 ? 1 : 0), 0.55, 1);
        Assert.InRange(errorsOff.Average(off => off < 2 ? 1 : 0), 0.88, 1);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--continue-up 100")]
    public void TheSpreadIsWhatAnotherIndexDoesToTheDepth(string options)
    {
        string grid = Here.Save(Bodies.Magnetic("sphere", inclination: 90));
        options += " --located true";

        var right = Here.Points("euler", grid, $"--index 3 {options}");
        double lower = Here.Points("euler", grid, $"--index 2 {options}").Numbers("depth")[0];

        Bodies.AssertWithin(3, right.Numbers("depth")[0] - lower, right.Numbers("idx_spread")[0]);
    }
}
