using GeoGis.Core.Modelling;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.Tests.Surveying;
using Xunit.Abstractions;

namespace GeoGis.Tests.Basement;

public class BasementTests(ITestOutputHelper output) : SurveyTests
{
    private static readonly Scene Basin = Basins.Steep();
    private static readonly Grid Gravity = Basin.Gravity();
    private static readonly StoredGrid Truth = Basins.Depths(Basin);

    [Theory]
    [InlineData(11, 0.5, 0.06)]
    [InlineData(12, 1, 0.06)]
    [InlineData(13, 1, 0.06)]
    [InlineData(14, 2, 0.08)]
    public void ASteepBasinOfExactPrismsIsRecoveredUnderNoise(int seed, double percent, double limit)
    {
        AssertRecovered(Truth, Here.Filter("basement", Gravity.WithNoise(percent, seed), "--contrast -400"), limit);

        Assert.Empty(Here.Report.Warnings);
        Assert.Equal(1, (double)Here.Report.Chosen["noise"]! / (percent / 100 * Gravity.LargestMagnitude()), 0.15);
    }

    // The manual states this weakness.
    [Fact]
    public void ANarrowDeepTroughComesOutTooShallow()
    {
        Body Terrace(int index)
        {
            double side = 6000 * Math.Sqrt(-Math.Log((index + 0.5) / 30));
            return new Prism(side, side, 100 * index, 100 * (index + 1)) { Density = -400, Strike = 20 };
        }

        var trough = Scenes.Centred(Basins.Cells, [.. Enumerable.Range(0, 30).Select(Terrace)]);
        var found = Here.Filter("basement", trough.Gravity().WithNoise(0.5, 4), "--contrast -400");
        output.WriteLine(
            $"Trough {Measure.RelativeError(found, Basins.Depths(trough)):P1}, {found.LargestMagnitude():0} m"
        );
        Assert.InRange(found.LargestMagnitude(), 0.8 * 3000, 3000);
    }

    [Fact]
    public void AContrastThatHalvesWithDepthIsAllowedFor()
    {
        var compacted = Basins.Steep(depth => -550 * Math.Pow(0.5, depth / 2500)).Gravity().WithNoise(0.5, 3);

        AssertRecovered(Truth, Here.Filter("basement", compacted, "--contrast -550 --half-depth 2500"));
        Assert.InRange(Here.Filter("basement", compacted, "--contrast -550").LargestMagnitude(), 0, 1600);
    }

    [Fact]
    public void TheHeightOfTheGridIsAllowedFor()
    {
        Body[] lowered =
        [
            .. Basin
                .Bodies.Cast<Prism>()
                .Select(prism => prism with { Top = prism.Top + 300, Bottom = prism.Bottom + 300 }),
        ];
        var flown = (Basin with { Bodies = lowered }).Gravity();

        AssertRecovered(Truth, Here.Filter("basement", flown, "--contrast -400 --height 300"));
    }

    [Fact]
    public void ABasinThatTheBorderAndGapsCutKeepsItsDepth()
    {
        var half = Basin with { Geometry = Basins.Cells with { Columns = 30 } };
        var holed = half.Gravity().Where((column, row) => double.Hypot(column - 20, row - 22) > 3);
        var found = Here.Filter("basement", holed, "--contrast -400");

        Measure.AssertSameGaps(holed, found);
        AssertRecovered(Basins.Depths(half), found, 0.08);
    }

    [Fact]
    public void FeetAndMicrometresGiveTheSameDepths()
    {
        double cell = 400 / 0.3048;
        var feet = Crs.Parse("LOCAL_CS[\"Mine grid\",UNIT[\"foot\",0.3048]]");
        string input = Here.Save(10 * Gravity, new Georeference(new(0, cell, 0, 0, 0, -cell), feet), "um/s^2");

        AssertRecovered(Truth, Workspace.Read(Here.Run("basement", input, "--contrast -400")).Grid);
    }

