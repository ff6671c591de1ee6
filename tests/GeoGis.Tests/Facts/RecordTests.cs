using CsCheck;
using GeoGis.Core.Physics;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Tests.Facts;

public sealed class RecordTests : FactsTests
{
    private const string Survey = "--quantity total-field --date 1990-07-01";

    private static readonly DateOnly Flown = new(1990, 7, 1);

    [Theory]
    [InlineData("upward --height 100; microlevel --line-spacing 300 --line-azimuth 90; export", "total-field")]
    [InlineData("derivative; highpass --wavelength 2000", "derivative-of-total-field")]
    [InlineData("derivative; rtp", "derivative-of-reduced-to-pole")]
    [InlineData("derivative --order -1", "transform-of-total-field")]
    [InlineData("rte; residual; export --to-crs EPSG:4326", "residual-of-reduced-to-equator")]
    [InlineData("rtp-differential; tilt; lowpass --wavelength 900", "edge-map-of-reduced-to-pole")]
    [InlineData("pseudogravity; tensor", "derivative-of-pseudogravity")]
    public void Facts_pass_through_operations_and_a_bare_history_tells_the_same(string steps, string quantity)
    {
        var result = Workspace.Read(Through(Stamped(Survey), steps));
        Assert.Equal((quantity, Flown), (result.Facts.Quantity, result.Facts.Date));

        // A history does not say that a foreign grid was a total field.
        var told = HistoryFacts.Read(result.History!);
        Assert.Equal(result.Facts.Form, told.Form);
        Assert.Equal(result.Facts.Field == Measured.TotalField ? Measured.Unknown : result.Facts.Field, told.Field);
    }

    [Fact]
    public void Every_filter_of_a_grid_says_what_it_makes()
    {
        var filters = Catalogue.All.Where(operation =>
            operation is { Inputs: [{ Kind: DataKind.Raster }, ..], Outputs: [{ Kind: DataKind.Raster }, ..] }
        );
        Assert.Equal(
            ["export", "model-section", "nfg", "nfg-volume", "ternary"],
            filters.Where(filter => filter.Makes is null).Select(filter => filter.Id).Order()
        );
    }

    [Fact]
    public void Each_output_of_one_job_has_its_own_quantity()
    {
        string input = Stamped("--quantity gravity");
        string regional = Here.NewPath();
        Assert.Equal("residual-of-gravity", FactsOf(Here.Run("residual", input, $"--regional {regional}")).Quantity);
        Assert.Equal("gravity", FactsOf(regional).Quantity);
        string folder = Here.Run("edges", input, "--filters thg", Here.PathOf("maps"));
        Assert.Equal("edge-map-of-gravity", FactsOf(Path.Combine(folder, "thg.tif")).Quantity);
    }

    [Theory]
    [InlineData("tif")]
    [InlineData("nc")]
    public void Convert_stamps_a_copy_and_info_shows_it(string ending)
    {
        string copy = Here.Run("convert", Foreign(), $"{Survey} {Angles}", Here.NewPath(ending));
        var shown = Here.Describe("info", copy).Results;
        string[] names = ["quantity", "unit", "date", "inclination", "declination"];
        Assert.Equal(["total-field", "nT", "1990-07-01", "-53", "7"], names.Select(name => $"{shown[name]}"));
        Here.AssertRefused(() => Here.Run("convert", copy, "--inclination 5"), "both angles");
    }

    [Fact]
    public void A_recipe_carries_facts_and_a_history_keeps_them_off_another_survey()
    {
        string recipe = Here.SaveText(
            """
            { "version": 1, "steps": [
                { "operation": "convert", "options": { "quantity": "total-field", "date": "1990-07-01" } },
                { "operation": "derivative" } ] }
            """
        );
        string first = Here.Run("run", recipe, $"--input {Foreign()}");
        Assert.Equal(new GridFacts(Measured.TotalField, Form.Derivative) { Date = Flown }, FactsOf(first));
        Assert.Equal(FactsOf(first), FactsOf(Here.Run("run", first)));
        Assert.Equal(new(Measured.Unknown, Form.Derivative), FactsOf(Here.Run("run", first, $"--input {Foreign()}")));
    }

    [Fact]
    public void A_history_reduces_another_survey_by_that_ones_own_record()
    {
        string first = Here.Run("rtp", Foreign(), "--inclination -60 --declination 0");
        string other = Stamped(Angles);
        string replayed = Here.Run("run", first, $"--input {other}");
        Assert.Equal(
            Workspace.Read(Here.Run("rtp", other, Angles)).Grid.Values(),
            Workspace.Read(replayed).Grid.Values()
        );
        Assert.Null(FactsOf(Here.Run("run", first, $"--input {Foreign()}")).Direction);
    }

    [Fact]
    public void A_file_of_the_first_release_is_known_by_its_history()
    {
        const string History = """
            {"version":1,"steps":[{"operation":"derivative","options":{"order":1}}],
            "earlier":[{"version":1,"steps":[{"operation":"grid","options":{"value":"tmi"}}]}]}
            """;
        string path = Here.NewPath();
        GeoTiffWriter.Write(path, [new(Scene.TotalField(), "", "nT/m")], Place(), History, compress: false);
        Assert.Equal("derivative-of-total-field", FactsOf(path).Quantity);
    }

