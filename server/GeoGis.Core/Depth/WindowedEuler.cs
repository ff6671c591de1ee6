using System.Runtime.CompilerServices;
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
    public (DepthSolution[] Solutions, long Tried) Solve()
    {
        using var sums = new ThreadLocal<ColumnSums>(() => new(field));
        var solutions = ParallelLists.Collect<DepthSolution>(down.Runs, (band, found) =>
            SolveBand(band, sums.Value!, found)
        );
        return (solutions, (long)across.Windows * down.Windows);
    }

    private void SolveBand(int band, ColumnSums columns, List<DepthSolution> solutions)
    {
        var running = new EulerSums[across.RunLength + 1];
        var (top, count) = down.Run(band);
        columns.Restart(top);
        for (int row = top; row < top + count; row++)
        {
            Work.ThrowIfCancelled();
            int first = row - down.Size + 1;
            columns.Slide(entering: row, leaving: first > top ? first - 1 : null);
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
    }

    // running[i] becomes the sum of the run's first i columns, about its first one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ColumnSums columns, int left, int count, EulerSums[] running)
    {
        for (int i = 0; i < count; i++)
        {
            running[i + 1] = running[i].Plus(columns[left + i].Moved(i * geometry.ColumnStep));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRun(
        ColumnSums columns,
        EulerSums[] running,
        int run,
        int row,
        int top,
        List<DepthSolution> solutions
    )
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
