using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>Finds the lines of a survey that does not name them, by cutting its path at each jump and turn.</summary>
internal sealed class StraightRuns
{
    // In usual steps: a longer one is a jump, and over a shorter stretch the positions' noise hides the direction.
    private const double Steps = 10;

    // A long line may wander, so its direction is judged over this share of its length so far.
    private const double ShareOfLine = 0.05;

    // The cosine of 35°.
    private const double Straight = 0.82;

    private readonly double[] east;
    private readonly double[] north;
    private readonly double stride;

    private StraightRuns(double[] east, double[] north)
    {
        this.east = east;
        this.north = north;

        // A few thousand steps are enough for a median.
        int every = east.Length / 4000 + 1;
        var sample = Enumerable.Range(0, Math.Max(east.Length - 1, 0) / every).Select(i => i * every);
        stride = Steps * sample.Select(i => Way(i, i + 1).Length).Where(step => step > 0).Median();
    }

    /// <param name="rows">Those with a position, in the order in which they were read.</param>
    public static IEnumerable<int[]> Cut(int[] rows, double[] east, double[] north)
    {
        var path = new StraightRuns(east.At(rows), north.At(rows));
        int start = 0;
        while (start < rows.Length)
        {
            int next = path.LastOfRun(start) + 1;
            yield return rows[start..next];
            start = next;
        }
    }

    private GroundVector Way(int from, int to) => new(east[to] - east[from], north[to] - north[from]);

    private bool IsBeyond(int from, int to, double metres)
    {
        var way = Way(from, to);
        return way.Dot(way) > metres * metres;
    }

    private int LastOfRun(int start)
    {
        int earlier = start;
        int mark = start;
        double reach = stride;
        for (int i = start + 1; i < east.Length; i++)
        {
            if (IsBeyond(i - 1, i, stride))
            {
                return i - 1;
            }

            if (!IsBeyond(mark, i, reach))
            {
                continue;
            }

            var before = Way(start, mark);
            var since = Way(mark, i);
            if (before.Dot(since) < Straight * before.Length * since.Length)
            {
                return Corner(start, earlier, i);
            }

            earlier = mark;
            mark = i;
            reach = Math.Max(stride, ShareOfLine * Way(start, i).Length);
        }

        return east.Length - 1;
    }

    // The reading that makes the longest detour on the way from the start to the end.
    private int Corner(int start, int first, int end) =>
        Enumerable.Range(first, end - first).MaxBy(i => Way(start, i).Length + Way(i, end).Length);
}
