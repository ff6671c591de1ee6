using GeoGis.Core.Modelling;

namespace GeoGis.Core.Sections;

/// <summary>What a geologist asks of a body. For a dike with parallel sides they have their usual meanings.</summary>
internal static class BodyMeasures
{
    public static double Top(this PolygonBody body) => body.Points.Min(point => point.Depth);

    public static double Bottom(this PolygonBody body) => body.Points.Max(point => point.Depth);

    /// <summary>The mean of its level widths.</summary>
    public static double Width(this PolygonBody body) => Math.Abs(body.SignedArea) / (body.Bottom() - body.Top());

    /// <summary>Of the line that best follows its middle downwards. Below 90° it dips along the profile.</summary>
    public static double Dip(this PolygonBody body)
    {
        // The moments of its area about its first point, by Green's theorem.
        var origin = body.Points[0];
        double sumX = 0;
        double sumZ = 0;
        double sumXZ = 0;
        double sumZZ = 0;
        for (int i = 0; i < body.Points.Length; i++)
        {
            double x1 = body.Points[i].Distance - origin.Distance;
            double z1 = body.Points[i].Depth - origin.Depth;
            double x2 = body.After(i).Distance - origin.Distance;
            double z2 = body.After(i).Depth - origin.Depth;
            double share = (x1 * z2 - x2 * z1) / body.SignedArea;
            sumX += share * (x1 + x2) / 6;
            sumZ += share * (z1 + z2) / 6;
            sumXZ += share * (2 * x1 * z1 + x1 * z2 + x2 * z1 + 2 * x2 * z2) / 24;
            sumZZ += share * (z1 * z1 + z1 * z2 + z2 * z2) / 12;
        }

        return double.RadiansToDegrees(Math.Atan2(sumZZ - sumZ * sumZ, sumXZ - sumX * sumZ));
    }
}
