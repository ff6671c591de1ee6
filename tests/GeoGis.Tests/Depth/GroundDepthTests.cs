using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Tests.Depth;

public class GroundDepthTests : WorkspaceTests
{
    private const double West = 500_000;
    private const double North = 6_000_000;
    private const string Sphere = "--index 3 --located true";

    private static Georeference Utm => new(new(West, 50, 0, North, 0, -50), Crs.Parse("EPSG:32633"));

    [Fact]
    public void WithoutHeightsNoFieldIsAdded() =>
        Assert.Equal(
            ["depth", "depth_err", "xy_err", "background", "idx_spread", "gradient", "solutions", "guess"],
            Here.Points("euler", Survey(), Sphere).Fields.Select(field => field.Name)
        );

    [Theory]
    [InlineData("euler", "sphere", Sphere)]
    [InlineData("euler-inversion", "sphere", "")]
    [InlineData("spi", "dike", "")]
    [InlineData("tilt-depth", "contact", "")]
    [InlineData("nfg", "cylinder", "--line 500100,5996000,507900,5996000 --detrend true --harmonics 20")]
    [InlineData("nfg-volume", "sphere", "--detrend true --harmonics 20 --max-depth 900 --depth-step 100")]
    public void EveryMethodAddsDepthBelowGroundAndElevation(string method, string body, string options)
    {
        string peaks = Here.NewPath("gpkg");
        options += $" --flying-height 80 --dem {Heights()}";
        bool isNfg = method.StartsWith("nfg", StringComparison.Ordinal);
        Here.Run(method, Survey(body), isNfg ? $"{options} --peaks {peaks}" : options, isNfg ? null : peaks);
        var points = VectorFile.Read(peaks, Shape.Point);

        double depth = points.Numbers("depth")[0];
        Assert.Equal(depth - 80, points.Numbers("depth_bgl")[0], 1e-6);
        Assert.Equal(Ground(points.Features[0].Points[0].X) + 80 - depth, points.Numbers("elevation")[0], 0.01);
        Assert.Equal(depth - 80, (double)Here.Result(isNfg ? "peaks" : "strongest")[0]!["depth_bgl"]!, 1e-6);
    }

    [Fact]
    public void TheSpectrumTakesTheMeanHeights()
    {
        string table = Here.Run(
            "spectrum",
            Survey(),
            $"--sensor-elevation 1500 --dem {Heights()}",
            Here.NewPath("csv")
        );

        var deepest = Here.Result("segments")[0]!;
        Assert.Equal(1500 - (double)deepest["depth"]!, (double)deepest["elevation"]!, 1e-6);
        Assert.Equal(Ground(West + 4000) - (double)deepest["elevation"]!, (double)deepest["depth_bgl"]!, 3.0);
        Assert.EndsWith("depth,depth_bgl,above_gnd,elevation", File.ReadLines(table).First(), StringComparison.Ordinal);
    }

    [Fact]
    public void ADemInFeetAndDegreesGivesTheSame()
    {
        string feet = Here.NewPath();
        Workspace.Tool(
            "gdalwarp",
            ["-q", "-t_srs", "EPSG:4326", "-r", "bilinear", "-dstnodata", "-9999", Heights(0, "", 1 / 0.3048), feet]
        );

        var points = Here.Points("euler", Survey(), $"{Sphere} --sensor-elevation 1500 --dem {feet} --height-unit ft");

        Assert.Equal(1000, points.Numbers("elevation")[0], 3.0);
        Assert.Equal(Ground(West + 4000) - 1000, points.Numbers("depth_bgl")[0], 3.0);
    }

    [Fact]
    public void ASourceAboveTheGroundIsFlagged()
    {
        string sensor = Heights(600, "ft", 1 / 0.3048);

        var points = Here.Points("euler", Survey(), $"{Sphere} --sensor-heights {sensor} --dem {Heights()}");

        Assert.Equal(-100, points.Numbers("depth_bgl")[0], 3.0);
        Assert.Equal("1", $"{points.Features[0].Values[points.IndexOf("above_gnd")]}");
        Here.AssertWarned("lie above the ground");
    }

    [Fact]
    public void WhereTheDemEndsOnlyTheElevationIsEmpty()
    {
        string half = Here.Save(Slope(0, 1).Where((_, row) => row < 80), Utm, "m");

        var points = Here.Points("euler", Survey("dike"), $"--index 1 --flying-height 80 --dem {half}");

        Assert.All(points.Numbers("depth_bgl"), depth => Bodies.AssertWithin(3, 420, depth));
        Assert.Equal(
            points.Features.Select(feature => feature.Points[0].Y < North - 4000),
            points.Numbers("elevation").Select(double.IsNaN)
        );
        Here.AssertWarned("do not cover");
    }

