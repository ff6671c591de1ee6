using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Fits evenly spaced points with the straight stretches that leave the least squared misfit, at a price for each
/// stretch.
/// </summary>
internal static class StraightFit
{
    /// <summary>The price where there is no noise. It keeps a curve within about a quarter of a cell.</summary>
    public const float LeastPrice = 0.3f;

    // Bounds the search on a long, straight line, where no start is ever ruled out.
    private const int MostStarts = 48;

    // Most lines are short, and a noisy map has a great many.
    private const int MostOnStack = 512;

    public static Vector2[] Of(Vector2[] points, float price)
    {
        Span<Moments> sums =
            points.Length < MostOnStack ? stackalloc Moments[points.Length + 1] : new Moments[points.Length + 1];
        for (int i = 0; i < points.Length; i++)
        {
            sums[i + 1] = sums[i].With(points[i] - points[0]);
        }

        int[] previous = Breaks(sums, price);
        List<(Vector2 From, Vector2 To)> stretches = [];
        for (int end = points.Length; end > 0; end = previous[end])
        {
            var (centre, direction) = (sums[end] - sums[previous[end]]).Axis();
            Vector2 On(Vector2 point) =>
                points[0] + centre + Vector2.Dot(point - points[0] - centre, direction) * direction;
            stretches.Insert(0, (On(points[previous[end]]), On(points[end - 1])));
        }

        var line = new Vector2[stretches.Count + 1];
        line[0] = points.IsClosed() ? points[0] : stretches[0].From;
        line[^1] = points.IsClosed() ? points[0] : stretches[^1].To;
        for (int i = 1; i < stretches.Count; i++)
        {
            var before = stretches[i - 1];
            line[i] = Meeting(before, stretches[i], 1 + MathF.Sqrt(price) / 2) ?? (before.To + stretches[i].From) / 2;
        }

        return line;
    }

    /// <summary>
    /// Where one stretch, carried on, meets the next, if that is within reach of both and turns neither round.
    /// </summary>
    public static Vector2? Meeting((Vector2 From, Vector2 To) a, (Vector2 From, Vector2 To) b, float reach)
    {
        Vector2 first = a.To - a.From;
        Vector2 second = b.To - b.From;
        var meeting = a.From + Vector2.Cross(b.From - a.From, second) / Vector2.Cross(first, second) * first;
        bool isNear = Vector2.Distance(meeting, a.To) <= reach && Vector2.Distance(meeting, b.From) <= reach;
        bool isAhead = Vector2.Dot(meeting - a.From, first) > 0 && Vector2.Dot(b.To - meeting, second) > 0;
        return isNear && isAhead ? meeting : null;
    }

    // Optimal partitioning with pruning (Killick 2012). Returns where the stretch that ends before each point starts.
    private static int[] Breaks(ReadOnlySpan<Moments> sums, float price)
    {
        Span<double> cost = sums.Length <= MostOnStack ? stackalloc double[sums.Length] : new double[sums.Length];
        int[] previous = new int[sums.Length];
        Span<(int Start, double Cost)> starts = stackalloc (int, double)[MostStarts];
        int count = 1;
        for (int end = 2; end < sums.Length; end += 2)
        {
            // Stretches grow by two points, and the last one takes an odd point too.
            if (end + 1 == sums.Length - 1)
            {
                end++;
            }

            cost[end] = double.MaxValue;
            int worst = 0;
            for (int i = 0; i < count; i++)
            {
                int start = starts[i].Start;
                starts[i] = (start, cost[start] + (sums[end] - sums[start]).Misfit);
                worst = starts[i].Cost > starts[worst].Cost ? i : worst;
                if (starts[i].Cost + price < cost[end])
                {
                    cost[end] = starts[i].Cost + price;
                    previous[end] = start;
                }
            }

            double bound = count < MostStarts ? cost[end] : Math.Min(cost[end], starts[worst].Cost);
            count = KeepBelow(bound, starts[..count]);
            starts[count] = (end, 0);
            count++;
        }

        return previous;
    }

    // Moves the cheaper starts to the front, and returns their number.
    private static int KeepBelow(double bound, Span<(int Start, double Cost)> starts)
    {
        int kept = 0;
        foreach (var start in starts)
        {
            starts[kept] = start;
            kept += start.Cost < bound ? 1 : 0;
        }

        return kept;
    }

    private readonly record struct Moments(double Count, double X, double Y, double XX, double XY, double YY)
    {
        /// <summary>The sum of squared distances from the best straight line.</summary>
        public double Misfit
        {
            get
            {
                var (xx, xy, yy) = Central;
                return (xx + yy) / 2 - Math.Sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
            }
        }

        private (double XX, double XY, double YY) Central =>
            (XX - X * X / Count, XY - X * Y / Count, YY - Y * Y / Count);

        public static Moments operator -(Moments a, Moments b) =>
            new(a.Count - b.Count, a.X - b.X, a.Y - b.Y, a.XX - b.XX, a.XY - b.XY, a.YY - b.YY);

        public Moments With(Vector2 point) =>
            new(
                Count + 1,
                X + point.X,
                Y + point.Y,
                XX + (double)point.X * point.X,
                XY + (double)point.X * point.Y,
                YY + (double)point.Y * point.Y
            );

        public (Vector2 Centre, Vector2 Direction) Axis()
        {
            var (xx, xy, yy) = Central;
            var (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
            return (new((float)(X / Count), (float)(Y / Count)), new((float)cos, (float)sin));
        }
    }
}
