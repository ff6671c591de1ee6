namespace GeoGis.Core.Surveying.Gravity;

/// <summary>In mGal, from degrees, metres and g/cm³. A correction is added to the reading.</summary>
internal static class GravityCorrections
{
    // Gravity anywhere on the Earth's surface lies between these.
    public const double Weakest = 970_000;
    public const double Strongest = 990_000;

    public static bool IsOnEarth(double gravity) => gravity is > Weakest and < Strongest;

    /// <summary>Somigliana's formula on the WGS 84 ellipsoid.</summary>
    public static double NormalGravity(double latitude)
    {
        double s = Math.Pow(double.SinPi(latitude / 180), 2);
        return 978032.53359 * (1 + 0.00193185265241 * s) / Math.Sqrt(1 - 0.00669437999013 * s);
    }

    public static double FreeAir(double height) => 0.3086 * height;

    public static double BouguerSlab(double height, double density) => -0.04193 * density * height;
}
