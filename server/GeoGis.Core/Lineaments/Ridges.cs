using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <param name="Across">The unit vector across the edge, towards its high side where that is known.</param>
internal readonly record struct EdgePoint(Vector2 Place, Vector2 Across);

/// <summary>
/// Finds points on the crests of a map, between its cells: where its slope across the crest changes sign.
/// </summary>
internal static class Ridges
{
    /// <summary>Where a field is steepest (Canny 1986).</summary>
    public static EdgePoint[] Steepest(Surface field, Surface steepness, float lowest, Func<EdgePoint, bool> keep) =>
        Find(steepness, lowest, field.Slope, keep);

    /// <summary>The crests of any map, across which it curves down most (Steger 1998).</summary>
    public static EdgePoint[] Crests(Surface map, float lowest, Func<EdgePoint, bool> keep) =>
        Find(map, lowest, (column, row) => AcrossCrest(map, column, row), keep);

    // The eigenvector of the Hessian's lower eigenvalue. Zero where the map is hollow on the whole.
    private static Vector2 AcrossCrest(Surface map, int column, int row)
    {
        var perColumn = map.Slope(column + 1, row) - map.Slope(column - 1, row);
        var perRow = map.Slope(column, row + 1) - map.Slope(column, row - 1);
        var ofEast = map.Lattice.Gradient(perColumn.X, perRow.X);
        var ofNorth = map.Lattice.Gradient(perColumn.Y, perRow.Y);
        var along = new Vector2(ofEast.X - ofNorth.Y, ofEast.Y + ofNorth.X).HalfAngle();
        return ofEast.X + ofNorth.Y < 0 ? along.Left() : default;
    }

    private static EdgePoint[] Find(
        Surface map,
        float lowest,
        Func<int, int, Vector2> acrossAt,
        Func<EdgePoint, bool> keep
    )
    {
        var rows = new List<EdgePoint>[map.Lattice.Rows - 3];
        Work.Pass(rows.Length, index => rows[index] = FindInRow(map, index + 1, lowest, acrossAt, keep));
        return [.. rows.SelectMany(points => points)];
    }

    private static List<EdgePoint> FindInRow(
        Surface map,
        int row,
        float lowest,
        Func<int, int, Vector2> acrossAt,
        Func<EdgePoint, bool> keep
    )
    {
        var lattice = map.Lattice;
        List<EdgePoint> points = [];
        for (int column = 1; column < lattice.Columns - 2; column++)
        {
            if (map[column, row] <= lowest)
            {
                continue;
            }

            // Only the cell side that runs most nearly across is tried, so that a crest is one point thick.
            var across = acrossAt(column, row);
            var inCells = lattice.Cell(across);
            bool alongRow = Math.Abs(inCells.X) > Math.Abs(inCells.Y);
            float sign = alongRow ? inCells.X : inCells.Y;
            var onward = sign > 0 ? across : -across;
            float rise = Vector2.Dot(map.Slope(column, row), onward);
            if (rise <= 0)
            {
                continue;
            }

            int right = alongRow ? 1 : 0;
            int down = 1 - right;
            var next = acrossAt(column + right, row + down);
            var nextOnward = Vector2.Dot(next, onward) < 0 ? -next : next;
            float nextRise = Vector2.Dot(map.Slope(column + right, row + down), nextOnward);
            if (nextRise <= 0 && next != default)
            {
                float share = 1 / (1 - nextRise / rise * MathF.Sqrt(across.LengthSquared() / next.LengthSquared()));
                var point = new EdgePoint(lattice.Place(column + share * right, row + share * down), across.Unit());
                if (keep(point))
                {
                    points.Add(point);
                }
            }
        }

        return points;
    }
}
