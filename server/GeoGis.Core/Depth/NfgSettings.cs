namespace GeoGis.Core.Depth;

/// <summary>What profiles and grids share in Berezkin's normalized full gradient.</summary>
/// <param name="DepthStep">Metres between levels. The first is at depth 0.</param>
internal sealed record NfgSettings(double DepthStep, int Levels)
{
    /// <summary>μ, the power of the Lanczos factor.</summary>
    public double Smoothing { get; init; } = 2;

    /// <summary>ν, the power of the gradient.</summary>
    public double Power { get; init; } = 1;

    /// <summary>The Lanczos factor q = (sin(πn/N) / (πn/N))^μ.</summary>
    public double Damping(int n, double harmonics) =>
        n > harmonics ? 0 : Math.Pow(Math.Abs(double.SinPi(n / harmonics)) / (Math.PI * n / harmonics), Smoothing);
}
