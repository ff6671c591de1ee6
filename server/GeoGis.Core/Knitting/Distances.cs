using GeoGis.Core.Execution;

namespace GeoGis.Core.Knitting;

/// <summary>The exact Euclidean distance transform of Felzenszwalb and Huttenlocher.</summary>
internal static class Distances
{
    /// <summary>Stands for the distance to nothing.</summary>
    public const float Far = 1e6f;

    /// <summary>For each cell of a box, the distance in cells to the nearest marked one.</summary>
    public static float[] To(CellBox box, Func<int, int, bool> isMarked)
    {
        int width = box.Width;
        var distances = new float[box.Count];
        foreach (var (column, row) in box.Cells())
        {
            int index = box.Index(column, row);
            float fromAbove = index < width ? Far : distances[index - width] + 1;
            distances[index] = isMarked(column, row) ? 0 : fromAbove;
        }

        for (int index = distances.Length - width - 1; index >= 0; index--)
        {
            distances[index] = Math.Min(distances[index], distances[index + width] + 1);
        }

        Work.For(box.Height, row => SpreadAlong(distances.AsSpan(row * width, width)));
        return distances;
    }

    // Each cell's distance within its column gives a parabola along the row. The lowest one counts.
    private static void SpreadAlong(Span<float> row)
    {
        var squares = new double[row.Length];
        var lowest = new int[row.Length];
        var starts = new double[row.Length];
        double Crossing(int left, int right) =>
            (squares[right] - squares[left]) / (2.0 * (right - left)) + (left + right) / 2.0;

        int last = 0;
        squares[0] = (double)row[0] * row[0];
        starts[0] = double.NegativeInfinity;
        for (int column = 1; column < row.Length; column++)
        {
            squares[column] = (double)row[column] * row[column];
            while (Crossing(lowest[last], column) <= starts[last])
            {
                last--;
            }

            starts[last + 1] = Crossing(lowest[last], column);
            last++;
            lowest[last] = column;
        }

        for (int column = row.Length - 1; column >= 0; column--)
        {
            while (starts[last] > column)
            {
                last--;
            }

            double along = column - lowest[last];
            row[column] = (float)Math.Sqrt(along * along + squares[lowest[last]]);
        }
    }
}
