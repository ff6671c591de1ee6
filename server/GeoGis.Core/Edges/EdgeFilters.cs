using GeoGis.Core.Grids;

namespace GeoGis.Core.Edges;

/// <summary>Edge filters of a field's first derivatives. Angles are in radians.</summary>
internal static class EdgeFilters
{
    /// <summary>Tilt angle (Miller and Singh 1994): positive over a source, zero near its edge.</summary>
    public static Grid Tilt(Gradients g) => Grid.Atan2(g.Z, g.Horizontal);

    /// <summary>Theta map (Wijns 2005), as cos θ: 1 over an edge.</summary>
    public static Grid Theta(Gradients g) => g.Horizontal / g.Total;

    /// <summary>Improved theta map (Li 2014). <paramref name="p"/> is in field units per cell.</summary>
    public static Grid ImprovedTheta(Gradients g, double p) => g.Horizontal / (g.Total + p / g.Cell);

    /// <summary>A p for <see cref="ImprovedTheta"/> that suits any unit: 3% of the 99.9th percentile of AS × cell.</summary>
    public static double AutomaticP(Gradients g) => 0.03 * g.Cell * g.Total.WithGapsOf(g.Field.Data).Quantile(0.999);
}
