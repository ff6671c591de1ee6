using CsCheck;
using GeoGis.Core.Filters;
using GeoGis.Core.Modelling;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Tests.Filters;

public class SeparationTests : WorkspaceTests
{
    [Fact]
    public void A_polynomial_of_the_same_degree_leaves_no_residual() =>
        Gen.Int[1, 9]
            .Holds(
                degree =>
                {
                    var surface = Grid.FromCells(GridGeometry.NorthUp(90, 70, 50), Precision.Double, (column, row) =>
                            978000 + Math.Pow((column - 2 * row) / 90.0, degree) + row / 9.0
                        )
                        .Ragged(degree);
                    Assert.InRange(Measure.LargestDifference(TrendSurface.Fit(surface, degree), surface), 0, 1e-6);
                },
                12
            );

    [Fact]
    public void The_trend_equals_a_least_squares_fit_by_QR()
    {
        var data = Scenes.WhiteNoise(GridGeometry.NorthUp(30, 25, 50), Precision.Double, 1).Ragged(1);
        double[] values = data.Values();
        int[] known = [.. Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]))];
        (int X, int Y)[] powers =
        [
            .. from x in Enumerable.Range(0, 4) from y in Enumerable.Range(0, 4 - x) select (x, y),
        ];
        var terms = Matrix<double>.Build.Dense(known.Length, powers.Length, (i, j) =>
            Math.Pow(known[i] % 30, powers[j].X) * Math.Pow(known[i] / 30, powers[j].Y)
        );
        var fitted = terms * terms.QR().Solve(Vector<double>.Build.Dense(known.Length, i => values[known[i]]));

        string regional = Here.NewPath();
        var residual = Here.Filter("residual", data, $"--degree 3 --regional {regional}");
        double[] ours = Workspace.Read(regional).Grid.Values();
        Assert.All(Enumerable.Range(0, known.Length), i => Assert.Equal(fitted[i], ours[known[i]], 1e-9));
        Assert.InRange(Measure.LargestDifference(residual + Workspace.Read(regional).Grid, data), 0, 1e-12);
    }

    [Fact]
    public void The_upward_residual_is_the_difference_of_two_exact_fields()
    {
        var gravity = Scenes.Compact().Gravity();
        Measure.AssertClose(
            gravity - Scenes.Compact(deeper: 400).Gravity(),
            Here.Filter("residual", gravity, "--method upward --height 400")
        );
    }

    [Fact]
    public void The_automatic_height_parts_shallow_bodies_from_a_deep_one()
    {
        var geometry = GridGeometry.NorthUp(128, 128, 250);
        var deep = Scenes.Centred(geometry, new Sphere(3000, 9000) { Density = 200 }).Gravity();
        var shallow = Scenes
            .Centred(
                geometry,
                [
                    .. Enumerable
                        .Range(0, 6)
                        .Select(i => new Sphere(400, 600)
                        {
                            Centre = 1500 * (i + 1) * GroundVector.Towards(130 * i),
                            Density = i % 2 == 0 ? 600 : -600,
                        }),
                ]
            )
            .Gravity();
        var residual = Here.Filter("residual", deep + shallow, "--method upward");

        double height = (double)Here.Report.Chosen["height"]!;
        Assert.InRange(height, 600, 3000);
        Assert.Contains(Here.Report.Results["curve"]!.AsArray(), point => (double)point!["height"]! == height);
        Assert.InRange(Measure.Regress(residual, shallow).R, 0.8, 1);
        Assert.InRange(Measure.Regress(deep + shallow, shallow).R, 0, 0.5);
    }
}
