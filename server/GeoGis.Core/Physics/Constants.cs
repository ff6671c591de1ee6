namespace GeoGis.Core.Physics;

internal static class Constants
{
    /// <summary>Newton's constant in m³/(kg s²).</summary>
    public const double G = 6.6743e-11;

    /// <summary>μ0/4π in nT m/A.</summary>
    public const double MagneticConstant = 100;

    /// <summary>mGal in 1 m/s².</summary>
    public const double MilligalsPerSI = 1e5;

    /// <summary>Eötvös in 1/s².</summary>
    public const double EotvosPerSI = 1e9;
}
