using CsCheck;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Tests.Modelling;

public class BodyTests
{
    private static readonly Gen<Body> Bodies = Gen.Select(
        Gen.Int[0, 3],
        Gen.Int[50, 400],
        Gen.Int[0, 359],
        (kind, size, strike) =>
            (
                kind switch
                {
                    0 => new Prism(size, 500, 100, 100 + size),
                    1 => new Sphere(size, 500),
                    2 => new Cylinder(size, 500),
                    _ => (Body)new Dike(size, 100, 900, Dip: 30 + strike / 3.0),
                }
            ) with
            {
                Centre = new(40, -70),
                Strike = strike,
            }
    );

    private static readonly Gen<GroundVector> Stations = Gen.Select(Gen.Int[-900, 900], Gen.Int[-900, 900], (x, y) =>
        new GroundVector(x, y)
    );

    [Theory]
    [InlineData(50, 10, 0, 0, new[] { 0.567, -118.918, 0, 0, -118.918, 0, 237.836 })]
    [InlineData(10000, 500, 4000, 3000, new[] { 110.055, -152.620, 55.770, -186.694, -138.258, -94.267, 290.877 })]
    public void Cubes_give_the_reference_values(double side, double top, double x, double y, double[] expected)
    {
        var scene = At(new(x, y), new Prism(side, side, top, top + side) { Density = 1000 });
        Func<Tensor3D, double>[] parts = [t => t.XX, t => t.XY, t => t.XZ, t => t.YY, t => t.YZ, t => t.ZZ];
        double[] actual = [scene.Gravity().Values()[0], .. parts.Select(part => scene.Gradient(part).Values()[0])];
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 0.0006));
    }

    [Fact]
    public void The_tensor_is_the_gradient_of_the_attraction_and_has_no_trace() =>
        Bodies
            .Select(Stations)
            .Holds(
                (pair) =>
                {
                    var (body, station) = pair;
                    var t = body.Curvature(station);
                    Vector3D east = body.Attraction(station + new GroundVector(0.01, 0)),
                        west = body.Attraction(station + new GroundVector(-0.01, 0));
                    Vector3D north = body.Attraction(station + new GroundVector(0, 0.01)),
                        south = body.Attraction(station + new GroundVector(0, -0.01));
                    double[] differences =
                    [
                        east.X - west.X,
                        east.Y - west.Y,
                        east.Z - west.Z,
                        north.Y - south.Y,
                        north.Z - south.Z,
                    ];
                    Assert.All(differences.Zip([t.XX, t.XY, t.XZ, t.YY, t.YZ]), p =>
                        Assert.Equal(p.First / 0.02, p.Second, 1e-6)
                    );
                    Assert.Equal(0, t.XX + t.YY + t.ZZ, 1e-10);
                },
                200
            );

    [Fact]
    public void A_vertical_dike_is_a_very_long_prism() =>
        Stations.Holds(station =>
        {
            Body dike = new Dike(80, 100, 700) { Strike = 30 },
                prism = new Prism(80, 2e6, 100, 700) { Strike = 30 };
            Assert.Equal(prism.Attraction(station).Z, dike.Attraction(station).Z, 1e-3);
            Assert.Equal(prism.Curvature(station).XZ, dike.Curvature(station).XZ, 1e-6);
        });

    [Fact]
    public void A_dipping_dike_is_a_stack_of_thin_slabs_that_step_to_the_right_of_its_strike() =>
        Stations.Holds(
            station =>
            {
                double stack = Enumerable
                    .Range(0, 600)
                    .Sum(i =>
                        new Prism(80, 2e6, 100 + i, 101 + i) { Centre = new(i + 0.5, 0) }
                            .Attraction(station)
                            .Z
                    );
                Assert.Equal(stack, new Dike(80, 100, 700, Dip: 45).Attraction(station).Z, 1e-4 * stack);
            },
            10
        );

    [Fact]
    public void Round_bodies_give_the_textbook_values()
    {
        // G M / z², and 2π G ρ R² / z.
        Assert.Equal(
            0.279572,
            At(default, new Sphere(100, 100 * Math.Sqrt(10)) { Density = 1000 }).Gravity().Values()[0],
            1e-5
        );
        Assert.Equal(0.838717, At(default, new Cylinder(100, 500) { Density = 1000 }).Gravity().Values()[0], 1e-5);
    }

    [Fact]
    public void A_magnetised_sphere_is_a_dipole_and_a_distant_cube_is_too() =>
        Stations.Holds(offset =>
        {
            static Vector3D Unit(double i, double d) =>
                new(Math.Cos(i * Math.PI / 180) * GroundVector.Towards(d), Math.Sin(i * Math.PI / 180));
            Vector3D field = Unit(-35, 20),
                moment = Unit(60, -110),
                r = new(offset, -800);
            double distance = Math.Sqrt(r.Dot(r));
            double dipole =
                100
                * 3
                * 1000
                * (3 * moment.Dot(r) * field.Dot(r) / r.Dot(r) - moment.Dot(field))
                / Math.Pow(distance, 3);
            foreach (
                var body in (Body[])
                    [new Sphere(Math.Cbrt(750 / Math.PI), 800), new Prism(10, 10, 795, 805) { Strike = 17 }]
            )
            {
                var scene = At(offset, body with { Magnetization = 3, Remanence = new(60, -110) }) with
                {
                    MainField = new MagneticDirection(-35, 20),
                };
                Assert.Equal(dipole, scene.TotalField().Values()[0], 1e-9);
            }
        });

    [Fact]
    public void An_outcrop_is_finite_on_its_corners_and_edges_and_tends_to_the_Bouguer_slab()
    {
        var scene = Scenes.Centred(
            GridGeometry.NorthUp(9, 9, 50),
            new Prism(200, 200, 0, 100) { Density = 1, Magnetization = 1 },
            new Dike(200, 0, 100, 60) { Density = 1, Magnetization = 1 }
        );
        Assert.All(
            [
                .. scene.Gravity().Values(),
                .. scene.Gradient(t => t.XY + t.XZ + t.ZZ).Values(),
                .. scene.TotalField().Values(),
            ],
            value => Assert.True(double.IsFinite(value))
        );
        Assert.Equal(
            0.04193 * 2.67 * 100,
            At(default, new Prism(1e7, 1e7, 0, 100) { Density = 2670 }).Gravity().Values()[0],
            0.003
        );
    }

    [Fact]
    public void Noise_is_seeded_Gaussian_and_a_share_of_the_peak()
    {
        var flat = Grid.FromCells(GridGeometry.NorthUp(300, 300, 1), Precision.Double, (_, _) => -200);
        double[] noise = (flat.WithNoise(3, 1) - flat).Values();
        Assert.Equal(noise, (flat.WithNoise(3, 1) - flat).Values());
        Assert.Equal(6, Math.Sqrt(noise.Average(n => n * n)), 0.05);
        Assert.Equal(0.6827, noise.Count(n => Math.Abs(n) < 6) / (double)noise.Length, 0.005);
        Assert.InRange(Measure.Regress(flat.WithNoise(3, 1), flat.WithNoise(3, 2)).R, -0.015, 0.015);
    }

    private static Scene At(GroundVector station, Body body) =>
        new(GridGeometry.NorthUp(1, 1, 1), station, [body]) { Precision = Precision.Double };
}
