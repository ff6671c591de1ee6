using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Euler deconvolution in a moving window (Reid 1990). Running sums down the columns and then along the rows make
/// the cost per window constant. They start afresh every few windows, about a new origin, so that rounding cannot build
/// up.
/// </summary>
internal sealed class WindowedEuler
{
    private const int StepsPerWindow = 5;
    private const int ShortestRun = 64;

    private readonly EulerField field;
    private readonly GridGeometry geometry;
    private readonly Axis across;
    private readonly Axis down;
    private readonly double width;

    /// <param name="window">Its side in metres, which is rounded to an odd number of cells.</param>
    public WindowedEuler(EulerField field, double window)
    {
        this.field = field;
        geometry = field.Geometry;
        across = new(geometry.Columns, CellsIn(window, geometry.ColumnStep));
        down = new(geometry.Rows, CellsIn(window, geometry.RowStep));
        width = Math.Min(across.Size * geometry.ColumnStep.Length, down.Size * geometry.RowStep.Length);
    }

    public static int CellsIn(double window, GroundVector step) =>
        (int)Math.Clamp(window / step.Length + 0.01, 3, int.MaxValue) | 1;

    /// <returns>The sound solutions, and the number of windows tried.</returns>
    public (List<DepthSolution> Solutions, long Tried) Solve()
    {
        var bands = new List<DepthSolution>[down.Runs];
        Work.Pass(bands.Length, band => bands[band] = SolveBand(band));
        List<DepthSolution> solutions = new(bands.Sum(band => band.Count));
        Array.ForEach(bands, solutions.AddRange);
        return (solutions, (long)across.Windows * down.Windows);
    }

    private List<DepthSolution> SolveBand(int band)
    {
        List<DepthSolution> solutions = [];
        Matrix columns = new(EulerSums.Terms, geometry.Columns);
        Matrix cells = new(4, geometry.Columns);
        var running = new EulerSums[across.RunLength + 1];
        var (top, count) = down.Run(band);
        for (int row = top; row < top + count; row++)
        {
            Work.ThrowIfCancelled();
            AddRow(columns, cells, row, top, 1);
            int first = row - down.Size + 1;
            if (first > top)
            {
                AddRow(columns, cells, first - 1, top, -1);
            }

            bool endsWindow = first >= top && (first - top) % down.Step == 0;
            if (!endsWindow)
            {
                continue;
            }

            for (int run = 0; run < across.Runs; run++)
            {
                SolveRun(columns, running, run, first + down.Size / 2, top, solutions);
            }
        }

        return solutions;
    }

    // Each column's sums are about its own cell in the row `top`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(Matrix columns, Matrix cells, int row, int top, double sign)
    {
        field.X.ReadRow(row, cells[0]);
        field.Y.ReadRow(row, cells[1]);
        field.Z.ReadRow(row, cells[2]);
        field.Scaled.ReadRow(row, cells[3]);
        var (east, north) = geometry.Offset(0, row - top);
        Span<Vector<double>> x = cells.Vectors(0);
        Span<Vector<double>> y = cells.Vectors(1);
        Span<Vector<double>> z = cells.Vectors(2);
        Span<Vector<double>> t = cells.Vectors(3);
        Span<Vector<double>> count = columns.Vectors(0);
        for (int i = 0; i < t.Length; i++)
        {
            var present = Vector.Equals(t[i], t[i]).As<long, double>();
            t[i] = present & (t[i] + east * x[i] + north * y[i]);
            x[i] &= present;
            y[i] &= present;
            z[i] &= present;
            count[i] += present & new Vector<double>(sign);
        }

        // In the order of EulerSums: the four terms, and then each times itself and the later ones.
        int product = 5;
        for (int a = 0; a < 4; a++)
        {
            Span<Vector<double>> left = cells.Vectors(a);
            Span<Vector<double>> sum = columns.Vectors(1 + a);
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += sign * left[i];
            }

            for (int b = a; b < 4; b++)
            {
                Span<Vector<double>> right = cells.Vectors(b);
                Span<Vector<double>> products = columns.Vectors(product);
                product++;
                for (int i = 0; i < products.Length; i++)
                {
                    products[i] += sign * left[i] * right[i];
                }
            }
        }
    }

    // running[i] becomes the sum of the run's first i columns, about its first one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(Matrix columns, int left, int count, EulerSums[] running)
    {
        Span<double> n = columns[0];
        Span<double> x = columns[1];
        Span<double> y = columns[2];
        Span<double> z = columns[3];
        Span<double> t = columns[4];
        Span<double> xx = columns[5];
        Span<double> xy = columns[6];
        Span<double> xz = columns[7];
        Span<double> xt = columns[8];
        Span<double> yy = columns[9];
        Span<double> yz = columns[10];
        Span<double> yt = columns[11];
        Span<double> zz = columns[12];
        Span<double> zt = columns[13];
        Span<double> tt = columns[14];
        for (int i = 0; i < count; i++)
        {
            int c = left + i;
            var column = new EulerSums(
                n[c],
                x[c],
                y[c],
                z[c],
                t[c],
                xx[c],
                xy[c],
                xz[c],
                xt[c],
                yy[c],
                yz[c],
                yt[c],
                zz[c],
                zt[c],
                tt[c]
            );
            running[i + 1] = running[i].Plus(column.Moved(i * geometry.ColumnStep));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRun(Matrix columns, EulerSums[] running, int run, int row, int top, List<DepthSolution> solutions)
    {
        var (left, count) = across.Run(run);
        Accumulate(columns, left, count, running);
        for (int i = 0; i + across.Size <= count; i += across.Step)
        {
            var sums = running[i + across.Size].Plus(running[i], -1);
            if (!field.IsPromising(sums, (double)across.Size * down.Size))
            {
                continue;
            }

            int centre = i + across.Size / 2;
            var aboutCentre = sums.Moved(geometry.Offset(-centre, top - row));
            if (field.Solve(aboutCentre, left + centre, row, width) is { } solution)
            {
                solutions.Add(solution);
            }
        }
    }

    /// <summary>Windows of <paramref name="Size"/> cells along one side of the grid, in overlapping runs.</summary>
    private readonly record struct Axis(int Cells, int Size)
    {
        public int Step => Math.Max(1, Size / StepsPerWindow);

        public int Windows => Cells < Size ? 0 : (Cells - Size) / Step + 1;

        public int Runs => (Windows + WindowsPerRun - 1) / WindowsPerRun;

        public int RunLength => (WindowsPerRun - 1) * Step + Size;

        private int WindowsPerRun => Math.Max(ShortestRun, 6 * Size) / Step;

        public (int First, int Count) Run(int run) =>
            (run * WindowsPerRun * Step, Math.Min(RunLength, Cells - run * WindowsPerRun * Step));
    }
}
