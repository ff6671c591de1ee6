using GeoGis.Core.Edges;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Filtering;

namespace GeoGis.Tests.Filters;

/// <summary>Edge filters against their formulas on the exact tensor of a prism and a sphere.</summary>
public class EdgeFilterTests : WorkspaceTests
{
    private static readonly Scene Scene = Scenes.Compact();
    private static readonly Grid Gravity = Scene.Gravity();
    private static readonly Func<Tensor3D, double>[] Components =
    [
        t => t.XX,
        t => t.XY,
        t => t.XZ,
        t => t.YY,
        t => t.YZ,
        t => t.ZZ,
    ];
    private static readonly StoredGrid[] Exact =
    [
        .. Components.Select(part => Scene.Gradient(t => Scenes.Eotvos * part(t)).Store()),
    ];

    private static readonly Dictionary<string, Func<Tensor3D, double, double>> Formulas = new()
    {
        ["thg"] = (t, _) => Thg(t),
        ["analytic-signal"] = (t, _) => As(t),
        ["tilt"] = (t, _) => Math.Atan2(t.ZZ, Thg(t)),
        ["theta"] = (t, _) => Thg(t) / As(t),
        ["itm"] = (t, _) => Thg(t) / (As(t) + 0.02 / 50),
        ["tdx"] = (t, _) => Math.Atan2(Thg(t), Math.Abs(t.ZZ)),
        ["me"] = (t, _) => Thg(t) * Thg(t) / SumOfSquares(t),
        ["eigen-max"] = (t, _) => (t.XX + t.YY + Spread(t)) / 2,
        ["eigen-min"] = (t, _) => (t.XX + t.YY - Spread(t)) / 2,
        ["ie"] = (t, gz) => (gz * (t.XX + t.YY) + Math.Abs(gz) * Spread(t)) / 2,
        ["tilt-x"] = (t, _) => Math.Atan2(t.XZ, double.Hypot(t.XX, t.XY)),
        ["tilt-y"] = (t, _) => Math.Atan2(t.YZ, double.Hypot(t.XY, t.YY)),
    };

    public static TheoryData<string> WithFormula => [.. Formulas.Keys];

    public static TheoryData<string> All => [.. EdgeCatalogue.All.Select(filter => filter.Id)];

    [Theory]
    [MemberData(nameof(WithFormula))]
    public void Equals_its_formula_where_the_signal_is_strong(string id)
    {
        string options = id == "itm" ? "--p 0.02" : "";
        AssertClose(Truth(Formulas[id]), Here.Filter(id, Gravity, options));
        AssertClose(Truth(Formulas[id]), Here.Filter(id, Gravity, $"{options} --transform dct"), 0.08);
        if (EdgeCatalogue.Find(id).UsesTensor)
        {
            AssertClose(Truth(Formulas[id]), Workspace.Read(Here.Run(id, SaveTensor([5, 0, 3, 1, 4, 2]))).Grid);
        }
    }

    [Theory]
    [InlineData("fft", 0.04)]
    [InlineData("dct", 0.08)]
    public void The_tensor_and_the_vector_equal_the_closed_forms(string transform, double limit)
    {
        string input = Here.Save(Gravity),
            tensor = Here.Run("tensor", input, $"--transform {transform}"),
            vector = Here.Run("gravity-vector", input, $"--transform {transform}");
        for (int band = 0; band < 6; band++)
        {
            var raster = Workspace.Read(tensor, band + 1);
            Assert.Equal((GradientTensor.Names[band], "mGal/m"), (raster.Name, raster.Unit));
            Measure.AssertClose(Exact[band], raster.Grid, limit);
        }

        Measure.AssertClose(Scene.Gravity(g => g.X), Workspace.Read(vector, 1).Grid, limit);
        Measure.AssertClose(Scene.Gravity(g => g.Y), Workspace.Read(vector, 2).Grid, limit);
    }

    [Fact]
    public void The_invariants_equal_those_of_the_exact_tensor()
    {
        static double Determinant(Tensor3D t) =>
            MathNet
                .Numerics.LinearAlgebra.Matrix<double>.Build.Dense(
                    3,
                    3,
                    [t.XX, t.XY, t.XZ, t.XY, t.YY, t.YZ, t.XZ, t.YZ, t.ZZ]
                )
                .Determinant();
        Func<Tensor3D, double, double>[] formulas =
        [
            (t, _) => -SumOfSquares(t) / 2,
            (t, _) => Determinant(t),
            (t, _) => Math.Pow(Determinant(t) / 2, 2) / Math.Pow(SumOfSquares(t) / 6, 3),
            (t, _) => Math.Sqrt(SumOfSquares(t)),
            (t, _) => double.Hypot(t.XY, t.XZ),
            (t, _) => double.Hypot(t.XY, t.YZ),
            (t, _) => Thg(t),
        ];
        string output = Here.Run("tensor-invariants", Here.Save(Gravity));
        Assert.All(Enumerable.Range(0, formulas.Length), band =>
            AssertClose(Truth(formulas[band]), Workspace.Read(output, band + 1).Grid)
        );
    }

