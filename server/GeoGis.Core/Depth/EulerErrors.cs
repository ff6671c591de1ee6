using GeoGis.Core.Execution;

namespace GeoGis.Core.Depth;

/// <summary>
/// The standard error of least squares takes each cell for an independent reading, and the derivatives for exact.
/// Neither holds, so each solution is looked at again, in a window centred on it.
/// </summary>
internal static class EulerErrors
{
    // A smooth error is mostly fitted, and so missing from the residuals. The factor is measured on known sources.
    private const double HiddenByFit = 2;

    /// <summary>Each solution with an error that allows for both, and with its spread over indices.</summary>
    public static List<DepthSolution> Reviewed(this List<DepthSolution> solutions, EulerField field)
    {
        const int AtOnce = 256;
        if (solutions.Count == 0)
        {
            return solutions;
        }

        var grids = field.Store();
        var reviewed = solutions.ToArray();
        Work.For((reviewed.Length + AtOnce - 1) / AtOnce, part =>
        {
            var window = new EulerWindow(grids);
            for (int i = part * AtOnce; i < Math.Min(reviewed.Length, (part + 1) * AtOnce); i++)
            {
                reviewed[i] = Review(reviewed[i], window);
            }
        });
        return [.. reviewed];
    }

    private static DepthSolution Review(DepthSolution solution, EulerWindow window)
    {
        window.MoveNear(solution);
        var fit = window.Sums().Solve();
        var cells = window.Cells;
        Span<double> residuals = stackalloc double[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            var cell = cells[i];
            double sideways = fit.Position.East * cell.X + fit.Position.North * cell.Y;
            residuals[i] = cell.Known - sideways - fit.Depth * cell.Z - fit.Constant;
        }

        double scatter = HiddenByFit * fit.Unexplained / Math.Sqrt(window.IndependentCells(residuals));

        // Noise in the vertical derivative makes the source shallower by about this share.
        double bias = fit.Unexplained * fit.Unexplained;

        // Where this window fixes no source, the depth is not known at all.
        double added = double.MinNumber(Math.Abs(fit.Depth) * double.Hypot(scatter, bias), solution.Depth);
        return solution with
        {
            DepthError = double.Hypot(solution.DepthError, added),
            IndexSpread = Math.Abs(window.Sums(addedIndex: 1).Solve().Depth - fit.Depth),
        };
    }
}
