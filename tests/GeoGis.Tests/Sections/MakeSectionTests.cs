using System.Text.Json.Nodes;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Sections;

public class MakeSectionTests : SectionTests
{
    private const string Line = "--line 500500,6999000,503500,6999000";
    private const string Profile = "distance,value\n0,1\n10,2\n20,4\n30,3\n40,1\n";

    [Fact]
    public void A_grid_and_a_dem_give_readings_in_milligals_over_the_ground()
    {
        string section = Make(Ramp(10, "um/s2"), $"{Line} --dem {Ramp(0.1, "ft")} --flying-height 80");
        var model = Json(section);
        Assert.Equal(3000 / 0.9996, (double)model["profile"]!["line"]!["length"]!, 0.01);
        Assert.Equal(90, (double)model["profile"]!["azimuth"]!, 0.02);
        Assert.Equal(500, Numbers(model["gravity"]!["value"])[0], 0.01);
        Assert.Equal(3500, Numbers(model["gravity"]!["value"])[^1], 0.01);

        string curves = Here.NewPath("csv");
        Here.Run("export-section", section, $"--curves {curves}", Here.NewPath("gpkg"));
        Assert.Equal(80 + 350 * 0.3048, Column(curves, 2)[^1], 0.01);
    }

    [Fact]
    public void The_other_field_is_added_along_the_same_line_with_the_main_field_of_its_date()
    {
        var model = Json(
            Make(Ramp(1, "nT"), $"--model {Make(Ramp(1, "mGal"), Line)} --date 1990-07-01 --flying-height 60")
        );
        Assert.Equal(Numbers(model["gravity"]!["distance"]), Numbers(model["magnetic"]!["distance"]));

        // Central Australia.
        Assert.InRange((double)model["field"]!["inclination"]!, -61, -57);
        Assert.InRange((double)model["field"]!["intensity"]!, 54000, 57000);
    }

    [Fact]
    public void Stations_near_the_line_are_projected_on_to_it_with_their_elevations()
    {
        string table = Here.SaveText(
            "x,y,elevation,bouguer (mGal)\n800,600,310,4\n30,-40,300,1\n400,300,305,3\n100,900,320,99\n1600,1200,300,99\n130,160,301,2\n",
            "csv"
        );
        var gravity = Json(Make(null, $"--table {table} --line 0,0,800,600 --crs local --value bouguer --corridor 60"))[
            "gravity"
        ]!;
        Assert.Equal([1, 2, 3, 4], Numbers(gravity["value"]));
        Assert.Equal([0, 200, 500, 1000], Numbers(gravity["distance"]).Select(distance => Math.Round(distance, 2)));
        Assert.Equal([300, 301, 305, 310], Numbers(gravity["elevation"]));
    }

    [Fact]
    public void Bodies_are_exported_upright_on_the_line_with_elevations()
    {
        var model = Json(Make(Ramp(1, "mGal"), $"{Line} --dem {Ramp(0.1, "m")}"));
        double length = (double)model["profile"]!["line"]!["length"]!;
        model["bodies"] = JsonNode.Parse(
            $$"""[{ "type": "polygon", "name": "ore", "points": [[0, -20], [{{length}}, 100], [0, 700]] }]"""
        );
        string bodies = Here.Run("export-section", Here.SaveText(model.ToJsonString()), output: Here.NewPath("gpkg"));
        string listing = Workspace.Tool("ogrinfo", "-al", bodies);
        Assert.Contains("500500 6999000 20,503500 6999000 -100,500500 6999000 -700,500500 6999000 20", listing);
        Assert.Contains("UTM zone 53S", listing);
    }

    [Theory]
    [InlineData(Profile, "", "does not say what was measured")]
    [InlineData(Profile, "--field magnetic --inclination 60 --declination 0", "Give --azimuth or --line")]
    [InlineData(Profile, "--field magnetic --azimuth 20", "need --inclination and --declination")]
    [InlineData(Profile, "--field gravity --unit nT", "holds magnetic readings")]
    [InlineData("distance,value\n5,1\n5,2\n5,4\n5,3\n", "--unit mGal", "lie at one distance")]
    [InlineData(Profile, "--unit Eotvos", "needs gravity or the total field")]
    [InlineData("distance,value,line\n0,1,1\n10,2,1\n0,4,2\n10,3,2\n", "--field gravity", "holds several lines")]
    [InlineData("distance,value\n0,1\n10,2\n", "--field gravity", "2 usable readings")]
    [InlineData("distance,value\n0,979001\n10,979002\n20,979004\n30,979003\n", "--unit mGal", "absolute gravity")]
    public void Readings_that_could_be_misread_are_refused(string rows, string options, string words)
    {
        string table = Here.SaveText(rows, "csv");
        Here.AssertRefused(() => Make(null, $"--table {table} {options}"), words);
    }

