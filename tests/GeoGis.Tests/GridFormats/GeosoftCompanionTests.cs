using System.Text;
using GeoGis.IO.Geosoft;

namespace GeoGis.Tests.GridFormats;

public class GeosoftCompanionTests : WorkspaceTests
{
    [Theory]
    [InlineData("WGS 84 / UTM zone 13N", "m", 1)]
    [InlineData("WGS 84 / *Our own", "m", 1)]
    [InlineData("WGS 84 / *Our own", "ft", 0.3048)]
    public void A_CRS_that_is_only_in_the_gi_file_is_found(string name, string unit, double metres)
    {
        string path = new DipoleFile(unit, metres).Geosoft(Here, projection: null);
        File.WriteAllBytes(path + ".gi", Info(name, unit, metres));
        var read = Workspace.Read(path);
        Assert.True(read.Place.Crs!.IsProjected);
        DipoleFile.AssertInPlace(read);
    }

    [Fact]
    public void A_gi_file_that_cannot_be_made_out_is_mentioned()
    {
        string path = new DipoleFile().Geosoft(Here, projection: null);
        File.WriteAllBytes(path + ".gi", new byte[2000]);
        Here.Run("convert", path);
        Assert.Contains(".gi file", Here.Report.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_fuzzed_gi_file_is_read_or_refused()
    {
        string path = Here.NewPath("gi");
        Fuzz.Reader(Info("*Our own", "m", 1), path, () => GeosoftInfoFile.Read(path));
    }

    [Fact]
    public void A_CRS_without_a_code_is_found_by_its_name()
    {
        string path = new DipoleFile().Geosoft(Here, """type="LAMBERT" name="NAD83 / Canada Atlas Lambert" """);
        Assert.Equal("3978", Workspace.Read(path).Place.Crs?.Code);
    }

    [Theory]
    [InlineData("", """<orientation type="SECTION" azimuth="45"/>""")]
    [InlineData("", """<orientation><crooked_section/></orientation>""")]
    [InlineData("name=\"WGS 84 / UTM zone 13N &lt;400000,4500000,0,90,0,45&gt;\"", "")]
    public void A_vertical_section_is_no_map(string attributes, string inside)
    {
        string path = new DipoleFile().Geosoft(Here, $"wellknown_epsg=\"32613\" {attributes}", inside);
        Here.AssertRefused(() => Here.Run("tilt", path), "vertical section");
        Assert.False(Workspace.Read(Here.Run("convert", path, "--crs local")).Place.Crs!.IsOnGlobe);
    }

    // The projection's record as others have described it, amid other bytes.
    private static byte[] Info(string name, string unit, double metres)
    {
        var bytes = new byte[800];
        void Put(int at, params double[] numbers) =>
            numbers.SelectMany(BitConverter.GetBytes).ToArray().CopyTo(bytes, at);
        void Write(int at, string text) => Encoding.ASCII.GetBytes(text).CopyTo(bytes, at);
        Write(76, name);
        bytes[140] = 11;
        Write(152, "WGS 84");
        Write(216, "WGS 84");
        Put(280, 6378137, 0.0818191908426215, 0);
        Write(424, unit);
        Put(488, metres);
        Put(560, 0, -105, -1e32, -1e32, 0.9996, 500000, 0, -1e32);
        return bytes;
    }
}
