using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace GeoGis.Tests.Sections;

/// <summary>The readings come from the `dike` and `prism` bodies, which share no formula with polygons.</summary>
public class FitSectionTests(ITestOutputHelper output) : SectionTests
{
    private const int Stations = 201;
    private const string Profile = """ "spacing": 10, "points": 201, "azimuth": 90 """;
    private const string FreeRegional = """ "free": [{ "what": "level" }, { "what": "slope" }] """;
    private const string Sketch =
        """ "type": "polygon", "name": "dike", "points": [[850, 140], [1000, 140], [1000, 1500], [850, 1500]] """;
    private const string AsDike = """
        { "what": "depth", "points": [1, 2], "together": true }, { "what": "distance", "together": true },
        { "what": "distance", "points": [2, 3], "together": true }, { "what": "distance", "points": [3, 4], "together": true }
        """;
    private const string Dike = """
        { "type": "dike", "x": 1000, "y": 0, "width": 200, "top": 100, "bottom": 1500, "dip": 60, "magnetization": 2, "density": 300 }
        """;

    private static readonly int Trials = int.Parse(Environment.GetEnvironmentVariable("GEOGIS_FUZZ_ROUNDS") ?? "100");

    private static readonly (string What, double Truth)[] Wanted =
    [
        ("top", 100),
        ("width_magnetization", 400),
        ("dip", 60),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void A_dike_is_recovered_and_its_uncertainty_covers_the_truth(int smoothedOver)
    {
        double[] clean = Modelled(Model(Profile, Dike), "magnetic");
        string body = $$"""{ {{Sketch}}, "magnetization": 1, "free": [{ "what": "magnetization" }, {{AsDike}}] }""";
        List<(string What, double Share, double Sigmas)> misses = [];
        for (int seed = 0; seed < Trials; seed++)
        {
            Fit(Model(Profile, body, $"{Field}, {Readings("magnetic", Noisy(clean, seed, smoothedOver))}"));
            foreach (var (what, truth) in Wanted)
            {
                var (value, error, _) = Fitted(what);
                misses.Add((what, Math.Abs(value / truth - 1), Math.Abs(value - truth) / error));
            }
        }

        foreach (var each in misses.GroupBy(miss => miss.What))
        {
            double near = each.Average(miss => miss.Share < 0.05 ? 1 : 0);
            double inOne = each.Average(miss => miss.Sigmas < 1 ? 1 : 0);
            double inTwo = each.Average(miss => miss.Sigmas < 2 ? 1 : 0);
            double rms = Math.Sqrt(each.Average(miss => miss.Share * miss.Share));
            output.WriteLine($"{each.Key}: RMS {rms:P1}, within 5% {near:P0}, 1σ {inOne:P0}, 2σ {inTwo:P0}");
            Assert.InRange(inOne, 0.52, 0.85);
            Assert.InRange(inTwo, 0.88, 1);
            Assert.True(smoothedOver > 1 || near >= 0.9, $"{each.Key} is within 5% in {near:P0} of the fits");
        }
    }

    [Fact]
    public void Both_fields_are_fitted_together_and_the_result_is_a_model_that_gives_them()
    {
        string truth = Model(Profile, Dike);
        double[] gravity = Modelled(truth, "gravity");
        double[] withRegional = [.. Noisy(gravity, 1).Select((value, i) => value - 30 + 0.002 * (10 * i - 1000))];
        string readings =
            $"{Readings("gravity", withRegional)}, {Readings("magnetic", Noisy(Modelled(truth, "magnetic"), 2))}";
        string body =
            $$"""{ {{Sketch}}, "susceptibility": 0.01, "free": [{ "what": "density" }, { "what": "susceptibility" }, {{AsDike}}] }""";
        string model = Model(Profile, body, $"{Field}, {readings}");

        string fitted = Fit(model);

        Assert.Empty(Here.Report.Warnings);
        Assert.Equal(300, Fitted("density").Value, 20.0);
        Assert.Equal(2 * 400 * Math.PI / 52000, Fitted("susceptibility").Value, 0.003);
        Assert.Equal(-30, (double)Json(fitted)["gravity"]!["level"]!, 0.1);
        Assert.Equal(2, (double)Json(fitted)["gravity"]!["slope"]!, 0.05);
        Assert.All(gravity.Zip(Modelled(fitted, "gravity")), pair => Assert.Equal(pair.First, pair.Second, 0.1));

        Fit(model, "--field magnetic");
        Assert.Equal("unresolved", Fitted("density").State);
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains("do not determine the density of 'dike'"));
    }

    [Fact]
    public void The_direction_of_remanence_is_found_for_a_body_of_limited_strike()
    {
        const string Prism = """
            { "type": "prism", "west": 900, "east": 1100, "south": -400, "north": 30, "top": 80, "bottom": 400,
              "magnetization": 3, "direction": { "inclination": 35, "declination": 130 } }
            """;
        const string Body = """
            { "type": "polygon", "points": [[900, 80], [1100, 80], [1100, 400], [900, 400]], "left": 30, "right": 400,
              "magnetization": 1, "direction": { "inclination": 0, "declination": 90 },
              "free": [{ "what": "magnetization", "min": 0 }, { "what": "inclination" }, { "what": "declination" }] }
            """;
        Fit(Model(Profile, Body, $"{Field}, {Readings("magnetic", Modelled(Model(Profile, Prism), "magnetic"))}"));
        Assert.Equal(3, Fitted("magnetization").Value, 1e-3);
        Assert.Equal(35, Fitted("inclination").Value, 0.01);
        Assert.Equal(130, Fitted("declination").Value, 0.01);
    }

