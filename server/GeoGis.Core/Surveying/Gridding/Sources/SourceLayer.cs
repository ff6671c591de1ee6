namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// Where the sources lie: one at each node of a mesh, on a smooth surface that follows the readings from below.
/// A flat layer would have to lie under the lowest valley, too far from the hilltops to give their anomalies.
/// </summary>
/// <param name="Heights">Of the sources, row after row with no padding.</param>
/// <param name="Length">Each source is a pole with an opposite one so far below it, to bound its reach.</param>
internal sealed record SourceLayer(SourceMesh Mesh, double[] Heights, double Length)
{
    private const int Smoothings = 3;

    /// <summary>A layer that lies at least a depth below every site, and below a level.</summary>
    public static SourceLayer Below(Site[] sites, double level, double depth)
    {
        var bounds = SiteBounds.Of(sites);
        var mesh = SourceMesh.Around(bounds, depth);
        double[] floor = LowestNearby(mesh, sites);

        // Lowering the surface as widely as it is then smoothed keeps it under every site.
        for (int pass = 0; pass < Smoothings; pass++)
        {
            floor = Filter(mesh, floor, (before, own, after) => Math.Min(own, Math.Min(before, after)));
        }

        floor = Array.ConvertAll(floor, height => Math.Min(height, level));
        for (int pass = 0; pass < Smoothings; pass++)
        {
            floor = Filter(mesh, floor, (before, own, after) => (before + own + after) / 3);
        }

        return new(mesh, Array.ConvertAll(floor, height => height - depth), bounds.Diagonal);
    }

    public double HeightUnder(Site site)
    {
        double column = Mesh.ColumnOf(site);
        double row = Mesh.RowOf(site);
        int south = (int)row * Mesh.Columns + (int)column;
        double AlongRow(int node) => double.Lerp(Heights[node], Heights[node + 1], column % 1);
        return double.Lerp(AlongRow(south), AlongRow(south + Mesh.Columns), row % 1);
    }

    // The lowest site at each node. Nodes that have none take after the nearest that has.
    private static double[] LowestNearby(SourceMesh mesh, Site[] sites)
    {
        var lowest = new double[mesh.Columns * mesh.Rows];
        Array.Fill(lowest, double.PositiveInfinity);
        foreach (var site in sites)
        {
            int node = (int)Math.Round(mesh.RowOf(site)) * mesh.Columns + (int)Math.Round(mesh.ColumnOf(site));
            lowest[node] = Math.Min(lowest[node], site.Height);
        }

        var front = new Queue<int>(Enumerable.Range(0, lowest.Length).Where(node => double.IsFinite(lowest[node])));
        while (front.TryDequeue(out int node))
        {
            var (west, east, south, north) = Neighbours(mesh, node);
            foreach (int next in (ReadOnlySpan<int>)[west, east, south, north])
            {
                if (double.IsInfinity(lowest[next]))
                {
                    lowest[next] = lowest[node];
                    front.Enqueue(next);
                }
            }
        }

        return lowest;
    }

    // Along the rows, and then along the columns.
    private static double[] Filter(SourceMesh mesh, double[] values, Func<double, double, double, double> combine)
    {
        var alongRows = new double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            var (west, east, _, _) = Neighbours(mesh, node);
            alongRows[node] = combine(values[west], values[node], values[east]);
        }

        var result = new double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            var (_, _, south, north) = Neighbours(mesh, node);
            result[node] = combine(alongRows[south], alongRows[node], alongRows[north]);
        }

        return result;
    }

    // At the border, a node stands in for its missing neighbour.
    private static (int West, int East, int South, int North) Neighbours(SourceMesh mesh, int node)
    {
        var (row, column) = Math.DivRem(node, mesh.Columns);
        return (
            column > 0 ? node - 1 : node,
            column < mesh.Columns - 1 ? node + 1 : node,
            row > 0 ? node - mesh.Columns : node,
            row < mesh.Rows - 1 ? node + mesh.Columns : node
        );
    }
}
