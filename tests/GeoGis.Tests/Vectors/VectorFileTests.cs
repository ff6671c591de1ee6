using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Vectors;

public class VectorFileTests : WorkspaceTests
{
    private const string Mixed = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"kind": "a"}, "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0, 5], [1, 1, 5]], [[2, 2, 5], [3, 3, 5]]]}},
          {"type": "Feature", "properties": {"kind": "b"}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9], [0, 0]], [[1, 1], [2, 1], [1, 2], [1, 1]]]}},
          {"type": "Feature", "properties": {"kind": "c"}, "geometry": {"type": "Point", "coordinates": [4, 5]}},
          {"type": "Feature", "properties": {"kind": "d"}, "geometry": null}]}
        """;

    private static FeatureLayer Sample =>
        new(
            "faults",
            Shape.Line,
            Crs.Parse("EPSG:32613"),
            [FeatureField.Integer("fid"), FeatureField.Real("dip"), FeatureField.Text("name")],
            [
                new([new(500000, 0), new(501000, 2000)], [7, 62.5, "Cañón 断层"]),
                new([new(400000, 10), new(400000, 20)], [7, double.NaN, null]),
            ]
        );

    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    [InlineData("SHP")]
    [InlineData("geojson")]
    public void LinesAndAttributesComeBack(string ending)
    {
        string path = Here.NewPath(ending);
        VectorWriter.Write(path, Sample, """{"version":1}""");
        var read = VectorFile.Read(path, Shape.Line).In(Sample.Crs);

        Assert.Equal(Sample.Fields, read.Fields);
        Assert.Equal([7L, 62.5, "Cañón 断层"], read.Features[0].Values);
        Assert.Equal([7L, null, null], read.Features[1].Values);
        Assert.Equal(501000, read.Features[0].Points[1].X, 1e-3);
        Assert.Equal(2000, read.Features[0].Points[1].Y, 1e-3);
        Assert.Equal(ending == "gpkg" ? """{"version":1}""" : null, read.History);
    }

    [Fact]
    public void GeoJsonIsInLongitudeAndLatitudeWithItsHistory()
    {
        string path = Here.NewPath("geojson");
        VectorWriter.Write(path, Sample, """{"version":1}""");
        var json = JsonNode.Parse(File.ReadAllText(path))!;

        Assert.Equal(-105, (double)json["features"]![0]!["geometry"]!["coordinates"]![0]![0]!, 1e-9);
        Assert.Equal(1, (int)json["geogis_history"]!["version"]!);
    }

    [Fact]
    public void PointsWithoutACrsStayWithoutOne()
    {
        string path = Here.NewPath("gpkg");
        VectorWriter.Write(path, new("points", Shape.Point, null, [], [new([new(3, 4)], [])]));

        Assert.Contains("POINT (3 4)", Workspace.Tool("ogrinfo", "-al", path), StringComparison.Ordinal);
        Assert.Null(VectorFile.Read(path, Shape.Point).Crs);
        Here.AssertRefused(() => VectorFile.Read(path, Shape.Line), "only points");
    }

    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    public void APolygonKeepsItsHole(string ending)
    {
        string path = Here.NewPath(ending);
        var ring = new Feature([new(0, 0), new(0, 9), new(9, 0), new(0, 0)], [])
        {
            Holes =
            [
                [new(1, 1), new(2, 1), new(1, 2), new(1, 1)],
            ],
        };
        VectorWriter.Write(path, new("rings", Shape.Polygon, null, [], [ring]));

        string listing = Workspace.Tool("ogrinfo", "-al", path);
        Assert.Contains("POLYGON ((0 0,0 9,9 0,0 0),(1 1,2 1,1 2,1 1))", listing, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    [InlineData("geojson")]
    public void AnUprightPolygonKeepsItsElevations(string ending)
    {
        string path = Here.NewPath(ending);
        var wall = new Feature([new(0, 0), new(5, 5), new(5, 5), new(0, 0)], []) { Elevations = [7, 7, -30, 7] };
        VectorWriter.Write(path, new("walls", Shape.Polygon, Crs.Parse("EPSG:4326"), [], [wall]));
        var read = VectorFile.Read(path, Shape.Line).Features.Single();

        Assert.Contains("POLYGON Z ((0 0 7,", Workspace.Tool("ogrinfo", "-al", path), StringComparison.Ordinal);
        Assert.Equal([-30, 7, 7, 7], read.Elevations!.Order());
    }

    [Fact]
    public void PartsAndOutlinesBecomeLines()
    {
        string path = Here.SaveText(Mixed, "geojson");

        Assert.Equal(
            ["a", "a", "b", "b"],
            VectorFile.Read(path, Shape.Line).Features.Select(feature => feature.Values[0])
        );
        Assert.Equal([new MapPoint(4, 5)], VectorFile.Read(path, Shape.Point).Features.Single().Points);
        Assert.Equal(2, VectorFile.Read($"{path}|layerid=0|subset=kind = 'b'", Shape.Line).Features.Count);
        Here.AssertRefused(() => VectorFile.Read($"{path}|layername=roads", Shape.Line), "no layer 'roads'");
        Here.AssertRefused(() => VectorFile.Read(Here.PathOf("absent.shp"), Shape.Line), "does not exist");
    }

    [Fact]
    public void AZippedShapefileIsRead()
    {
        VectorWriter.Write(
            Path.Combine(Directory.CreateDirectory(Here.PathOf("folder")).FullName, "faults.shp"),
            Sample
        );
        ZipFile.CreateFromDirectory(
            Here.PathOf("folder"),
            Here.PathOf("faults.zip"),
            CompressionLevel.Fastest,
            includeBaseDirectory: true
        );

        Assert.Equal(2, VectorFile.Read(Here.PathOf("faults.zip"), Shape.Line).Features.Count);
    }

    [Fact]
    public void ClippingCutsALineWhereItLeavesAndReturns() =>
        Assert.Equal(
            [
                [new(0, 5), new(5, 5), new(5, 10)],
                [new(8, 10), new(8, 2)],
            ],
            new Extent(0, 0, 10, 10).Clip([new(-5, 5), new(5, 5), new(5, 15), new(8, 15), new(8, 2)])
        );

    [Fact]
    public void LongitudesFollowTheExtentPast180()
    {
        var layer = new FeatureLayer(
            "",
            Shape.Line,
            Crs.Parse("EPSG:4326"),
            [],
            [new([new(-171, 0), new(-170, 1)], [])]
        );

        Assert.Equal(
            [new(189, 0), new MapPoint(190, 1)],
            layer.In(layer.Crs, new(185, -5, 195, 5)).Features.Single().Points
        );
    }

    [Fact]
    public void AReplacedShapefileLosesItsOldCompanions()
    {
        string path = Here.PathOf("lines.shp");
        VectorWriter.Write(path, Sample);
        File.WriteAllText(Here.PathOf("lines.qix"), "");
        using (var staged = new StagedOutputs())
        {
            VectorWriter.Write(staged.Stage(path), Sample with { Crs = null });
            staged.Commit();
        }

        Assert.Equal(["lines.cpg", "lines.dbf", "lines.shp", "lines.shx"], Here.Names);
    }

    [SharedDataFact]
    public void AGlobalLayerIsCutToASurvey()
    {
        var faults = VectorFile
            .Read(SharedData.File("faults/gem_active_faults.geojson.zip"), Shape.Line)
            .In(Crs.Parse("EPSG:26713"), new(435000, 4125000, 470000, 4165000));

        Assert.Contains(faults.Features, fault =>
            fault.Values.OfType<string>().Any(text => text.Contains("Sangre", StringComparison.Ordinal))
        );
        Assert.InRange(faults.Features.Count, 1, 5);
    }
}
