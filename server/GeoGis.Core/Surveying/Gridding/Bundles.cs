using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding;

/// <summary>Finds lines that are bundles of close tracks, as paired sensors and repeated flights leave them.</summary>
internal static class Bundles
{
    private const int Probes = 32;
    private const int Directions = 36;

    // Scattered stations form bundles by chance, but not at one spacing.
    private const double Tolerance = 0.25;
    private const double Quorum = 0.4;

    // In distances between neighbouring tracks. Anything wider is a block of lines.
    private const double WidestBundle = 10;

    /// <summary>The metres from one bundle's middle to the next one's, or null where tracks are not bundled.</summary>
    /// <param name="neighbour">The usual metres to the nearest track.</param>
    /// <param name="grain">The side of the square that holds one reading on average.</param>
    public static double? Period(double[] east, double[] north, double neighbour, double grain)
    {
        var periods = new double[Probes];
        Work.For(Probes, probe =>
        {
            int own = Spacing.Probed(probe, east.Length);
            var way = WayOfLine(east, north, own, 30 * grain);
            var offsets = OffsetsAcross(east, north, own, way, 2 * grain);
            periods[probe] = PeriodAround(offsets, neighbour);
        });
        double usual = periods.Median();
        int agreeing = periods.Count(period => Math.Abs(period - usual) <= Tolerance * usual);
        return agreeing >= Quorum * Probes ? usual : null;
    }

    // Readings weighted by one over their distance add up evenly over an area, and stand out along a line.
    private static GroundVector WayOfLine(double[] east, double[] north, int own, double reach)
    {
        var votes = new double[Directions];
        for (int i = 0; i < east.Length; i++)
        {
            double x = east[i] - east[own];
            double y = north[i] - north[own];
            double squared = x * x + y * y;
            if (squared > 0 && squared < reach * reach)
            {
                int direction = (int)Math.Round(Directions * (double.Atan2Pi(x, y) + 1)) % Directions;

                // The very nearest may be the other sensor, and must not outvote the line.
                votes[direction] += 1 / (Math.Sqrt(squared) + reach / 15);
            }
        }

        return GroundVector.Towards(180.0 * Array.IndexOf(votes, votes.Max()) / Directions);
    }

    // Where the readings of a narrow strip across the lines lie, ascending, with this one at 0.
    private static List<double> OffsetsAcross(double[] east, double[] north, int own, GroundVector way, double reach)
    {
        List<double> offsets = [];
        for (int i = 0; i < east.Length; i++)
        {
            double x = east[i] - east[own];
            double y = north[i] - north[own];
            if (Math.Abs(x * way.East + y * way.North) <= reach)
            {
                offsets.Add(x * way.North - y * way.East);
            }
        }

        offsets.Sort();
        return offsets;
    }

    // Grows a bundle from 0 over the narrower of its two gaps, and takes the widest that stands clear on both sides.
    private static double PeriodAround(List<double> offsets, double neighbour)
    {
        int first = offsets.BinarySearch(0);
        int last = first;
        double period = double.NaN;
        while (first > 0 && last < offsets.Count - 1 && offsets[last] - offsets[first] <= WidestBundle * neighbour)
        {
            double width = offsets[last] - offsets[first];
            double before = offsets[first] - offsets[first - 1];
            double after = offsets[last + 1] - offsets[last];
            if (Math.Min(before, after) > Math.Max(1.5 * neighbour, 0.75 * width))
            {
                period = width + (before + after) / 2;
            }

            if (before < after)
            {
                first--;
            }
            else
            {
                last++;
            }
        }

        return period > 2 * neighbour ? period : double.NaN;
    }
}
