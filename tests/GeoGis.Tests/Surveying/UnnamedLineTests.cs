using GeoGis.Core.Surveying.Lines;

namespace GeoGis.Tests.Surveying;

/// <summary>Surveys without a column of lines.</summary>
public sealed class UnnamedLineTests : SurveyTests
{
    private const int PerLine = 201;

    [Fact]
    public void A_path_is_cut_at_its_turns_and_jumps()
    {
        var path = Path();
        double[] east = [.. path.Select(point => point.X)];
        double[] north = [.. path.Select(point => point.Y)];
        var runs = StraightRuns
            .Cut([.. Enumerable.Range(0, path.Count)], east, north)
            .Where(run => run.Length > 5)
            .ToList();
        Assert.Equal(41 + 3, runs.Count);
        Assert.All(runs, run => Assert.InRange(run.Length, PerLine - 2, PerLine + 2));
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(0, 0)]
    public void Ties_that_would_leave_seams_are_left_out(double shift, int warnings)
    {
        var path = Path();
        var values = path.Select(point => 20 + 0.002 * point.X + (point.IsTie ? shift : 0));
        string input = Csv(("x", path.Select(point => point.X)), ("y", path.Select(point => point.Y)), ("tmi", values));
        var read = Workspace.Read(Here.Run("grid", input, "--crs local --cell 20"));
        var grid = read.Grid.Store();
        Assert.Equal(
            warnings,
            Here.Report.Warnings.Count(text => text.Contains("3 tie lines", StringComparison.Ordinal))
        );
        for (int row = 5; row < grid.Rows - 5; row++)
        {
            var (x, _) = read.Place.Transform.ToMap(50, row);
            Assert.Equal(20 + 0.002 * x, grid[50, row], 0.05);
        }
    }

    // Lines 50 m apart that are flown to and fro, and then three ties.
    private static List<(double X, double Y, bool IsTie)> Path()
    {
        List<(double, double, bool)> path = [];
        for (int line = 0; line < 41; line++)
        {
            var steps = Enumerable.Range(0, PerLine).Select(i => line % 2 == 0 ? i : PerLine - 1 - i);
            path.AddRange(steps.Select(i => (50.0 * line + Math.Sin(i), 10.0 * i, false)));
        }

        for (int tie = 1; tie <= 3; tie++)
        {
            path.AddRange(Enumerable.Range(0, PerLine).Select(i => (10.0 * i, 500.0 * tie + 3, true)));
        }

        return path;
    }
}
