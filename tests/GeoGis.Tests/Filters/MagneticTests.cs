using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using Xunit.Abstractions;

namespace GeoGis.Tests.Filters;

public class MagneticTests(ITestOutputHelper log) : WorkspaceTests
{
    private static readonly Scene Scene = Scenes.Compact();
    private static readonly Grid AtPole = Scene.TotalField();

    private static readonly Lazy<Grid[]> PrismsAtPole = new(() =>
        [.. Scenes.Seeds.Select(seed => Scenes.RandomPrisms(seed, margin: 3000).TotalField())]
    );

    [Theory]
    [InlineData(60, 45, "")]
    [InlineData(-35, -12, "")]
    [InlineData(-53, 7, "--transform dct")]
    public void Rtp_gives_the_field_at_the_pole_and_keeps_the_mean(
        double inclination,
        double declination,
        string options
    )
    {
        var measured = Induced(inclination, declination) + 500;
        var reduced = Here.Filter(
            "rtp",
            measured,
            $"--inclination {inclination} --declination {declination} {options}",
            unit: "nT"
        );
        Measure.AssertClose(AtPole, reduced + -500);
        Assert.Equal(measured.Mean(), reduced.Mean(), 1e-3);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void Rtp_allows_for_remanence()
    {
        var remanent = Scene with
        {
            MainField = new(55, 10),
            Bodies = [.. Scene.Bodies.Select(body => body with { Remanence = new(-40, 130) })],
        };
        Measure.AssertClose(
            AtPole,
            Here.Filter(
                "rtp",
                remanent.TotalField(),
                "--inclination 55 --declination 10 --mag-inclination -40 --mag-declination 130"
            )
        );
    }

    [Theory]
    [InlineData(55, 0.07)]
    [InlineData(-30, 0.13)]
    [InlineData(5, 0.35)]
    public void Rtp_bears_one_percent_of_noise(double inclination, double limit)
    {
        double error = Scenes.Seeds.Average(seed =>
        {
            var scene = Scenes.RandomPrisms(seed, margin: 3000);
            var measured = (scene with { MainField = new(inclination, 15) }).TotalField().WithNoise(1, seed);
            return Measure.RelativeError(
                Here.Filter("rtp", measured, $"--inclination {inclination} --declination 15"),
                PrismsAtPole.Value[seed - 1],
                removeMeans: true
            );
        });
        log.WriteLine($"FIGURE rtp at {inclination}: {error:P1}");
        Assert.InRange(error, 0, limit);
        Assert.Equal(
            inclination == 5,
            Here.Report.Warnings.Any(warning => warning.Contains("stabilised", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Declination_is_from_true_north_and_not_the_maps()
    {
        // In the Arctic polar stereographic map, whose y axis runs along 45° W, true north at 15° W lies 30°
        // anticlockwise.
        var place = new Georeference(
            new(1e6 - 5000, 50, 0, -Math.Sqrt(3) * 1e6 + 4500, 0, -50),
            Crs.Parse("EPSG:3413")
        );
        var reduced = Workspace
            .Read(Here.Run("rtp", Here.Save(Induced(45, -20), place), "--inclination 45 --declination 10"))
            .Grid;
        Assert.Equal(30, (double)Here.Report.Chosen["grid_convergence"]!, 0.001);
        Measure.AssertClose(AtPole, reduced);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    [InlineData(-40)]
    public void Rte_gives_the_field_at_the_equator(double inclination) =>
        Measure.AssertClose(
            Induced(0, 20),
            Here.Filter("rte", Induced(inclination, 20), $"--inclination {inclination} --declination 20")
        );

    [Fact]
    public void Pseudogravity_is_the_gravity_of_the_same_bodies()
    {
        var scene = Scene with
        {
            MainField = new(60, 20),
            Bodies =
            [
                .. Scene.Bodies.Select(body =>
                    body with
                    {
                        Density = Math.Sign(body.Density) * 300,
                        Magnetization = Math.Sign(body.Density) * 2,
                    }
                ),
            ],
        };
        Measure.AssertClose(
            scene.Gravity(),
            Here.Filter(
                "pseudogravity",
                scene.TotalField(),
                "--inclination 60 --declination 20 --density 300 --magnetization 2"
            )
        );
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void Differential_rtp_reduces_each_body_by_the_direction_at_its_place(int rowsRunNorth)
    {
        static MagneticDirection At(GroundVector place) => new(-50 + place.North / 700, place.East / 800);
        var geometry = new GridGeometry(200, 200, new(100, 0), new(0, 100 * rowsRunNorth));
        Body[] bodies =
        [
            .. from east in new[] { -6000, 6000 }
            from north in new[] { -6500, 500, 6500 }
            select new Sphere(200, 400) { Centre = new(east, north), Magnetization = 3 },
        ];
        var measured = bodies
            .Select(body => (Scenes.Centred(geometry, body) with { MainField = At(body.Centre) }).TotalField())
            .Aggregate((a, b) => a + b);
        var truth = Scenes.Centred(geometry, bodies).TotalField();
        string Corner(string name, int east, int north)
        {
            var direction = At(new(9950 * east, 9950 * north));
            return $" --inclination-{name} {direction.Inclination} --declination-{name} {(direction.Declination + 360) % 360}";
        }

        Measure.AssertClose(
            truth,
            Here.Filter(
                "rtp-differential",
                measured,
                Corner("nw", -1, 1) + Corner("ne", 1, 1) + Corner("sw", -1, -1) + Corner("se", 1, -1)
            )
        );
        Assert.InRange(
            Measure.RelativeError(
                Here.Filter("rtp", measured, "--inclination -50 --declination 0").WhereStrong(truth),
                truth
            ),
            0.1,
            1
        );
    }

    private static Grid Induced(double inclination, double declination) =>
        (Scene with { MainField = new(inclination, declination) }).TotalField();
}
