using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The points where a map peaks along the row or column that runs most nearly across its crest. They lie less truly
/// than those of <see cref="Ridges"/>, which matters little to a line through many, and cost a fifth as much.
/// </summary>
/// <param name="sign">1 for the map's crests, -1 for its troughs.</param>
/// <param name="acrossAt">From a column and row: the direction across the crest, of any length.</param>
internal sealed class CrestFinder(Level level, Surface map, int sign, Func<int, int, Vector2> acrossAt)
{
    // Of the usual size. A weaker point could not pay a line's toll.
    private const float Weakest = 0.5f;

    public Surface Map => map;

    /// <summary>Across a map's own crests or troughs is the way that it curves most.</summary>
    public static CrestFinder OfCurves(Level level, Surface map, int sign)
    {
        Vector2 Across(int column, int row)
        {
            float twice = 2 * map[column, row];
            float alongRow = map[column - 1, row] + map[column + 1, row] - twice;
            float alongColumn = map[column, row - 1] + map[column, row + 1] - twice;
            float rising = map[column + 1, row + 1] + map[column - 1, row - 1];
            float mixed = (rising - map[column + 1, row - 1] - map[column - 1, row + 1]) / 4;
            var ofColumn = level.Lattice.Gradient(alongRow, mixed);
            var ofRow = level.Lattice.Gradient(mixed, alongColumn);
            var ofEast = level.Lattice.Gradient(ofColumn.X, ofRow.X);
            var ofNorth = level.Lattice.Gradient(ofColumn.Y, ofRow.Y);
            return (sign * new Vector2(ofNorth.Y - ofEast.X, -2 * ofEast.Y)).HalfAngle();
        }

        return new(level, map, sign, Across);
    }

    /// <param name="usual">For each block, the size of the map round it.</param>
    public List<EdgePoint> Points(Surface usual)
    {
        var rows = new List<EdgePoint>[level.Lattice.Rows - 2];
        Work.For(rows.Length, index => rows[index] = InRow(index + 1, usual.Row(Blocks.Holding(index + 1))));
        List<EdgePoint> all = new(rows.Sum(points => points.Count));
        Array.ForEach(rows, all.AddRange);
        return all;
    }

    private List<EdgePoint> InRow(int row, Span<float> usual)
    {
        List<EdgePoint> points = [];
        var cells = map.Row(row);
        var above = map.Row(row - 1);
        var below = map.Row(row + 1);
        for (int column = 1; column < cells.Length - 1; column++)
        {
            // How far the map falls to the left, right, top and bottom.
            var neighbours = new Vector4(cells[column - 1], cells[column + 1], above[column], below[column]);
            var falls = sign * (new Vector4(cells[column]) - neighbours);
            bool peaksInRow = falls.X > 0 & falls.Y >= 0;
            bool peaksInColumn = falls.Z > 0 & falls.W >= 0;
            bool isStrong = sign * cells[column] > Weakest * usual[Blocks.Holding(column)];
            if (!(isStrong & (peaksInRow | peaksInColumn)))
            {
                continue;
            }

            var across = acrossAt(column, row).Unit();
            var inCells = Vector2.Abs(level.Lattice.Cell(across));
            bool byRow = inCells.X > inCells.Y;
            if (byRow ? peaksInRow : peaksInColumn)
            {
                var place = byRow
                    ? level.Lattice.Place(column + Summit(falls.X, falls.Y), row)
                    : level.Lattice.Place(column, row + Summit(falls.Z, falls.W));
                if (level.Footprint.Flanks(place, across, Level.Margin))
                {
                    points.Add(new(place, across));
                }
            }
        }

        return points;
    }

    // Cells from the middle of three values to the top of their parabola.
    private static float Summit(float fallBefore, float fallAfter) =>
        (fallBefore - fallAfter) / (2 * (fallBefore + fallAfter));
}
