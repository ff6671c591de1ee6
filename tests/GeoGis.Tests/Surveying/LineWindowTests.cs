using GeoGis.Core.Surveying.Lines;
using MathNet.Numerics.Statistics;

namespace GeoGis.Tests.Surveying;

public class LineWindowTests
{
    [Theory]
    [InlineData(90, 4000, 0.0, false)]
    [InlineData(90, 4000, 0.4, false)]
    [InlineData(0, 1000, 0.4, true)]
    [InlineData(25, 1333, 0.0, true)]
    [InlineData(25, 1333, 0.1, false)]
    [InlineData(-70, 9100, 0.2, true)]
    [InlineData(135, 310, 0.1, false)]
    [InlineData(88, 2e6, 0.1, false)]
    public void Each_cell_gets_the_median_and_mean_of_its_own_samples(
        double azimuth,
        double length,
        double gapShare,
        bool isDouble
    )
    {
        var random = new Random(7);
        var precision = isDouble ? Precision.Double : Precision.Single;
        var grid = new StoredGrid(GridGeometry.NorthUp(531, 23, 50), precision);
        for (int cell = 0; cell < grid.Geometry.Cells; cell++)
        {
            var (row, column) = Math.DivRem(cell, grid.Columns);
            bool isGap = random.NextDouble() < gapShare || (row == 5 && column > 200);
            grid[column, row] = isGap ? double.NaN : random.NextDouble() - 0.5;
        }

        var window = new LineWindow(GroundVector.Towards(azimuth), length);
        var medians = window.Median(grid);
        var means = window.Mean(grid);

        double tolerance = isDouble ? 1e-12 : 1e-6;
        for (int cell = 0; cell < grid.Geometry.Cells; cell++)
        {
            var (row, column) = Math.DivRem(cell, grid.Columns);
            double[] samples = double.IsNaN(grid[column, row]) ? [] : SamplesRound(grid, window, column, row);
            Assert.Equal(samples.Median(), medians[column, row], tolerance);
            Assert.Equal(samples.Mean(), means[column, row], tolerance);
        }
    }

    [Fact]
    public void A_spike_is_passed_over_on_the_last_row_before_a_gap()
    {
        var grid = Grid.FromCells(GridGeometry.NorthUp(40, 3, 50), Precision.Single, (_, row) =>
                row == 2 ? double.NaN : 3
            )
            .Store();
        grid[20, 1] = 500;

        var medians = new LineWindow(GroundVector.Towards(90), 1000).Median(grid);

        Assert.Equal(3, medians[20, 1]);
    }

    private static double[] SamplesRound(StoredGrid grid, LineWindow window, int column, int row)
    {
        var step = window.Length / 20 / 50 * window.Along;
        var samples = Enumerable.Range(-10, 21).Select(i => At(grid, column + i * step.East, row - i * step.North));
        return [.. samples.Where(double.IsFinite)];
    }

    // Every centre within a cell's width counts, by a tent-shaped weight.
    private static double At(StoredGrid grid, double x, double y)
    {
        double sum = 0;
        foreach (int row in Nearest(y))
        {
            foreach (int column in Nearest(x))
            {
                bool isInside = column >= 0 && column < grid.Columns && row >= 0 && row < grid.Rows;
                double weight = (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row));
                sum += isInside ? weight * grid[column, row] : double.NaN;
            }
        }

        return sum;
    }

    private static HashSet<int> Nearest(double place) => [(int)Math.Floor(place), (int)Math.Ceiling(place)];
}
