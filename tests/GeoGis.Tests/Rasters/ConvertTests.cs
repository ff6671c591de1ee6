using System.Text.Json.Nodes;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Rasters;

public class ConvertTests : WorkspaceTests
{
    private static readonly StoredGrid Survey = (
        100 * Scenes.WhiteNoise(GridGeometry.NorthUp(31, 24, 50), Precision.Single, 1)
    )
        .Ragged(1)
        .Store();
    private static readonly Georeference NorthUp = new(new(500000, 50, 0, 7001200, 0, -50), Crs.Parse("EPSG:32753"));

    [Fact]
    public void The_history_in_a_netCDF_file_is_still_JSON()
    {
        string output = Here.Run("convert", Here.Save(Survey, NorthUp), output: Here.NewPath("nc"));

        var metadata = JsonNode.Parse(Workspace.Tool("gdalinfo", "-json", output))!["metadata"]![""]!;
        var history = JsonNode.Parse((string)metadata["NC_GLOBAL#GDAL_GEOGIS_HISTORY"]!)!;
        Assert.Equal("convert", (string?)history["steps"]![0]!["operation"]);
    }

    [Theory]
    [InlineData("grd", "GS7BG", false)]
    [InlineData("ers", "ERS", true)]
    [InlineData("nc", "netCDF", true)]
    [InlineData("xyz", "XYZ", false)]
    public void GDAL_reads_back_the_same_map_even_from_a_south_up_grid(string ending, string driver, bool holdsCrs)
    {
        var flipped = Grid.FromCells(Survey.Geometry, Precision.Single, (column, row) =>
            Survey[column, Survey.Rows - 1 - row]
        );
        string output = Here.Run(
            "convert",
            Here.Save(flipped, NorthUp with { Stated = new(500000, 50, 0, 7000000, 0, 50) }),
            output: Here.NewPath(ending)
        );
        Assert.Equal(
            !holdsCrs,
            Here.Report.Warnings.Any(warning => warning.Contains("no place for a CRS", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(Here.Names, name => name.Contains("draft", StringComparison.Ordinal));
        Assert.StartsWith($"Driver: {driver}/", Workspace.Tool("gdalinfo", output), StringComparison.Ordinal);

        // Other programs do not read GDAL's notes.
        File.Delete(output + ".aux.xml");
        var read = Workspace.Read(output);
        Measure.AssertSameGaps(Survey, read.Grid);
        Assert.InRange(Measure.LargestDifference(read.Grid, Survey), 0, 1e-5);
        Assert.Equal(NorthUp.Transform, read.Place.Transform);

        // Debian's GDAL writes ER Mapper's names for a CRS, but lacks the table to read them.
        Assert.Equal(
            holdsCrs,
            read.Place.Crs?.IsSameAs(NorthUp.Crs!)
                ?? File.ReadAllText(output).Contains("\"SUTM53\"", StringComparison.Ordinal)
        );
        Assert.Equal(
            Survey[15, 9],
            double.Parse(Workspace.Tool("gdallocationinfo", "-valonly", "-geoloc", output, "500775", "7000725")),
            1e-5
        );
    }

    [Fact]
    public void A_rotated_grid_is_refused_where_it_would_be_misplaced()
    {
        string input = Here.Save(Survey, NorthUp with { Stated = new(500000, 40, 30, 7000000, 30, -40) });
        Here.AssertRefused(() => Here.Run("convert", input, output: Here.NewPath("grd")), "rotated");
    }

    [Fact]
    public void One_subdataset_of_several_is_asked_for_by_name()
    {
        string both = Here.Translate(Here.Save([new(-Survey, "", ""), new(Survey, "", "")], NorthUp), "nc");
        Here.AssertRefused(() => Here.Run("convert", both), "several grids", $"NETCDF:\"{both}\":Band2");
        Assert.Equal(Survey.Values(), Workspace.Read(Here.Run("convert", $"NETCDF:\"{both}\":Band2")).Grid.Values());
    }

    [Theory]
    [InlineData(500_000, 500_000)]
    [InlineData(2_000_000, 10)]
    public void A_grid_past_the_limit_is_refused_before_it_is_read(int columns, int rows)
    {
        string huge = Here.SaveText(
            $"""<VRTDataset rasterXSize="{columns}" rasterYSize="{rows}"><VRTRasterBand dataType="Float32" band="1"/></VRTDataset>""",
            "vrt"
        );
        Here.AssertRefused(() => Here.Run("tilt", huge), $"{columns} × {rows}", "limit");
    }
}
