namespace GeoGis.Core.Depth;

/// <summary>
/// Euler inversion on the peaks and crests of the analytic signal. The index is fitted too, and the source is then
/// fitted again with the nearest whole one.
/// </summary>
/// <param name="field">With an index of 0.</param>
/// <param name="width">Of every window in metres, or null to size each from its peak.</param>
internal sealed class EulerInversion(EulerField field, IndexRange indices, double? width)
{
    private const double SmallestReachInCells = 3;

    // A narrow window suits crowded sources, and a wide one noise. The trial with the least error is kept.
    private static readonly (double HalfWidths, bool Sloping)[] Trials = [(2, false), (2, true), (4, true)];

    private readonly Crests crests = new(field.Total.Store(), field.Floor);
    private readonly EulerNoise noise = field.Noise();

    /// <returns>The sound solutions, and the number of places tried.</returns>
    public (List<DepthSolution> Solutions, long Tried) Solve()
    {
        var grids = field.Store();
        return crests.Solve(() =>
        {
            var window = new EulerWindow(grids);
            var fit = new HomogeneousFit(window, noise);
            return (column, row) => BestAt(window, fit, column, row);
        });
    }

    private DepthSolution? BestAt(EulerWindow window, HomogeneousFit fit, int column, int row)
    {
        double halfWidth = crests.HalfWidth(column, row);
        List<DepthSolution> found = [];
        foreach (var (halfWidths, sloping) in Trials)
        {
            double usualReach = Math.Max(SmallestReachInCells * field.Geometry.Cell, halfWidths / 2 * halfWidth);
            window.MoveTo(column, row, Math.Min(width / 2 ?? usualReach, field.Geometry.ShortSide));
            fit.HasSlopingRegional = sloping;
            if (Solve(window, fit, column, row) is { } solution)
            {
                found.Add(solution);
            }
        }

        return found.Count > 0 ? found.MinBy(solution => solution.DepthError / solution.Depth) : null;
    }

    private DepthSolution? Solve(EulerWindow window, HomogeneousFit fit, int column, int row)
    {
        var sums = window.Sums(indices.Middle);
        if (!field.IsPromising(sums, window.Columns * window.Rows))
        {
            return null;
        }

        if (fit.Solve(sums.Solve(), indices.Middle, indices.IsOne) is not { } free || !indices.Admits(free.Index))
        {
            return null;
        }

        double index = indices.Nearest(free.Index);
        var start = window.Sums(index).Solve();
        if (fit.Solve(start, index, holdIndex: true) is not { } source)
        {
            return null;
        }

        double spread = Math.Abs(window.Sums(index + 1).Solve().Depth - start.Depth);
        double error = double.Hypot(source.DepthError, spread * indices.Doubt(free.Index, free.IndexError));
        var judged = start with { Position = source.Position, Depth = source.Depth, DepthError = error };
        if (field.Judge(judged, sums, column, row, window.Width) is not { } solution)
        {
            return null;
        }

        return solution with
        {
            Index = index,
            FittedIndex = free.Index,
            IndexSpread = spread,
        };
    }
}