    [Fact]
    public void A_filtered_grid_and_sensors_on_different_datums_are_refused()
    {
        string tilt = Here.Run("tilt", Ramp(1, "mGal"));
        Here.AssertRefused(() => Make(tilt, Line), "edge-map");
        string level = Make(Ramp(1, "mGal"), $"{Line} --sensor-elevation 900");
        string magnetic = Ramp(1, "nT");
        Here.AssertRefused(
            () => Make(magnetic, $"--model {level} --date 2000-01-01 --flying-height 80"),
            "ties the two"
        );
    }

    [Fact]
    public void The_vertical_field_of_a_reduced_grid_does_not_pass_to_the_total_field_that_replaces_it()
    {
        const string Direction = "--inclination -59 --declination 5";
        string total = Ramp(1, "nT");
        string reduced = Make(Here.Run("rtp", total, Direction), Line);
        Assert.Equal(90, (double)Json(reduced)["field"]!["inclination"]!);
        Here.AssertRefused(() => Make(total, $"--model {reduced}"), "need --inclination and --declination");

        string inclined = Make(total, $"--model {reduced} {Direction}");
        Assert.Equal(-59, (double)Json(Make(total, $"--model {inclined}"))["field"]!["inclination"]!);
    }

    [Theory]
    [InlineData("height", "", null)]
    [InlineData("height", "--sensor-elevation 900", "from sea level, not from the ground")]
    [InlineData("elevation", "--flying-height 80", "from the ground, not from sea level")]
    [InlineData("elevation", "--sensor-elevation 900", null)]
    public void Readings_that_change_the_datum_under_a_body_are_warned_of(string sensor, string options, string? words)
    {
        string readings = $$""" "gravity": { "distance": [0, 40], "value": [1, 2], "{{sensor}}": 80 } """;
        string model = Model("", Triangle(0), readings);
        Make(null, $"--model {model} --table {Here.SaveText(Profile, "csv")} --unit mGal {options}");
        AssertWarned(words);
    }

    [Theory]
    [InlineData(0, "0,300\n40,310", "", null)]
    [InlineData(0, "0,300\n0.04,310", "", "The ground is known from 0 to 0 m")]
    [InlineData(0, "0,300\n40,310", "--distance-unit ft", "Elevations are taken to be in metres")]
    [InlineData(20_000, "0,300\n40,310", "", "No body lies near the readings")]
    [InlineData(20_000, "0,300\n40,310", "--distance-unit km", null)]
    public void Units_that_do_not_agree_are_warned_of(double bodyAt, string ground, string options, string? words)
    {
        string model = Model(""" "spacing": 1, "points": 2 """, Triangle(bodyAt));
        string topography = Here.SaveText($"distance,elevation\n{ground}\n", "csv");
        string table = Here.SaveText(Profile, "csv");
        Make(null, $"--model {model} --table {table} --topography {topography} --unit mGal {options}");
        AssertWarned(words);
    }

    [SharedDataFact]
    public void The_manuals_weardale_section_puts_the_roof_within_two_errors_of_the_borehole()
    {
        string manual = File.ReadAllText(Path.Combine(SharedData.Repository, "docs", "sections.md"));
        string granite = manual.Split("```json")[^1].Split("```")[0];
        string model = Here.SaveText(granite);
        string readings = SharedData.File("weardale/bott_residual_bouguer.xg");
        string ground = SharedData.File("weardale/Weardale_topography.xz");

        Fit(Make(null, $"--model {model} --table {readings} --topography {ground} --distance-unit km --unit mGal"));

        var (depth, error, _) = Fitted("depth", point: 6);
        Assert.Equal(67, depth, 2 * error);
        Assert.InRange((double)Here.Report.Results["gravity"]!["rms"]!, 0, 0.5);
    }

    private static string Triangle(double at) =>
        $$"""{ "type": "polygon", "points": [[{{at}}, 5], [{{at + 30}}, 5], [{{at}}, 20]] }""";

    private void AssertWarned(string? words)
    {
        if (words is null)
        {
            Assert.Empty(Here.Report.Warnings);
        }
        else
        {
            Assert.Contains(words, Assert.Single(Here.Report.Warnings));
        }
    }

    private string Make(string? grid, string options) => Here.Run("make-section", grid, options, Here.NewPath("json"));

    /// <summary>A grid that rises by so much in each metre east of 500,000.</summary>
    private string Ramp(double rise, string unit)
    {
        var grid = Grid.FromCells(GridGeometry.NorthUp(40, 20, 100), Precision.Double, (column, _) =>
            rise * (100 * column + 50)
        );
        return Here.Save(grid, new Georeference(new(500000, 100, 0, 7000000, 0, -100), Crs.Parse("EPSG:32753")), unit);
    }
}
