namespace GeoGis.Core.Depth;

/// <summary>
/// Euler deconvolution only on the peaks and crests of the analytic signal, each in a window sized from its width.
/// </summary>
internal sealed class LocatedEuler(EulerField field)
{
    private const double WindowInHalfWidths = 3;

    private readonly Crests crests = new(field.Total.Store(), field.Floor);

    /// <returns>The sound solutions, and the number of places tried.</returns>
    public (DepthSolution[] Solutions, long Tried) Solve()
    {
        var grids = field.Store();
        using var windows = new ThreadLocal<EulerWindow>(() => new(grids));
        var (solutions, tried) = crests.Solve(() =>
        {
            var window = windows.Value!;
            return (column, row) => SolveAt(window, column, row);
        });
        return ([.. solutions], tried);
    }

    private DepthSolution? SolveAt(EulerWindow window, int column, int row)
    {
        window.MoveTo(column, row, WindowInHalfWidths / 2 * crests.HalfWidth(column, row));
        var sums = window.Sums();
        return field.IsPromising(sums, window.Columns * window.Rows)
            ? field.Solve(sums, column, row, window.Width)
            : null;
    }
}
