using CsCheck;
using GeoGis.Core.Conditioning;

namespace GeoGis.Tests.Conditioning;

public class GapFillTests
{
    private static readonly Gen<Grid> Gappy = Gen.Select(
        Gen.Int[4, 130],
        Gen.Int[4, 130],
        Gen.Int[5, 97],
        (columns, rows, percent) =>
        {
            var noise = Scenes
                .WhiteNoise(new(columns, rows, new(30, 0), new(0, -50)), Precision.Double, percent)
                .Store();
            return noise.Where(
                (column, row) =>
                    (column, row) is (0, 1) or (3, 3) or (1, 0)
                    || Math.Abs(noise[columns - 1 - column, row]) > percent / 100.0
            );
        }
    );

    [Fact]
    public void Values_are_kept_and_every_gap_gets_a_bounded_one() =>
        Gappy.Holds(
            grid =>
            {
                var filled = GapFill.Fill(grid);
                Assert.Equal(0, Measure.LargestDifference(filled, grid));
                Assert.All(filled.Values(), value => Assert.InRange(value, -200, 200));
            },
            12
        );

    [Fact]
    public void A_plane_passes_through_the_gaps_unchanged() =>
        Gappy.Holds(
            grid =>
                Assert.InRange(
                    Measure.LargestDifference(
                        GapFill.Fill(grid + new Plane(5e4, 3, -7)),
                        GapFill.Fill(grid) + new Plane(5e4, 3, -7)
                    ),
                    0,
                    1e-3
                ),
            12
        );

    [Fact]
    public void A_hole_in_a_harmonic_surface_is_filled_with_that_surface()
    {
        // It solves the equation for any tension.
        var saddle = Grid.FromCells(GridGeometry.NorthUp(150, 150, 1), Precision.Double, (column, row) =>
            Math.Sin(column / 30.0) * Math.Exp((row - 75) / 30.0)
        );
        var holed = saddle.Where((column, row) => double.Hypot(column - 60, row - 80) > 15);
        Assert.InRange(
            Measure.LargestDifference(MinimumCurvature.Through(holed, tensionLength: 16, sweeps: 12), saddle),
            0,
            0.002
        );

        // The gap fill stops after one sweep, within 2% of the range round the hole.
        Assert.InRange(Measure.LargestDifference(GapFill.Fill(holed), saddle), 0, 0.03);
    }

    [Fact]
    public void Scattered_gaps_in_a_large_grid_are_filled_with_the_surface_round_them()
    {
        // Large enough for the solver to take its fewest steps. The surface changes by up to 0.1 from cell to cell.
        var geometry = GridGeometry.NorthUp(1100, 1100, 1);
        var (waves, dice) = (
            Grid.FromCells(geometry, Precision.Single, (column, row) => Math.Sin(column / 10.0) * Math.Cos(row / 13.0))
                .Store(),
            Scenes.WhiteNoise(geometry, Precision.Single, 1).Store()
        );
        Assert.InRange(
            (GapFill.Fill(waves.Where((column, row) => dice[column, row] > -0.2)) - waves).RootMeanSquare(),
            0,
            0.002
        );
    }

    [Fact]
    public void One_value_fills_the_grid() =>
        Assert.All(
            GapFill
                .Fill(
                    Grid.FromCells(GridGeometry.NorthUp(40, 9, 1), Precision.Single, (column, row) =>
                        (column, row) == (7, 2) ? 3 : double.NaN
                    )
                )
                .Values(),
            value => Assert.Equal(3, value)
        );
}
