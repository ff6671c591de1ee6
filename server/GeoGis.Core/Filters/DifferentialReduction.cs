using GeoGis.Core.Grids;

namespace GeoGis.Core.Filters;

/// <summary>
/// Reduction to the pole where the field's direction varies over the grid (after Arkani-Hamed 1988). The grid is
/// reduced with the directions at 3 × 3 nodes, and each cell interpolates between the nine results. That is the
/// second-order series about the central direction, made exact at the nodes.
/// </summary>
internal static class DifferentialReduction
{
    /// <summary>Where the nodes lie, as shares of the way from the first column and row to the last.</summary>
    public static IReadOnlyList<(double Across, double Down)> Nodes { get; } =
    [.. from down in new[] { 0, 0.5, 1 } from across in new[] { 0, 0.5, 1 } select (across, down)];

    /// <param name="reducedAt">The whole grid, reduced with the direction at the node of that index.</param>
    public static Grid Blend(Func<int, Grid> reducedAt)
    {
        Grid? sum = null;
        for (int index = 0; index < Nodes.Count; index++)
        {
            var node = Nodes[index];
            var reduced = reducedAt(index);
            double WeightAt(int column, int row) =>
                Weight(node.Across, column / (reduced.Columns - 1.0)) * Weight(node.Down, row / (reduced.Rows - 1.0));
            var weighted = reduced * Grid.FromCells(reduced.Geometry, reduced.Precision, WeightAt);
            sum = (sum is null ? weighted : sum + weighted).Store();
        }

        return sum!;
    }

    // The parabola that is 1 at this node and 0 at the other two.
    private static double Weight(double node, double t) =>
        node switch
        {
            0 => (2 * t - 1) * (t - 1),
            1 => t * (2 * t - 1),
            _ => 4 * t * (1 - t),
        };
}
