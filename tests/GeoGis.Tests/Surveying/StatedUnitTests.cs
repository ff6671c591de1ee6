namespace GeoGis.Tests.Surveying;

/// <summary>Units that stand elsewhere than in a column's name or below it.</summary>
public sealed class StatedUnitTests : SurveyTests
{
    // The free-air gradient times 400 ft.
    private const double FreeAir = 0.3086 * 121.92;

    [Theory]
    [InlineData("# Station elevation, in feet", "elevation", "400")]
    [InlineData("# Vertical datum: NAVD88, US survey feet", "elevation", "400")]
    [InlineData("# Vertical datum: NAVD 88 (feet)", "elevation", "400")]
    [InlineData("# Elevations are feet above sea level", "elevation", "400")]
    [InlineData("# Vertical accuracy, in cm", "elevation", "121.92")]
    [InlineData("# Surveyed near Ft. Collins", "elevation", "121.92")]
    [InlineData("", "ELEVFT", "400")]
    [InlineData("", "elevation,elev_units", "400,ft")]
    [InlineData("", "elevation,units", "400,feet")]
    [InlineData("", "z_uom,elevation", "ft,400")]
    [InlineData("", "elevation,unit", "121.92,Granite")]
    [InlineData("", "elev_m,elev_ft", "121.92,400")]
    public void Heights_take_the_unit_that_the_file_states(string header, string names, string cells)
    {
        var table = Reduce("gravity-reduce", Station(header, names, cells));
        Assert.Equal(FreeAir, Values(table, "free_air_correction")[0], 0.01);
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_remark_holds_for_the_column_that_the_user_names_and_reaches_the_output()
    {
        var table = Reduce("gravity-reduce", Station("# Elevations in feet", "RL", "400"), "--height RL");
        Assert.Equal(FreeAir, Values(table, "free_air_correction")[0], 0.01);
        Assert.Equal("ft", table.Column("RL", "").Unit?.Symbol);
    }

    [Theory]
    [InlineData("# Levelled with a staff marked in feet and tenths", "elevation", "400")]
    [InlineData("", "elevation,benchmark_ft", "400,398")]
    [InlineData("", "elevation,note,units", "400,ok,ft")]
    public void Feet_that_no_height_took_are_questioned(string header, string names, string cells)
    {
        Reduce("gravity-reduce", Station(header, names, cells));
        AssertWarned("speaks of feet", "elevation (ft)");
    }

    [Fact]
    public void A_column_in_two_units_is_refused()
    {
        string input = Csv("lon,lat,elevation,elev_units,gravity\n-98,38,400,ft,980010\n-98.1,38,122,m,980011\n");
        Here.AssertRefused(() => Reduce("gravity-reduce", input), "elevation", "'ft and m'");
    }

    [Fact]
    public void A_column_of_gravity_units_holds_for_the_readings_and_not_for_the_results()
    {
        var table = Reduce("gravity-reduce", Csv("lon,lat,elevation,gravity,grav_units\n-98,38,100,9800100,gu\n"));
        Assert.Equal(980010, Values(table, "observed_gravity")[0], 1e-4);
        Assert.Null(table.Column("bouguer_anomaly", "").Unit);
    }

    [Fact]
    public void Units_follow_a_column_that_is_replaced()
    {
        string input = Csv("lon,lat,elevation,observed_gravity,units\n-98,38,100,9800100,gu\n");
        var table = Reduce("gravity-reduce", input);
        Assert.Equal(980010, Values(table, "observed_gravity")[0], 1e-4);
        Assert.Equal("mGal", table.Column("units", "").Text(0));
    }

    [Theory]
    [InlineData("mag,mag_units", "51700000,pT")]
    [InlineData("mag,tmi", "3,51700")]
    [InlineData("tmi,reading (pT)", "-12,51700000")]
    [InlineData("mag,tmi", "51700,51650")]
    public void The_total_field_is_found_by_its_values_and_unit(string names, string cells)
    {
        var table = Reduce("mag-reduce", Csv($"{names}\n{cells}\n{cells}\n"), "--main-field none");
        Assert.Equal([51700, 51700], Values(table, "mag_reduced"));
    }

    private string Station(string header, string names, string cells) =>
        Csv($"{header}\nstation,lon,lat,gravity,{names}\nA,-98.5,38.5,980010,{cells}\nB,-98.6,38.5,980011,{cells}\n");
}
