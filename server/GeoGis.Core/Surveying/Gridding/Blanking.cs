using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding;

internal static class Blanking
{
    private const int ColumnsPerTask = 256;

    /// <summary>0 within so many cells of a cell that has a value, and NaN further away.</summary>
    public static Grid Near(StoredGrid known, double reach)
    {
        var mask = new StoredGrid(known.Geometry, Precision.Single);
        Work.For((known.Columns + ColumnsPerTask - 1) / ColumnsPerTask, task =>
        {
            int first = task * ColumnsPerTask;
            MeasureAlongColumns(known, mask, first, Math.Min(first + ColumnsPerTask, known.Columns));
        });
        Work.For(known.Rows, row => CoverChords(mask.Row<float>(row), reach));
        return mask;
    }

    // The rows from each cell to the nearest value in its own column: down, and then up.
    private static void MeasureAlongColumns(StoredGrid known, StoredGrid distances, int first, int end)
    {
        for (int row = 0; row < known.Rows; row++)
        {
            var own = distances.Row<float>(row);
            var above = distances.Row<float>(Math.Max(row - 1, 0));
            for (int column = first; column < end; column++)
            {
                float fromAbove = row == 0 ? float.PositiveInfinity : above[column] + 1;
                own[column] = double.IsNaN(known[column, row]) ? fromAbove : 0;
            }
        }

        for (int row = known.Rows - 2; row >= 0; row--)
        {
            var own = distances.Row<float>(row);
            var below = distances.Row<float>(row + 1);
            for (int column = first; column < end; column++)
            {
                own[column] = Math.Min(own[column], below[column] + 1);
            }
        }
    }

    // Each column's nearest value covers a chord of its circle on this row. Distances go in, and the mask comes out.
    private static void CoverChords(Span<float> cells, double reach)
    {
        double fromLeft = -1;
        for (int column = 0; column < cells.Length; column++)
        {
            double distance = cells[column];
            double halfChord = distance <= reach ? Math.Sqrt(reach * reach - distance * distance) : -1;
            fromLeft = Math.Max(fromLeft - 1, halfChord);
            cells[column] = (float)fromLeft;
        }

        double fromRight = -1;
        for (int column = cells.Length - 1; column >= 0; column--)
        {
            fromRight = Math.Max(fromRight - 1, cells[column]);
            cells[column] = fromRight >= 0 ? 0 : float.NaN;
        }
    }
}
