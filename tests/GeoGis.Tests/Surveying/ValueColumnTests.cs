namespace GeoGis.Tests.Surveying;

public sealed class ValueColumnTests : WorkspaceTests
{
    [Theory]
    [InlineData("flight_line,height_m,total_field_anomaly_nt", "total_field_anomaly_nt")]
    [InlineData("station,elevation,Bouguer (mGal)", "Bouguer (mGal)")]
    [InlineData("mag,mag_reduced,levelled", "levelled")]
    [InlineData("mag,diurnal_nt,DEM", "mag")]
    [InlineData("line,PDOP,DEM", "DEM")]
    [InlineData("line,mag_raw,mag_final", null)]
    [InlineData("line,height,fid", null)]
    public void A_value_is_guessed_only_where_one_column_stands_out(string headings, string? expected)
    {
        var rows = Enumerable.Range(0, 36).Select(i => $"{100 * (i % 6)},{100 * (i / 6)},{i},{2 * i},{3 * i}");
        string table = Here.SaveText(string.Join('\n', rows.Prepend($"x,y,{headings}")), "csv");

        var found = Here.Describe("columns", table).Results;

        Assert.Equal(["x", "y", .. headings.Split(',')], found["columns"]!.AsArray().Select(name => (string)name!));
        Assert.Equal(expected, (string?)found["value"]);
        if (expected is null)
        {
            Here.AssertRefused(() => Here.Run("grid", table), "needs --value", "The columns of");
        }
        else
        {
            Assert.Equal(expected, Workspace.Read(Here.Run("grid", table)).Name);
        }
    }
}
