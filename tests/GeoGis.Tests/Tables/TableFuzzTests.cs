using System.Text;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;

namespace GeoGis.Tests.Tables;

/// <summary>
/// Damaged files may be refused, but only by an InputException. GEOGIS_FUZZ_ROUNDS lengthens the run.
/// </summary>
public sealed class TableFuzzTests : WorkspaceTests
{
    private const string Lines =
        "/ X Y time mag\n//Date 2024/02/01\nLine 1\n500000 7000000 10:00:00 50001\n500100 7000000 10:00:01 "
        + "50002\n500200 7000000 10:00:02 50004\n"
        + "Line 2\n500200 7000100 10:01:00 50003\n500100 7000100 10:01:01 *\n500000 7000100 10:01:02 50002\nTie "
        + "3\n500050 6999950 10:02:00 50005\n500050 7000050 10:02:01 50006\n500050 7000150 10:02:02 50007\n";

    private const string Loop =
        "Title\nstation;date;time;reading;lon;lat;height\n\"B\";20/03/2024;23:00;1.000,5;10;45;100\nS1;20/03/2024;23:30;1002,03;10,1;45,01;90\nB;21/03/2024;01:00;1000,12;10;45;100\n";

    private const string Described =
        "# Units: x = km, g: 0.1 mGal; elevations in US survey feet\n# NULL = -99\nname,x,h_ft,g [um/s^2]\n"
        + ",km,ft,nT*10\nA,1,-999,5\nB,2,300,-99\nC,3,301,7\n";

    private const string Cg5 =
        "/\tLONG:\t70.5 W\n/\tLAT:\t33.0 S\n/\tGMT DIFF.:\t4.0\n/\tTide Correction: "
        + "YES\nLine\t1.000N\n/--LINE--STATION--GRAV.--TIDE--TIME--DATE\n1.0 7.0 3000.1 0.01 08:00:00 "
        + "2020/01/10\n1.0 7.0 3000.2 0.02 09:00:00 2020/01/10\n";

    private const string Cg6 =
        "/Station\tDate\tTime\tCorrGrav\tTideCorr\tLatUser\tLonUser\tElevUser\tCorrections[a-b]\nA\t2017-04-17\t15:30:55\t2066.1\t-0.04\t39.9\t-105.1\t1577\t11011\nA\t2017-04-17\t16:30:55\t2066.2\t-0.04\t39.9\t-105.1\t1577\t11001\n";

    private static readonly string[] Splinters =
    [
        "\"",
        "\n",
        "\r",
        ",",
        ";",
        "\t",
        " ",
        "/",
        "#",
        "*",
        "-",
        ":",
        ".",
        "0",
        "99999999999",
        "1e308",
        "1e29",
        "-1e-320",
        "NaN",
        "\0",
        "\uFEFF",
        "۳",
        "é",
        "Line 1\n",
        "Total,",
        "(",
        "T",
        "PM",
        "\"\"",
        "1403/12/30",
    ];

    [Theory]
    [InlineData(Lines)]
    [InlineData(Loop)]
    [InlineData(Described)]
    [InlineData(Cg5)]
    [InlineData(Cg6)]
    public void Tables_and_their_numbers_and_times(string sample) => Mistype(sample, Fuzz.Rounds, bytes =>
        {
            var table = TableFiles.Parse(bytes, "t", _ => { });
            _ = GravimeterDump.Of(table);
            CsvWriter.Write(Here.PathOf("copy.csv"), table);
            foreach (var column in table.Columns)
            {
                Bear(() => Assert.Equal(table.Rows, table.Numbers(column).Length));
                Bear(() => Assert.Equal(table.Rows, table.Numbers(column, Unit.Metre).Length));
                Bear(() =>
                    Assert.Equal(table.Rows, new TimeReader().Read(table, column, null, null, _ => { }).Seconds.Length)
                );
                Bear(() =>
                    Assert.Equal(table.Rows, new TimeReader().Read(table, null, column, null, _ => { }).Seconds.Length)
                );
            }
        });

    [Theory]
    [InlineData("# IGRF\ng/h n m 2000.0 2010.0 2010-15\ng 1 0 -30000 -29000 20\ng 1 1 1 2 3\nh 1 1 4 5 6\n")]
    [InlineData("# A model\n1 1 2 2 1\n2000 2010\n1 0 -30000 -29000\n1 1 1 2\n1 -1 3 4\n")]
    public void Field_models(string sample) => Mistype(sample, Fuzz.Rounds, bytes =>
        {
            var model = FieldModelFile.Parse(Encoding.UTF8.GetString(bytes), "m");
            Assert.True(double.IsFinite(model.At(10, 20, 0, model.Epochs[0]).Intensity));
        });

    [Theory]
    [InlineData("gravity-reduce", Loop, "")]
    [InlineData("gravity-reduce", Cg5, "--tide compute")]
    [InlineData("gravity-reduce", Cg6, "")]
    [InlineData("mag-reduce", Lines, "--crs EPSG:32754 --lag 0.5 --heading auto --base INPUT")]
    [InlineData("mag-reduce", Lines, "--crs local --sensor-offset auto")]
    [InlineData("level", Lines, "--crs local --model slope")]
    [InlineData("grid", Lines, "--crs local --value mag --cell 50 --blank 1")]
    [InlineData("grid", Loop, "--value height")]
    public void Whole_operations(string operation, string sample, string options) =>
        Mistype(sample, Fuzz.Rounds / 15, bytes =>
        {
            string input = Here.PathOf("input.txt");
            File.WriteAllBytes(input, bytes);
            Here.Run(
                operation,
                input,
                options.Replace("INPUT", input, StringComparison.Ordinal),
                Here.PathOf(operation == "grid" ? "out.tif" : "out.csv"),
                overwrite: true
            );
            _ = Here.Report.ToJson().ToJsonString();
        });

    private static void Bear(Action read)
    {
        try
        {
            read();
        }
        catch (InputException)
        {
            // A refusal is a right answer.
        }
    }

    private static void Mistype(string sample, int rounds, Action<byte[]> read)
    {
        var random = new Random(sample.Length);
        for (int round = 0; round < rounds; round++)
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(sample)];
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count + 1),
                    length = Math.Min(random.Next(6) == 0 ? random.Next(200) : random.Next(3), bytes.Count - at);
                byte[] piece = random.Next(5) switch
                {
                    0 => [],
                    1 => [(byte)random.Next(256)],
                    2 => [.. bytes.Skip(random.Next(bytes.Count + 1)).Take(40)],
                    _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
                };
                bytes.RemoveRange(at, length);
                bytes.InsertRange(at, piece);
            }

            if (Record.Exception(() => Bear(() => read([.. bytes]))) is { } fault)
            {
                Assert.Fail(
                    $"Round {round}, for "
                        + $"{System.Text.Json.JsonSerializer.Serialize(Encoding.UTF8.GetString([.. bytes]))}: {fault}"
                );
            }
        }
    }
}
