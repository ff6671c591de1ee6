namespace GeoGis.Tests.Surveying;

public sealed class ValueColumnTests : WorkspaceTests
{
    [Theory]
    [InlineData("flight_line,height_m,total_field_anomaly_nt", "total_field_anomaly_nt", true)]
    [InlineData("station,elevation,Bouguer (mGal)", "Bouguer (mGal)", true)]
    [InlineData("mag,mag_reduced,levelled", "levelled", true)]
    [InlineData("mag,diurnal_nt,DEM", "mag", true)]
    [InlineData("mag_raw,mag_lev,mag_filt", "mag_lev", false)]
    [InlineData("FA56s_GEOID,B100s-267_GEOID,DEM", "B100s-267_GEOID", false)]
    [InlineData("line,height,DEM", null, false)]
    public void A_value_is_taken_unasked_only_where_one_column_stands_out(
        string headings,
        string? expected,
        bool isSure
    )
    {
        var rows = Enumerable.Range(0, 36).Select(i => $"{100 * (i % 6)},{100 * (i / 6)},{i},{2 * i},{3 * i}");
        string table = Here.SaveText(string.Join('\n', rows.Prepend($"x,y,{headings}")), "csv");

        var found = Here.Describe("columns", table).Results;

        Assert.Equal(["x", "y", .. headings.Split(',')], found["columns"]!.AsArray().Select(name => (string)name!));
        Assert.Equal(expected, (string?)found["value"]);
        if (!isSure)
        {
            Here.AssertRefused(() => Here.Run("grid", table), "needs --value", "The columns of");
        }
        else
        {
            Assert.Equal(expected, Workspace.Read(Here.Run("grid", table)).Name);
        }
    }
}
