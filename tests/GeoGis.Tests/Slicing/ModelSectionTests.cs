using System.Text.Json.Nodes;
using GeoGis.IO.Gdal;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Slicing;

public class ModelSectionTests : SlicingTests
{
    private const string Eastwards = "--line 500000,4000425,501000,4000425";
    private const string Header = "hole_id,x,y,length,azimuth,dip";

    private static readonly double[] Hill = [300, 280, 260, 220, 140];

    [Fact]
    public void EachPlaceOfABentLineHasItsCellsValue()
    {
        string model = Model((x, y, z) => x + 1000 * y + z / 100);
        var section = Workspace.Read(
            Here.Run("model-section", model, "--line 500025,4000125,500525,4000125,500525,4000725")
        );

        Assert.Equal("kg/m³", section.Unit);
        Assert.Equal(8, section.Grid.Rows);
        Assert.Equal(325 + 125_000 - 0.375, ValueAt(section, 300, -40), 0.02);
        Assert.Equal(525 + 525_000 - 1.875, ValueAt(section, 900, -190), 0.07);
    }

    [Fact]
    public void UnevenLayersKeepTheirElevationsAndTheAirIsEmpty()
    {
        var section = Workspace.Read(Here.Run("model-section", Model(UnderHill, Hill), Eastwards));

        Assert.Equal(
            [290, 270, 240, 240, 180],
            new[] { 281, 279, 259, 221, 219 }.Select(z => ValueAt(section, 100, z))
        );
        Assert.Equal(double.NaN, ValueAt(section, 700, 270));
    }

    [Fact]
    public void ALineThatLeavesTheModelIsEmptyThere()
    {
        string model = Model((_, _, _) => 7);
        var section = Workspace.Read(Here.Run("model-section", model, "--line 499500,4000425,500500,4000425"));

        Assert.Equal([double.NaN, 7], new[] { 400, 600 }.Select(distance => ValueAt(section, distance, -10)));
        AssertWarned("outside", "from 0 to 487.5 m");
        Here.AssertRefused(() => Here.Run("model-section", model, "--line 0,0,900,900"), "No line");
    }

    [Fact]
    public void HolesAreProjectedWhereTheyAreInTheCorridor()
    {
        string collars = Csv(
            $"{Header}\nalong,500200,4000455,200,90,-60\nacross,500600,4000425,400,0,-45\n"
                + "far,500300,4000700,100,0,-90\nupright,500800,4000400,90,,-90\nlost,500800,4000400,90,,-50\n"
        );
        string projected = Here.NewPath("gpkg");
        var holes = Holes(Model((_, _, _) => 0), $"--holes {collars} --projected {projected}");

        Assert.Equal(["along", "across", "upright"], holes.Select(hole => (string?)hole["name"]));
        AssertEnds(holes[0], [200, 0, 300, -100 * Math.Sqrt(3)]);
        Assert.Equal(30, Number(holes[0]["offset"]));
        AssertEnds(holes[1], [600, 0, 600, -100], tolerance: 10);
        AssertEnds(holes[2], [800, 0, 800, -90]);
        AssertWarned("row 6", "left out");
        Assert.Equal(3, VectorFile.Read(projected, Shape.Line).Features.Count);
    }

    [Theory]
    [InlineData("", "", 260)]
    [InlineData(",RL", ",263", 263)]
    [InlineData(",RL (ft)", ",1000", 304.8)]
    public void ACollarStandsAtItsElevationOrOnTheGround(string heading, string cell, double top)
    {
        string collars = Csv($"{Header}{heading}\nA,500700,4000425,100,0,90{cell}\n");

        AssertEnds(Holes(Model(UnderHill, Hill), $"--holes {collars}").Single(), [700, top, 700, top - 100]);
    }

    [Fact]
    public void AMineDatumIsPointedOut()
    {
        Holes(Model(UnderHill, Hill), $"--holes {Csv($"{Header},rl\nA,500700,4000425,100,0,90,1260\n")}");

        AssertWarned("1000 m above");
    }

    [Theory]
    [InlineData(true, 260)]
    [InlineData(false, 0)]
    public void SurveyedHolesComeFromAnotherCrs(bool hasElevations, double top)
    {
        Feature[] parts =
        [
            new([new(500_700, 4_000_425), new(500_700, 4_000_425)], ["A"]) { Elevations = [260, 200] },
            new([new(500_700, 4_000_425), new(500_760, 4_000_425)], ["A"]) { Elevations = [200, 150] },
        ];
        string traces = Here.NewPath("geojson");
        VectorWriter.Write(
            traces,
            new("holes", Shape.Line, Crs.Parse("EPSG:32613"), [FeatureField.Text("BHID")], parts)
        );
        var holes = Holes(hasElevations ? Model(UnderHill, Hill) : Model((_, _, _) => 0), $"--traces {traces}");

        AssertEnds(holes[0], [700, top, 700, top - 60]);
        AssertEnds(holes[1], [700, top - 60, 760, top - 110]);
    }

    private static double UnderHill(double x, double y, double z) => x > 500 && z > 260 ? double.NaN : z;

    private static double ValueAt(IO.Rasters.Raster section, double distance, double elevation)
    {
        var (column, row) = section.Place.Transform.ToGrid(distance, elevation);
        return section.Grid.Store()[(int)Math.Round(column), (int)Math.Round(row)];
    }

    private static void AssertEnds(JsonNode hole, double[] expected, double tolerance = 0.02)
    {
        var distances = hole["distance"]!.AsArray();
        var elevations = hole["elevation"]!.AsArray();
        JsonNode?[] ends = [distances[0], elevations[0], distances[^1], elevations[^1]];
        Assert.All(expected.Zip(ends), pair => Assert.Equal(pair.First, Number(pair.Second), tolerance));
    }

    private List<JsonNode> Holes(string model, string options)
    {
        Here.Run("model-section", model, $"{Eastwards} {options}");
        return [.. Results["holes"]!.AsArray().OfType<JsonNode>()];
    }
}