    [Fact]
    public void Six_bands_in_the_wrong_order_are_refused()
    {
        string input = SaveTensor([0, 3, 5, 1, 2, 4], named: false);
        Here.AssertRefused(() => Here.Run("me", input), "not a gradient tensor", "xx, xy, xz, yy, yz, zz");
    }

    [Fact]
    public void The_analytic_signal_of_the_first_derivative_of_a_cylinder_has_its_closed_form()
    {
        // gz = z / r², whose n-th analytic signal is (n + 1)! / r^(n + 2).
        var geometry = GridGeometry.NorthUp(400, 40, 20);
        var gravity = Grid.FromCells(geometry, Precision.Double, (column, _) =>
            300 / (Math.Pow(20 * (column - 200), 2) + 9e4)
        );
        var truth = Grid.FromCells(geometry, Precision.Double, (column, _) =>
            2 / Math.Pow(double.Hypot(20 * (column - 200), 300), 3)
        );
        Measure.AssertClose(truth, Here.Filter("analytic-signal", gravity, "--order 1 --transform dct"));
    }

    [Fact]
    public void The_slope_of_the_tilt_over_a_contact_has_its_closed_form()
    {
        // At the pole the tilt over a contact of depth z is atan(x/z). Here a wide block has two, 200 m down.
        var scene = Scenes.Centred(GridGeometry.NorthUp(4000, 8, 25), new Dike(30000, 200, 1e7) { Magnetization = 1 });
        var truth = Grid.FromCells(scene.Geometry, Precision.Single, (column, _) =>
            200 / (Math.Pow(Math.Abs(25 * (column - 1999.5)) - 15000, 2) + 4e4)
        );
        Measure.AssertClose(truth, Here.Filter("tilt-thg", scene.TotalField(), "--transform dct"));
    }

