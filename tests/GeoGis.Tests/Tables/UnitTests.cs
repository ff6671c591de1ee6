using System.Text;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

public sealed class UnitTests : SurveyTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("m", 1, "METRES|meters|m a.s.l.|mAHD|metres above sea level|[m]")]
    [InlineData("m", 1000, "km|Kilometers")]
    [InlineData("m", 0.3048, "ft|Feet|ft.|feet (NAVD88)|ft AMSL")]
    [InlineData("m", 1200.0 / 3937, "US survey feet|ftUS|us-ft|Foot_US")]
    [InlineData("m", 0.0254, "in|inches")]
    [InlineData("deg", 1, "dega|°|decimal degrees|degrees_east")]
    [InlineData("deg", 180 / Math.PI, "radians")]
    [InlineData("mGal", 1, "MGAL|mGals|milligals|10^-5 m/s^2|1e-5 m s-2")]
    [InlineData("mGal", 0.001, "µGal|μGal|uGal|microgals")]
    [InlineData("mGal", 0.1, "µm/s²|um/s^2|um s-2|um/s/s|g.u.|micrometres_per_second_squared|0.1 mGal")]
    [InlineData("mGal", 1e-4, "nm/s2|nm s⁻²")]
    [InlineData("mGal", 1e5, "m/s2|m.s-2")]
    [InlineData("nT", 1, "nt|gammas|nanoTeslas|γ")]
    [InlineData("nT", 0.1, "0.1 nT|0,1nT|nT*10|nT x 10|nT/10|tenths of nT|tenths of a gamma")]
    [InlineData("nT", 0.001, "pT")]
    [InlineData("nT", 1000, "µT|uT")]
    [InlineData("E", 1, "Eötvös|eotvos|Eo")]
    [InlineData("s", 0.001, "MSEC|ms")]
    [InlineData("s", 3600, "hours|hrs")]
    public void Every_spelling_gives_its_size_and_its_symbol_reads_back(string usual, double size, string spellings) =>
        Assert.All(spellings.Split('|'), spelling =>
        {
            var unit = Unit.Parse(spelling);
            Assert.Equal(Unit.Parse(usual)!.Dimension, unit?.Dimension);
            Assert.Equal(1, unit!.Size / size, 1e-12);
            Assert.Equal(unit, Unit.Parse(unit.Symbol));
        });

    [Theory]
    [InlineData("id,x,elev_ft\n")]
    [InlineData("id,x,ElevFeet\n")]
    [InlineData("id,x,elev in feet\n")]
    [InlineData("id,x,elev_ft_navd88\n")]
    [InlineData("id,x,Elev [ft]\n")]
    [InlineData("id,x,\"Elev (NAVD88, feet)\"\n")]
    [InlineData("id,x,elev\n,m,ft\n")]
    [InlineData("id,x,elev\n,,(ft)\n")]
    [InlineData("id,x,elev\n#,m,ft\n")]
    [InlineData("# id,x,elev\n# units: -,m,ft\n")]
    [InlineData("# All elevations are in feet.\nid,x,elev\n")]
    [InlineData("Gravity stations with elevations in feet above sea level\nid,x,elev\n")]
    [InlineData("/ Units: x = m, elev = ft\nid,x,elev\n")]
    [InlineData("# Elevation units: feet\n# Sensor height: 1 m\nid,x,elev\n")]
    [InlineData("# Units: ft\n# Coordinates in metres\nid,x,elev\n")]
    public void Feet_are_converted_wherever_they_are_stated_and_in_our_own_output(string heading)
    {
        var table = Parse(heading + "A,10,1000\nB,20,2000\nC,30,1500\n");
        string copy = Here.NewPath("csv");
        CsvWriter.Write(copy, table);
        Assert.All([table, Load(copy)], each =>
        {
            Assert.Equal([304.8, 609.6, 457.2], each.Numbers(each.Find("elev")!, Unit.Metre), Near);
            Assert.Equal([10, 20, 30], each.Numbers(each.Find("x")!, Unit.Metre));
        });
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("a,alt_rad\n")]
    [InlineData("a,depth_min\n")]
    [InlineData("a,dem_100m\n")]
    [InlineData("a,Height (AHD)\n")]
    [InlineData("a,Easting (E)\n")]
    [InlineData("# Time: UT\n# Stations missing: 5\na,time\n")]
    [InlineData("# Height: 100 m\n# Instrument height in cm\n# Line spacing in km\na,height\n")]
    public void What_only_looks_like_a_unit_changes_nothing(string heading)
    {
        var table = Parse(heading + "1,5\n2,6\n3,7\n");
        Assert.Equal([5, 6, 7], table.Numbers(table.Columns[1], Unit.Metre));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("x,y,h (mGal)\n", "cannot be turned into m")]
    [InlineData("x,y,h_nT_m\n", "cannot be turned into m")]
    [InlineData("x,y,h [cubits]\n", "no known unit")]
    [InlineData("x,y,h\nm,m,cubits\n", "no known unit")]
    [InlineData("x,y,h_ft\nm,m,m\n", "also says m")]
    public void A_unit_that_cannot_be_converted_is_refused(string heading, string cause)
    {
        var table = Parse(heading + "1,1,5\n2,2,6\n3,3,7\n4,4,8\n");
        Here.AssertRefused(() => table.Numbers(table.Columns[2], Unit.Metre), cause);
    }

    [Fact]
    public void Between_spaces_units_go_to_the_columns_of_numbers()
    {
        var table = Parse("name x elev\nkm ft\nA 1 1000\nB 2 2000\nC 3 1500\n");
        Assert.Equal([null, "km", "ft"], table.Columns.Select(column => column.StatedUnit));
    }

    [Fact]
    public void A_null_that_the_header_declares_is_missing_here_and_in_the_output()
    {
        var table = Parse("# No data value: -1\nx,g\n1,2\n2,-1\n3,-2\n");
        string copy = Here.NewPath("csv");
        CsvWriter.Write(copy, table);
        Assert.Equal([2, double.NaN, -2], Values(table, "g"));
        Assert.Equal("x,g\n1,2\n2,\n3,-2\n", File.ReadAllText(copy));
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-9;

    private Table Parse(string text) => TextTable.Parse(Encoding.UTF8.GetBytes(text), "t", warnings.Add);
}
