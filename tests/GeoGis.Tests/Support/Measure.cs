namespace GeoGis.Tests.Support;

/// <summary>Plain comparisons of grids, written without the vectorised code that they check.</summary>
internal static class Measure
{
    public static double[] Values(this Grid grid)
    {
        var values = new double[grid.Geometry.Cells];
        for (int row = 0; row < grid.Rows; row++)
        {
            grid.ReadRow(row, values.AsSpan(row * grid.Columns, grid.Columns));
        }

        return values;
    }

    /// <summary>RMS of the difference over RMS of the truth, where both have values.</summary>
    public static double RelativeError(Grid actual, Grid truth, bool removeMeans = false)
    {
        var pairs = Pairs(actual, truth, removeMeans);
        return Math.Sqrt(pairs.Sum(p => (p.A - p.B) * (p.A - p.B)) / pairs.Sum(p => p.B * p.B));
    }

    public static double LargestDifference(Grid a, Grid b) => Pairs(a, b, false).Max(p => Math.Abs(p.A - p.B));

    /// <summary>The correlation, and the least-squares slope of <paramref name="y"/> on <paramref name="x"/>.</summary>
    public static (double R, double Slope) Regress(Grid x, Grid y)
    {
        var pairs = Pairs(x, y, removeMeans: true);
        double xy = pairs.Sum(p => p.A * p.B),
            xx = pairs.Sum(p => p.A * p.A),
            yy = pairs.Sum(p => p.B * p.B);
        return (xy / Math.Sqrt(xx * yy), xy / xx);
    }

    /// <summary>The grid, with gaps where the test of column and row fails.</summary>
    public static Grid Where(this Grid grid, Func<int, int, bool> keep) =>
        grid.WithGapsOf(
                Grid.FromCells(grid.Geometry, grid.Precision, (column, row) => keep(column, row) ? 0 : double.NaN)
            )
            .Store();

    public static Grid Inside(this Grid grid, int margin) =>
        grid.Where(
            (column, row) =>
                Math.Min(Math.Min(column, grid.Columns - 1 - column), Math.Min(row, grid.Rows - 1 - row)) >= margin
        );

    /// <summary>The grid where the signal is at least a fifth of its peak.</summary>
    public static Grid WhereStrong(this Grid grid, Grid signal)
    {
        var (cells, peak) = (signal.Store(), signal.LargestMagnitude());
        return grid.Where((column, row) => Math.Abs(cells[column, row]) >= 0.2 * peak);
    }

    /// <summary>Limits the relative error where the truth is strong.</summary>
    public static void AssertClose(Grid truth, Grid result, double limit = 0.04) =>
        Assert.InRange(RelativeError(result.WhereStrong(truth), truth), 0, limit);

    public static void AssertSameGaps(Grid expected, Grid actual) =>
        Assert.True(
            expected.Values().Select(double.IsFinite).SequenceEqual(actual.Values().Select(double.IsFinite)),
            "The gaps differ."
        );

    private static (double A, double B)[] Pairs(Grid a, Grid b, bool removeMeans)
    {
        Assert.Equal((a.Columns, a.Rows), (b.Columns, b.Rows));
        var pairs = a.Values().Zip(b.Values()).Where(p => !double.IsNaN(p.First + p.Second)).ToArray();
        Assert.NotEmpty(pairs);
        double meanA = removeMeans ? pairs.Average(p => p.First) : 0,
            meanB = removeMeans ? pairs.Average(p => p.Second) : 0;
        return [.. pairs.Select(p => (p.First - meanA, p.Second - meanB))];
    }
}
