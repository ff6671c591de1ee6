using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>Tells from absolute gravity that heights which were taken for metres are feet.</summary>
internal static class HeightsInFeet
{
    private const double Foot = 0.3048;

    // In mGal. The land floats, so over a survey the free-air anomaly is seldom further from zero than this.
    private const double UsualAnomaly = 125;

    // The least that counts as evidence beside the slope.
    private const double NotableAnomaly = 40;

    // Gravity falls by 0.2 to 0.3 mGal for each metre of height, and so by 0.06 to 0.09 for each foot.
    private const double GentlestPerMetre = 0.14;
    private const double SteepestPerFoot = 0.115;
    private const double GentlestPerFoot = 0.04;

    /// <param name="excess">Observed less normal gravity, in mGal.</param>
    public static bool AreLikely(double[] heights, double[] excess)
    {
        int[] rows = [.. Enumerable.Range(0, heights.Length).Where(row => double.IsFinite(heights[row] + excess[row]))];
        double asMetres = rows.Select(row => excess[row] + GravityCorrections.FreeAir(heights[row])).Median();
        double asFeet = rows.Select(row => excess[row] + GravityCorrections.FreeAir(Foot * heights[row])).Median();
        double fall = FallWithHeight(heights.At(rows), excess.At(rows));
        if (fall > GentlestPerMetre || !(Math.Abs(asFeet) < Math.Min(asMetres / 2, UsualAnomaly)))
        {
            return false;
        }

        return asMetres > UsualAnomaly
            || (asMetres > NotableAnomaly && fall is > GentlestPerFoot and < SteepestPerFoot);
    }

    // NaN where the stations are too few, or height explains too little.
    private static double FallWithHeight(double[] heights, double[] excess) =>
        heights.Length >= 8 && Math.Abs(Correlation.Pearson(heights, excess)) > 0.9
            ? -Fit.Line(heights, excess).B
            : double.NaN;
}