    [Fact]
    public void WiderColumnsStillLandOnTheGridsCells()
    {
        var fine = Basins.Steep(cells: GridGeometry.NorthUp(113, 97, 200));
        var found = Here.Filter("basement", fine.Gravity(), "--contrast -400 --cell 400");

        AssertRecovered(Basins.Depths(fine), found);
    }

    [Fact]
    public void AnEvenAnomalyIsASlab()
    {
        var even = Grid.FromCells(Basins.Cells, Precision.Single, (_, _) => -0.04193 * 0.4 * 1500);
        var (shallowest, deepest) = Here.Filter("basement", even, "--contrast -400 --reference 2000").Range();

        Assert.Equal(3500, shallowest, 2.0);
        Assert.Equal(3500, deepest, 2.0);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30_000)]
    public void NoiseAloneGivesAFlatInterfaceAndSaysSo(double reference)
    {
        var noise = Scenes.WhiteNoise(Basins.Cells, Precision.Single, seed: 8);
        var found = Here.Filter("basement", noise, $"--contrast -400 --reference {reference}");

        // One cell's noise alone would be a slab of up to 60 m.
        Assert.InRange((found + -reference).LargestMagnitude(), 0, 20);
        Assert.Contains("no relief", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(12, "--contrast -400", "above the surface")]
    [InlineData(-40, "--contrast -400", "nowhere shallower")]
    [InlineData(0, "--contrast 400", "is positive")]
    [InlineData(0, "--contrast -400 --half-depth 500", "no depth explains")]
    public void AGridThatDoesNotSuitTheOptionsIsPointedOut(double offset, string options, string words)
    {
        Here.Filter("basement", Gravity + offset, options);

        AssertWarned(words);
    }

    [Fact]
    public void AReferenceInKilometresIsPointedOut()
    {
        var wide = Grid.FromCells(GridGeometry.NorthUp(12, 12, 25_000), Precision.Single, (column, _) => -column);

        Here.Filter("basement", wide, "--contrast -400 --reference 35");

        AssertWarned("If you meant 35 km, give 35000");
    }

    [SharedDataFact]
    public void TelfersBouguerAnomalyIsNotTakenForABasinsWithoutAWord()
    {
        string telfer = SharedData.File("gravity/Gravmap2019-grid-grv_cscba.ers");
        Here.Run("basement", telfer, "--contrast -300 --crs EPSG:28351 --unit um/s2 --cell 5000");

        AssertWarned("above the surface", "--level");
    }

    [Fact]
    public void OutcropSetsTheZeroLevel()
    {
        var found = Here.Filter("basement", Gravity + -75, "--contrast -400 --level outcrop");

        Assert.Equal(-75, (double)Here.Report.Chosen["level"]!, 0.2);
        AssertRecovered(Truth, found);
    }

    [Theory]
    [InlineData(0, "mGal", "--contrast -0.4", "g/cm³")]
    [InlineData(0, "nT", "--contrast -400", "needs a gravity anomaly")]
    [InlineData(979_000, "mGal", "--contrast -400", "gravity-reduce")]
    [InlineData(0, "mGal", "--contrast -400 --fit level", "with --control")]
    [InlineData(0, "mGal", "--contrast -400 --reference 35000 --half-depth 3", "in metres")]
    public void MistakesAreRefused(double offset, string unit, string options, string words)
    {
        string input = Here.Save(Gravity + offset, unit: unit);

        Here.AssertRefused(() => Here.Run("basement", input, options), words);
    }

    private void AssertRecovered(Grid truth, Grid found, double limit = 0.06)
    {
        double error = Measure.RelativeError(found, truth);
        output.WriteLine($"Error {error:P1}, deepest {found.LargestMagnitude():0} m");
        Assert.InRange(error, 0, limit);
        Assert.Equal(1, found.LargestMagnitude() / Basins.Deepest, limit);
    }
}
