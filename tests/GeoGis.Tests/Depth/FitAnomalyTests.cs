using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;
using GeoGis.Core.Depth;
using GeoGis.Core.Depth.Fitting;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Operations.Modelling;

namespace GeoGis.Tests.Depth;

public class FitAnomalyTests : WorkspaceTests
{
    private const string Eastward = "--inclination 55 --declination 30 --azimuth 90";
    private const double Middle = 1000;

    private static readonly MagneticDirection MainField = new(55, 30);

    // One row from west to east, which the dikes cross at right angles.
    private static readonly GridGeometry Row = GridGeometry.NorthUp(201, 1, 10);

    [Fact]
    public void TheFormulasAgreeWithTheModellersDike() =>
        Gen.Select(Gen.Double[1, 500], Gen.Double[10, 5000], Gen.Double[10, 170], Gen.Double[-90, 90])
            .Holds(drawn =>
            {
                var (width, extent, dip, inclination) = drawn;
                var dike = new Dike(width, 80, 80 + extent, dip) { Density = 1, Magnetization = 1 };
                var scene = SceneOf(Row, dike) with { MainField = new(inclination, 90) };
                var body = new SimpleBody(BodyShape.Dike, Middle, 80, extent, dip, width);
                var skew = Complex.FromPolarCoordinates(1, double.DegreesToRadians(2 * inclination));

                Assert.All(Values(scene.Gravity()).Index(), at =>
                    Assert.Equal(at.Item, body.FieldAt(10 * at.Index, null), 1e-9)
                );
                Assert.All(Values(scene.TotalField()).Index(), at =>
                    Assert.Equal(at.Item, body.FieldAt(10 * at.Index, skew), 1e-6)
                );
            });

