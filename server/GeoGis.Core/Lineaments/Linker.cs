using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Joins points into lines, and lines across gaps.</summary>
internal static class Linker
{
    /// <param name="sided">Whether the points know their high side, which a line then keeps on its left.</param>
    public static List<Vector2[]> Chain(EdgePoint[] points, float reach, bool sided)
    {
        int[] partners = EndMatcher.OfPoints(points, new(reach, sided, LeastFacing: 0.6f));
        return Walk(partners, (line, piece, _) => line.Add(points[piece].Place), fewestPoints: 4);
    }

    /// <summary>Joins lines that point at each other over surveyed ground.</summary>
    public static List<Vector2[]> Bridge(List<Vector2[]> lines, float reach, bool sided, Footprint footprint)
    {
        var open = lines.FindAll(line => !line.IsClosed());
        void Append(List<Vector2> line, int piece, bool forwards)
        {
            line.AddRange(open[piece]);
            if (!forwards)
            {
                line.Reverse(line.Count - open[piece].Length, open[piece].Length);
            }
        }

        int[] partners = EndMatcher.OfLines(EndsOf(open, reach), new(reach, sided, LeastFacing: 0.2f, footprint));
        return [.. lines.Where(line => line.IsClosed()), .. Walk(partners, Append, fewestPoints: 2)];
    }

    private static EdgePoint[] EndsOf(List<Vector2[]> lines, float reach)
    {
        var ends = new EdgePoint[2 * lines.Count];
        for (int i = 0; i < lines.Count; i++)
        {
            var line = lines[i];
            int back = Math.Min((int)reach, line.Length - 1);
            ends[2 * i] = new(line[0], (line[back] - line[0]).Unit().Left());
            ends[2 * i + 1] = new(line[^1], (line[^1] - line[^(back + 1)]).Unit().Left());
        }

        return ends;
    }

    // Piece i has its tail at end 2i and its head at end 2i + 1.
    private static List<Vector2[]> Walk(int[] partner, Action<List<Vector2>, int, bool> append, int fewestPoints)
    {
        List<Vector2[]> lines = [];
        List<Vector2> line = [];
        bool[] used = new bool[partner.Length / 2];
        void WalkFrom(int end)
        {
            line.Clear();
            while (end >= 0 && !used[end / 2])
            {
                used[end / 2] = true;
                append(line, end / 2, end % 2 == 0);
                int farEnd = end ^ 1;
                end = partner[farEnd];
            }

            if (line.Count >= fewestPoints)
            {
                lines.Add(end < 0 ? [.. line] : [.. line, line[0]]);
            }
        }

        void WalkFromEach(int firstEnd, bool onlyLoose)
        {
            for (int end = firstEnd; end < partner.Length; end += 2)
            {
                if (!used[end / 2] && (partner[end] < 0 || !onlyLoose))
                {
                    WalkFrom(end);
                }
            }
        }

        // Loose tails go first, so that sided lines run forwards. Then loose heads, and what is left is rings.
        WalkFromEach(0, onlyLoose: true);
        WalkFromEach(1, onlyLoose: true);
        WalkFromEach(0, onlyLoose: false);
        return lines;
    }
}
