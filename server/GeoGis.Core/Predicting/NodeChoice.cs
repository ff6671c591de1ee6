using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>
/// Picks the few nodes that a prediction rests on: close together along the rim, and sparser inwards.
/// </summary>
internal sealed class NodeChoice
{
    // The spacing grows by this share of the rim's for each node inwards, up to so many times the rim's.
    private const double Growth = 0.5;
    private const double Widest = 5;

    private readonly StoredGrid values;

    // Each measured node as row × columns + column, from the rim inwards, and its distance in nodes from the rim.
    private readonly int[] nodes;
    private readonly int[] depths;

    /// <param name="values">NaN outside the survey, with a margin of such nodes all round.</param>
    public NodeChoice(StoredGrid values)
    {
        this.values = values;
        int[] distances = RimDistance.Of(values);
        nodes = [.. Enumerable.Range(0, distances.Length).Where(node => distances[node] >= 0)];
        Array.Sort(Array.ConvertAll(nodes, node => distances[node] * distances.Length + node), nodes);
        depths = Array.ConvertAll(nodes, node => distances[node]);
    }

    public List<Plane.Sample> AtMost(int most)
    {
        double spacing = 1 / Widest;
        bool[] covered = new bool[values.Geometry.Cells];
        var chosen = Thinned(spacing, covered);
        while (chosen.Count > most)
        {
            spacing *= Math.Max(1.05, Math.Sqrt(chosen.Count / (double)most));
            chosen = Thinned(spacing, covered);
        }

        return chosen.ConvertAll(SampleAt);
    }

    private Plane.Sample SampleAt(int node)
    {
        var (row, column) = Math.DivRem(node, values.Columns);
        return new(column, row, values[column, row]);
    }

    private List<int> Thinned(double rimSpacing, bool[] covered)
    {
        int columns = values.Columns;
        Array.Clear(covered);
        List<int> chosen = [];
        for (int i = 0; i < nodes.Length; i++)
        {
            if (!covered[nodes[i]])
            {
                var (row, column) = Math.DivRem(nodes[i], columns);
                chosen.Add(nodes[i]);
                double widening = Math.Min(1 + depths[i] * Growth, Widest);
                Cover(covered, column, row, rimSpacing * widening);
            }
        }

        return chosen;
    }

    private void Cover(bool[] covered, int column, int row, double radius)
    {
        int reach = (int)Math.Ceiling(radius) - 1;
        for (int other = Math.Max(row - reach, 0); other <= Math.Min(row + reach, values.Rows - 1); other++)
        {
            int half = (int)Math.Ceiling(Math.Sqrt(radius * radius - (other - row) * (other - row))) - 1;
            int left = Math.Max(column - half, 0);
            int right = Math.Min(column + half, values.Columns - 1);
            covered.AsSpan(other * values.Columns + left, right - left + 1).Fill(true);
        }
    }
}
