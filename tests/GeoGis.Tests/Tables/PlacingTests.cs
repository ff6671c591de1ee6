using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

/// <summary>Which columns place a table's rows, and in what units.</summary>
public sealed class PlacingTests : SurveyTests
{
    private const double Foot = 0.3048;

    private static readonly (string Name, double Size)[] Lengths =
    [
        ("m", 1),
        ("km", 1000),
        ("ft", Foot),
        ("feet", Foot),
        ("cm", 0.01),
    ];
    private static readonly (string Name, double Size)[] Gravities =
    [
        ("mGal", 1),
        ("uGal", 0.001),
        ("gu", 0.1),
        ("um/s2", 0.1),
        ("Gal", 1000),
    ];
    private static readonly string[] Dummies = ["-999", "-9999", "-99999.9", "-9999.25", "-88888", "*", "", "1e32"];

    [Theory]
    [InlineData("elevation,height", "548.64,0.22", "elevation")]
    [InlineData("height,gps_alt", "80,548.64", "gps_alt")]
    [InlineData("RAD_ALT,altitude,GPS_HT", "61,60,548.64", "GPS_HT")]
    [InlineData("height,elev_ft", "0,1800", "elev_ft")]
    [InlineData("elevation,altitude", ",548.64", "altitude")]
    [InlineData("elevation,ElevGPS", "-9999,548.64", "ElevGPS")]
    [InlineData("height,elevation", "548.64,548.6", "height")]
    [InlineData("height,elevation,free_air_correction", "500,548.64,169.31", "elevation")]
    public void The_heights_are_those_that_the_values_bear_out(string names, string cells, string chosen)
    {
        var reduced = Reduce("gravity-reduce", Station(names, cells));
        Assert.Equal(-48.79, Values(reduced, "bouguer_anomaly")[0], 0.01);
        Assert.Equal(chosen, (string?)Here.Report.Chosen["height"]);
    }

    [Fact]
    public void Two_heights_that_are_both_plausible_are_asked_about()
    {
        string path = Station("height,elevation", "521.3,548.64");
        Here.AssertRefused(() => Reduce("gravity-reduce", path), "521.3", "548.6", "--height");
        Assert.Equal(-48.79, Values(Reduce("gravity-reduce", path, "--height elevation"), "bouguer_anomaly")[0], 0.01);
    }

    [SharedDataTheory]
    [InlineData("feet/ft.csv")]
    [InlineData("height-vs-elevation/g.csv")]
    public void The_cases_of_heights_give_their_anomaly(string file)
    {
        var reduced = Reduce("gravity-reduce", SharedData.Case("readings/" + file));
        Assert.Equal(-48.79, Values(reduced, "bouguer_anomaly")[0], 0.01);
    }

    [SharedDataFact]
    public void Dummy_heights_give_no_anomaly()
    {
        var reduced = Reduce("gravity-reduce", SharedData.Case("readings/dummies/grav.csv"));
        Assert.Equal([true, false, false, true], Values(reduced, "bouguer_anomaly").Select(double.IsFinite));
        AssertWarned("row 3", "-999 ");
        AssertWarned("row 4", "-99.999");
    }

    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    [InlineData("csv")]
    public void A_stated_unit_reaches_the_next_command(string ending)
    {
        string path = Csv(
            "lon,lat,elevation,gravity\ndeg,deg,ft,mGal\n-98.5,38.5,1800,979880.1\n-98.6,38.6,1850,979878\n"
        );
        string first = Here.Run("gravity-reduce", path, "", Here.NewPath(ending));
        Assert.Equal("elevation from ft to m", (string?)Results["converted"]);
        Assert.Equal(-48.79, Values(Reduce("gravity-reduce", first, "--value 4"), "bouguer_anomaly")[0], 0.01);
    }

    [Theory]
    [InlineData("x_km,y_km", 1000, "EPSG:32614", 1)]
    [InlineData("x (ft),y", Foot, "EPSG:32614", 1)]
    [InlineData("MGA_E,MGA_N", 1, "EPSG:32614", 1)]
    [InlineData("easting_m,northing_m", 1, "EPSG:2277", 1200.0 / 3937)]
    [InlineData("easting_ft,northing_ft", 1200.0 / 3937, "EPSG:2277", 1200.0 / 3937)]
    public void Coordinates_come_into_the_unit_of_their_CRS(string names, double size, string crs, double sizeInCrs)
    {
        string rows = $"{700_000 / size},{3_100_000 / size},10,979000\n{700_100 / size},{3_100_200 / size},11,979001\n";
        var (x, y) = Placed($"{names},elevation,gravity\n{rows}", $"--crs {crs}");
        Assert.Equal(700_000, x[0] * sizeInCrs, 1e-6);
        Assert.Equal(3_100_200, y[1] * sizeInCrs, 1e-6);
    }

    [Theory]
    [InlineData("x,y", "-32.2,146.1", "EPSG:4326", 146.1)]
    [InlineData("x,y", "6170000,250000", "EPSG:28355", 250_000)]
    [InlineData("lon,lat,x,y", "0,0,146.1,-32.2", "EPSG:4326", 146.1)]
    [InlineData("x,y,easting,northing", "146.1,-32.2,250000,6170000", "EPSG:28355", 250_000)]
    public void The_coordinates_are_those_that_suit_the_CRS(string names, string cells, string crs, double east) =>
        Assert.Equal(east, Placed($"{names},elevation,gravity\n{cells},10,979500\n", $"--crs {crs}").X[0]);

