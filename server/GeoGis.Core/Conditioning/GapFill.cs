using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Conditioning;

/// <summary>Bridges a grid's gaps smoothly, because a transform needs a value in every cell.</summary>
internal static class GapFill
{
    /// <summary>Slopes die away within about this many cells of the data, so that wide gaps do not overshoot.</summary>
    private const double TensionLength = 16;

    /// <summary>
    /// The grid's own values, and a minimum-curvature surface in its gaps. It needs one value at least.
    /// </summary>
    public static Grid Fill(Grid grid)
    {
        // Tension would flatten a regional slope, so the slope is carried round the solver.
        var regional = Plane.FitOutline(grid);
        return grid.FilledFrom(Surface(grid - regional) + regional);
    }

    /// <summary>That surface over all cells, in single precision, for a grid that has no level or slope.</summary>
    public static Grid Surface(Grid grid)
    {
        Grid Solve() => MinimumCurvature.Through(grid, TensionLength);

        // The solver works in place, so on a cluster one task does all of it.
        return Work.Storage.IsShared
            ? new StoredGrid(grid.Geometry, grid.Precision, Work.Storage.Once(() => [Solve().Store().Cells])[0])
            : Solve();
    }
}
