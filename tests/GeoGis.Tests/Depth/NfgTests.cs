using GeoGis.Core.Modelling;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Depth;

public class NfgTests : WorkspaceTests
{
    private const string Levels = "--max-depth 5000 --depth-step 100";

    private static readonly GridGeometry Strip = GridGeometry.NorthUp(301, 21, 100);

    // Cell centres of the strip, as the workspace saves it.
    private const string AcrossStrip = "--line 1050,48950,31050,48950";

    private static Grid CylinderGrid => Scenes.Centred(Strip, new Cylinder(500, 3000) { Density = 300 }).Gravity();

    [Theory]
    [InlineData("cylinder", 5000, 100, "energy", 9, 3100)]
    [InlineData("cylinder", 5000, 100, "relative-max", 24, 2600)]
    [InlineData("magnetic cylinder", 5000, 50, "energy", 12, 2950)]
    [InlineData("magnetic cylinder", 5000, 50, "relative-max", 49, 2150)]
    [InlineData("dike", 1000, 10, "energy", 12, 320)]
    [InlineData("dike", 1000, 10, "relative-max", 71, 200)]
    [InlineData("spheres", 2000, 50, "energy", 22, 750)]
    [InlineData("spheres", 2000, 50, "77", 77, 950)]
    public void PublishedResultsAreReproduced(
        string body,
        int deepest,
        int step,
        string rule,
        int harmonics,
        double depth
    )
    {
        var profile = Bodies.Published(body);

        Here.Run(
            "nfg",
            Here.SaveText(profile.Csv(), "csv"),
            $"--max-depth {deepest} --depth-step {step} --harmonics {rule}"
        );

        Assert.Equal(harmonics, (int)Here.Result("harmonics"));
        Assert.Equal((profile.Length / 2, depth), StrongestPeak());
    }

    [Fact]
    public void TheSectionItsPeaksAndItsCurvesAgree()
    {
        string peaks = Here.NewPath("gpkg"),
            curves = Here.NewPath("csv");

        var section = Workspace.Read(Here.Run("nfg", Cylinder(), $"{Levels} --peaks {peaks} --curves {curves}"));

        var peak = VectorFile.Read(peaks, Shape.Point);
        Assert.Equal(new MapPoint(15000, -3100), peak.Features[0].Points[0]);
        Assert.Equal((150, 31), section.Place.Transform.ToGrid(15000, -3100));
        Assert.Equal(section.Grid.Range().Highest, section.Grid.Store()[150, 31]);
        Assert.Equal(section.Grid.Range().Highest, peak.Numbers("value")[0], 1e-6);
        var table = TextTable.Read(curves, "curves", _ => { });
        double[] near = table.Numbers(table.Find("depth")!)[(7 - 2)..(12 - 2)];
        Assert.Equal((199, 3100), (table.Rows, near[2]));
        Assert.Equal((near.Min(), near.Max()), (peak.Numbers("depth_min")[0], peak.Numbers("depth_max")[0]));
        Assert.Equal(near.Max(), (double)Here.Result("neighbours")["depth_max"]!);
        Here.AssertWarned("less than 10 times");
    }

    [Fact]
    public void ALineOverAGridGivesThePublishedPeakOnTheMap()
    {
        string peaks = Here.NewPath("gpkg");

        Here.Run("nfg", Here.Save(CylinderGrid), $"{Levels} {AcrossStrip} --peaks {peaks}");

        Assert.Equal(9, (int)Here.Result("harmonics"));
        Assert.Equal((15000, 3100), StrongestPeak());
        Assert.Equal(new MapPoint(16050, 48950), VectorFile.Read(peaks, Shape.Point).Features[0].Points[0]);
    }

    [Fact]
    public void TheTableThatProfileWritesGivesTheSamePeak()
    {
        Here.Run("nfg", Here.Run("profile", Here.Save(CylinderGrid), AcrossStrip, Here.NewPath("csv")), Levels);

        Assert.Equal((15000, 3100), StrongestPeak());
        Assert.Equal(16050, (double)Here.Result("peaks")[0]!["x"]!, 1e-6);
    }

