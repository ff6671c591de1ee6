using GeoGis.Core.Grids;

namespace GeoGis.Core.Filters;

/// <summary>The continuation height that best parts regional from residual (Zeng 2007).</summary>
/// <param name="Correlations">Between the field at each height and the field at the next.</param>
internal sealed record SeparationHeight(double[] Heights, double[] Correlations)
{
    private const int Steps = 24;

    // Higher up, the field outside the survey matters more than the one inside.
    private const double ShareOfShortSide = 0.25;

    /// <summary>
    /// Where the curve lies furthest from the chord between its ends: shallow sources have faded by then.
    /// </summary>
    public double Best => Heights[Enumerable.Range(1, Heights.Length - 2).MaxBy(OffChord)];

    /// <param name="continued">The field at a height, with its gaps.</param>
    public static SeparationHeight Scan(GridGeometry geometry, Func<double, Grid> continued)
    {
        double step = ShareOfShortSide * geometry.ShortSide / Steps;
        double[] heights = [.. Enumerable.Range(0, Steps).Select(i => i * step)];
        double[] correlations = new double[Steps];
        var lower = continued(0);
        double lowerSize = lower.RootMeanSquare();
        for (int i = 0; i < Steps; i++)
        {
            var upper = continued((i + 1) * step);
            double upperSize = upper.RootMeanSquare();
            correlations[i] = lowerSize * upperSize == 0 ? 1 : (lower * upper).Mean() / (lowerSize * upperSize);
            lower = upper;
            lowerSize = upperSize;
        }

        return new(heights, correlations);
    }

    private double OffChord(int i) =>
        Math.Abs(Correlations[i] - double.Lerp(Correlations[0], Correlations[^1], i / (Heights.Length - 1.0)));
}
