namespace GeoGis.Tests.Modelling;

public class ModelFileTests : WorkspaceTests
{
    private const string Cells =
        """ "grid": { "west": 499950, "south": 6999950, "columns": 101, "rows": 81, "cell": 100, "crs": "EPSG:32753" } """;
    private const string Cube =
        """{ "type": "prism", "west": 497000, "east": 507000, "south": 6996000, "north": 7006000, "top": 500, "bottom": 10500, "density": 1000 }""";

    [Fact]
    public void A_model_in_map_coordinates_gives_the_reference_values_in_the_right_cell()
    {
        // The station 4 km east and 3 km north of the cube's centre.
        string model = Here.SaveText($$"""{ "version": 1, {{Cells}}, "bodies": [{{Cube}}] }""");
        double At(string file, int band) =>
            double.Parse(
                Workspace.Tool("gdallocationinfo", "-valonly", "-geoloc", "-b", $"{band}", file, "506000", "7004000")
            );
        Assert.Equal(110.055, At(Here.Run("model", model), 1), 0.001);
        string tensor = Here.Run("model", model, "--field tensor");
        Assert.All(new[] { -152.620, 55.770, -186.694, -138.258, -94.267, 290.877 }.Index(), band =>
            Assert.Equal(band.Item, At(tensor, band.Index + 1), 0.001)
        );
    }

    [Fact]
    public void A_profile_across_a_cylinder_has_the_textbook_shape()
    {
        string model = Here.SaveText(
            """
            { "version": 1, "profile": { "x": 0, "y": -1000, "azimuth": 0, "spacing": 100, "points": 21 },
              "bodies": [{ "type": "cylinder", "x": 0, "y": 0, "strike": 90, "depth": 500, "radius": 100, "density": 1000 }] }
            """
        );
        string[] lines = File.ReadAllLines(Here.Run("model", model, output: Here.NewPath("csv")));
        Assert.Equal((22, "distance,value"), (lines.Length, lines[0]));
        Assert.All(lines[1..].Select(line => Array.ConvertAll(line.Split(','), double.Parse)), row =>
            Assert.Equal(0.838717 / (1 + Math.Pow((row[0] - 1000) / 500, 2)), row[1], 1e-5)
        );
    }

    [Theory]
    [InlineData("cube")]
    [InlineData("two-bars")]
    [InlineData("three-prisms")]
    [InlineData("deepening")]
    [InlineData("three-blocks")]
    [InlineData("crossing")]
    public void A_presets_field_has_each_bodys_sign_above_it(string preset)
    {
        var (scene, field) = (
            Operations.Modelling.Presets.Load(preset).Scene,
            Workspace.Read(Here.Run("model", null, $"--preset {preset}")).Grid.Store()
        );
        Assert.All(scene.Bodies, body =>
            Assert.Equal(
                Math.Sign(body.Density + body.Magnetization),
                Math.Sign(
                    field[
                        (int)body.Centre.Dot(scene.Geometry.ColumnGradient),
                        (int)body.Centre.Dot(scene.Geometry.RowGradient)
                    ]
                )
            )
        );
    }

    [Theory]
    [InlineData("\"top\": 500", "\"top\": -500", "bodies[1].top must be 0 or more")]
    [InlineData("\"bottom\": 10500", "\"bottom\": 100", "bottom must be more than top")]
    [InlineData("\"density\"", "\"densty\"", "densty is not a known field")]
    [InlineData("1000 }", "\"1,000\" }", "must be a number without quotes")]
    [InlineData("prism", "cone", "prism, sphere, cylinder or dike")]
    [InlineData("1000 }", "0 }", "No body has a density")]
    public void A_bad_body_is_refused_with_the_field(string right, string wrong, string words)
    {
        string model = Here.SaveText(
            $$"""{ "version": 1, {{Cells}}, "bodies": [{{Cube.Replace(right, wrong, StringComparison.Ordinal)}}] }"""
        );
        Here.AssertRefused(() => Here.Run("model", model), words);
    }
}
