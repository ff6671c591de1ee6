using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

public sealed class LayerTableTests : SurveyTests
{
    private const string Stations =
        "station,date,time,lon,lat,height,reading\nBø,2024-03-20,08:00:00,10,45,100,1000\nS1,2024-03-20,09:00:00,10.01,45.01,90.5,1002.03\nBø,2024-03-20,10:00:00,10,45,100,1000.12\n";

    [Theory]
    [InlineData("xlsx", "")]
    [InlineData("xlsx", "Gravity survey,,,,,,\n,,,,,,\n")]
    [InlineData("ods", "")]
    [InlineData("gpkg", "")]
    public void A_sheet_or_a_table_without_geometry_reduces_like_its_csv(string ending, string title) =>
        AssertSameResult(Convert(title + Stations, ending));

    [Theory]
    [InlineData("gpkg", "EPSG:32632")]
    [InlineData("shp", "EPSG:32632")]
    [InlineData("geojson", "EPSG:4326")]
    public void A_layer_brings_its_points_and_crs_and_keeps_them(string ending, string crs)
    {
        string layer = Convert(
            Stations,
            ending,
            "-oo",
            "X_POSSIBLE_NAMES=lon",
            "-oo",
            "Y_POSSIBLE_NAMES=lat",
            "-oo",
            "KEEP_GEOM_COLUMNS=NO",
            "-s_srs",
            "EPSG:4326",
            "-t_srs",
            crs
        );
        AssertSameResult(layer);
        var (input, output) = (Load(layer), Load(Here.Run("gravity-reduce", layer, "", Here.NewPath("gpkg"))));
        Assert.Equal(input.Points!.Value.X, output.Points!.Value.X);
        Assert.Equal(input.Crs!.Name, output.Crs!.Name);
        Assert.Equal(input.Points.Value.Y, Values(Reduce("gravity-reduce", layer), "y"));
    }

    [Fact]
    public void A_row_without_a_position_stays_in_a_layer()
    {
        var table = Load(
            Here.Run(
                "gravity-reduce",
                Csv("lon,lat,height,gravity\n10,45,0,980620\n*,45,0,980621\n"),
                "",
                Here.NewPath("gpkg")
            )
        );
        Assert.Equal([10, double.NaN], table.Points!.Value.X);
        Assert.Equal([980620, 980621], Values(table, "gravity"));
    }

    private string Convert(string text, string ending, params string[] arguments)
    {
        string path = Here.NewPath(ending);
        Workspace.Tool(
            "ogr2ogr",
            [
                "-q",
                path,
                Csv(text),
                "-oo",
                $"AUTODETECT_TYPE={(ending == "shp" ? "NO" : "YES")}",
                .. ending == "shp" ? ["-lco", "ENCODING=UTF-8"] : Array.Empty<string>(),
                .. arguments,
            ]
        );
        return path;
    }

    private void AssertSameResult(string input)
    {
        var (expected, actual) = (Reduce("gravity-reduce", Csv(Stations)), Reduce("gravity-reduce", input));
        Assert.Equal(Values(expected, "bouguer_anomaly"), Values(actual, "bouguer_anomaly"));
        Assert.Equal("Bø", actual.Find("station")!.Text(2));
    }
}
