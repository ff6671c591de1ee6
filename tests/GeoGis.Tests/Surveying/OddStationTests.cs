namespace GeoGis.Tests.Surveying;

/// <summary>What positions reveal: two stations under one name, and one that does not fit those around it.</summary>
public sealed class OddStationTests : SurveyTests
{
    private const string Options = "--tide none --base-gravity 979600";

    [Theory]
    [InlineData("Traverse", "")]
    [InlineData("crew", "")]
    [InlineData("crew", "--base 0")]
    public void A_namesake_of_the_base_far_from_it_is_another_station(string firstColumn, string options)
    {
        var table = Reduce("gravity-reduce", Loop(firstColumn, -105.23), $"{Options} {options}");
        Assert.Equal([979600, 979600.1, 979599.8, 979599.9, 979600], Values(table, "observed_gravity"));
        Assert.Equal(firstColumn == "crew" ? 1 : 0, Here.Report.Warnings.Count);
    }

    [Theory]
    [InlineData(-105.2003, "")]
    [InlineData(-105.23, "--base any/0")]
    public void A_poor_fix_or_the_users_word_leaves_the_base_one_place(double longitude, string options)
    {
        var table = Reduce("gravity-reduce", Loop("crew", longitude), $"{Options} {options}");
        Assert.Equal(979600, Values(table, "observed_gravity")[2]);
    }

    [Fact]
    public void Heights_of_zero_in_an_upland_are_named()
    {
        Reduce("gravity-reduce", Profile(i => i is 1 or 3 ? 0 : 550 + 15 * i, i => 979880 - 3 * i));
        AssertWarned("(row 3, 5)", "height of 0");
    }

    [Fact]
    public void Transposed_digits_are_named()
    {
        Reduce("gravity-reduce", Profile(i => 550 + 15 * i, i => i == 2 ? 979784 : 979880 - 3 * i));
        AssertWarned("(row 4)", "90 mGal");
    }

    [Fact]
    public void A_shore_and_a_steep_anomaly_stay_quiet()
    {
        Reduce("gravity-reduce", Profile(i => 15 * i, i => 980030 - 3 * i + 40 * Math.Tanh(i - 5.5)));
        Assert.Empty(Here.Report.Warnings);
    }

    private string Profile(Func<int, double> height, Func<int, double> gravity)
    {
        var rows = Enumerable.Range(0, 12).Select(i => $"{-98.5 - 0.015 * i:F3},38.5,{height(i)},{gravity(i):F2}\n");
        return Csv("lon,lat,elevation,gravity\n" + string.Concat(rows));
    }

    private string Loop(string firstColumn, double longitude) =>
        Csv(
            $"""
            {firstColumn},station,time,reading,lon,lat,elevation
            1,0,08:00,3000,-105.2,40.1,1650
            1,10,08:20,3000.1,-105.201,40.1,1650
            2,0,08:40,2999.8,{longitude},40.1,1650
            2,20,09:00,2999.9,-105.231,40.1,1650
            1,0,09:20,3000,-105.2,40.1,1650
            """
        );
}