    [Fact]
    public void Layers_keep_their_shared_vertices()
    {
        string Layers(int first, int second, string free) =>
            $$"""
                { "type": "polygon", "density": -400, "points": [[0, 0], [2000, 0], [1300, {{second}}], [700, {{first}}]] {{free}} },
                { "type": "polygon", "density": 150, "points": [[700, {{first}}], [1300, {{second}}], [1500, 900], [500, 900]] }
                """;
        string readings = Readings("gravity", Modelled(Model(Profile, Layers(250, 420, "")), "gravity"));
        var bodies = Json(
            Fit(Model(Profile, Layers(100, 100, """, "free": [{ "what": "depth", "points": [3, 4] }]"""), readings))
        )["bodies"]!;
        Assert.Equal(250, Numbers(bodies[0]!["points"]![3])[1], 0.01);
        Assert.Equal(420, Numbers(bodies[0]!["points"]![2])[1], 0.01);
        Assert.Equal(Numbers(bodies[0]!["points"]![3]), Numbers(bodies[1]!["points"]![0]));
    }

    [Theory]
    [InlineData(""", "min": 130""", 130)]
    [InlineData("", 0)]
    public void A_bound_or_the_ground_stops_a_vertex_and_that_is_said(string bound, double top)
    {
        // Too weak a contrast for the anomaly.
        string body = $$"""{ {{Sketch}}, "density": 100, "free": [{ "what": "depth", "points": [1, 2] {{bound}} }] }""";
        Fit(Model(Profile, body, Readings("gravity", Modelled(Model(Profile, Dike), "gravity"))));
        Assert.Equal(top, Fitted("depth", point: 2).Value, 1e-6);
        Assert.Equal("at-bound", Fitted("depth", point: 2).State);
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains("stopped the depth of point"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Noise_alone_gives_no_body_and_never_a_tangled_one(int seed)
    {
        string readings = Readings("gravity", [.. Normal.Samples(new Random(seed), 0, 0.05).Take(Stations)]);
        Fit(
            Model(
                Profile,
                $$"""{ {{Sketch}}, "density": 300, "free": [{ "what": "density" }, {{AsDike}}] }""",
                readings
            )
        );
        Assert.InRange(Math.Abs(Fitted("width_density").Value), 0, 3 * Fitted("width_density").Error);
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains("large beside the anomaly"));

        string loose = $$"""{ {{Sketch}}, "density": 300, "free": [{ "what": "depth" }, { "what": "distance" }] }""";
        string curves = Here.NewPath("csv");
        Here.Run("export-section", Fit(Model(Profile, loose, readings)), $"--curves {curves}", Here.NewPath("gpkg"));
        Assert.All(Column(curves, 4), computed => Assert.InRange(computed, -0.05, 0.05));
    }

    [Theory]
    [InlineData("", "", "No body has anything free")]
    [InlineData("""{ "what": "density", "min": 5, "max": 1 }""", "", "density of 'dike' leave no room")]
    [InlineData("""{ "what": "weight" }""", "", "must be one of distance, depth, density")]
    [InlineData("""{ "what": "density" }""", "--field magnetic", "has no magnetic readings")]
    public void A_fit_that_cannot_start_is_refused(string free, string options, string words)
    {
        string model = Model(
            Profile,
            $$"""{ {{Sketch}}, "free": [{{free}}] }""",
            Readings("gravity", new double[Stations])
        );
        Here.AssertRefused(() => Fit(model, options), words);
    }

    [Fact]
    public void A_damaged_section_is_fitted_or_refused()
    {
        string path = Here.NewPath("json");
        string fitted = Here.NewPath("json");
        var section =
            """
            {"version":1,"profile":{"azimuth":20,"ground":[[0,5],[90,8]],"line":{"start":[0,0],"end":[9,9],"length":90}},
            "field":{"inclination":60,"declination":5,"intensity":50000},
            "magnetic":{"distance":[0,20,40,60,70,90],"value":[1,5,30,9,2,1],"height":10,"error":1,"free":[{"what":"slope"}]},
            "bodies":[{"type":"polygon","points":[[30,5],[50,5],[40,60]],"left":50,"susceptibility":0.01,
            "free":[{"what":"susceptibility","min":0},{"what":"depth","points":[1,2],"together":true,"max":40}]}]}
            """u8;
        Fuzz.Reader(section.ToArray(), path, () => Here.Run("fit-section", path, "", fitted, overwrite: true));
    }

    private static string Readings(string field, double[] values) =>
        $$""" "{{field}}": { "distance": {{List(values.Select((_, i) => 10.0 * i))}}, "value": {{List(values)}}, {{FreeRegional}} } """;

    /// <summary>With noise of 2% of the peak, as a running mean over some readings.</summary>
    private static double[] Noisy(double[] clean, int seed, int smoothedOver = 1)
    {
        double deviation = 0.02 * clean.Max(Math.Abs) / Math.Sqrt(smoothedOver);
        double[] noise = [.. Normal.Samples(new Random(seed), 0, deviation).Take(clean.Length + smoothedOver)];
        return [.. clean.Select((value, i) => value + noise.Skip(i).Take(smoothedOver).Sum())];
    }
}
