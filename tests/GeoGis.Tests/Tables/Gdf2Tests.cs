using System.Text;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Tables;

public sealed class Gdf2Tests : SurveyTests
{
    private const string Definition = """
        DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76
        DEFN 1 ST=RECD,RT=DATA;RT:A4;SITE:A6
        DEFN 2 ST=RECD,RT=;EAST:F8.1:UNIT=m;NORTH:F9.1:UNIT=m
        DEFN003ST=RECORD,RT=DATA;ELEV:I4:NULL=-1,UNIT=feet,NAME=Ground; from a map
        DEFN 4 ST=RECD,RT=;MAG:2D9.1:UNIT=nT:NULL=-9.0;END DEFN
        """;

    private const string Projection =
        "PROJAGD66 / AMG zone 55   AGD66  6378160 0.08182 0Transverse Mercator 0 147 0.9996 500000 10000000\n";

    private const string Touching =
        "COMM Two rows\n"
        + Projection
        + "DATAOld 7 250000.06170000.01000  57700.5  5.77D+4\n"
        + "DATA      250040.06170020.0  -1     -9.0  57701.5\n";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(Touching)]
    [InlineData(
        "    Old 7 250000.06170000.01000  57700.5  57700.0\r\n"
            + "          250040.06170020.0               57701.5\r\n\u001A"
    )]
    [InlineData("Old 7\t250000\t6170000\t1000\t57700.5\t57700\n\t250040\t6170020\t-1\t-9\t57701.5\n")]
    [InlineData("\"Old 7\" 250000 6170000 1000 57700.5 57700\nB 250040 6170020 **** -9 57701.5\n")]
    public void Rows_are_read_at_their_widths_or_between_separators(string rows)
    {
        var table = Read(Save(Definition, rows));
        Assert.Equal("SITE, EAST, NORTH, ELEV, MAG_1, MAG_2", table.ColumnNames);
        Assert.Equal("Old 7", table.Columns[0].Text(0));
        Assert.Equal([6170000, 6170020], Values(table, "north"));
        Assert.Equal([304.8, double.NaN], table.Numbers(table.Find("elev")!, Unit.Metre));
        Assert.Equal([57700.5, double.NaN, 57700, 57701.5], [.. Values(table, "mag_1"), .. Values(table, "mag_2")]);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Endings_may_be_capitals()
    {
        File.WriteAllText(Here.PathOf("SET.DFN"), Definition);
        File.WriteAllText(Here.PathOf("SET.DAT"), Touching);
        Assert.Equal((2, 2), (Read(Here.PathOf("SET.DFN")).Rows, Read(Here.PathOf("SET.DAT")).Rows));
    }

    [Fact]
    public void The_CRS_comes_from_a_record_or_an_Esri_file_or_is_asked_for()
    {
        Assert.Equal("AGD66 / AMG zone 55", Read(Save(Definition, Touching)).Crs?.Name);

        string path = Save(Definition, Touching.Replace(Projection, "", StringComparison.Ordinal));
        File.WriteAllText(Path.ChangeExtension(path, "prj"), Crs.Parse("EPSG:7855").Wkt);
        Assert.Equal("GDA2020 / MGA zone 55", Read(path).Crs?.Name);

        File.WriteAllText(Path.ChangeExtension(path, "prj"), "PROJMine grid  GDA94 6378137 298.25 0Lambert 1 2 3");
        Assert.Null(Read(path).Crs);
        Assert.Contains("--crs", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Definition, "A 1 2 3 4 5\nB 1 2 3 4\nC 1 2 3 4 5\n", "Row 2")]
    [InlineData(Definition, "COMM Nothing\n", "no rows")]
    [InlineData("DEFN 1 ST=RECD,RT=;TMI:wide", "1\n", "no field such as")]
    [InlineData("DEFN 1 ST=RECD,RT=;TMI:999999F9.1", "1\n", "over 10000")]
    [InlineData("Something else", "1\n", "defines no fields")]
    public void A_set_that_does_not_fit_together_is_refused(string definition, string rows, string cause)
    {
        string path = Save(definition, rows);
        Here.AssertRefused(() => Read(path), cause);
    }

    [Fact]
    public void A_definition_alone_and_one_far_wider_than_its_rows_are_refused()
    {
        string lonely = Here.SaveText(Definition, "dfn");
        Here.AssertRefused(() => Read(lonely), ".dat file beside it");
        string hollow = Save("DEFN 1 ST=RECD,RT=;A:9999I1", string.Concat(Enumerable.Repeat("1\n", 100_000)));
        Here.AssertRefused(() => Read(hollow), "too many cells");
    }

    [Theory]
    [InlineData("dat", Touching)]
    [InlineData("dfn", Definition)]
    public void Fuzzed_sets_are_read_or_refused(string ending, string good)
    {
        string path = Save(Definition, Touching);
        Fuzz.Reader(Encoding.UTF8.GetBytes(good), Path.ChangeExtension(path, ending), () =>
            CsvWriter.Write(Here.PathOf("copy.csv"), Read(path))
        );
    }

    [SharedDataTheory]
    [InlineData("AeroMag_MuppetTown_2009", 1050, "GDA94 / MGA zone 55", 1)]
    [InlineData("Gravity_NeverNeverLand_1904", 265, "GDA94 / MGA zone 54", 0)]
    [InlineData("Gravity_Springfield_1989", 56, "GDA94 / MGA zone 55", 0)]
    [InlineData("GroundMag_HillValley_1985", 2055, "GDA94 / MGA zone 56", 0)]
    [InlineData("Mag_HillValley_1985", 1047, "GDA94 / MGA zone 55", 0)]
    [InlineData("Rad256_SeasameSt_2008", 84, "GDA94 / MGA zone 55", 1)]
    public void Every_number_of_the_example_sets_is_read(string set, int rows, string crs, int cutRows)
    {
        var table = Read(Example(set, "dfn"));
        Assert.Equal((rows, crs, cutRows), (table.Rows, table.Crs?.Name, warnings.Count));

        // In these files, spaces happen to part all numbers.
        string[] lines = File.ReadAllLines(Example(set, "dat"));
        for (int row = 0; row < rows; row++)
        {
            string[] words = lines[row].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            foreach (var (column, word) in table.Columns.Zip(words))
            {
                bool isNull = column.Text(row) == "" && NumberText.Parse(word) <= -9;
                Assert.True(isNull || column.Text(row) == word, $"Row {row}, {column.Name}");
            }
        }
    }

    [SharedDataFact]
    public void The_small_case_is_gridded_without_its_null()
    {
        string grid = Here.Run("grid", SharedData.Case("readings/aseg-gdf2/s.dat"), "--value TMI --crs EPSG:28355");
        Assert.Equal(1, Number(Results["rows_skipped"]));
        Assert.InRange(Workspace.Read(grid).Grid.Range().Lowest, 57699, 57701);
    }

    [SharedDataTheory]
    [InlineData("Gravity_NeverNeverLand_1904", "BA_SIMPLE", "")]
    [InlineData("Gravity_Springfield_1989", "BA", "--scale 0.1")]
    public void Gravity_sets_reduce_to_the_contractors_anomaly(string set, string column, string options)
    {
        var reduced = Reduce("gravity-reduce", Example(set, "dat"), options);
        double[] misfits = Minus(Values(reduced, "bouguer_anomaly"), Values(reduced, column).Select(gu => gu / 10));

        // Conventions differ by a constant, such as the 0.87 mGal of the atmosphere.
        Assert.InRange(misfits.Average(), -1, 1);
        Assert.InRange(Spread(misfits), 0, 0.05);
    }

    private static string Example(string set, string ending) => SharedData.File($"aseg-gdf2/Example_{set}.{ending}");

    private string Save(string definition, string rows)
    {
        string path = Here.SaveText(rows, "dat");
        File.WriteAllText(Path.ChangeExtension(path, "dfn"), definition);
        return path;
    }

    private Table Read(string path) => TableFiles.Read(path, "set", warnings.Add, null, []);
}