    [Fact]
    public void EachGoodLineGetsABandAndABadOneAWarning()
    {
        string lines = Here.NewPath("gpkg");
        VectorWriter.Write(
            lines,
            new(
                "lines",
                Shape.Line,
                null,
                [],
                [
                    new([new(1050, 49550), new(31050, 49550)], []),
                    new([new(1050, 48950), new(31050, 48950)], []),
                    new([new(50, 48350), new(31050, 48350)], []),
                ]
            )
        );

        string section = Here.Run(
            "nfg",
            Here.Save(CylinderGrid.Where((column, row) => row != 10 || column is < 100 or > 104)),
            $"{Levels} --line {lines}"
        );

        Here.AssertWarned("Line 2 crosses a gap in the grid from 10000 to 10400 m");
        Here.AssertWarned("Line 3 lies outside the grid from 0 to 900 m. Only the part from 1000 to 31000 m is used");
        Assert.Equal(
            [(1, 15000), (3, 16000)],
            Here.Result("peaks").AsArray().Select(peak => ((int)peak!["line"]!, (int)peak["distance"]!)).Order()
        );
        Assert.Equal(
            Workspace.Read(section).Grid.Store()[150, 31],
            Workspace.Read(section, 2).Grid.Store()[160, 31],
            1e-5
        );
    }

    [Fact]
    public void UnevenUnsortedReadingsAreResampledWithANotice()
    {
        var random = new Random(3);
        var distances = Enumerable
            .Range(0, 301)
            .Select(point => 100 * point + (point % 300 == 0 ? 0 : random.Next(-40, 40)))
            .Reverse();

        Here.Run(
            "nfg",
            Here.SaveText(
                "distance,value\n"
                    + string.Join("\n", distances.Select(x => $"{x},{3000 / (9e6 + Math.Pow(x - 15000, 2))}")),
                "csv"
            ),
            Levels
        );

        Here.AssertWarned("resampled");
        Assert.Equal(3100, StrongestPeak().Depth);
        Assert.Equal(15000, StrongestPeak().Distance, 60.0);
    }

    [Fact]
    public void DistancesInKilometresAreConverted()
    {
        Here.Run(
            "nfg",
            Here.SaveText((Bodies.Published("cylinder") with { Spacing = 0.1 }).Csv("Distance (km),Bouguer"), "csv"),
            Levels
        );

        Assert.Equal(3100, StrongestPeak().Depth);
        Here.AssertWarned("read as km");
    }

    [Fact]
    public void DetrendingRemovesARegionalThatIsOtherwiseWarnedOf()
    {
        var profile = Bodies.Published("magnetic cylinder");
        string tilted = Here.SaveText(
            (profile with { Values = [.. profile.Values.Select((value, point) => 1e9 * value + 500 + point)] }).Csv(),
            "csv"
        );

        Here.Run("nfg", tilted, $"{Levels} --harmonics 20");
        Here.AssertWarned("--detrend");
        Here.Run("nfg", tilted, $"{Levels} --detrend true");

        Bodies.AssertWithin(10, 3000, StrongestPeak().Depth);
    }

    [Fact]
    public void HarmonicsThatHoldOnlyNoiseAreWarnedOf()
    {
        var (profile, random) = (Bodies.Published("magnetic cylinder"), new Random(1));
        string noisy = Here.SaveText(
            (
                profile with
                {
                    Values = Array.ConvertAll(profile.Values, value =>
                        9e6 * value + 0.05 * (random.NextDouble() - 0.5)
                    ),
                }
            ).Csv(),
            "csv"
        );

        Here.Run("nfg", noisy, "--max-depth 4000");
        Assert.DoesNotContain(Here.Report.Warnings, warning => warning.Contains("noise", StringComparison.Ordinal));
        Here.Run("nfg", noisy, "--max-depth 4000 --harmonics 70");
        Here.AssertWarned("little but noise");
    }

