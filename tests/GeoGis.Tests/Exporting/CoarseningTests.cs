using GeoGis.Core.Pictures;

namespace GeoGis.Tests.Exporting;

public sealed class CoarseningTests
{
    private static readonly GridGeometry Turned = new(203, 158, new(40, 30), new(15, -20), TrueNorth: 2);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    public void A_plane_is_unchanged_up_to_the_borders_and_round_gaps(int factor)
    {
        static double Plane(double column, double row) => 50_000 + 3 * column - 2 * row;
        static bool IsGap(int column, int row) => column < 30 + row / 8 || double.Hypot(column - 120, row - 80) < 25;
        var grid = Grid.FromCells(Turned, Precision.Double, (c, r) => IsGap(c, r) ? double.NaN : Plane(c, r));

        var coarse = new Coarsening(factor).Apply(grid);

        double Small(int large) => (large + 0.5) * factor - 0.5;
        var plane = Grid.FromCells(coarse.Geometry, Precision.Double, (c, r) => Plane(Small(c), Small(r)));
        Assert.InRange((coarse - plane).LargestMagnitude(), 0, 1e-8);
        Assert.Equal(factor * Turned.ColumnStep, coarse.Geometry.ColumnStep);
        Assert.Equal(factor * Turned.RowStep, coarse.Geometry.RowStep);
        Assert.Equal(Turned.TrueNorth, coarse.Geometry.TrueNorth);
        Assert.Equal(grid.CountGaps() / (double)Turned.Cells, coarse.CountGaps() / (double)coarse.Geometry.Cells, 0.02);
    }

    // Cells of 4 hold no wavelength under 8. Plain means would keep 0.24 of a wave of 5, and show it as one of 20.
    [Theory]
    [InlineData(40, 1)]
    [InlineData(16, 1)]
    [InlineData(5, 0)]
    [InlineData(3, 0)]
    public void Long_waves_stay_and_short_ones_leave_no_alias(double wavelength, double gain)
    {
        double Waves(double column, double row) =>
            double.SinPi(2 * column / wavelength) + double.SinPi(2 * row / wavelength);
        var grid = Grid.FromCells(Turned, Precision.Single, (column, row) => Waves(column, row));

        var coarse = new Coarsening(4).Apply(grid);

        Assert.All(Enumerable.Range(4, 30), cell =>
            Assert.Equal(gain * Waves(4 * cell + 1.5, 4 * cell + 1.5), coarse[cell, cell], 0.03)
        );
    }

    [Fact]
    public void Scattered_gaps_and_empty_lines_close_without_a_bias()
    {
        var random = new Random(5);
        bool[] isGap = [.. Enumerable.Range(0, (int)Turned.Cells).Select(_ => random.NextDouble() < 0.1)];
        var grid = Grid.FromCells(Turned, Precision.Single, (column, row) =>
            row == 61 || isGap[row * Turned.Columns + column] ? double.NaN : 7
        );

        var coarse = new Coarsening(4).Apply(grid);

        Assert.InRange(coarse.CountGaps(), 0, coarse.Columns);
        Assert.InRange((coarse + -7).LargestMagnitude(), 0, 1e-5);
    }
}
