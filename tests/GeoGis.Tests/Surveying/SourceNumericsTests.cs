using GeoGis.Core.Algebra;
using GeoGis.Core.Spectral;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding.Sources;

namespace GeoGis.Tests.Surveying;

/// <summary>The parts of the equivalent sources, each alone.</summary>
public sealed class SourceNumericsTests
{
    private readonly Random random = new(7);

    [Theory]
    [InlineData(13, 9, 2, 3)]
    [InlineData(17, 22, 1, 1)]
    [InlineData(19, 5, 30, 25)]
    public void Levels_are_convolved_as_by_a_direct_sum(int columns, int rows, int inputs, int outputs)
    {
        static double Kernel(int x, int y, int up) => 1 / Math.Sqrt(x * x + 2 * y * y + Math.Pow(up + 0.3, 2));
        int stride = LevelConvolution.StrideFor(columns);
        double[][] Stack(int levels) => [.. Enumerable.Range(0, levels).Select(_ => new double[rows * stride])];
        var input = Stack(inputs);
        var output = Stack(outputs);
        var poles = Enumerable
            .Range(0, 6)
            .Select(_ => (Column: random.Next(columns), Row: random.Next(rows), Level: random.Next(inputs)))
            .ToList();
        poles.ForEach(pole => input[pole.Level][pole.Row * stride + pole.Column]++);

        new LevelConvolution(columns, rows, inputs, outputs, Kernel).Apply(input, output);
        for (int level = 0; level < outputs; level++)
        {
            for (int node = 0; node < rows * columns; node++)
            {
                var (row, column) = Math.DivRem(node, columns);
                double sum = poles.Sum(pole => Kernel(column - pole.Column, row - pole.Row, level - pole.Level));
                Assert.Equal(sum, output[level][row * stride + column], 1e-11);
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(900)]
    public void The_adjoint_passes_the_dot_product_test(double relief)
    {
        var sites = new DrapedSurvey(3, isMagnetic: true, relief).Stations(300);
        var forward = new SourceOperator(SourceLayer.Below(sites, level: relief, depth: 400), 0, relief);
        double[] strengths = Noise(forward.Unknowns);
        double[] values = Noise(sites.Length);
        double there = Cholesky.Dot(forward.Forward(strengths, sites), values);
        double back = Cholesky.Dot(strengths, forward.Adjoint(values, sites));
        Assert.Equal(1, back / there, 1e-10);
    }

    [Fact]
    public void One_source_gives_the_field_of_its_two_poles()
    {
        var sites = new DrapedSurvey(4, isMagnetic: true, relief: 500).Stations(300);
        var layer = SourceLayer.Below(sites, level: 500, depth: 300);
        var mesh = layer.Mesh;
        var forward = new SourceOperator(layer, 0, 500);
        var strengths = new double[forward.Unknowns];
        int source = 25 * mesh.Columns + 30;
        strengths[source] = Math.Sqrt(Math.Tau) / mesh.Step;

        double Poles(Site site)
        {
            double aside = mesh.Step * double.Hypot(mesh.ColumnOf(site) - 30, mesh.RowOf(site) - 25);
            double up = site.Height - layer.Heights[source];
            return 1 / double.Hypot(aside, up) - 1 / double.Hypot(aside, up + layer.Length);
        }

        double[] truth = Array.ConvertAll(sites, Poles);
        double error = truth.Zip(forward.Forward(strengths, sites), (a, b) => a - b).Rms();
        Assert.InRange(error / truth.Rms(), 0, 0.01);
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(400)]
    public void Sources_lie_their_depth_below_every_reading_and_the_level(double level)
    {
        var sites = new DrapedSurvey(5, isMagnetic: true, relief: 1500).Stations();
        var layer = SourceLayer.Below(sites, level, depth: 100);
        Assert.InRange(layer.Heights.Max(), 200, level - 100 + 1e-9);
        Assert.All(sites, site => Assert.InRange(site.Height - layer.HeightUnder(site), 95, 1500));
    }

    [Fact]
    public void The_tree_finds_the_same_neighbours_as_a_full_search()
    {
        var sites = new DrapedSurvey(6, isMagnetic: true, relief: 0).Stations(400);
        var tree = new NearestSites(sites);
        for (int own = 0; own < sites.Length; own++)
        {
            uint rank = NearestSites.Rank(own);
            var (east, north, _) = sites[own];
            var nearest = Enumerable
                .Range(0, sites.Length)
                .Where(i => NearestSites.Rank(i) < rank)
                .OrderBy(i => double.Hypot(sites[i].East - east, sites[i].North - north));
            Assert.Equal(nearest.Take(9).Reverse(), tree.Find(sites[own], 9, rank));
        }
    }

    [Fact]
    public void Both_solvers_recover_a_known_solution()
    {
        const int Size = 23;
        var matrix = new Matrix(Size, Size, (row, column) => Math.Exp(-0.3 * Math.Abs(row - column)));
        double[] Multiply(double[] x) => [.. Enumerable.Range(0, Size).Select(row => Cholesky.Dot(x, matrix[row]))];
        double[] truth = Noise(Size);
        double[] direct = Multiply(truth);
        var iterated = new ConjugateGradients(1e-12, 100).Solve(Multiply, x => [.. x], direct, _ => { });

        Cholesky.Factor(matrix);
        Cholesky.SolveLower(matrix, direct);
        Cholesky.SolveUpper(matrix, direct);
        Assert.Equal(truth, direct, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(truth, iterated.Values, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    private double[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
}