    [Fact]
    public void AContinuationIsTakenOffWhereverItWasDone()
    {
        string raised = Here.Run(
            "upward",
            Here.Run("lowpass", Survey(), "--wavelength 110 --continue-up 30"),
            "--height 120"
        );
        string recipe = Here.SaveText(
            """
            {"version": 1, "steps": [{"operation": "upward", "options": {"height": 50}},
             {"operation": "euler", "options": {"index": 3, "located": true, "flying-height": 80}}]}
            """
        );

        var points = Here.Points("euler", raised, $"{Sphere} --flying-height 80 --continue-up 50");
        var chained = Here.Points("run", recipe, $"--input {raised}");

        Bodies.AssertWithin(2, 650, points.Numbers("depth")[0]);
        Bodies.AssertWithin(2, 420, points.Numbers("depth_bgl")[0]);
        Bodies.AssertWithin(2, 420, chained.Numbers("depth_bgl")[0]);
    }

    [Fact]
    public void ALevelledGridKnowsItsOwnElevation()
    {
        string flat = Here.Save(0 * Slope(0, 1) + 1500, Utm, "m");
        string level = Here.Run("drape-to-level", Survey(), $"--heights {flat} --level 1600");

        var points = Here.Points("euler", level, $"{Sphere} --dem {Heights()}");

        Assert.Equal(1000, points.Numbers("elevation")[0], 10.0);
    }

    [Fact]
    public void ALineTakesTheMeanHeightAlongItsLength()
    {
        var request = new JobRequest(
            "euler",
            new Dictionary<string, Source> { ["input"] = new(Survey()), ["dem"] = new(Heights()) },
            new Dictionary<string, string> { ["output"] = Here.NewPath("gpkg") },
            Workspace.Options("--index 1 --flying-height 80")
        );
        var ground = new GroundDepths(new Job(EulerOperation.Euler, request, new ProgressMeter((_, _) => { })));
        MapPoint[] line = [new(West + 1000, North - 500), new(West + 1100, North - 500), new(West + 5000, North - 500)];
        Feature[] lines = [new(line, [200.0]), new(line, [null])];

        var layer = ground.AddTo(new FeatureLayer("lines", Shape.Line, Utm.Crs, [FeatureField.Real("depth")], lines));

        Assert.Equal(Ground(West + 3000) - 120, layer.Numbers("elevation")[0], 0.01);
        Assert.Equal([120, double.NaN], layer.Numbers("depth_bgl"));
    }

    [Fact]
    public void HeightsThatCannotBeRightAreRefused()
    {
        string survey = Survey();
        string dem = Heights();
        string elsewhere = Here.Save(Slope(0, 1), Utm with { Crs = Crs.Parse("EPSG:32634") }, "m");
        string dummies = Here.Save(0 * Slope(0, 1) + -32768, Utm, "m");
        void Refused(string options, string words) =>
            Here.AssertRefused(() => Here.Points("euler", survey, $"{Sphere} {options}"), words);

        Refused($"--dem {dem}", "needs the sensor's height");
        Refused("--flying-height 80 --sensor-elevation 900", "only one");
        Refused($"--sensor-elevation 80 --dem {dem}", "below the DEM");
        Refused($"--flying-height 80 --dem {survey}", "holds no heights");
        Refused($"--flying-height 80 --dem {elsewhere}", "no height over any");
        Refused($"--flying-height 80 --dem {dummies}", "no-data value");
    }

    [Fact]
    public void AProfileOffTheMapTakesOnlyAFlyingHeight()
    {
        string profile = Here.SaveText(Bodies.Published("dike").Csv(), "csv");
        string dem = Heights();

        Here.Run("nfg", profile, "--max-depth 1000 --depth-step 10 --flying-height 100");

        Assert.Equal(220, (double)Here.Result("peaks")[0]!["depth_bgl"]!);
        Here.AssertRefused(() => Here.Run("nfg", profile, $"--flying-height 100 --dem {dem}"), "no x and y");
    }

    private static double Ground(double x) => 1000 + 0.05 * (x - West);

    private static Grid Slope(double above, double scale) =>
        Grid.FromCells(Bodies.Square, Precision.Double, (column, _) =>
            scale * (Ground(West + 50 * column + 25) + above)
        );

    private string Heights(double above = 0, string unit = "m", double scale = 1) =>
        Here.Save(Slope(above, scale), Utm, unit);

    private string Survey(string body = "sphere") => Here.Save(Bodies.Magnetic(body, inclination: 90), Utm, "nT");
}