    [Fact]
    public void ALineColumnSplitsATableIntoProfiles()
    {
        var profile = Bodies.Published("cylinder");
        string Rows(Core.Depth.Profile of, int line) =>
            of.Csv("").Replace("\n", $"\n{line},", StringComparison.Ordinal);

        Here.Run(
            "nfg",
            Here.SaveText(
                $"line,distance,value{Rows(profile, 10)}{Rows(profile with { Spacing = 90 }, 20)}\n30,0,1",
                "csv"
            ),
            "--max-depth 5000 --depth-step 10"
        );

        var depths = Here.Result("peaks")
            .AsArray()
            .ToDictionary(peak => (int)peak!["line"]!, peak => (double)peak!["depth"]!);
        Assert.Equal(0.9 * depths[10], depths[20], 10.0);
        Here.AssertWarned("Line 30");
    }

    [Theory]
    [InlineData("energy")]
    [InlineData("relative-max")]
    public void ARuleWithoutAnAnswerSaysSo(string rule)
    {
        string table = Cylinder();

        Here.AssertRefused(
            () => Here.Run("nfg", table, $"--max-depth 300 --depth-step 100 --max-harmonics 40 --harmonics {rule}"),
            $"'{rule}' finds no number of harmonics",
            "--max-depth"
        );
    }

    [Theory]
    [InlineData("--harmonics 400", "at most 299 harmonics")]
    [InlineData("--max-depth 100 --depth-step 100", "2 levels")]
    [InlineData("--value gravity", "no column 'gravity'")]
    [InlineData("--value distance", "both distance and value")]
    [InlineData("--spacing 10", "applies only to a grid")]
    public void BadOptionsAreRefused(string options, string words)
    {
        string table = Cylinder();

        Here.AssertRefused(() => Here.Run("nfg", table, options), words);
    }

    [Fact]
    public void UnfitProfilesAreRefused()
    {
        var profile = Bodies.Published("cylinder");
        string flat = Here.SaveText((profile with { Values = new double[50] }).Csv(), "csv"),
            brief = Here.SaveText((profile with { Values = [1, 2, 1] }).Csv(), "csv");
        string repeated = Here.SaveText(profile.Csv() + "\n100,5", "csv"),
            grid = Here.Save(CylinderGrid.Where((column, _) => column != 200));

        Here.AssertRefused(() => Here.Run("nfg", flat), "is flat");
        Here.AssertRefused(() => Here.Run("nfg", brief), "3 readings");
        Here.AssertRefused(() => Here.Run("nfg", repeated), "Rows 3 and 303", "same distance");
        Here.AssertRefused(() => Here.Run("nfg", grid), "is a grid", "--line");
        Here.AssertRefused(
            () => Here.Run("nfg", grid, AcrossStrip),
            "crosses a gap in the grid at 20000 m",
            "move or shorten"
        );
        Here.AssertRefused(() => Here.Run("nfg", grid, "--line 0,0,5000,0"), "passes over the data", "CRS");
    }

    [Fact]
    public void SlicesPutASphereAtItsPlaceAndDepth()
    {
        var geometry = GridGeometry.NorthUp(81, 71, 250);
        var gravity = Scenes
            .Centred(geometry, new Sphere(500, 2000) { Density = 300, Centre = new(1000, -500) })
            .Gravity()
            .Where((column, row) => column + row > 8);
        string peaks = Here.NewPath("gpkg");

        string slices = Here.Run(
            "nfg-volume",
            Here.Save(gravity),
            $"--max-depth 4000 --depth-step 100 --peaks {peaks}"
        );

        var layer = VectorFile.Read(peaks, Shape.Point);
        Assert.Equal(
            new GroundVector(1000, -500),
            Bodies.FromCentre(Assert.Single(layer.Features).Points[0], geometry)
        );
        Bodies.AssertWithin(15, 2000, layer.Numbers("depth")[0]);
        var slice = Workspace.Read(slices, 1 + (int)(layer.Numbers("depth")[0] / 100)).Grid;
        Measure.AssertSameGaps(gravity, slice);
        Assert.Equal(1, slice.Mean(), 1e-5);
        Assert.Equal(layer.Numbers("value")[0], slice.Range().Highest, 1e-3);
    }

    private string Cylinder() => Here.SaveText(Bodies.Published("cylinder").Csv(), "csv");

    private (double Distance, double Depth) StrongestPeak() =>
        ((double)Here.Result("peaks")[0]!["distance"]!, (double)Here.Result("peaks")[0]!["depth"]!);
}
