namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Distances between nearby positions in degrees, to 1%. NaN where one is missing.</summary>
internal static class ShortDistances
{
    private const double MetresPerDegree = 111_200;

    /// <summary>Metres east and north of another row, on a map that keeps short distances near that row.</summary>
    public static (double East, double North) Offset(this Positions degrees, int row, int origin)
    {
        double east = Math.IEEERemainder(degrees.X[row] - degrees.X[origin], 360) * double.CosPi(degrees.Y[row] / 180);
        return (MetresPerDegree * east, MetresPerDegree * (degrees.Y[row] - degrees.Y[origin]));
    }

    public static double MetresFrom(this Positions degrees, int row, double longitude, double latitude)
    {
        double east = Math.IEEERemainder(degrees.X[row] - longitude, 360) * double.CosPi(latitude / 180);
        return MetresPerDegree * double.Hypot(east, degrees.Y[row] - latitude);
    }
}
