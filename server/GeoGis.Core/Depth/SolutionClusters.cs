using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>Merges depth solutions that lie close together on the map. A long source stays a row of points.</summary>
internal static class SolutionClusters
{
    /// <summary>The median absolute deviation of Gaussian values, in standard deviations.</summary>
    public const double MedianDeviation = 0.6745;

    /// <summary>The strongest solution not yet taken gathers all others within the radius, and so on.</summary>
    /// <param name="radius">In metres.</param>
    public static List<DepthSolution> Merge(DepthSolution[] solutions, GridGeometry geometry, double radius)
    {
        var (index, order) = ParallelLists.Both(
            () => new SolutionIndex(solutions, geometry, radius),
            () => StrongestFirst(solutions)
        );
        var taken = new bool[solutions.Length];
        List<int[]> clusters = [];
        List<int> near = [];
        foreach (int seed in order)
        {
            if (taken[seed])
            {
                continue;
            }

            Work.ThrowIfCancelled();
            index.FindNear(solutions[seed].Column, solutions[seed].Row, near);
            near.RemoveAll(other => taken[other]);
            near.ForEach(member => taken[member] = true);
            clusters.Add([.. near]);
        }

        using var lists = new ThreadLocal<List<DepthSolution>>(() => []);
        return clusters.ConvertInParallel(cluster =>
        {
            var members = lists.Value!;
            members.Clear();
            Array.ForEach(cluster, member => members.Add(solutions[member]));
            return Summarise(members);
        });
    }

    /// <summary>
    /// Drops the points whose gradient is mostly that of a much stronger neighbour: they are ripples on its flank.
    /// A source's gradient falls with distance to the power η + 1.
    /// </summary>
    public static List<DepthSolution> WithoutEchoes(List<DepthSolution> points, GridGeometry geometry)
    {
        const double Stronger = 1.8;
        const double Explained = 0.5;
        const double ReachInDepths = 5;
        if (points.Count == 0)
        {
            return points;
        }

        double medianDepth = points.Select(point => point.Depth).Order().ElementAt(points.Count / 2);
        var index = new SolutionIndex([.. points], geometry, ReachInDepths * medianDepth);
        double Falloff(DepthSolution source, DepthSolution point)
        {
            double apart = geometry.Offset(source.Column - point.Column, source.Row - point.Row).Length;
            return Math.Pow(double.Hypot(1, apart / source.Depth), Math.Max(source.Index + 1, 1));
        }

        bool Drowns(DepthSolution source, DepthSolution point) =>
            source.Gradient > Stronger * point.Gradient
            && source.Gradient > Explained * point.Gradient * Falloff(source, point);

        var echoes = new bool[points.Count];
        Work.For(points.Count, i =>
            echoes[i] = index.Near(points[i].Column, points[i].Row).Exists(other => Drowns(points[other], points[i]))
        );
        return [.. points.Where((_, i) => !echoes[i])];
    }

    /// <summary>Medians. The depth's error joins the members' own error and their scatter.</summary>
    public static DepthSolution Summarise(List<DepthSolution> members)
    {
        var values = new double[members.Count];
        double Median(Func<DepthSolution, double> of)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = of(members[i]);
            }

            Array.Sort(values);
            return ValueSample.Quantile(values, 0.5);
        }

        double depth = Median(s => s.Depth);
        double scatter = Median(s => Math.Abs(s.Depth - depth)) / MedianDeviation;
        return new(Median(s => s.Column), Median(s => s.Row), depth, double.Hypot(scatter, Median(s => s.DepthError)))
        {
            PositionError = Median(s => s.PositionError),
            Background = Median(s => s.Background),
            Index = Median(s => s.Index),
            FittedIndex = Median(s => s.FittedIndex),
            IndexSpread = Median(s => s.IndexSpread),
            Window = Median(s => s.Window),
            Guess = Median(s => s.Guess),
            Gradient = members.Max(s => s.Gradient),
            Count = members.Sum(s => s.Count),
        };
    }

    private static int[] StrongestFirst(DepthSolution[] solutions)
    {
        int[] order = [.. Enumerable.Range(0, solutions.Length)];
        Array.Sort(Array.ConvertAll(solutions, solution => -solution.Gradient), order);
        return order;
    }
}
