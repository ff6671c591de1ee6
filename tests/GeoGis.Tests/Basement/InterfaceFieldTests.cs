using CsCheck;
using GeoGis.Core.Basement;
using GeoGis.Core.Modelling;

namespace GeoGis.Tests.Basement;

public class InterfaceFieldTests
{
    private static readonly Cover Sediments = new(-400);

    [Fact]
    public void TheFieldOfAnyReliefIsThatOfItsExactPrisms() =>
        Gen.Select(Gen.Int, Gen.Double[50, 900], Gen.OneOfConst(0.0, 80, 3000))
            .Holds(
                drawn =>
                {
                    var (seed, width, height) = drawn;
                    var cells = new GridGeometry(11, 9, new(width, 0), new(0, -300));
                    var random = new Random(seed);
                    double[] depths = [.. Enumerable.Range(0, 99).Select(_ => Math.Max(random.Next(-1000, 4000), 0))];
                    Body Column(double depth, int cell) =>
                        new Prism(width, 300, height, height + depth)
                        {
                            Centre = cells.Offset(cell % 11, cell / 11),
                            Density = Sediments.Contrast,
                        };

                    var exact = new Scene(cells, default, [.. depths.Select(Column)]).Gravity();
                    var ours = new InterfaceField(ColumnMesh.Flat(cells), Sediments, height, 4000).Of(depths, 0);
                    double miss = Measure.LargestDifference(Sediments.SlabField * ours.AsGrid(cells), exact);
                    Assert.InRange(miss / exact.LargestMagnitude(), 0, 0.002);
                },
                count: 12
            );

    [Fact]
    public void TheSlopeIsTheTransposedDerivative()
    {
        double[] widths = [.. Enumerable.Range(0, 9).Select(row => 50e3 + 5e3 * row)];
        var mesh = new ColumnMesh(7, widths, [.. Enumerable.Repeat(90e3, 9)], ColumnMesh.EarthCurvature);
        var field = new InterfaceField(mesh, new(-400, HalfDepth: 50e3), height: 100, deepest: 80e3);
        var random = new Random(5);
        double[] Draw(double largest) => [.. Enumerable.Range(0, 63).Select(_ => largest * random.NextDouble())];
        double[] loads = Draw(40e3);
        double[] change = Draw(0.01);
        double[] weights = Draw(1);

        double[] moved = field.Of([.. loads.Zip(change, (load, more) => load + more)], 9e3);
        double direct = moved.Zip(field.Of(loads, 9e3), (after, before) => after - before).Zip(weights, Product).Sum();
        Assert.Equal(1, field.Slope(loads, weights).Zip(change, Product).Sum() / direct, 1e-5);
    }

    // Newton: from outside, a shell pulls as its mass would from the centre. That is twice a flat sheet's pull.
    [Fact]
    public void SheetsAllRoundTheGlobePullAsAShell()
    {
        const double Cell = 20_000;
        var sheet = new ThinSheet(Cell, Cell, Depth: 150_000, Height: 50_000, ColumnMesh.EarthCurvature);
        double Ring(int index) =>
            Math.Tau * Math.Sin(index * Cell * sheet.Curvature) / (Cell * sheet.Curvature) * sheet.Pull(index, 0);

        Assert.Equal(2 * Math.Pow(6221.0 / 6421, 2), Enumerable.Range(1, 1000).Sum(Ring), 0.005);
    }

    private static double Product(double a, double b) => a * b;
}
