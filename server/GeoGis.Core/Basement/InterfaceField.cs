using GeoGis.Core.Execution;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Basement;

/// <summary>
/// The gravity of columns that reach from depth 0 to an interface, as the load of the slab that would pull as much.
/// A sheet's pull changes smoothly with its depth and its row, so each column's mass is shared out among a few depths
/// and rows, and each of those is one convolution. Unlike Parker's series, this holds for any relief.
/// </summary>
internal sealed class InterfaceField
{
    private const int Steps = 1024;

    private readonly ColumnMesh mesh;
    private readonly ChebyshevNodes rows;
    private readonly int depths;
    private readonly LevelConvolution convolution;
    private readonly double[][] sheets;
    private readonly double[][] stations;

    // For each depth, its share of the load in each step, and of all the load above that step.
    private readonly double[][] shares;
    private readonly double[][] sharesAbove;

    /// <param name="height">Metres of the stations above depth 0.</param>
    /// <param name="deepest">Metres that the interface never passes.</param>
    public InterfaceField(ColumnMesh mesh, Cover cover, double height, double deepest)
    {
        this.mesh = mesh;
        Heaviest = cover.LoadTo(deepest);
        rows = new(0, mesh.Rows - 1, mesh.SampleRows);

        // The pull is smoothest against the logarithm of the distance, so the depths are spread along that.
        double offset = height + mesh.Narrowest / 2;
        double LogOf(double depth) => Math.Log(1 + depth / offset);
        depths = 3 + (int)Math.Ceiling(1.5 * LogOf(deepest));
        var logs = new ChebyshevNodes(0, LogOf(deepest), depths);

        double[] middles = [.. Enumerable.Range(0, Steps).Select(step => LogOf(cover.DepthOf(LoadAt(step + 0.5))))];
        shares =
        [
            .. Enumerable.Range(0, depths).Select(node => Array.ConvertAll(middles, at => logs.Weight(node, at))),
        ];
        sharesAbove = Array.ConvertAll(shares, Accumulated);

        ThinSheet SheetOf(int index)
        {
            var (width, length) = mesh.SizeAt(rows[index / depths]);
            return new(width, length, offset * (Math.Exp(logs[index % depths]) - 1), height, mesh.Curvature);
        }

        ThinSheet[] kinds = [.. Enumerable.Range(0, depths * rows.Count).Select(SheetOf)];
        MemoryGuard.Require(8L * sizeof(double) * kinds.Length * mesh.Columns * mesh.Rows, "The interface");
        convolution = new(mesh.Columns, mesh.Rows, kinds.Length, 1, (across, down, up) =>
            kinds[-up].Pull(across, down)
        );
        sheets = Array.ConvertAll(kinds, _ => new double[mesh.Rows * Stride]);
        stations = [new double[mesh.Rows * Stride]];
    }

    /// <summary>The load of the deepest column that is allowed.</summary>
    public double Heaviest { get; }

    private int Stride => LevelConvolution.StrideFor(mesh.Columns);

    /// <param name="loads">Of each column, row after row.</param>
    /// <param name="outside">The load everywhere beyond the mesh.</param>
    public double[] Of(double[] loads, double outside)
    {
        int outsideStep = StepOf(outside);
        Work.For(mesh.Rows, row =>
        {
            var own = loads.AsSpan(row * mesh.Columns, mesh.Columns);
            using var steps = StepsOf(own);
            for (int index = 0; index < sheets.Length; index++)
            {
                int depth = index % depths;
                double weight = rows.Weight(index / depths, row);
                double beyond = Share(depth, outsideStep, outside);
                var sheet = sheets[index].AsSpan(row * Stride, mesh.Columns);
                for (int column = 0; column < sheet.Length; column++)
                {
                    sheet[column] = weight * (Share(depth, steps.Span[column], own[column]) - beyond);
                }
            }
        });
        convolution.Apply(sheets, stations);

        var field = new double[loads.Length];
        for (int cell = 0; cell < field.Length; cell++)
        {
            field[cell] = outside + stations[0][cell / mesh.Columns * Stride + cell % mesh.Columns];
        }

        return field;
    }

    /// <summary>How the sum of weights × field changes with each column's load: the transposed derivative.</summary>
    public double[] Slope(double[] loads, double[] weights)
    {
        for (int row = 0; row < mesh.Rows; row++)
        {
            Array.Copy(weights, row * mesh.Columns, stations[0], row * Stride, mesh.Columns);
        }

        convolution.ApplyTransposed(stations, sheets);
        var slope = new double[loads.Length];
        Work.For(mesh.Rows, row =>
        {
            using var steps = StepsOf(loads.AsSpan(row * mesh.Columns, mesh.Columns));
            var sums = slope.AsSpan(row * mesh.Columns, mesh.Columns);
            for (int index = 0; index < sheets.Length; index++)
            {
                double weight = rows.Weight(index / depths, row);
                double[] share = shares[index % depths];
                var sheet = sheets[index].AsSpan(row * Stride, mesh.Columns);
                for (int column = 0; column < sheet.Length; column++)
                {
                    sums[column] += weight * share[steps.Span[column]] * sheet[column];
                }
            }
        });
        return slope;
    }

    // The steps are shortest near the surface, where the pull changes fastest.
    private double LoadAt(double step) => Heaviest / (Steps * Steps) * step * step;

    private int StepOf(double load) => Math.Min((int)(Steps * Math.Sqrt(load / Heaviest)), Steps - 1);

    private Scratch<int> StepsOf(ReadOnlySpan<double> loads)
    {
        var steps = new Scratch<int>(loads.Length);
        for (int column = 0; column < loads.Length; column++)
        {
            steps.Span[column] = StepOf(loads[column]);
        }

        return steps;
    }

    private double Share(int depth, int step, double load) =>
        sharesAbove[depth][step] + shares[depth][step] * (load - LoadAt(step));

    private double[] Accumulated(double[] share)
    {
        var above = new double[Steps];
        for (int step = 1; step < Steps; step++)
        {
            above[step] = above[step - 1] + share[step - 1] * (LoadAt(step) - LoadAt(step - 1));
        }

        return above;
    }
}
