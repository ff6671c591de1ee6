using GeoGis.Core.Depth;

namespace GeoGis.Tests.Depth;

public class SolutionIndexTests
{
    [Theory]
    [InlineData(0, 50)]
    [InlineData(3, 1e-3)]
    [InlineData(2000, 35)]
    [InlineData(2000, 400)]
    [InlineData(50, 1e7)]
    public void ItFindsAllWithinTheRadiusOnASkewedGridAndOffIt(int count, double radius)
    {
        var geometry = new GridGeometry(60, 90, new(8, 6), new(20, -12));
        var random = new Random(count);
        DepthSolution Anywhere(int _) => new(80 * random.NextDouble() - 10, 110 * random.NextDouble() - 10, 1, 0);
        DepthSolution[] solutions = [.. Enumerable.Range(0, count).Select(Anywhere)];
        var index = new SolutionIndex(solutions, geometry, radius);
        foreach (var place in solutions.Take(50).Concat(Enumerable.Range(0, 50).Select(Anywhere)))
        {
            double Apart(int i) =>
                geometry.Offset(solutions[i].Column - place.Column, solutions[i].Row - place.Row).Length;
            Assert.Equal(
                Enumerable.Range(0, count).Where(i => Apart(i) <= radius),
                index.Near(place.Column, place.Row).Order()
            );
        }
    }
}
