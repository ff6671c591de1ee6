using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using Xunit.Abstractions;

namespace GeoGis.Tests.Basement;

public class ContinentTests(ITestOutputHelper output) : WorkspaceTests
{
    private const string Moho = "--contrast -400 --reference 35000 --height 50000";

    // Two like roots, where a degree of longitude is 104 km and where it is 56 km.
    [Fact]
    public void RootsAtAnyLatitudeComeOutAlike()
    {
        static double Bump(double east, double north) => 15_000 * Math.Exp(-(east * east + north * north) / 25);
        static double Relief(double longitude, double latitude) =>
            Bump((longitude - 25) * double.CosPi(latitude / 180), latitude - 20)
            + Bump((longitude - 25) * double.CosPi(latitude / 180), latitude - 60);

        var places = Enumerable.Range(0, 100 * 140).Select(i => (X: 0.25 + i % 100 * 0.5, Y: 5.25 + i / 100 * 0.5));
        var masses = places
            .Where(at => Relief(at.X, at.Y) > 5)
            .Select(at => Basins.Root(at.X, at.Y, 0.5, 35_000, 35_000 + Relief(at.X, at.Y)))
            .ToList();
        var cells = GridGeometry.NorthUp(50, 70, 1);
        var gravity = Grid.FromCells(cells, Precision.Single, (column, row) =>
            Basins.OnSphere(masses, Basins.InSpace(column + 0.5, 74.5 - row, 50_000))
        );
        var truth = Grid.FromCells(cells, Precision.Single, (column, row) => Relief(column + 0.5, 74.5 - row));

        var relief = Workspace.Read(Here.Run("basement", InDegrees(gravity, 0, 75), Moho)).Grid + -35_000;
        output.WriteLine(
            $"Error {Measure.RelativeError(relief, truth):P1}, {Measure.LargestDifference(relief, truth)} m"
        );
        Assert.InRange(Measure.RelativeError(relief, truth), 0, 0.03);
        Assert.InRange(Measure.LargestDifference(relief, truth), 0, 600);
        Assert.Empty(Here.Report.Warnings);
    }

    [SharedDataFact]
    public void TheSouthAmericanMohoMeetsTheSeismicPointsWithoutUsingThem()
    {
        var lines = File.ReadLines(SharedData.File("moho/processed-goco5s-1deg-h50km.txt"));
        double[] values = [.. lines.Where(line => line[0] != '#').Select(line => double.Parse(line.Split(' ')[^1]))];
        var gravity = Grid.FromCells(GridGeometry.NorthUp(61, 81, 1), Precision.Single, (column, row) =>
            values[(80 - row) * 61 + column]
        );

        Here.Run("basement", InDegrees(gravity, 269.5, 20.5), $"{Moho} --control {SeismicDepths()} --fit none");
        output.WriteLine($"{Here.Report.Results}");
        Assert.Equal(937, (int)Here.Report.Results["control_points"]!);
        Assert.InRange((double)Here.Report.Results["control_scatter"]!, 0, 7000);
        Assert.InRange((double)Here.Report.Results["control_bias"]!, -1500, 1500);
    }

    [Theory]
    [InlineData(40, 89, "polar projection")]
    [InlineData(200, 20, "one continent")]
    public void TooMuchOfTheGlobeIsRefused(int columns, double north, string words)
    {
        string input = InDegrees(
            Scenes.WhiteNoise(GridGeometry.NorthUp(columns, 40, 1), Precision.Single, 1),
            0,
            north
        );

        Here.AssertRefused(() => Here.Run("basement", input, Moho), words);
    }

    private string InDegrees(Grid grid, double west, double north) =>
        Here.Save(grid, new Georeference(new(west, 1, 0, north, 0, -1), Crs.Parse("EPSG:4326")));

    // The file gives kilometres from the top of the land or the sea. A station's name may be missing.
    private string SeismicDepths()
    {
        static string Row(string line)
        {
            var words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                .SkipWhile(word => word[0] != '-');
            double[] numbers = [.. words.Take(4).Select(double.Parse)];
            return $"{numbers[0]},{numbers[1]},{1000 * numbers[3] - Math.Max(numbers[2], 0)}";
        }

        var rows = File.ReadLines(SharedData.File("moho/Compilation_SAm.06NOV2012.IXYEHU.dat")).Select(Row);
        return Here.SaveText(string.Join('\n', ["longitude,latitude,depth", .. rows]), "csv");
    }
}