    [Fact]
    public void Nstd_equals_its_formula_on_the_exact_derivatives()
    {
        static double Deviation(StoredGrid grid, int column, int row) =>
            MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(
                Enumerable
                    .Range(0, 25)
                    .Select(i =>
                        grid[
                            Math.Clamp(column + i % 5 - 2, 0, grid.Columns - 1),
                            Math.Clamp(row + i / 5 - 2, 0, grid.Rows - 1)
                        ]
                    )
            );
        var truth = Grid.FromCells(Scene.Geometry, Precision.Single, (c, r) =>
                Deviation(Exact[5], c, r)
                / (Deviation(Exact[2], c, r) + Deviation(Exact[4], c, r) + Deviation(Exact[5], c, r))
            )
            .Store();
        AssertClose(truth, Here.Filter("nstd", Gravity, "--window 250"));
        AssertClose(truth, Here.Filter("nstd", Gravity, "--window 5"));
        Assert.Contains("taken as 5 cells", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Agc_gives_a_growing_wave_an_RMS_of_one_everywhere()
    {
        var geometry = GridGeometry.NorthUp(900, 40, 50);
        var wave = Grid.FromCells(geometry, Precision.Single, (column, _) =>
            Math.Sqrt(2) * Math.Sin(column * Math.Tau / 11)
        );
        var growing = wave * Grid.FromCells(geometry, Precision.Single, (column, _) => Math.Exp(column / 300.0)) + 100;
        Assert.InRange(
            Measure.RelativeError(Here.Filter("agc", growing).Where((column, _) => column is > 30 and < 870), wave),
            0,
            0.04
        );
    }

    [Theory]
    [InlineData("tahg")]
    [InlineData("tha")]
    [InlineData("taas")]
    [InlineData("hsv")]
    [InlineData("tilt-mhc")]
    public void Peaks_within_one_cell_of_a_shallow_prisms_sides(string id)
    {
        // The sides lie under columns 70 and 130, and rows 60 and 140.
        var scene = Scenes.Centred(
            GridGeometry.NorthUp(201, 201, 50),
            new Prism(3000, 4000, 50, 150) { Density = 500 }
        );
        var map = Here.Filter(id, scene.Gravity()).Store();
        Assert.All([70, 130], side =>
            Assert.InRange(Enumerable.Range(side - 15, 31).MaxBy(column => map[column, 100]), side - 1, side + 1)
        );
        Assert.All([60, 140], side =>
            Assert.InRange(Enumerable.Range(side - 15, 31).MaxBy(row => map[100, row]), side - 1, side + 1)
        );
    }

    [Theory]
    [InlineData("eigen-max", true, false)]
    [InlineData("eigen-min", false, true)]
    [InlineData("ie", true, true)]
    public void On_mixed_signs_the_zero_contour_outlines(string id, bool dense, bool light)
    {
        var map = Workspace.Read(Here.Run(id, Here.Run("model", null, "--preset mixed-signs"))).Grid.Store();

        // From each body's centre away from its neighbour, in kilometres. A sphere's own zero lies 0.71 of its depth
        // out.
        bool Outlined(double x, double y, double edge)
        {
            bool Negative(double outwards) =>
                map[(int)(10 * x), 500 - (int)(10 * (y + (y > 25 ? outwards : -outwards)))] < 0;
            return Negative(0) == Negative(edge - 2.5) && Negative(0) != Negative(edge + 1.5);
        }

        Assert.Equal((dense, dense), (Outlined(12.5, 35.5, 9.5), Outlined(37.5, 37.5, 4.2)));
        Assert.Equal((light, light), (Outlined(37.5, 12.5, 7.5), Outlined(12.5, 12.5, 6)));
    }

    [Fact]
    public void The_automatic_p_follows_the_unit_so_the_map_does_not()
    {
        var map = Here.Filter("itm", Gravity);
        double[] signal = [.. Truth((t, _) => As(t)).Values().Order()];
        Assert.InRange(
            (double)Here.Report.Chosen["p"]! / (0.03 * 50 * signal[(int)(0.999 * signal.Length)]),
            0.98,
            1.02
        );
        Assert.InRange(Measure.LargestDifference(Here.Filter("itm", 1024 * Gravity), map), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Keeps_exactly_the_gaps_with_every_method_and_gives_no_NaN_on_flat_ground(string id)
    {
        var small = Scenes.Compact(GridGeometry.NorthUp(50, 41, 150)).Gravity().WithNoise(1, 1).Ragged(1);
        var plain = Here.Filter(id, small);
        Measure.AssertSameGaps(small, plain);
        foreach (
            string options in (string[])
                [
                    "--denoise auto",
                    "--vertical fd-uc --transform dct --horizontal spectral",
                    "--vertical taylor --continue-up 200",
                ]
        )
        {
            var map = Here.Filter(id, small, options);
            Measure.AssertSameGaps(small, map);
            Assert.NotEqual(0, Measure.LargestDifference(map, plain));
        }

        Assert.All(
            Here.Filter(id, Grid.FromCells(small.Geometry, Precision.Single, (_, _) => 48000.1), "--denoise auto")
                .Values(),
            value => Assert.Equal(0, value)
        );
    }

    [Fact]
    public void Edges_writes_what_the_single_filters_write_and_each_history_remakes_its_map()
    {
        string input = Here.Save(Scenes.Compact(GridGeometry.NorthUp(60, 50, 150)).Gravity().WithNoise(1, 1).Ragged(2));
        string folder = Here.Run(
            "edges",
            input,
            $"--filters {string.Join(",", EdgeCatalogue.All.Select(filter => filter.Id))} --denoise auto --degrees "
                + "true",
            Here.PathOf("maps")
        );
        Assert.Equal(EdgeCatalogue.All.Count, Directory.GetFileSystemEntries(folder).Length);
        Assert.All(EdgeCatalogue.All, filter =>
        {
            string path = Path.Combine(folder, $"{filter.Id}.tif");
            double[] together = Workspace.Read(path).Grid.Values();
            Assert.Equal(
                Workspace
                    .Read(
                        Here.Run(filter.Id, input, filter.IsAngle ? "--denoise auto --degrees true" : "--denoise auto")
                    )
                    .Grid.Values(),
                together
            );
            Assert.Equal(Workspace.Read(Here.Run("run", path)).Grid.Values(), together);
        });
        Assert.InRange(Workspace.Read(Path.Combine(folder, "tilt.tif")).Grid.LargestMagnitude(), 80, 90);
    }

    private static double Thg(Tensor3D t) => double.Hypot(t.XZ, t.YZ);

    private static double As(Tensor3D t) => double.Hypot(Thg(t), t.ZZ);

    private static double Spread(Tensor3D t) => double.Hypot(t.XX - t.YY, 2 * t.XY);

    private static double SumOfSquares(Tensor3D t) =>
        t.XX * t.XX + t.YY * t.YY + t.ZZ * t.ZZ + 2 * (t.XY * t.XY + t.XZ * t.XZ + t.YZ * t.YZ);

    private static StoredGrid Truth(Func<Tensor3D, double, double> formula)
    {
        var gz = Gravity.Store();
        return Grid.FromCells(Scene.Geometry, Precision.Single, (c, r) =>
                formula(
                    new(Exact[0][c, r], Exact[1][c, r], Exact[2][c, r], Exact[3][c, r], Exact[4][c, r], Exact[5][c, r]),
                    gz[c, r]
                )
            )
            .Store();
    }

    // The signal is strong where the analytic signal is.
    private static void AssertClose(Grid truth, Grid result, double limit = 0.04) =>
        Assert.InRange(Measure.RelativeError(result.WhereStrong(Truth((t, _) => As(t))), truth), 0, limit);

    private string SaveTensor(int[] order, bool named = true) =>
        Here.Save([
            .. order.Select(band => new RasterBand(
                Exact[band],
                named ? $"G{GradientTensor.Names[band].ToUpperInvariant()}" : "",
                "mGal/m"
            )),
        ]);
}
