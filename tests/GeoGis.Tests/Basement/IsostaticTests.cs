using GeoGis.Core.Basement;
using GeoGis.Core.Modelling;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Basement;

public class IsostaticTests : SurveyTests
{
    private static readonly GridGeometry Survey = GridGeometry.NorthUp(30, 24, 10_000);
    private static readonly Grid Zero = Grid.FromCells(Survey, Precision.Single, (_, _) => 0);

    [Theory]
    [InlineData(1500, "", 2.67)]
    [InlineData(-3000, "", 2.67 - 1.03)]
    [InlineData(-200, "--below-sea land --density 2.3", 2.3)]
    public void LevelGroundThatFloatsLeavesNothing(double elevation, string options, double density)
    {
        var bouguer = Zero + -0.04193 * density * elevation;

        Assert.InRange(Residual(bouguer, Dem((_, _) => elevation), options).LargestMagnitude(), 0, 0.05);
    }

    [Fact]
    public void APlateausRootPullsAsItsExactPrism()
    {
        double root = 2000 * 2670 / 350.0;
        var bouguer = Scenes.Centred(Survey, new Prism(100e3, 160e3, 26e3, 26e3 + root) { Density = -350 }).Gravity();
        string dem = Dem((x, y) => Math.Abs(x) < 50e3 && Math.Abs(y) < 80e3 ? 2000 : 0);
        string moho = Here.NewPath();
        var residual = Residual(bouguer, dem, $"--contrast 350 --reference 25000 --height 1000 --moho {moho}");

        Assert.InRange(residual.LargestMagnitude(), 0, 0.002 * bouguer.LargestMagnitude());
        Assert.Equal(25_000 + root, Workspace.Read(moho).Grid.Store()[15, 12], 1.0);
        Assert.InRange((double)Results["guessed_share"]!, 0, 0.06);
    }

    [Fact]
    public void ADemInDegreesAndFeetServesAGridInUtm()
    {
        // Land east of the zone's meridian. Over its edge, half of a slab pulls.
        var east = Grid.FromCells(GridGeometry.NorthUp(200, 160, 1), Precision.Single, (column, _) =>
            column < 100 ? 0 : 1000 / 0.3048
        );
        string dem = Here.Save(east, new Georeference(new(245, 0.1, 0, 48, 0, -0.1), Crs.Parse("EPSG:4326")), "ft");
        string input = Here.Save(Zero, new Georeference(new(350e3, 1e4, 0, 4.55e6, 0, -1e4), Crs.Parse("EPSG:32613")));
        var residual = Workspace.Read(Here.Run("isostatic", input, $"--dem {dem}")).Grid.Store();

        Assert.Equal(0.04193 * 2.67 * 500, (residual[14, 12] + residual[15, 12]) / 2, 2.5);
        AssertWarned("Bouguer anomaly");
    }

    [Fact]
    public void ADemThatEndsWithTheGridIsPointedOut()
    {
        Residual(Zero, Here.Save(Zero, unit: "m"), "");

        Assert.InRange((double)Results["guessed_share"]!, 0.6, 0.75);
        AssertWarned("beyond the grid");
    }

    [Fact]
    public void ADemOfAnotherPlaceIsRefused()
    {
        string input = Here.Save(Zero);
        string dem = Here.Save(Zero, new Georeference(new(5e6, 1e4, 0, 0, 0, -1e4), Crs.Parse("local")), "m");

        Here.AssertRefused(() => Here.Run("isostatic", input, $"--dem {dem}"), "--dem-crs");
    }

    [SharedDataFact]
    public void SouthernAfricasResidualNoLongerFollowsTheGround()
    {
        string stations = Here.Run(
            "gravity-reduce",
            Unpacked("gravity/southern-africa-gravity.csv"),
            "",
            Here.NewPath("csv")
        );
        string bouguer = Here.Run("grid", stations, "--value bouguer_anomaly --cell 15000");
        string dem = Unpacked("gravity/south-africa-topography.nc");
        string moho = Here.NewPath();
        string options = $"--dem {dem} --dem-crs EPSG:4326 --height 1000 --moho {moho}";
        var residual = Workspace.Read(Here.Run("isostatic", bouguer, options)).Grid;

        var roots = Workspace.Read(moho).Grid;
        Assert.InRange(Measure.Regress(roots, Workspace.Read(bouguer).Grid).R, -1, -0.8);
        Assert.InRange(Measure.Regress(roots, residual).R, -0.3, 0.3);
        Assert.InRange(GridNoise.Spread(residual), 0, 0.5 * GridNoise.Spread(Workspace.Read(bouguer).Grid));
    }

    // It reaches 700 km beyond the survey. The heights are given from the survey's centre.
    private string Dem(Func<double, double, double> height)
    {
        var cells = GridGeometry.NorthUp(170, 164, 10_000);
        var heights = Grid.FromCells(cells, Precision.Single, (column, row) =>
            height(1e4 * (column - 84.5), 1e4 * (81.5 - row))
        );
        return Here.Save(heights, new Georeference(new(-699_000, 1e4, 0, 750_000, 0, -1e4), Crs.Parse("local")), "m");
    }

    private Grid Residual(Grid bouguer, string dem, string options) =>
        Here.Filter("isostatic", bouguer, $"--dem {dem} {options}");
}
