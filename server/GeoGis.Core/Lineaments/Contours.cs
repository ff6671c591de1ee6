using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Zero contours by marching squares.</summary>
internal static class Contours
{
    /// <summary>Each has the positive side on its left, and is closed unless it meets the border.</summary>
    public static List<Vector2[]> Zero(Surface map)
    {
        var lattice = map.Lattice;
        var found = new List<(long From, long To)>[lattice.Rows - 1];
        Work.Pass(found.Length, row => found[row] = Steps(map, row));
        var next = found.SelectMany(steps => steps).ToDictionary();
        bool mirrored = Vector2.Cross(lattice.Place(1, 0), lattice.Place(0, 1)) < 0;

        // Open lines go first, from their loose ends. What is left then is rings.
        List<long> starts = [.. next.Keys.Except(next.Values), .. next.Keys];
        List<Vector2[]> lines = [];
        foreach (long start in starts.Where(next.ContainsKey))
        {
            Work.ThrowIfCancelled();
            List<Vector2> line = [Crossing(map, start)];
            long side = start;
            while (next.Remove(side, out long following))
            {
                line.Add(Crossing(map, following));
                side = following;
            }

            lines.Add(mirrored ? [.. Enumerable.Reverse(line)] : [.. line]);
        }

        return lines;
    }

    // A side is numbered by its first cell: even towards the next column, odd towards the next row.
    private static List<(long From, long To)> Steps(Surface map, int row)
    {
        List<(long, long)> steps = [];
        int columns = map.Lattice.Columns;
        Span<float> corners = stackalloc float[4];
        Span<long> sides = stackalloc long[4];
        for (int column = 0; column < columns - 1; column++)
        {
            corners[0] = map[column, row];
            corners[1] = map[column + 1, row];
            corners[2] = map[column + 1, row + 1];
            corners[3] = map[column, row + 1];
            for (int leaving = 0; leaving < 4; leaving++)
            {
                if (corners[leaving] > 0 && corners[(leaving + 1) & 3] <= 0)
                {
                    // At a saddle, the square's mean tells whether the positive corners are joined.
                    int turn = corners[0] + corners[1] + corners[2] + corners[3] > 0 ? 1 : 3;
                    int entering = (leaving + turn) & 3;
                    while (corners[entering] > 0 || corners[(entering + 1) & 3] <= 0)
                    {
                        entering = (entering + turn) & 3;
                    }

                    long first = 2 * ((long)row * columns + column);
                    sides[0] = first;
                    sides[1] = first + 3;
                    sides[2] = first + 2 * columns;
                    sides[3] = first + 1;
                    steps.Add((sides[leaving], sides[entering]));
                }
            }
        }

        return steps;
    }

    private static Vector2 Crossing(Surface map, long side)
    {
        var (row, column) = Math.DivRem((int)(side / 2), map.Lattice.Columns);
        int down = (int)(side & 1);
        int right = 1 - down;
        float share = map[column, row] / (map[column, row] - map[column + right, row + down]);
        return map.Lattice.Place(column + share * right, row + share * down);
    }
}
