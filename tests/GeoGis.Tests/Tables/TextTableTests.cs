using System.IO.Compression;
using System.Text;
using CsCheck;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.Tests.Tables;

public sealed class TextTableTests : WorkspaceTests
{
    private const string Clean = "name,x,g\nA,1500.5,-12.25\nB,2500,979.125\nC,3500.75,\n";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFNAME , X , G \r\nA, 1500.5, -12.25\r\n\r\n  \r\nB, 2500, 979.125\rC, 3500.75, *")]
    [InlineData("name;x;g\nA;1500,5;-12,25\nB;2500;979,125\nC;3500,75;\n;;\n")]
    [InlineData("sep=;\nname;x;g;\nA;1.500,5;-12,25;\nB;2.500;979,125;\nC;3.500,75;n/a;\n")]
    [InlineData("name\tx (m)\tg [mGal]\nA\t1\u00A0500,5\t\u221212,25\nB\t2 500\t979,125\nC\t3 500,75\t-1e32\n")]
    [InlineData(
        "\"name\",\"x\",\"g\"\n\"A\",\"1,500.5\",\"(12.25)\"\n\"B\",\"2,500\",\"979.125\"\n\"C\",\"3,500.75\",\"\"\n"
    )]
    [InlineData("name,x,g\nA,۱۵۰۰٫۵,-۱۲.۲۵\nB,٢٥٠٠,٩٧٩٫١٢٥\nC,３５００.７５,*\n")]
    [InlineData(
        "Survey of 2024,,\nRows,3,\n\n,place,field\nname,x,g\n,m,mGal\nA,1500.5,-12.25\nB,2500,979.125\nname,x,g\nC,3500.75,NaN\n"
    )]
    [InlineData("My survey\nname   x   g\n----  ---  ---\nA  1.5005e3 -12.25\n B\t2.5D3   979.125\nC 3500.75 *\n")]
    [InlineData("# name x g\nA 1500,5 -12,25\nB 2500 979,125\nC 3500,75 *\n")]
    public void A_table_as_people_save_it_reads_like_a_clean_one(string text)
    {
        var table = Parse(text);
        Assert.Equal(["A", "B", "C"], Enumerable.Range(0, table.Rows).Select(table.Find("name")!.Text));
        Assert.Equal([1500.5, 2500, 3500.75], table.Numbers(table.Find("x")!));
        Assert.Equal([-12.25, 979.125, double.NaN], table.Numbers(table.Find("g")!));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Every_encoding_gives_the_same_names()
    {
        const string Text = "نام,g\nسد,1.5\nتپه,2.5\n";
        byte[][] files =
        [
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text)],
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Text)],
            CodePagesEncodingProvider.Instance.GetEncoding(1256)!.GetBytes(Text),
        ];
        Assert.All(files, bytes =>
            Assert.Equal("تپه", TextTable.Parse(bytes, "t", warnings.Add, "windows-1256").Find("نام")!.Text(1))
        );
        Assert.Empty(warnings);

        Assert.Equal(
            "Café",
            TextTable.Parse(Encoding.Latin1.GetBytes("name,g\nA,1\nCafé,2\n"), "t", warnings.Add).Columns[0].Text(1)
        );
        Assert.Contains("Row 3 of 't' is not UTF-8", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x,g\n1,2\n\n3,about 4\n5,6\n7,8\n", "Row 4", "about 4", "not a number")]
    [InlineData("x,g\n1,2\n3,inf\n5,6\n7,8\n", "Row 3", "inf", "not a number")]
    [InlineData("x\tg\n1\t1,234\n2\t2,345\n", "Row 2", "1234", "1.234")]
    [InlineData("x;g\n1,5;1.234\n2,5;2.345\n", "Row 2", "1234", "1.234")]
    [InlineData("x,g\n1,5,2,5\n3,5,4,5\n", "Row 2", "4 cells", "decimal comma")]
    [InlineData("x y g\n1 2 3\n4 5\n6 7 8\n9 10 11\n", "Row 3", "2 cells", "*")]
    [InlineData("x,g\n", "no rows", "'t'", "export")]
    [InlineData("", "no rows", "'t'", "export")]
    [InlineData("x,y\n1,2\n", "no column 'g'", "--value", "x, y")]
    public void What_is_wrong_or_ambiguous_is_refused_with_its_row(
        string text,
        string place,
        string value,
        string cause
    ) =>
        Here.AssertRefused(
            () => _ = Parse(text) is var table ? table.Numbers(table.Column("g", "value")) : null,
            place,
            value,
            cause
        );

    [Theory]
    [InlineData("name,x,g\nA,1,2\nB,3,4\nTotal,4,6\n", 2, "Row 4")]
    [InlineData("name,x,g\nA,1,2\n#B,3,4\nC,5,6\n", 2, "row 3")]
    [InlineData("name,x,g\nA,1,2\nB,3,4\nC,5,6\nD,7", 4, "Row 5")]
    public void No_row_is_dropped_or_padded_silently(string text, int rows, string place)
    {
        Assert.Equal(rows, Parse(text).Rows);
        Assert.Contains(place, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Ditto_marks_swallow_no_rows() => Assert.Equal(4, Parse("g,note\n1,windy\n2,\"\n3,\"\n4,calm\n").Rows);

    [Fact]
    public void Geosoft_records_become_columns()
    {
        var table = Parse(
            "/ XYZ EXPORT [01/02/24]\n/  X  Y  MAG\n/==== ==== ====\n//Flight 7\n//Date 2024/02/01\nLine 10\n1 2 3\n4 "
                + "5 *\nTie  900\n7 8 9\n"
        );
        Assert.Equal("X, Y, MAG, flight, date, line, line_type", table.ColumnNames);
        Assert.Equal(["7", "8", "9", "7", "2024/02/01", "900", "tie"], table.Columns.Select(column => column.Text(2)));
        Assert.Equal([10, 10, 900], table.Numbers(table.Find("line")!));
        Assert.Equal(10, table.RowNumber(2));
    }

    [Fact]
    public void Columns_without_names_are_numbered()
    {
        var table = Parse("1 2 3\n4 5 6\n");
        Assert.Equal("column_1, column_2, column_3", table.ColumnNames);
        Assert.Equal([3, 6], table.Numbers(table.Column("3", "value")));
    }

    [SharedDataTheory]
    [InlineData("lines/EastVicTest.xyz", "MGA-X", 382668.99)]
    [InlineData("instruments/CG-5_TestData.txt", "grav", 2639.322)]
    [InlineData("instruments/CG-6_TestData.dat", "CorrGrav", 2066.1898)]
    public void Real_files_keep_every_reading(string file, string column, double first)
    {
        var table = TextTable.Read(SharedData.File(file), file, warnings.Add);
        Assert.Equal(
            File.ReadLines(SharedData.File(file)).Count(line => line.Length > 100 && line[0] != '/'),
            table.Rows
        );
        Assert.Equal(first, table.Numbers(table.Find(column)!)[0]);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Plain_numbers_are_read_as_exactly_as_the_runtime_reads_them() =>
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 12])
            .Holds(
                sample =>
                {
                    string text = sample.Item1.ToString($"F{sample.Item2}");
                    Assert.True(NumberSpelling.TryPlain(Encoding.ASCII.GetBytes(text), out double value));
                    Assert.Equal(NumberText.Known(text), value);
                },
                2000
            );

    [Fact]
    public void A_gzipped_table_is_read_unless_it_is_cut_short()
    {
        string path = Here.NewPath("csv.gz");
        using (var stream = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            stream.Write(Encoding.UTF8.GetBytes(Clean));
        }

        Assert.Equal(3, TextTable.Read(path, "t", warnings.Add).Rows);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^12]);
        Here.AssertRefused(() => TextTable.Read(path, "t", warnings.Add), "cut short");
    }

    [Fact]
    public void Written_tables_have_plain_numbers_and_no_formulas()
    {
        string path = Here.NewPath("csv");
        var table = Parse("id;note;g\n007;=cmd();1,5\n008;\"a;\"\"b\"\"\nc\";*\n");
        CsvWriter.Write(path, table.With(new NumberColumn("new", [-0.00001, 2.34567], 3)));
        Assert.Equal("id,note,g,new\n007,'=cmd(),1.5,0\n008,\"a;\"\"b\"\"\nc\",,2.346\n", File.ReadAllText(path));
    }

    private Table Parse(string text) => TextTable.Parse(Encoding.UTF8.GetBytes(text), "t", warnings.Add);
}