    [Theory]
    [InlineData("0,0", false, "no fix")]
    [InlineData("146.13,0", false, "no fix")]
    [InlineData("146.13,32.23", true, "a wrong sign")]
    [InlineData("164.13,-32.23", true, "a mistyped digit")]
    public void A_position_far_from_the_survey_names_its_row(string place, bool isKept, string cause)
    {
        string rows = string.Concat(Enumerable.Range(0, 6).Select(i => $"146.1{i},-32.2{i},30{i},97943{i}\n"));
        var (x, _) = Placed($"lon,lat,elevation,gravity\n{rows}{place},303,979433\n");
        Assert.Equal(isKept, double.IsFinite(x[6]));
        AssertWarned("row 8", cause);
    }

    [Fact]
    public void A_survey_across_Greenwich_and_the_equator_keeps_its_zeros()
    {
        var (x, _) = Placed(
            "lon,lat,elevation,gravity\n0,0,1,978032\n0,0.1,2,978033\n0.1,0.1,3,978034\n-0.1,-0.2,4,978035\n"
        );
        Assert.Equal([0, 0, 0.1, -0.1], x);
    }

    [Theory]
    [InlineData("3031", "a slipped decimal point")]
    [InlineData("994.4", "feet among metres")]
    [InlineData("0", "a zero")]
    public void A_reading_far_from_the_rest_names_its_row_and_likely_cause(string height, string cause)
    {
        string rows = string.Concat(Enumerable.Range(0, 6).Select(i => $"146.1{i},-32.2{i},30{i},97943{i}\n"));
        Placed($"lon,lat,elevation,gravity\n{rows}146.13,-32.23,{height},979433\n");
        AssertWarned("row 8", "elevation", cause);
    }

    [Theory]
    [InlineData("station,gravity\nA,\nB,\nC,\n")]
    [InlineData("lon;lat;gravity\n10;20;*\n11;21;*\n")]
    public void An_empty_column_of_readings_is_named_as_such(string text)
    {
        string path = Csv(text);
        Here.AssertRefused(() => Reduce("gravity-reduce", path), "gravity", "every cell is empty");
    }

    [Fact]
    public void One_survey_in_any_units_headings_order_and_dummies_gives_one_answer()
    {
        const int Stations = 12;
        const int Lost = 5;
        double[] Series(Func<int, double> value) => [.. Enumerable.Range(0, Stations).Select(value)];
        (string Name, double[] Values)[] survey =
        [
            ("easting", Series(i => 543_000 + 210 * i)),
            ("northing", Series(i => 4_261_000 + 130 * (i % 5))),
            ("elevation", Series(i => i == Lost ? double.NaN : 548.64 + 7 * Math.Sin(i))),
            ("gravity", Series(i => 979_880.1 + 2 * Math.Cos(i))),
        ];
        double[] Anomalies(string path) =>
            Values(Reduce("gravity-reduce", path, "--crs EPSG:32614"), "bouguer_anomaly");

        double[] plain = Anomalies(Csv([.. survey.Select(column => (column.Name, column.Values.AsEnumerable()))]));
        Assert.Equal(Stations - 1, plain.Count(double.IsFinite));
        for (int seed = 0; seed < 60; seed++)
        {
            string text = Respelled(survey, new Random(seed));
            var errors = plain.Zip(Anomalies(Csv(text)), (a, b) => a.Equals(b) ? 0 : Math.Abs(a - b));
            Assert.True(errors.All(error => error < 2e-4), $"Seed {seed}:\n{text}");
        }
    }

    private static string Respelled((string Name, double[] Values)[] survey, Random random)
    {
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];

        var columns = survey.ToArray();
        random.Shuffle(columns);
        var units = Array.ConvertAll(columns, column => Any(column.Name == "gravity" ? Gravities : Lengths));
        string separator = Any([",", ";", "\t"]);
        string dummy = Any(Dummies);
        string Row(Func<int, string> cell) =>
            string.Join(separator, Enumerable.Range(0, columns.Length).Select(cell)) + "\n";
        string Cell(int column, int row)
        {
            double value = columns[column].Values[row] / units[column].Size;
            return double.IsNaN(value) ? dummy : $"{value:F9}";
        }

        string names = Row(i => columns[i].Name);
        string heading = Any([
            Row(i => $"{columns[i].Name} ({units[i].Name})"),
            Row(i => $"{columns[i].Name}[{units[i].Name}]"),
            Row(i => $"{columns[i].Name}_{units[i].Name}".ToUpperInvariant()),
            names + Row(i => units[i].Name),
            $"# {names}# {Row(i => units[i].Name)}",
            string.Concat(columns.Select((column, i) => $"# {column.Name} in {units[i].Name}\n")) + names,
        ]);
        return heading + string.Concat(columns[0].Values.Select((_, row) => Row(i => Cell(i, row))));
    }

    private string Station(string names, string cells) =>
        Csv($"lon,lat,{names},gravity\n-98.5,38.5,{cells},979880.1\n");

    private (double[] X, double[] Y) Placed(string text, string options = "") =>
        Load(Here.Run("gravity-reduce", Csv(text), options, Here.NewPath("gpkg"))).Points!.Value;
}
