using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>Gives a line on the map the median depth of the solutions beside it.</summary>
internal sealed class LineDepth
{
    // The gradient of a thin dike peaks on either side of it, a little over half its depth away.
    private const double ReachInDepths = 0.8;
    private const double LeastReachInCells = 2;

    private readonly List<DepthSolution> solutions;
    private readonly SolutionIndex index;
    private readonly GridGeometry geometry;

    public LineDepth(List<DepthSolution> solutions, GridGeometry geometry)
    {
        double usual = solutions.Select(solution => solution.Depth).Order().ElementAtOrDefault(solutions.Count / 2);
        this.solutions = solutions;
        this.geometry = geometry;
        index = new([.. solutions], geometry, Math.Max(LeastReachInCells * geometry.Cell, ReachInDepths * usual));
    }

    /// <summary>Null where no solution is near.</summary>
    public DepthSolution? Along(IReadOnlyList<(double Column, double Row)> line)
    {
        HashSet<int> near = [];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            double steps =
                Math.Ceiling(geometry.Offset(to.Column - from.Column, to.Row - from.Row).Length / geometry.Cell) + 1;
            for (int step = 0; step <= steps; step++)
            {
                double column = double.Lerp(from.Column, to.Column, step / steps);
                double row = double.Lerp(from.Row, to.Row, step / steps);
                near.UnionWith(index.Near(column, row));
            }
        }

        return near.Count == 0 ? null : SolutionClusters.Summarise([.. near.Select(i => solutions[i])]);
    }
}
