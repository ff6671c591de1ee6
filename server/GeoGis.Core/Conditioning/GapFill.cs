using GeoGis.Core.Grids;

namespace GeoGis.Core.Conditioning;

/// <summary>Bridges a grid's gaps smoothly, because a transform needs a value in every cell.</summary>
internal static class GapFill
{
    /// <summary>Slopes die away within about this many cells of the data, so that wide gaps do not overshoot.</summary>
    private const double TensionLength = 16;

    /// <summary>The grid's own values, and a minimum-curvature surface in its gaps. It needs one value at least.</summary>
    public static Grid Fill(Grid grid)
    {
        // Tension would flatten a regional slope, so the slope is carried round the solver.
        var regional = Plane.FitOutline(grid);
        return grid.FilledFrom(MinimumCurvature.Through(grid - regional, TensionLength) + regional);
    }
}
