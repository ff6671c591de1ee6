using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <param name="Across">The unit vector across the edge, towards its high side where that is known.</param>
internal readonly record struct EdgePoint(Vector2 Place, Vector2 Across);

/// <summary>
/// Finds points on the crests of a map, between its cells: where its slope across the crest changes sign.
/// </summary>
/// <param name="acrossAt">The directions across the crest, of any length, from a column and row onward.</param>
internal sealed class Ridges(Surface map, float lowest, Func<int, int, Arrows> acrossAt, Func<EdgePoint, bool> keep)
{
    // The tests of a point look about so far past its row, in an order that the processor cannot foresee.
    private const int RowsAhead = 16;

    // The maps that they read.
    private Surface[] Tested { get; init; } = [];

    /// <summary>Where a field is steepest (Canny 1986).</summary>
    public static EdgePoint[] Steepest(Surface field, Surface steepness, float lowest, Func<EdgePoint, bool> keep) =>
        new Ridges(steepness, lowest, field.Slopes, keep) { Tested = [field, steepness] }.Find();

    /// <summary>The crests of any map, across which it curves down most (Steger 1998).</summary>
    public static EdgePoint[] Crests(Surface map, float lowest, Func<EdgePoint, bool> keep) =>
        new Ridges(map, lowest, (column, row) => AcrossCrest(map, column, row), keep).Find();

    // The eigenvector of the Hessian's lower eigenvalue. Zero where the map is hollow on the whole.
    private static Arrows AcrossCrest(Surface map, int column, int row)
    {
        var perColumn = map.Slopes(column + 1, row) - map.Slopes(column - 1, row);
        var perRow = map.Slopes(column, row + 1) - map.Slopes(column, row - 1);
        var ofEast = map.Lattice.Gradient(perColumn.X, perRow.X);
        var ofNorth = map.Lattice.Gradient(perColumn.Y, perRow.Y);
        var along = new Arrows(ofEast.X - ofNorth.Y, ofEast.Y + ofNorth.X).HalfAngle();
        return Arrows.Select(Vector.LessThan(ofEast.X + ofNorth.Y, Vector<float>.Zero), along.Left, default);
    }

    private EdgePoint[] Find() => FoundByRows.Collect<EdgePoint>(1, map.Lattice.Rows - 2, AddRow);

    private void AddRow(int row, List<EdgePoint> points)
    {
        int end = map.Lattice.Columns - 2;
        for (int column = 1; column < end; column += Arrows.Count)
        {
            foreach (var tested in Tested)
            {
                tested.Prefetch(column, row + RowsAhead);
            }

            var isInRow = ChosenLanes.First(end - column);
            var isHigh = isInRow & ~Vector.LessThanOrEqual(map.Values(column, row), new(lowest));
            if (isHigh != Vector<int>.Zero)
            {
                AddCrossings(column, row, isHigh, points);
            }
        }
    }

    private void AddCrossings(int column, int row, Vector<int> isHigh, List<EdgePoint> points)
    {
        var zero = Vector<float>.Zero;

        // Only the cell side that runs most nearly across is tried, so that a crest is one point thick.
        var across = acrossAt(column, row);
        var inCells = map.Lattice.Cell(across);
        var alongRow = Vector.GreaterThan(Vector.Abs(inCells.X), Vector.Abs(inCells.Y));
        var sign = Vector.ConditionalSelect(alongRow, inCells.X, inCells.Y);
        var onward = Arrows.Select(Vector.GreaterThan(sign, zero), across, -across);
        var rise = Arrows.Dot(map.Slopes(column, row), onward);

        var next = Arrows.Select(alongRow, acrossAt(column + 1, row), acrossAt(column, row + 1));
        var nextOnward = Arrows.Select(Vector.LessThan(Arrows.Dot(next, onward), zero), -next, next);
        var nextSlope = Arrows.Select(alongRow, map.Slopes(column + 1, row), map.Slopes(column, row + 1));
        var nextRise = Arrows.Dot(nextSlope, nextOnward);
        var hasNoNext = Vector.Equals(next.X, zero) & Vector.Equals(next.Y, zero);
        var crosses = Vector.GreaterThan(rise, zero) & Vector.LessThanOrEqual(nextRise, zero) & ~hasNoNext;

        var one = Vector<float>.One;
        var share = one / (one - nextRise / rise * Vector.SquareRoot(across.LengthSquared / next.LengthSquared));
        var columns = Surface.ColumnsFrom(column) + Vector.ConditionalSelect(alongRow, share, zero);
        var rows = new Vector<float>(row) + Vector.ConditionalSelect(alongRow, zero, share);
        var places = map.Lattice.Place(columns, rows);
        var units = across.Unit();
        foreach (int lane in new ChosenLanes(isHigh & crosses))
        {
            var point = new EdgePoint(places[lane], units[lane]);
            if (keep(point))
            {
                points.Add(point);
            }
        }
    }
}