    [Theory]
    [InlineData(20, 60, 2, 61)]
    [InlineData(80, 90, 1, 62)]
    [InlineData(250, 130, -1, 63)]
    public void AtTwoPercentNoiseADikeIsFoundWithinFivePercent(double width, double dip, double magnetization, int seed)
    {
        var dike = new Dike(width, 100, 3000, dip) { Magnetization = magnetization };

        var body = Fit(SceneOf(Row, dike).TotalField().WithNoise(2, seed) + 48000, Eastward);

        Assert.Equal("dike", (string)body["shape"]!);
        Bodies.AssertWithin(5, 100, (double)body["depth"]!);
        Bodies.AssertWithin(5, width, (double)body["product"]! / magnetization);
        Bodies.AssertWithin(5, dip, (double)body["dip"]!);
        Assert.Equal(width > 50, body["width"] is not null);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void TheErrorsCoverTheTruthAboutAsOftenAsTheyShould()
    {
        var random = new Random(64);
        List<double> errorsOff = [];
        for (int seed = 0; seed < 20; seed++)
        {
            var dike = new Dike(
                10 * Math.Pow(30, random.NextDouble()),
                100,
                600 * Math.Pow(20, random.NextDouble()),
                30 + 120 * random.NextDouble()
            )
            {
                Magnetization = 1,
            };
            var body = Fit(SceneOf(Row, dike).TotalField().WithNoise(2, seed), $"{Eastward} --shape dike");
            double Off(string value, string error, double truth) =>
                Math.Abs((double)body[value]! - truth) / (double)body[error]!;

            errorsOff.AddRange(
                Off("depth", "depth_err", 100),
                Off("product", "prod_err", dike.Width),
                Off("dip", "dip_err", dike.Dip)
            );
        }

        Assert.InRange(errorsOff.Average(off => off < 1 ? 1 : 0), 0.53, 0.85);
        Assert.InRange(errorsOff.Average(off => off < 2 ? 1 : 0), 0.87, 1);
    }

    [Theory]
    [InlineData("--unit mGal", 1)]
    [InlineData("--unit um/s2", 10)]
    [InlineData(Eastward, 0)]
    public void ExactDataGiveAContactExactly(string options, double perMilligal)
    {
        const double Wide = 1e7;
        var block = new Dike(Wide, 100, 600, 70)
        {
            Density = 200,
            Magnetization = 200,
            Centre = new(Wide / 2, 0),
        };
        var scene = SceneOf(Row, block);

        var body = Fit(perMilligal > 0 ? perMilligal * scene.Gravity() : scene.TotalField(), options);

        Assert.Equal("contact", (string)body["shape"]!);
        Bodies.AssertWithin(1, 100, (double)body["depth"]!);
        Bodies.AssertWithin(1, 600, (double)body["bottom"]!);
        Bodies.AssertWithin(1, 70, (double)body["dip"]!);
        Bodies.AssertWithin(1, 200, (double)body["contrast"]!);
        Assert.Equal(Middle, (double)body["distance"]!, 2.0);
    }

    [Theory]
    [InlineData("2000,46000,8000,46000", 40, 60)]
    [InlineData("8000,46000,2000,46000", 220, 120)]
    public void OnAGridASlantingLineIsAllowedFor(string line, double strike, double dip)
    {
        var dike = new Dike(60, 250, 20000, 60) { Magnetization = 2, Strike = 40 };
        string grid = Here.Save(SceneOf(Bodies.Square, dike).TotalField().WithNoise(0.5, 65), unit: "nT");

        var points = Here.Points(
            "fit-anomaly",
            grid,
            $"--line {line} --inclination 55 --declination 30 --flying-height 50"
        );

        Assert.Equal(strike, points.Numbers("strike")[0], 2.0);
        Bodies.AssertWithin(5, 200, points.Numbers("depth_bgl")[0]);
        Bodies.AssertWithin(5, dip, points.Numbers("dip")[0]);
        Bodies.AssertWithin(5, 120, points.Numbers("product")[0]);
        Assert.InRange(Bodies.FromCentre(points.Features[0].Points[0], Bodies.Square).Length, 0, 20);
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData(60, true)]
    [InlineData(1e6, true)]
    [InlineData(60, false)]
    public void TheModelFileIsASectionThatFitsAndLiesAcrossTheStrike(double width, bool isMagnetic)
    {
        var centre = width > 1000 ? width / 2 * GroundVector.Towards(130) : default;
        var dike = new Dike(width, 250, 2000, 60)
        {
            Magnetization = 2,
            Density = 300,
            Strike = 40,
            Centre = centre,
        };
        var scene = SceneOf(Bodies.Square, dike);
        var field = isMagnetic ? scene.TotalField() : scene.Gravity();
        string grid = Here.Save(field.WithNoise(0.2, 69), unit: isMagnetic ? "nT" : "mGal");
        string path = Here.NewPath("json");
        string angles = isMagnetic ? "--inclination 55 --declination 30" : "";

        Here.Points(
            "fit-anomaly",
            grid,
            $"--line 1500,46000,8500,46000 {angles} --sensor-elevation 400 --model {path}"
        );
        var model = ModelFile.Parse(File.ReadAllText(path), "model", Assert.Fail);
        string curves = Here.NewPath("csv");
        Here.Run("export-section", path, $"--curves {curves}", Here.NewPath("gpkg"));

        var line = model.Profile!.Line!;
        var corner = ((PolygonBody)model.Scene.Bodies[0]).Points[0];
        Assert.Equal(-150, corner.Depth, 10.0);
        Assert.Equal(
            130,
            double.RadiansToDegrees(Math.Atan2(line.End.X - line.Start.X, line.End.Y - line.Start.Y)),
            2.0
        );
        Assert.InRange(Bodies.FromCentre(line.At(corner.Distance), Bodies.Square).Length, 0, 80);
        string[][] rows = [.. File.ReadLines(curves).Select(row => row.Split(','))];
        int residual = Array.IndexOf(rows[0], "misfit");
        Assert.All(rows[1..], row =>
            Assert.Equal(0, double.Parse(row[residual], null), 0.02 * field.LargestMagnitude())
        );
    }

    [Fact]
    public void ATableWithPlacesAndNoCrsGivesASection()
    {
        double[] values = [.. Values(SceneOf(Row, new Dike(80, 100, 3000, 90) { Density = 300 }).Gravity())];
        var rows = values.Select((value, i) => $"{10 * i},{value},{5000 + 10 * i},7000");
        string table = Here.SaveText(string.Join('\n', rows.Prepend("distance,value,x,y")), "csv");
        string path = Here.NewPath("json");

        Here.Points("fit-anomaly", table, $"--quantity gravity --unit mGal --model {path}");

        var model = ModelFile.Parse(File.ReadAllText(path), "model", Assert.Fail);
        Assert.Equal(5000, model.Profile!.Line!.Start.X, 1.0);
        Assert.Equal(100, ((PolygonBody)model.Scene.Bodies[0]).Points[0].Depth, 5.0);
    }

    [Fact]
    public void AModelWithAnEmptyFieldIsLaidOutWhole()
    {
        var model = JsonNode.Parse("""{"profile": {"crs": null, "line": {}}, "bodies": [null, {}]}""");
        Assert.True(JsonNode.DeepEquals(model, JsonNode.Parse(ModelProduct.Layout(model))));
    }

    [Fact]
    public void AStatedRemanenceGivesTheTrueDip()
    {
        var dike = new Dike(40, 100, 5000, 75) { Magnetization = 1, Remanence = new(-20, 100) };

        var body = Fit(
            SceneOf(Row, dike).TotalField().WithNoise(1, 66),
            $"{Eastward} --mag-inclination -20 --mag-declination 100"
        );

        Bodies.AssertWithin(3, 75, (double)body["dip"]!);
    }

    [Fact]
    public void TwoDikesAreSaidNotToBeOneAndAStretchFindsEither()
    {
        var dike = new Dike(10, 30, 3000) { Magnetization = 1, Centre = new(-500, 0) };
        var field = SceneOf(Row, dike, dike with { Centre = new(500, 0) }).TotalField().WithNoise(1, 67);

        Assert.Equal(0, (int)Fit(field, Eastward)["one_body"]!);
        Here.AssertWarned("does not fit one");

        var east = Fit(field, $"{Eastward} --from 1150");
        Assert.Equal(1500, (double)east["distance"]!, 3.0);
        Assert.Equal(1, (int)east["one_body"]!);
    }

    [Fact]
    public void ACylinderAndASphereAreSaidToBeNoDike()
    {
        Fit(SceneOf(Row, new Cylinder(30, 100) { Magnetization = 1 }).TotalField().WithNoise(2, 68), Eastward);
        Here.AssertWarned("cylinder about as well");

        string sphere = Here.Save(Bodies.Magnetic("sphere", inclination: 90), unit: "nT");
        Here.Points("fit-anomaly", sphere, "--line 1500,46000,8500,46000 --quantity reduced-to-pole");
        Here.AssertWarned("not long");
    }

    [Fact]
    public void NoiseIsRefused() => Assert.All(Scenes.Seeds, seed =>
        {
            string table = Table(Scenes.WhiteNoise(Row, Precision.Double, seed));
            Here.AssertRefused(() => Here.Points("fit-anomaly", table, Eastward), "no one anomaly");
        });

    [Fact]
    public void ALongProfileIsAveragedAndItsCurvesAddUp()
    {
        var dike = new Dike(40, 100, 900, 70) { Density = 500 };
        var field = SceneOf(GridGeometry.NorthUp(2001, 1, 1), dike).Gravity();
        string curves = Here.NewPath("csv");

        var body = Fit(10 * field + 3, $"--unit um/s2 --curves {curves}");

        Assert.Equal(Middle, (double)body["distance"]!, 0.5);
        Bodies.AssertWithin(2, 20000, (double)body["product"]!);
        string[] last = File.ReadLines(curves).Last().Split(',');
        Assert.Equal(double.Parse(last[1], null), double.Parse(last[5], null), 1e-3);
        Assert.Equal(3, double.Parse(last[6], null), 0.02);
    }

    [Theory]
    [InlineData("", "does not say what it holds")]
    [InlineData("--inclination 55 --declination 30", "--azimuth")]
    [InlineData("--quantity gravity --inclination 55", "only to a magnetic field")]
    [InlineData("--quantity reduced-to-pole --inclination 55", "not reduced to the pole")]
    [InlineData("--quantity derivative", "fitted only to gravity")]
    [InlineData("--quantity gravity --unit nT", "cannot be turned into")]
    [InlineData("--inclination 0 --declination 0 --azimuth 90", "makes no anomaly")]
    [InlineData(Eastward + " --strike 85", "Draw it across")]
    [InlineData(Eastward + " --from 5000", "no point between")]
    [InlineData(Eastward + " --from 1950", "at least 16")]
    public void WhatCannotBeFittedIsRefused(string options, string words)
    {
        string table = Table(SceneOf(Row, new Dike(40, 100, 900) { Magnetization = 1 }).TotalField());

        Here.AssertRefused(() => Here.Points("fit-anomaly", table, options), words);
    }

    [Fact]
    public void DegreesWithoutACrsAreNotTakenForMetres()
    {
        double[] field = Values(SceneOf(Row, new Dike(40, 100, 900) { Magnetization = 1 }).TotalField());
        var rows = field.Select((value, point) => $"{10 * point},{value},{20 + 1e-4 * point},{60 + 5e-5 * point}");
        string table = Here.SaveText(string.Join("\n", rows.Prepend("distance,value,x,y")), "csv");
        const string Angles = "--inclination 55 --declination 30";

        Here.AssertRefused(() => Here.Points("fit-anomaly", table, Angles), "--crs");
        Assert.Equal(315, Here.Points("fit-anomaly", table, $"{Angles} --crs EPSG:4326").Numbers("strike")[0], 1.0);
    }

    [SharedDataFact]
    public void InSouthAustraliaASquareAndASlantingLineFindTheSameDike()
    {
        double Top(string line) =>
            Here.Points(
                    "fit-anomaly",
                    SharedData.File("magnetic/TMI.GRD"),
                    $"--line {line} --inclination -66.8 --declination 8.1"
                )
                .Numbers("depth")[0];

        Bodies.AssertWithin(10, Top("878460,6177334,880860,6177334"), Top("878660,6176534,880660,6178134"));
        Assert.Empty(Here.Report.Warnings);
    }

    private static Scene SceneOf(GridGeometry geometry, params Body[] bodies) =>
        Scenes.Centred(geometry, bodies) with
        {
            MainField = MainField,
            Precision = Precision.Double,
        };

    private static double[] Values(Grid row)
    {
        var values = new double[row.Columns];
        row.ReadRow(0, values);
        return values;
    }

    private string Table(Grid row) => Here.SaveText(new Profile(0, row.Geometry.Cell, Values(row)).Csv(), "csv");

    private JsonNode Fit(Grid row, string options)
    {
        Here.Points("fit-anomaly", Table(row), options);
        return Here.Result("bodies")[0]!;
    }
}
