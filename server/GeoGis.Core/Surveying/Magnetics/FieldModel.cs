using GeoGis.Core.Physics;

namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>The main field at one place, in nT.</summary>
internal readonly record struct MainField(double North, double East, double Down)
{
    public double Horizontal => Math.Sqrt(North * North + East * East);

    public double Intensity => Math.Sqrt(North * North + East * East + Down * Down);

    public MagneticDirection Direction =>
        new(180 * double.Atan2Pi(Down, Horizontal), 180 * double.Atan2Pi(East, North));
}

/// <summary>
/// The Earth's main field as spherical harmonics whose coefficients are linear in time between epochs, as the IGRF's
/// are.
/// </summary>
/// <param name="Epochs">Decimal years, ascending, two at least.</param>
/// <param name="Coefficients">
/// For each epoch, Schmidt coefficients in nT, in the order of <see cref="IndexOf"/>.
/// </param>
internal sealed record FieldModel(string Name, int Degree, double[] Epochs, double[][] Coefficients)
{
    public const int HighestDegree = 200;

    // Kilometres: the models' reference sphere, and WGS 84.
    private const double ReferenceRadius = 6371.2;
    private const double SemiMajor = 6378.137;
    private const double EccentricitySquared = 0.00669437999014;

    private static readonly double[] Roots = [.. Enumerable.Range(0, 2 * HighestDegree + 3).Select(i => Math.Sqrt(i))];

    /// <summary>The place of g(n, m), or of h(n, -m) where m is negative: g10, g11, h11, g20 and so on.</summary>
    public static int IndexOf(int n, int m) => n * n - 1 + (m > 0 ? 2 * m - 1 : -2 * m);

    public bool Covers(double year) => year >= Epochs[0] && year <= Epochs[^1];

    /// <summary>
    /// At a geodetic latitude and longitude in degrees, metres above the ellipsoid, and a decimal year that the model
    /// covers.
    /// </summary>
    public MainField At(double latitude, double longitude, double height, double year)
    {
        // At a pole itself, north is taken along the given meridian.
        var (sin, cos) = double.SinCosPi(Math.Clamp(latitude, -89.999999, 89.999999) / 180);
        double normal = SemiMajor / Math.Sqrt(1 - EccentricitySquared * sin * sin);
        double fromAxis = (normal + height / 1000) * cos;
        double aboveEquator = (normal * (1 - EccentricitySquared) + height / 1000) * sin;
        double radius = Math.Sqrt(fromAxis * fromAxis + aboveEquator * aboveEquator);
        var field = Geocentric(aboveEquator / radius, fromAxis / radius, longitude, ReferenceRadius / radius, year);

        double cosTilt = (cos * fromAxis + sin * aboveEquator) / radius;
        double sinTilt = (sin * fromAxis - cos * aboveEquator) / radius;
        return new(
            field.North * cosTilt + field.Down * sinTilt,
            field.East,
            field.Down * cosTilt - field.North * sinTilt
        );
    }

    // cos and sin are the colatitude's. p is Schmidt's Legendre function, and dp its derivative by colatitude.
    private MainField Geocentric(double cos, double sin, double longitude, double ratio, double year)
    {
        int found = Array.BinarySearch(Epochs, year);
        int epoch = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Epochs.Length - 2);
        double[] earlier = Coefficients[epoch];
        double[] later = Coefficients[epoch + 1];
        double part = (year - Epochs[epoch]) / (Epochs[epoch + 1] - Epochs[epoch]);
        var (sinStep, cosStep) = double.SinCosPi(longitude / 180);
        double north = 0;
        double east = 0;
        double down = 0;

        // What each order m starts from, at n = m: p, dp and the power of the ratio. Then cos mλ and sin mλ.
        double diagonal = 1;
        double dDiagonal = 0;
        double firstPower = ratio * ratio;
        double cosM = 1;
        double sinM = 0;
        for (int m = 0; m <= Degree; m++)
        {
            double p = diagonal;
            double dp = dDiagonal;
            double lower = 0;
            double dLower = 0;
            double power = firstPower;
            for (int n = m; n <= Degree; n++)
            {
                if (n > 0)
                {
                    int at = IndexOf(n, m);
                    double g = double.Lerp(earlier[at], later[at], part);
                    double h = m == 0 ? 0 : double.Lerp(earlier[at + 1], later[at + 1], part);
                    north += power * (g * cosM + h * sinM) * dp;
                    east += power * m * (g * sinM - h * cosM) * p;
                    down -= power * (n + 1) * (g * cosM + h * sinM) * p;
                }

                double back = Roots[n + m] * Roots[n - m];
                double scale = 1 / (Roots[n + 1 + m] * Roots[n + 1 - m]);
                double higher = scale * ((2 * n + 1) * cos * p - back * lower);
                double dHigher = scale * ((2 * n + 1) * (cos * dp - sin * p) - back * dLower);
                lower = p;
                dLower = dp;
                p = higher;
                dp = dHigher;
                power *= ratio;
            }

            double norm = m == 0 ? 1 : Roots[2 * m + 1] / Roots[2 * m + 2];
            dDiagonal = norm * (sin * dDiagonal + cos * diagonal);
            diagonal = norm * sin * diagonal;
            (cosM, sinM) = (cosM * cosStep - sinM * sinStep, sinM * cosStep + cosM * sinStep);
            firstPower *= ratio;
        }

        return new(north, east / sin, down);
    }
}
