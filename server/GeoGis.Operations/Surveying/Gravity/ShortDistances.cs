namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Distances between nearby positions in degrees, to 1%. NaN where one is missing.</summary>
internal static class ShortDistances
{
    private const double MetresPerDegree = 111_200;

    public static double MetresFrom(this Positions degrees, int row, double longitude, double latitude)
    {
        double east = Math.IEEERemainder(degrees.X[row] - longitude, 360) * double.CosPi(latitude / 180);
        return MetresPerDegree * double.Hypot(east, degrees.Y[row] - latitude);
    }
}
