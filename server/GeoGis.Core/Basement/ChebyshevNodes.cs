namespace GeoGis.Core.Basement;

/// <summary>The places in a range from which a polynomial follows any smooth function most closely.</summary>
internal sealed class ChebyshevNodes(double low, double high, int count)
{
    private readonly double[] nodes =
    [
        .. Enumerable.Range(0, count).Select(i => double.Lerp(low, high, 0.5 - 0.5 * double.CosPi((i + 0.5) / count))),
    ];

    public int Count => count;

    public double this[int node] => nodes[node];

    /// <summary>A node's weight in the polynomial's value at a place. The weights add up to 1.</summary>
    public double Weight(int node, double place)
    {
        double weight = 1;
        for (int other = 0; other < count; other++)
        {
            weight *= other == node ? 1 : (place - nodes[other]) / (nodes[node] - nodes[other]);
        }

        return weight;
    }
}
