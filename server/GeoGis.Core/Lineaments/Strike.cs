using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Directions of lines, which are the same both ways: degrees clockwise from north, from 0 up to 180.
/// </summary>
internal static class Strike
{
    public static double Of(GroundVector step) => Folded(double.RadiansToDegrees(Math.Atan2(step.East, step.North)));

    /// <summary>The mean weighted by length, by doubling the angles.</summary>
    /// <returns>With the alignment: 1 for parallel steps, 0 where no direction is preferred.</returns>
    public static (double Azimuth, double Alignment) Mean(IEnumerable<GroundVector> steps)
    {
        GroundVector doubled = default;
        double length = 0;
        foreach (var step in steps)
        {
            doubled += step.Length * GroundVector.Towards(2 * Of(step));
            length += step.Length;
        }

        return (Folded(double.RadiansToDegrees(Math.Atan2(doubled.East, doubled.North)) / 2), doubled.Length / length);
    }

    /// <summary>The length of the steps in each of some equal sectors, the first of which starts at north.</summary>
    public static double[] Rose(IEnumerable<GroundVector> steps, int sectors)
    {
        double[] lengths = new double[sectors];
        foreach (var step in steps)
        {
            lengths[(int)(Of(step) * sectors / 180)] += step.Length;
        }

        return lengths;
    }

    // Rounded, so that a line along a sector's limit does not fall to either side by chance.
    private static double Folded(double degrees) => Math.Round(degrees + 360, 4) % 180;
}
