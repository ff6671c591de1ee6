using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The points where a map peaks along the row or column that runs most nearly across its crest. They lie less truly
/// than those of <see cref="Ridges"/>, which matters little to a line through many, and cost less.
/// </summary>
/// <param name="sign">1 for the map's crests, -1 for its troughs.</param>
/// <param name="acrossAt">From a column and row onward: the directions across the crest, of any length.</param>
internal sealed class CrestFinder(Level level, Surface map, int sign, Func<int, int, Arrows> acrossAt)
{
    // Of the usual size. A weaker point could not pay a line's toll.
    private const float Weakest = 0.5f;

    public Surface Map => map;

    /// <summary>Across a map's own crests or troughs is the way that it curves most.</summary>
    public static CrestFinder OfCurves(Level level, Surface map, int sign)
    {
        Arrows Across(int column, int row)
        {
            var twice = 2 * map.Values(column, row);
            var alongRow = map.Values(column - 1, row) + map.Values(column + 1, row) - twice;
            var alongColumn = map.Values(column, row - 1) + map.Values(column, row + 1) - twice;
            var rising = map.Values(column + 1, row + 1) + map.Values(column - 1, row - 1);
            var mixed = (rising - map.Values(column + 1, row - 1) - map.Values(column - 1, row + 1)) / 4;
            var ofColumn = level.Lattice.Gradient(alongRow, mixed);
            var ofRow = level.Lattice.Gradient(mixed, alongColumn);
            var ofEast = level.Lattice.Gradient(ofColumn.X, ofRow.X);
            var ofNorth = level.Lattice.Gradient(ofColumn.Y, ofRow.Y);
            return (sign * new Arrows(ofNorth.Y - ofEast.X, -2 * ofEast.Y)).HalfAngle();
        }

        return new(level, map, sign, Across);
    }

    /// <param name="usual">For each block, the size of the map round it.</param>
    public EdgePoint[] Points(Surface usual) =>
        FoundByRows.Collect<EdgePoint>(1, level.Lattice.Rows - 1, (row, points) =>
        {
            for (int column = 1; column < level.Lattice.Columns - 1; column += Arrows.Count)
            {
                AddPeaks(column, row, usual, points);
            }
        });

    // Cells from the middle of three values to the top of their parabola.
    private static Vector<float> Summit(Vector<float> fallBefore, Vector<float> fallAfter) =>
        (fallBefore - fallAfter) / (2 * (fallBefore + fallAfter));

    private static Vector<int> Peaks(Vector<float> fallBefore, Vector<float> fallAfter) =>
        Vector.GreaterThan(fallBefore, Vector<float>.Zero) & Vector.GreaterThanOrEqual(fallAfter, Vector<float>.Zero);

    private void AddPeaks(int column, int row, Surface usual, List<EdgePoint> points)
    {
        // How far the map falls to each side.
        var cells = map.Values(column, row);
        var left = sign * (cells - map.Values(column - 1, row));
        var right = sign * (cells - map.Values(column + 1, row));
        var top = sign * (cells - map.Values(column, row - 1));
        var bottom = sign * (cells - map.Values(column, row + 1));
        var isStrong = Vector.GreaterThan(sign * cells, Weakest * Blocks.Holding(usual, column, row));
        var isTried = isStrong & ChosenLanes.First(level.Lattice.Columns - 1 - column);
        if ((isTried & (Peaks(left, right) | Peaks(top, bottom))) == Vector<int>.Zero)
        {
            return;
        }

        var across = acrossAt(column, row).Unit();
        var inCells = level.Lattice.Cell(across);
        var byRow = Vector.GreaterThan(Vector.Abs(inCells.X), Vector.Abs(inCells.Y));
        var before = Vector.ConditionalSelect(byRow, left, top);
        var after = Vector.ConditionalSelect(byRow, right, bottom);
        var shift = Summit(before, after);
        var columns = Surface.ColumnsFrom(column) + Vector.ConditionalSelect(byRow, shift, Vector<float>.Zero);
        var rows = new Vector<float>(row) + Vector.ConditionalSelect(byRow, Vector<float>.Zero, shift);
        var places = level.Lattice.Place(columns, rows);
        foreach (int lane in new ChosenLanes(isTried & Peaks(before, after)))
        {
            if (level.Footprint.Flanks(places[lane], across[lane], Level.Margin))
            {
                points.Add(new(places[lane], across[lane]));
            }
        }
    }
}
