using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Euler deconvolution in a moving window (Reid 1990). Running sums down the columns and then along the rows make
/// the cost per window constant. They start afresh every few windows, about a new origin, so that rounding cannot build up.
/// </summary>
internal sealed class WindowedEuler
{
    private const int StepsPerWindow = 5,
        ShortestRun = 64;

    private readonly EulerField field;
    private readonly GridGeometry geometry;
    private readonly Axis across,
        down;
    private readonly double width;

    /// <param name="window">Its side in metres, which is rounded to an odd number of cells.</param>
    public WindowedEuler(EulerField field, double window)
    {
        (this.field, geometry) = (field, field.Geometry);
        (across, down) = (
            new(geometry.Columns, CellsIn(window, geometry.ColumnStep)),
            new(geometry.Rows, CellsIn(window, geometry.RowStep))
        );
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
        Matrix columns = new(EulerSums.Terms, geometry.Columns),
            cells = new(4, geometry.Columns);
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

            for (int run = 0; first >= top && (first - top) % down.Step == 0 && run < across.Runs; run++)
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
        Span<Vector<double>> x = cells.Vectors(0),
            y = cells.Vectors(1),
            z = cells.Vectors(2),
            t = cells.Vectors(3),
            count = columns.Vectors(0);
        for (int i = 0; i < t.Length; i++)
        {
            var present = Vector.Equals(t[i], t[i]).As<long, double>();
            t[i] = present & (t[i] + east * x[i] + north * y[i]);
            (x[i], y[i], z[i]) = (present & x[i], present & y[i], present & z[i]);
            count[i] += present & new Vector<double>(sign);
        }

        // In the order of EulerSums: the four terms, and then each times itself and the later ones.
        for (int a = 0, product = 5; a < 4; a++)
        {
            Span<Vector<double>> left = cells.Vectors(a),
                sum = columns.Vectors(1 + a);
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += sign * left[i];
            }

            for (int b = a; b < 4; b++)
            {
                Span<Vector<double>> right = cells.Vectors(b),
                    products = columns.Vectors(product++);
                for (int i = 0; i < products.Length; i++)
                {
                    products[i] += sign * left[i] * right[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRun(Matrix columns, EulerSums[] running, int run, int row, int top, List<DepthSolution> solutions)
    {
        var (left, count) = across.Run(run);
        Span<double> n = columns[0],
            x = columns[1],
            y = columns[2],
            z = columns[3],
            t = columns[4],
            xx = columns[5],
            xy = columns[6],
            xz = columns[7];
        Span<double> xt = columns[8],
            yy = columns[9],
            yz = columns[10],
            yt = columns[11],
            zz = columns[12],
            zt = columns[13],
            tt = columns[14];
        for (int i = 0, c = left; i < count; i++, c++)
        {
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

        for (int i = 0; i + across.Size <= count; i += across.Step)
        {
            var sums = running[i + across.Size].Plus(running[i], -1);
            int centre = i + across.Size / 2;
            if (
                field.IsPromising(sums, (double)across.Size * down.Size)
                && field.Solve(sums.Moved(geometry.Offset(-centre, top - row)), left + centre, row, width)
                    is { } solution
            )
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