    [Fact]
    public void Mangled_records_and_histories_are_survived()
    {
        string path = Here.NewPath("txt");
        var text =
            """
            version 1; quantity derivative-of-gravity; date 1990-07-01; inclination -53; declination 7; unit E
            """u8;
        Fuzz.Reader(text.ToArray(), path, () => FactsRecord.Read(File.ReadAllText(path), null, "", _ => { }));
        var history =
            """
            {"steps":[{"operation":"derivative","options":{"order":1},"take":"a"}],
            "earlier":[{"steps":[{"operation":"model","options":{},"chosen":{"field":"gravity"}}]}]}
            """u8;
        Fuzz.Reader(history.ToArray(), path, () => HistoryFacts.Read(File.ReadAllText(path)));
    }

    [Fact]
    public void A_model_records_its_field()
    {
        string model = Here.SaveText(
            """
            { "version": 1, "grid": { "west": 0, "south": 0, "columns": 8, "rows": 8, "cell": 50 },
              "field": { "inclination": 40, "declination": -3 },
              "bodies": [{ "type": "sphere", "x": 200, "y": 200, "depth": 100, "radius": 30, "magnetization": 1 }] }
            """
        );
        var magnetic = FactsOf(Here.Run("model", model));
        Assert.Equal(new GridFacts(Measured.TotalField) { Direction = new(40, -3) }, magnetic);
        Assert.Equal("gravity", FactsOf(Here.Run("model", null, "--preset cube --field gravity")).Quantity);
    }

    [Theory]
    [InlineData("TMI (pT),date", "1990-07-01", "total-field", "pT", true)]
    [InlineData("bouguer_ugal,datetime", "1990-07-01T10:00:00", "gravity", "µGal", true)]
    [InlineData("magRTP,date", "19900701", "reduced-to-pole", "", true)]
    [InlineData("elev_ft,date", "01/07/1990", "height", "ft", false)]
    [InlineData("copper,time", "noon", "unknown", "", false)]
    public void Grid_takes_its_facts_from_the_table(string names, string when, string quantity, string unit, bool dated)
    {
        var rows = Enumerable
            .Range(0, 25)
            .Select(i => $"{460000 + i % 5 * 100},{7570000 + i / 5 * 100},{100 + i},{when}");
        string table = Here.SaveText(string.Join('\n', rows.Prepend($"x,y,{names}")), "csv");
        var grid = Workspace.Read(Here.Run("grid", table, "--value 3 --crs EPSG:32754"));
        Assert.Equal((quantity, unit, dated ? Flown : null), (grid.Facts.Quantity, grid.Unit, grid.Facts.Date));
        Assert.Empty(Here.Report.Warnings);
    }

    [Theory]
    [InlineData("mag_1vd", "", "derivative-of-total-field")]
    [InlineData("RTP_TILT", "", "edge-map-of-reduced-to-pole")]
    [InlineData("gzz", "E", "derivative-of-gravity")]
    [InlineData("diurnal", "nT", "unknown")]
    [InlineData("As_ppm", "", "unknown")]
    [InlineData("magnesium", "", "unknown")]
    public void A_columns_name_tells_its_quantity_only_where_it_is_plain(string name, string unit, string quantity) =>
        Assert.Equal(quantity, ColumnQuantity.Of(name, Unit.Parse(unit)).Quantity);

    [Fact]
    public void Every_record_and_every_choice_of_quantity_reads_back()
    {
        Assert.All(FactOptions.Quantity.Choices, word =>
            Assert.Equal(word, GridFacts.None.WithQuantity(word).Quantity)
        );
        Gen.Select(Gen.Enum<Measured>(), Gen.Enum<Form>(), Gen.Int[0, 40000], Gen.Double[-90, 90])
            .Holds(sample =>
            {
                var (field, form, days, angle) = sample;
                var facts = new GridFacts(field, form)
                {
                    Date = new DateOnly(1930, 1, 1).AddDays(days),
                    Direction = new MagneticDirection(angle, 2 * angle),
                };
                string record = FactsRecord.Write(facts, "a; date b");
                Assert.Equal(facts, FactsRecord.Read(record, null, "", Assert.Fail));
                Assert.Equal("a; date b", FactsRecord.UnitIn(record));
            });
    }

    [Theory]
    [InlineData("version 2; quantity gravity")]
    [InlineData("version 1; quantity gravity; date soon")]
    [InlineData("version 1; quantity gravity; inclination 91; declination 0")]
    [InlineData("""{"steps":[{"operation":7}]}""")]
    public void A_record_that_cannot_be_read_stops_nothing(string record)
    {
        string input = Here.Translate(Foreign(), "tif", "-mo", $"GEOGIS_FACTS={record}");
        Assert.Equal("edge-map", FactsOf(Here.Run("tilt", input)).Quantity);
        AssertWarned("passed over");
        Assert.Equal(GridFacts.None, HistoryFacts.Read(record));
    }
}
