using GeoGis.Core.Modelling;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Depth;

public class LineamentDepthTests : WorkspaceTests
{
    [Theory]
    [InlineData("--depth euler --index 0")]
    [InlineData("--depth tilt")]
    public void EachOfTwoContactsGetsItsOwnDepth(string options)
    {
        var geometry = GridGeometry.NorthUp(320, 120, 50);
        double East(int column) => 50 * (column - 159.5);
        var field = Grid.FromCells(geometry, Precision.Single, (column, _) =>
            100 * (Math.Atan((East(column) + 4000) / 200) - Math.Atan((East(column) - 4000) / 350))
        );

        var lines = VectorFile.Read(
            Here.Run("lineaments", Here.Save(field.WithNoise(0.2, 1)), options, Here.NewPath("gpkg")),
            Shape.Line
        );

        var depths = lines
            .Features.Zip(lines.Numbers("depth"))
            .Take(2)
            .OrderBy(line => line.First.Points[0].X)
            .Select(line => line.Second)
            .ToList();
        Bodies.AssertWithin(10, 200, depths[0]);
        Bodies.AssertWithin(10, 350, depths[1]);
    }

    [Theory]
    [InlineData("--depth euler", "needs --index")]
    [InlineData("--index 1", "with --depth euler")]
    [InlineData("--depth tilt --filter none", "not with --filter none")]
    public void OptionsThatDoNotGoTogetherAreRefused(string options, string words)
    {
        string grid = Here.Save(Bodies.Magnetic("dike"));

        Here.AssertRefused(() => Here.Run("lineaments", grid, options, Here.NewPath("gpkg")), words);
    }
}
