using GeoGis.Core.Execution;

namespace GeoGis.Core.Surveying.Gridding;

/// <summary>How far apart a survey's lines are, or its stations, in metres. It needs no line numbers.</summary>
/// <param name="Usual">The median.</param>
/// <param name="Wide">What nine places in ten stay within.</param>
internal sealed record Spacing(double Usual, double Wide)
{
    private const int Probes = 64;
    private const int Boxes = 48;

    private static readonly double[] RoundSizes = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10];

    /// <summary>A round number near a quarter of the spacing.</summary>
    public double Cell
    {
        get
        {
            double decade = Math.Pow(10, Math.Floor(Math.Log10(Usual / 4)));
            double size = RoundSizes.MinBy(round => Math.Abs(Math.Log(round * decade * 4 / Usual)));
            return Math.Round(decade * size, 9);
        }
    }

    /// <summary>
    /// From a reading, the nearest other one shows the way of its line, and the nearest well off that way lies on the
    /// next line, unless lines come in <see cref="Bundles"/>. Null where the readings lie along one line.
    /// </summary>
    public static Spacing? Of(double[] east, double[] north)
    {
        // Nearer readings are repeats, or the jitter of a slow walk.
        double areaEach = CoveredArea(east, north) / east.Length;
        double tooNear = areaEach / 4;
        var gaps = new double[Math.Min(Math.Max(Probes, 20_000_000 / east.Length), east.Length)];
        Work.For(gaps.Length, probe =>
        {
            int own = gaps.Length == east.Length ? probe : Probed(probe, east.Length);
            var (wayEast, wayNorth) = Nearest(east, north, own, tooNear, 0, 0);
            double length = double.Hypot(wayEast, wayNorth);
            var (x, y) = Nearest(east, north, own, tooNear, wayEast / length, wayNorth / length);
            gaps[probe] = double.Hypot(x, y);
        });
        if (2 * gaps.Count(double.IsFinite) <= gaps.Length)
        {
            return null;
        }

        var nearest = new Spacing(gaps.Median(), gaps.Quantile(0.9));
        double? period = Bundles.Period(east, north, nearest.Usual, Math.Sqrt(areaEach));
        return period is { } apart ? new(apart, Math.Max(apart, nearest.Wide)) : nearest;
    }

    /// <summary>The reading that a probe takes. The golden ratio never falls into step with the lines.</summary>
    public static int Probed(int probe, int readings) => (int)((probe + 1) * 0.6180339887498949 % 1 * readings);

    // The step to the nearest reading that lies more than 45° off a unit vector.
    private static (double East, double North) Nearest(
        double[] east,
        double[] north,
        int own,
        double tooNear,
        double wayEast,
        double wayNorth
    )
    {
        double best = double.PositiveInfinity;
        double ownEast = east[own];
        double ownNorth = north[own];
        var step = (double.NaN, double.NaN);
        for (int i = 0; i < east.Length; i++)
        {
            double x = east[i] - ownEast;
            double y = north[i] - ownNorth;
            double squared = x * x + y * y;
            if (squared < best && squared > tooNear)
            {
                double along = x * wayEast + y * wayNorth;
                if (2 * along * along < squared)
                {
                    best = squared;
                    step = (x, y);
                }
            }
        }

        return step;
    }

    // The bounding box, less its empty parts.
    // A stray reading can leave all others in one box, so crowded boxes are looked into.
    private static double CoveredArea(double[] east, double[] north, int depth = 0)
    {
        var (west, right) = east.Range();
        var (south, top) = north.Range();
        double width = (right - west) / (Boxes - 0.5);
        double height = (top - south) / (Boxes - 0.5);
        if (!(width * height > 0))
        {
            return 0;
        }

        int BoxOf(int i) => (int)((east[i] - west) / width) + Boxes * (int)((north[i] - south) / height);
        var counts = new int[Boxes * Boxes];
        for (int i = 0; i < east.Length; i++)
        {
            counts[BoxOf(i)]++;
        }

        int fullest = Array.IndexOf(counts, counts.Max());
        if (depth > 2 || 5L * counts[fullest] < east.Length || counts[fullest] < 10)
        {
            return counts.Count(count => count > 0) * width * height;
        }

        int[] inside = [.. Enumerable.Range(0, east.Length).Where(i => BoxOf(i) == fullest)];
        return CoveredArea(east.At(inside), north.At(inside), depth + 1) * east.Length / inside.Length;
    }
}
