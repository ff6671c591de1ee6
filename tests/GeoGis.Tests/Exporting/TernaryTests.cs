using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Exporting;

public sealed class TernaryTests : WorkspaceTests
{
    private const int Side = 40;

    private static readonly GridGeometry Square = GridGeometry.NorthUp(Side, Side, 50);
    private static readonly Grid Eastwards = Grid.FromCells(Square, Precision.Single, (column, _) => column);

    [Theory]
    [InlineData("rgb", 0, 255)]
    [InlineData("cmy", 255, 0)]
    public void Each_channel_shows_the_rank_of_its_grid_whatever_its_cells(string colours, int lowest, int highest)
    {
        var coarse = GridGeometry.NorthUp(Side / 2, Side / 2, 100);
        var southwards = Grid.FromCells(coarse, Precision.Single, (_, row) => Math.Exp(row / 4.0));
        var westwards = (-Eastwards).Where((column, row) => (column, row) != (5, 5));
        string others = $"--green {Here.Save(southwards)} --blue {Here.Save(westwards)} --colours {colours}";

        byte[] pixels = Pixels.Of(Here, Here.Run("ternary", Here.Save(Eastwards), others));

        byte[] At(int column, int row) => pixels[(4 * (row * Side + column))..][..4];
        int[] northWest = [lowest, lowest, highest, byte.MaxValue];
        Assert.All(northWest.Zip(At(0, 0)), pair => Assert.InRange(pair.Second - pair.First, -12, 12));
        Assert.All(At(20, 20)[..3], level => Assert.InRange(level, 115, 140));
        Assert.InRange(Math.Abs(At(39, 39)[0] - highest), 0, 12);
        Assert.Equal(0, At(5, 5)[3]);
    }

    [Fact]
    public void Grids_of_different_ground_are_refused()
    {
        string here = Here.Save(Eastwards);
        string far = Here.Save(Eastwards, new Georeference(new(9e5, 50, 0, 9e5, 0, -50), Crs.Parse("local")));

        Here.AssertRefused(() => Here.Run("ternary", here, $"--green {here} --blue {far}"), "no ground in common");
    }
}
