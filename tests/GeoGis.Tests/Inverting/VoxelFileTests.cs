using System.Buffers.Binary;
using System.Text;
using CsCheck;
using GeoGis.Core.Modelling;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Jobs;

namespace GeoGis.Tests.Inverting;

public sealed class VoxelFileTests : WorkspaceTests
{
    private const string Magnetic =
        "83 -32 60000 !! main field\n83 -32 1\n2\n\n1 2 40 4.29D+01 5\n3 4 41 -8 6 ! a remark\n";

    [Fact]
    public void A_model_keeps_its_elevations_where_GDAL_shows_them()
    {
        string path = Save((_, _, layer) => layer == 0 ? double.NaN : 5);

        var model = BuriedBoxes.ReadModel(path);

        Assert.Equal([(120, 100), (100, 80)], model.Layers.Select(layer => (layer.Top, layer.Base)));
        Assert.Equal(100, model.Ground(1, 1));
        string shown = Workspace.Tool("gdalinfo", path);
        string[] expected =
        [
            "Description = 100 to 80 m",
            "GEOGIS_TOP=100",
            "GEOGIS_BASE=80",
            "GEOGIS_VOXELS=1",
            "kg/m³",
        ];
        Assert.All(expected, words => Assert.Contains(words, shown, StringComparison.Ordinal));
    }

    [Fact]
    public void A_plain_grid_and_shuffled_layers_are_no_model()
    {
        string plain = Here.Save(
            Grid.FromCells(GridGeometry.NorthUp(5, 4, 10), Precision.Single, (column, _) => column)
        );
        string shuffled = Here.Translate(Save(Numbered), "tif", "-b", "2", "-b", "1");

        Here.AssertRefused(() => Here.Run("model-field", plain, "--height 5"), "not a voxel model");
        Here.AssertRefused(() => Here.Run("model-field", shuffled, "--height 5"), "from the top down");
    }

    [Fact]
    public void The_field_of_one_cell_is_that_of_its_prism()
    {
        string model = Save((column, row, layer) => (column, row, layer) == (3, 1, 1) ? 500 : 0);

        var field = Workspace.Read(Here.Run("model-field", model, "--sensor-elevation 135")).Grid.Store();

        var cell = new BuriedBoxes(Magnetic: false, [Prism.Between(1030, 1040, 1980, 1990, -100, -80)]);
        Assert.Equal(1, field[0, 3] / cell.FieldAt(1005, 1965, 135), 1e-5);
        Assert.Equal(1, field[3, 1] / cell.FieldAt(1035, 1985, 135), 1e-5);
    }

    [Fact]
    public void A_UBC_model_runs_down_then_east_then_north_in_grams_per_cubic_centimetre()
    {
        string path = Export("ubc", "den");

        Assert.Equal(
            ["5 4 2", "1000 1960 120", "10 10 10 10 10", "10 10 10 10", "20 20"],
            File.ReadLines(path + ".msh")
        );
        string[] values = File.ReadAllLines(path);
        Assert.Equal(["0.03", "0.031", "0.13", "0.131"], values[..4]);
        Assert.Equal(["-100", "0.001"], values[30..32]);
        Assert.Equal(40, values.Length);
    }

    [Fact]
    public void A_VTK_file_holds_every_corner_and_cell_in_big_endian_order()
    {
        byte[] bytes = File.ReadAllBytes(Export("vtk", "vtk"));

        int After(string line) => bytes.AsSpan().IndexOf(Encoding.ASCII.GetBytes(line)) + line.Length;
        int points = After("DIMENSIONS 6 5 3\nPOINTS 90 double\n");
        int cells = After("CELL_DATA 40\nSCALARS density float 1\nLOOKUP_TABLE default\n");
        double Coordinate(int index) => BinaryPrimitives.ReadDoubleBigEndian(bytes.AsSpan(points + 8 * index));
        Assert.Equal([1050, 1960, 80], Enumerable.Range(3 * 89, 3).Select(Coordinate));
        Assert.Equal(431, BinaryPrimitives.ReadSingleBigEndian(bytes.AsSpan(cells + 4 * 39)));
        Assert.Equal(cells + 4 * 40 + 1, bytes.Length);
    }

    [Fact]
    public void UBC_observations_give_their_readings_and_their_main_field()
    {
        var magnetic = Parse(Magnetic);
        var gravity = Parse("2\r\n1 2 40 0.5\r\n3 4 41 -0.25\r\n");

        Assert.Equal("x, y, elevation, tmi, error, inclination, declination, intensity", magnetic.ColumnNames);
        Assert.Equal([42.9, -8], magnetic.Numbers(magnetic.Find("tmi")!));
        Assert.Equal([-32, -32], magnetic.Numbers(magnetic.Find("declination")!));
        Assert.Equal([0.5, -0.25], gravity.Numbers(gravity.Find("gravity")!));
        Assert.Equal("mGal", gravity.Find("gravity")!.StatedUnit);
    }

    [Fact]
    public void A_table_under_a_year_is_not_taken_for_UBC_observations() =>
        Assert.Null(TableFiles.Parse("2024\n1 2 3 4 5\n6 7 8 9 10\n"u8.ToArray(), "lines.txt", _ => { }).Format);

    [Theory]
    [InlineData("83 -32 1\n", "90 0 1\n", "components of the field")]
    [InlineData("83 -32 60000", "60000 83 -32", "first line must hold")]
    [InlineData("-8 6", "-8", "Row 6")]
    public void Faulty_UBC_observations_are_refused(string right, string wrong, string words)
    {
        string text = Magnetic.Replace(right, wrong, StringComparison.Ordinal);

        Assert.Contains(words, Assert.Throws<InputException>(() => Parse(text)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void UBC_observations_that_are_cut_anywhere_are_read_or_refused() =>
        Gen.Select(Gen.Int[0, Magnetic.Length - 1], Gen.Int[1, 30])
            .Holds(
                cut =>
                {
                    string text = Magnetic.Remove(cut.Item1, Math.Min(cut.Item2, Magnetic.Length - cut.Item1));
                    Assert.True(Record.Exception(() => Parse(text)) is null or InputException);
                },
                count: 300
            );

    private static Table Parse(string text) => TableFiles.Parse(Encoding.UTF8.GetBytes(text), "survey.obs", _ => { });

    // The north-west cell of the top layer is air.
    private static double Numbered(int column, int row, int layer) =>
        column + row + layer == 0 ? double.NaN : 100 * column + 10 * row + layer;

    private string Save(Func<int, int, int, double> value)
    {
        VoxelLayer Layer(int layer)
        {
            var grid = Grid.FromCells(GridGeometry.NorthUp(5, 4, 10), Precision.Single, (column, row) =>
                value(column, row, layer)
            );
            return new(grid.Store(), 120 - 20 * layer, 100 - 20 * layer);
        }

        var place = new Georeference(new(1000, 10, 0, 2000, 0, -10), Crs.Parse("local"));
        return Here.Save(
            VoxelBands.Of(new([Layer(0), Layer(1)], place, VoxelProperty.Density) { HasElevations = true }),
            place
        );
    }

    private string Export(string port, string ending)
    {
        string path = Here.NewPath(ending);
        var inputs = new Dictionary<string, Source> { ["input"] = new(Save(Numbered)) };
        Here.Run(new("model-export", inputs, new Dictionary<string, string> { [port] = path }, Workspace.Options("")));
        return path;
    }
}
