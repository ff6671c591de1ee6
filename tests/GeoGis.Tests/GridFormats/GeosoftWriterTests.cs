using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.GridFormats;

public class GeosoftWriterTests : WorkspaceTests
{
    private static readonly StoredGrid Survey = Scenes
        .WhiteNoise(GridGeometry.NorthUp(31, 24, 50), Precision.Single, 1)
        .Ragged(1)
        .Store();

    [SharedDataTheory]
    [InlineData("float")]
    [InlineData("double")]
    [InlineData("rotate")]
    public void The_bytes_are_those_that_Oasis_montaj_wrote(string encoding)
    {
        string original = SharedData.File($"geosoft/om_{encoding}.grd");
        byte[] theirs = File.ReadAllBytes(original);
        byte[] ours = File.ReadAllBytes(Convert(Here.Run("convert", original)));
        Assert.Equal(theirs[..20], ours[..20]);
        Assert.All([20, 28, 36, 44, 52], at => Assert.Equal(Real(theirs, at), Real(ours, at), 1e-12));
        Assert.Equal(theirs[60..176], ours[60..176]);
        Assert.Equal(Real(theirs, 176), Real(ours, 176), 1e-5);
        Assert.Equal(theirs[184..], ours[184..]);
    }

    [SharedDataTheory]
    [InlineData("TMI.GRD")]
    [InlineData("Wittichica Creek Residual Total Field.grd")]
    public void A_real_survey_keeps_its_header_but_for_compression(string name)
    {
        string original = SharedData.File($"magnetic/{name}");
        string copy = Convert(original);
        Assert.Equal(File.ReadAllBytes(original)[4..156], File.ReadAllBytes(copy)[4..156]);
        Assert.Equal(Workspace.Read(original).Grid.Values(), Workspace.Read(copy).Grid.Values());
        Assert.Equal(Workspace.Read(original).Place.Crs!.Code, Workspace.Read(copy).Place.Crs!.Code);
    }

    [Theory]
    [InlineData(50, 0, 0, -20)]
    [InlineData(-50, 0, 0, 20)]
    [InlineData(40, 12, 30, -16)]
    [InlineData(40, -12, 30, 16)]
    [InlineData(0, 20, -50, 0)]
    public void Another_reader_finds_each_cell_and_gap_in_its_place(
        double xPerColumn,
        double xPerRow,
        double yPerColumn,
        double yPerRow
    )
    {
        var cells = new GeoTransform(500_000, xPerColumn, xPerRow, 7_000_000, yPerColumn, yPerRow);
        string path = Convert(Here.Save(Survey, new(cells, Crs.Parse("EPSG:32753")), "nT"));
        Assert.Contains("wellknown_epsg=\"32753\"", File.ReadAllText(path + ".xml"), StringComparison.Ordinal);
        Assert.Equal("nT", Workspace.Read(path).Unit);

        byte[] bytes = File.ReadAllBytes(path);
        Assert.Equal([4, 2, 31, 24, 1], Enumerable.Range(0, 5).Select(index => BitConverter.ToInt32(bytes, 4 * index)));
        Assert.Equal(512 + 4 * 31 * 24, bytes.Length);
        var (sin, cos) = double.SinCosPi(Real(bytes, 52) / 180);
        Assert.All(Enumerable.Range(0, 31 * 24), index =>
        {
            double along = index % 31 * Real(bytes, 20);
            double up = index / 31 * Real(bytes, 28);
            var (column, row) = cells.ToGrid(
                Real(bytes, 36) + along * cos - up * sin,
                Real(bytes, 44) + along * sin + up * cos
            );
            Assert.InRange(double.Hypot(column - Math.Round(column), row - Math.Round(row)), 0, 1e-6);
            float stored = BitConverter.ToSingle(bytes, 512 + 4 * index);
            double value = stored <= -1e32f ? double.NaN : stored / Real(bytes, 68) + Real(bytes, 60);
            Assert.False(float.IsNaN(stored));
            Assert.Equal(Survey[(int)Math.Round(column), (int)Math.Round(row)], value);
        });
    }

    [Theory]
    [InlineData("EPSG:4283", 0.01, false)]
    [InlineData("EPSG:2232", 50, false)]
    [InlineData("local", 50, false)]
    [InlineData("+proj=aea +lat_1=30 +lat_2=50 +lon_0=-100 +datum=WGS84 +units=us-ft", 50, true)]
    public void Any_CRS_comes_back(string definition, double cell, bool warns)
    {
        var place = new Georeference(new(100, cell, 0, -20, 0, -cell), Crs.Parse(definition));
        string input = Here.Save(Survey, place);
        var read = Workspace.Read(Convert(input));
        Assert.Equal(warns, Here.Report.Warnings.Any(warning => warning.Contains("EPSG", StringComparison.Ordinal)));
        Assert.True(read.Place.Crs!.IsSameAs(Workspace.Read(input).Place.Crs!));
        Assert.Equal(cell, read.Place.Transform.XPerColumn, 1e-12);
    }

    [Fact]
    public void An_older_grid_s_projection_file_goes_with_it()
    {
        string input = Here.Save(Survey);
        string path = Convert(input);
        File.WriteAllText(path + ".gi", "Another CRS");
        Here.Run("convert", input, "--format geosoft", path, overwrite: true);
        Assert.False(File.Exists(path + ".gi"));
    }

    [Theory]
    [InlineData("grd", "--format geosoft")]
    [InlineData("nc", "")]
    public void A_local_grid_keeps_its_quantity(string ending, string options)
    {
        string path = Here.Run("convert", Here.Save(Survey), $"--quantity gravity {options}", Here.NewPath(ending));
        Assert.Equal("gravity", Workspace.Read(path).Facts.Quantity);
    }

    [Fact]
    public void Another_ending_and_skewed_cells_are_refused()
    {
        string skewed = Here.Save(Survey, new(new(1000, 50, 20, 1000, 0, -50), Crs.Parse("local")));
        Here.AssertRefused(() => Here.Run("convert", skewed, "--format geosoft"), "ends in .grd");
        Here.AssertRefused(() => Convert(skewed), "skewed");
    }

    private static double Real(byte[] bytes, int at) => BitConverter.ToDouble(bytes, at);

    private string Convert(string input) => Here.Run("convert", input, "--format geosoft", Here.NewPath("grd"));
}
