namespace GeoGis.Core.Grids;

/// <summary>An even sample of a grid's values, gathered while its rows pass by.</summary>
internal sealed class ValueSample(GridGeometry geometry, int size)
{
    private readonly int stride = (int)Math.Clamp((geometry.Cells + size - 1) / size, 1, geometry.Columns);
    private readonly double[][] rows = new double[geometry.Rows][];

    public int PerRow => (geometry.Columns + stride - 1) / stride;

    /// <summary>Interpolates between the two nearest ranks. NaN for an empty sample.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        if (sorted.IsEmpty)
        {
            return double.NaN;
        }

        double rank = share * (sorted.Length - 1);
        int below = (int)rank;
        return sorted[below] + (rank - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]);
    }

    /// <summary>The finite values, ascending.</summary>
    public static double[] Sort(double[] values)
    {
        double[] finite = Array.FindAll(values, double.IsFinite);
        Array.Sort(finite);
        return finite;
    }

    /// <summary>Picks <see cref="PerRow"/> values of a row, the last of which may be NaN.</summary>
    public void Take(int row, ReadOnlySpan<double> cells, Span<double> taken)
    {
        // Each row starts elsewhere, so that the sample cannot lock on to flight lines.
        int first = (int)(row * 0.6180339887 % 1 * stride);
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = first + i * stride < cells.Length ? cells[first + i * stride] : double.NaN;
        }
    }

    public void Add(int row, ReadOnlySpan<double> cells)
    {
        rows[row] = new double[PerRow];
        Take(row, cells, rows[row]);
    }

    public double[] Sorted()
    {
        var values = new List<double>();
        foreach (var row in rows)
        {
            values.AddRange(row ?? []);
        }

        return Sort([.. values]);
    }
}
