using CsCheck;
using GeoGis.Core.Slicing;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;

namespace GeoGis.Tests.Slicing;

public class ModelBodiesTests : SlicingTests
{
    [Fact]
    public void ADenseAndALightBoxComeWithTheirMeasures()
    {
        var layer = Bodies(Model(TwoBoxes));

        Assert.Equal(2, layer.Features.Count);
        Assert.Equal(
            [1L, 50.0, 150.0, -50.0, -150.0, 6e6, 3e6, 500.0, 500.0, 6e4, 500_250.0, 4_000_300.0, -100.0, ""],
            layer.Features[0].Values
        );
        Assert.Equal(new Extent(500_100, 4_000_200, 500_400, 4_000_400), Extent.Around(layer.Features[0].Points));
        Assert.Equal(5, layer.Features[0].Points.Length);
        Assert.Equal(-0.4 * 100 * 100 * 50, Field(layer, 1, "mass"));
        Assert.Equal(1, Number(Results["share"]), 1e-9);
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData("--threshold 100", new[] { 500.0 })]
    [InlineData("--threshold -100", new[] { -400.0 })]
    [InlineData("--threshold -100 --both-signs true", new[] { 500.0, -400 })]
    [InlineData("--min-volume 1e6", new[] { 500.0 })]
    public void TheOptionsChooseTheBodies(string options, double[] peaks)
    {
        var layer = Bodies(Model(TwoBoxes), options);

        Assert.Equal(peaks, layer.Features.Select((_, body) => Field(layer, body, "peak")));
    }

    [Fact]
    public void DepthsCountFromTheGroundOverEachCell()
    {
        // The ground steps from 300 to 260 m, over a level sill from 240 to 200 m.
        static double Sill(double x, double y, double z)
        {
            if (x > 250 && z > 260)
            {
                return double.NaN;
            }

            return x is > 100 and < 400 && y is > 200 and < 400 && z is > 200 and < 240 ? 0.02 : 0;
        }

        string model = Model(Sill, [300, 280, 260, 240, 200, 100], VoxelProperty.Susceptibility);
        object?[] values = Bodies(model, "--threshold 0.02").Features.Single().Values;

        Assert.Equal([1L, 20.0, 100.0, 240.0, 200.0, 2.4e6, null], values[..7]);
    }

    [Fact]
    public void AThinDippingSheetIsOneBodyThatTheBaseCutsOff()
    {
        var layer = Bodies(Model((x, y, z) => x == 100 - 2 * z && y is > 200 and < 400 ? 300 : 0));

        Assert.Equal("base", layer.Features.Single().Values[^1]);
        AssertWarned("cuts off 1 of the 1");
    }

    [Fact]
    public void OneWildCellDoesNotSetTheThreshold()
    {
        var layer = Bodies(Model((x, y, z) => (x, y, z) == (925, 25, -12.5) ? 2000 : TwoBoxes(x, y, z)));

        Assert.Equal(250, Number(Here.Report.Chosen["threshold"]));
        Assert.Equal(2, layer.Features.Count);
        Assert.Equal(1, Number(Results["too_small"]));
    }

    [Fact]
    public void CellsAtARoundBoundAreNotTakenForGaps()
    {
        var layer = Bodies(Model((x, y, z) => TwoBoxes(x, y, z) > 0 ? -999 : x / 1000));

        Assert.Equal(6e6, Field(layer, 0, "volume"));
    }

    [Fact]
    public void AnEmptyModelHasNoBodies()
    {
        Assert.Empty(Bodies(Model((_, _, _) => 0)).Features);
        AssertWarned("No body");
    }

    [Fact]
    public void APlainGridIsRefused()
    {
        string grid = Here.Save(Scenes.WhiteNoise(GridGeometry.NorthUp(8, 8, 50), Precision.Single, 1));

        Here.AssertRefused(() => Bodies(grid), "not a voxel model");
    }

    [Fact]
    public void EveryBodyHasOneValidOutlineAsLargeAsItsCells() =>
        Gen.Select(Gen.Int, Gen.Double[0.1, 0.9])
            .Holds(drawn =>
            {
                var (seed, threshold) = drawn;
                StoredGrid Layer(int index) =>
                    Scenes.WhiteNoise(GridGeometry.NorthUp(14, 11, 1), Precision.Single, seed ^ index).Store();
                StoredGrid[] layers = [Layer(0), Layer(1), Layer(2)];
                var bodies = VoxelBodies.Find(layers, threshold);

                int above = layers.Sum(layer => layer.Values().Count(value => value >= threshold));
                Assert.Equal(above, bodies.Sum(body => body.Count));
                Assert.All(bodies, body =>
                {
                    var outline = CellOutline.Of(body);
                    Assert.True(outline.IsValid);
                    Assert.Equal(body.DistinctBy(cell => (cell.Column, cell.Row)).Count(), outline.Area);
                });
            });

    private static double TwoBoxes(double x, double y, double z) =>
        (x, y, z) switch
        {
            (> 100 and < 400, > 200 and < 400, > -150 and < -50) => 500,
            (> 600 and < 700, > 500 and < 600, > -75 and < -25) => -400,
            _ => 0,
        };

    private static double Field(FeatureLayer layer, int body, string name) =>
        (double)layer.Features[body].Values[layer.IndexOf(name)]!;

    private FeatureLayer Bodies(string model, string options = "") =>
        VectorFile.Read(Here.Run("model-bodies", model, options, Here.NewPath("gpkg")), Shape.Line);
}
