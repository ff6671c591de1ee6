using MathNet.Numerics.Interpolation;

namespace GeoGis.Core.Depth;

/// <summary>Evenly spaced values along a line. Distances are in metres.</summary>
internal sealed record Profile(double Start, double Spacing, double[] Values)
{
    public double Length => (Values.Length - 1) * Spacing;

    /// <summary>The size of the larger end value, as a share of the range of all values.</summary>
    public double EndOffset => Math.Max(Math.Abs(Values[0]), Math.Abs(Values[^1])) / (Values.Max() - Values.Min());

    /// <summary>
    /// Interpolates readings at ascending distances. The curve never overshoots them, so it invents no peak.
    /// </summary>
    public static Profile Resampled(double[] distances, double[] values, int points)
    {
        var curve = CubicSpline.InterpolatePchipSorted(distances, values);
        double spacing = (distances[^1] - distances[0]) / (points - 1);
        return new(
            distances[0],
            spacing,
            [.. Enumerable.Range(0, points).Select(point => curve.Interpolate(distances[0] + point * spacing))]
        );
    }

    public double Distance(int point) => Start + point * Spacing;

    /// <summary>Without the straight line through its ends.</summary>
    public Profile Detrended()
    {
        // What rounding leaves of a straight profile is no anomaly.
        const double Rounding = 1e-12;
        double[] rest =
        [
            .. Values.Select(
                (value, point) => value - double.Lerp(Values[0], Values[^1], point / (Values.Length - 1.0))
            ),
        ];
        bool isStraight = !(rest.Max(Math.Abs) > Rounding * Values.Max(Math.Abs));
        return this with { Values = isStraight ? new double[rest.Length] : rest };
    }
}
