using CsCheck;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Sections;

namespace GeoGis.Tests.Sections;

public class PolygonTests : SectionTests
{
    private const string Even = """ "spacing": 100, "points": 41 """;
    private const string Dipping =
        """ "type": "polygon", "points": [[1500, 100], [1800, 150], [2900, 1200], [2300, 1000]] """;

    [Fact]
    public void A_rectangle_equals_the_prism_at_any_azimuth_with_unequal_strike_lengths()
    {
        Gen.Select(Gen.Double[0, 360], Gen.Double[-400, 3000], Gen.Double[500, 3000], Gen.Double[0, 300], Gen.Bool)
            .Holds(drawn =>
            {
                var (azimuth, left, right, top, reversed) = drawn;
                var centre =
                    2025 * GroundVector.Towards(azimuth) + (right - left) / 2 * GroundVector.Towards(azimuth + 90);
                var prism = new Prism(left + right, 450, top, 900) { Centre = centre, Strike = azimuth };
                SectionPoint[] corners = [new(1800, top), new(2250, top), new(2250, 900), new(1800, 900)];
                var polygon = new PolygonBody(reversed ? [.. corners.Reverse()] : corners)
                {
                    Strike = azimuth - 90,
                    Left = left,
                    Right = right,
                    Density = 300,
                    Susceptibility = 0.02,
                    Magnetization = 2,
                    Remanence = new(30, 140),
                };
                double[] distances = [.. Enumerable.Range(0, 41).Select(i => 100.0 * i)];
                double[] elevations = Array.ConvertAll(distances, distance => 60 + 50 * Math.Sin(distance / 300));
                var section = new Section([polygon], [], azimuth) { MainField = new(-55, 8), Intensity = 52000 };
                var magnetization = 0.02 * 52000e-9 / (4e-7 * Math.PI) * Unit(-55, 8) + 2 * Unit(30, 140);
                double[] Exact(Func<Body, GroundVector, double> field, Body body) =>
                    [
                        .. distances.Zip(elevations, (at, up) =>
                            field(body.Lowered(up), at * GroundVector.Towards(azimuth))
                        ),
                    ];
                double[] Quick(bool isMagnetic) =>
                    new SectionField(new(isMagnetic, distances, elevations, distances)).Of(section);

                AssertAgree(Exact((body, at) => 6.6743e-6 * 300 * body.Attraction(at).Z, prism), Quick(false));
                AssertAgree(
                    Exact((body, at) => 100 * body.Curvature(at).Contract(Unit(-55, 8), magnetization), prism),
                    Quick(true)
                );
                Func<Body, GroundVector, double>[] others =
                [
                    (body, at) => body.Attraction(at).Dot(Unit(20, 70)),
                    (body, at) => body.Curvature(at).Contract(Unit(10, 50), Unit(-35, 200)),
                ];
                Assert.All(others, field => AssertAgree(Exact(field, prism), Exact(field, polygon)));
            });
    }

    [Theory]
    [InlineData("gravity")]
    [InlineData("magnetic")]
    public void In_a_model_file_left_is_to_the_left_and_a_flight_path_lifts_the_stations(string field)
    {
        // Heading north, left is west.
        const string Rock =
            """ "density": 300, "susceptibility": 0.03, "magnetization": 1, "direction": { "inclination": 20, "declination": 250 } """;
        string polygon = Model(
            $""" {Even}, "azimuth": 0, "ground": [[0, 200], [4000, 200]], "height": 80 """,
            $$"""{ "type": "polygon", "points": [[1500, -150], [2100, -150], [2100, 600], [1500, 600]], "left": 200, "right": 1500, {{Rock}} }"""
        );
        string prism = Model(
            $""" {Even}, "azimuth": 0 """,
            $$"""{ "type": "prism", "west": -200, "east": 1500, "south": 1500, "north": 2100, "top": 130, "bottom": 880, {{Rock}} }"""
        );
        AssertAgree(Modelled(prism, field), Modelled(polygon, field));
    }

