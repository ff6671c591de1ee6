using GeoGis.Core.Filters;

namespace GeoGis.Core.Depth;

/// <summary>
/// The variance that white noise in the field gives to the residual of Euler's equation, up to a factor. The residual
/// is dx fx + dy fy + η f + s - z fz, where s is the correction for smoothing, so its variance grows with the source's
/// distance and depth.
/// </summary>
internal sealed class EulerNoise
{
    private readonly double ff;
    private readonly double fs;
    private readonly double fz;
    private readonly double ss;
    private readonly double sz;
    private readonly double zz;

    /// <param name="value">What makes f from the data.</param>
    /// <param name="correction">What makes s.</param>
    public EulerNoise(Filter value, Filter correction, double cell)
    {
        var vertical = value * Derivatives.Vertical();
        ff = NoiseGain.Covariance(value, value, cell);
        fs = NoiseGain.Covariance(value, correction, cell);
        fz = NoiseGain.Covariance(value, vertical, cell);
        ss = NoiseGain.Covariance(correction, correction, cell);
        sz = NoiseGain.Covariance(correction, vertical, cell);
        zz = NoiseGain.Covariance(vertical, vertical, cell);
    }

    /// <summary>The variance of each horizontal derivative, which multiplies dx² + dy².</summary>
    public double PerSquareMetre => zz / 2;

    /// <summary>The variance straight over a source, and half of its derivatives.</summary>
    public (double Variance, double ByDepth, double ByIndex) Over(double depth, double index)
    {
        double byDepth = depth * zz - index * fz - sz;
        double byIndex = index * ff + fs - depth * fz;
        return (depth * byDepth + index * byIndex + ss + index * fs - depth * sz, byDepth, byIndex);
    }
}
