namespace GeoGis.Core.Sections;

/// <summary>The ground or a flight path along a profile: straight between its points, and level beyond them.</summary>
/// <param name="Distances">Ascending.</param>
internal sealed record Relief(double[] Distances, double[] Elevations)
{
    public static Relief Level(double elevation) => new([0], [elevation]);

    public double At(double distance)
    {
        int found = Array.BinarySearch(Distances, distance);
        if (found >= 0)
        {
            return Elevations[found];
        }

        int next = ~found;
        if (next == 0 || next == Distances.Length)
        {
            return Elevations[Math.Max(next - 1, 0)];
        }

        double share = (distance - Distances[next - 1]) / (Distances[next] - Distances[next - 1]);
        return double.Lerp(Elevations[next - 1], Elevations[next], share);
    }
}