    [Theory]
    [InlineData("gravity", 0)]
    [InlineData("gravity", 120)]
    [InlineData("magnetic", 120)]
    public void An_endless_polygon_equals_the_dipping_dike(string field, int top)
    {
        const string Profile = $""" {Even}, "azimuth": 90 """;
        const string Rock = """ "density": -200, "magnetization": 2 """;
        string dike =
            $$"""{ "type": "dike", "x": 2000, "y": 0, "width": 200, "top": {{top}}, "bottom": {{top + 800}}, "dip": 45, {{Rock}} }""";
        string points = $"[[1900, {top}], [2100, {top}], [2900, {top + 800}], [2700, {top + 800}], [1900, {top}]]";
        string polygon = $$"""{ "type": "polygon", "points": {{points}}, {{Rock}} }""";
        AssertAgree(Modelled(Model(Profile, dike), field), Modelled(Model(Profile, polygon), field));
    }

    [Fact]
    public void A_dipping_polygon_agrees_with_gmt()
    {
        string outline = Here.SaveText("> 350\n1500 100\n1800 150\n2900 1200\n2300 1000\n", "txt");
        string printed = Workspace.Tool("gmt", "talwani2d", outline, "-T0/4000/100", "-Ff", "--GMT_HISTORY=false");
        double[] theirs =
        [
            .. printed
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => double.Parse(line.Split('\t')[1])),
        ];
        AssertAgree(theirs, Modelled(Model(Even, $$"""{ {{Dipping}}, "density": 350 }"""), "gravity"), 1e-4);
    }

    [Fact]
    public void The_change_from_a_moved_vertex_leads_to_the_field_of_the_moved_section()
    {
        PolygonBody upper = new([new(0, 50), new(900, 50), new(500, 400)]) { Magnetization = 1, Left = 300 };
        PolygonBody lower = new([new(0, 900), new(500, 400), new(900, 900)]) { Magnetization = -3 };
        double[] distances = [-300, 0, 250, 400, 777, 1000, 1500];
        var field = new SectionField(new(true, distances, new double[7], distances));
        var section = new Section([upper, lower], [], 30) { MainField = new(40, 0) };

        // Far enough to turn the lower triangle over.
        Gen.Select(Gen.Double[-500, 1500], Gen.Double[60, 1500])
            .Holds(to =>
            {
                var moved = section.WithVertex(new(500, 400), new(to.Item1, to.Item2));
                Assert.All(moved.Bodies, body => Assert.Contains(new SectionPoint(to.Item1, to.Item2), body.Points));
                AssertAgree(field.Of(moved), [.. field.Of(section).Zip(field.Change(section, moved), (a, b) => a + b)]);
            });
    }

    [Theory]
    [InlineData(
        "[[0, 100], [500, 100], [0, 600], [500, 600]]",
        "",
        "'ore' crosses itself at distance 250 m, depth 350 m"
    )]
    [InlineData("[[0, 100], [500, 100], [250, 350], [0, 700], [600, 700], [250, 350]]", "", "'ore' crosses itself")]
    [InlineData("[[5, 100], [5, 100], [5, 100]]", "", "'ore' has no area")]
    [InlineData("[[0, 100], [500, 100]]", "", "points must hold from 3")]
    [InlineData("[[0, 100], [500, 100], [1, 2, 3]]", "", "points[3] must be two numbers")]
    [InlineData("[[0, 100], [500, 100], [0, 600]]", """, "left": 0, "right": 0""", "must add up to more than 0")]
    [InlineData("[[0, 100], [500, 100], [0, 600]]", """, "susceptibility": 0.1""", "needs the main field's strength")]
    [InlineData(
        "[[0, 100], [500, 100], [0, 600]]",
        """, "free": [{ "what": "depth", "points": [4] }]""",
        "from 1 to 3"
    )]
    public void A_bad_polygon_is_refused(string points, string more, string words)
    {
        string body = $$"""{ "type": "polygon", "name": "ore", "density": 1, "points": {{points}} {{more}} }""";
        string model = Model(Even, body, """ "description": "" """);
        Here.AssertRefused(() => Modelled(model, "gravity"), words);
    }

    private static Vector3D Unit(double inclination, double declination) =>
        new(double.CosPi(inclination / 180) * GroundVector.Towards(declination), double.SinPi(inclination / 180));

    private static void AssertAgree(double[] expected, double[] actual, double shareOfPeak = 1e-6)
    {
        double peak = expected.Max(Math.Abs);
        Assert.True(peak > 0);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, shareOfPeak * peak));
    }
}
