using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>How far inside the survey each node lies.</summary>
internal static class RimDistance
{
    // A gap counts as outside where it is at least this many nodes from data. Narrower ones need no prediction.
    private const int WideGap = 2;

    /// <summary>
    /// Row after row: steps along rows and columns to the rim, from 0 on it. Negative without a value.
    /// </summary>
    /// <param name="values">NaN outside the survey, with a margin of such nodes all round.</param>
    public static int[] Of(StoredGrid values)
    {
        double[] all = values.Row<double>(0, values.Rows).ToArray();
        int[] fromData = Distances(values.Geometry, node => !double.IsNaN(all[node]));
        int[] distances = Distances(values.Geometry, node => fromData[node] >= WideGap);
        for (int node = 0; node < distances.Length; node++)
        {
            distances[node] = fromData[node] == 0 ? distances[node] - WideGap : -1;
        }

        return distances;
    }

    private static int[] Distances(GridGeometry geometry, Predicate<int> isTarget)
    {
        int columns = geometry.Columns;
        int far = columns + geometry.Rows;
        int[] distances = new int[geometry.Cells];
        for (int node = 0; node < distances.Length; node++)
        {
            int left = node % columns > 0 ? distances[node - 1] : far;
            int above = node >= columns ? distances[node - columns] : far;
            distances[node] = isTarget(node) ? 0 : Math.Min(left, above) + 1;
        }

        for (int node = distances.Length - 1; node >= 0; node--)
        {
            int right = node % columns < columns - 1 ? distances[node + 1] : far;
            int below = node + columns < distances.Length ? distances[node + columns] : far;
            distances[node] = Math.Min(distances[node], Math.Min(right, below) + 1);
        }

        return distances;
    }
}
