using static System.Math;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>The pull of the Moon and the Sun, by the formulas of Longman (1959), whose symbols these are.</summary>
internal static class EarthTide
{
    // The solid Earth yields, which adds to the tide of a rigid one.
    private const double Elastic = 1.16;

    // G times each mass in m³/s², and mean distances in metres.
    private const double Moon = 4.9028e12;
    private const double Sun = 1.32712e20;
    private const double MoonDistance = 3.84402e8;
    private const double SunDistance = 1.495979e11;

    // The eccentricity of the Moon's orbit, and the Sun's mean motion over the Moon's.
    private const double E = 0.0549;
    private const double M = 0.074804;

    // Radians from the ecliptic to the Moon's orbit, and to the equator.
    private const double OrbitTilt = 0.08979719;
    private const double Obliquity = 0.409315;

    private static readonly double Origin = Epoch.Of(new(1899, 12, 31, 12, 0, 0));

    /// <summary>
    /// The mGal to add to a reading. Degrees north and east, metres, and a time as <see cref="Epoch"/> counts it.
    /// </summary>
    public static double Correction(double latitude, double longitude, double height, double time)
    {
        double days = (time - Origin) / Epoch.Day;
        double t = days / 36525;

        // Mean longitudes of the Moon, its perigee, the Sun, the Moon's node and the Sun's perigee.
        double s = 4.720008894 + t * (8399.709274560 + t * 3.4558e-5);
        double p = 5.835151628 + t * (71.018041209 - t * 1.80108e-4);
        double h = 4.881627983 + t * (628.331950894 + t * 5.236e-6);
        double n = 4.523601612 + t * (-33.757146295 + t * 3.6264e-5);
        double p1 = 4.908229418 + t * (0.030002549 + t * 7.9e-6);
        double e1 = 0.01675104 - t * 4.18e-5;

        double tilt = Acos(Cos(Obliquity) * Cos(OrbitTilt) - Sin(Obliquity) * Sin(OrbitTilt) * Cos(n));
        double nu = Asin(Sin(OrbitTilt) * Sin(n) / Sin(tilt));
        double alpha = Atan2(Sin(Obliquity) * Sin(n) / Sin(tilt), Cos(n) * Cos(nu) + Sin(n) * Sin(nu) * Cos(Obliquity));
        double moonLongitude =
            s
            - n
            + alpha
            + 2 * E * Sin(s - p)
            + 1.25 * E * E * Sin(2 * (s - p))
            + 3.75 * M * E * Sin(s - 2 * h + p)
            + 1.375 * M * M * Sin(2 * (s - h));
        double meridian = Tau * (days % 1) + double.DegreesToRadians(longitude) + h;

        var (sin, cos) = double.SinCosPi(latitude / 180);
        double CosZenith(double inclination, double along, double hour) =>
            sin * Sin(inclination) * Sin(along)
            + cos * (Cos(along) * Cos(hour) + Cos(inclination) * Sin(along) * Sin(hour));
        double moon = CosZenith(tilt, moonLongitude, meridian - nu);
        double sun = CosZenith(Obliquity, h + 2 * e1 * Sin(h - p1), meridian);

        // Metres from the Earth's centre to the station, the Moon and the Sun.
        double r = 6378270 / Sqrt(1 + 0.006738 * sin * sin) + height;
        double nearing =
            E * Cos(s - p) + E * E * Cos(2 * (s - p)) + 1.875 * M * E * Cos(s - 2 * h + p) + M * M * Cos(2 * (s - h));
        double d = MoonDistance / (1 + nearing / (1 - E * E));
        double d1 = SunDistance / (1 + e1 * Cos(h - p1) / (1 - e1 * e1));
        double byMoon = Moon * r / Pow(d, 3) * (3 * moon * moon - 1 + 1.5 * r / d * (5 * moon * moon - 3) * moon);
        double bySun = Sun * r / Pow(d1, 3) * (3 * sun * sun - 1);
        return Elastic * 1e5 * (byMoon + bySun);
    }
}
