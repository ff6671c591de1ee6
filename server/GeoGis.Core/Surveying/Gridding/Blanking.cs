using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding;

internal static class Blanking
{
    /// <summary>0 within so many cells of a cell that has a value, and NaN further away.</summary>
    public static Grid Near(StoredGrid known, double reach)
    {
        const int Strip = 256;

        // First the distance along each column, down and then up.
        var mask = new StoredGrid(known.Geometry, Precision.Single);
        Work.For((known.Columns + Strip - 1) / Strip, strip =>
        {
            int first = strip * Strip,
                end = Math.Min(first + Strip, known.Columns);
            for (int row = 0; row < known.Rows; row++)
            {
                Span<float> own = mask.Row<float>(row),
                    above = mask.Row<float>(Math.Max(row - 1, 0));
                for (int column = first; column < end; column++)
                {
                    own[column] =
                        !double.IsNaN(known[column, row]) ? 0
                        : row == 0 ? float.PositiveInfinity
                        : above[column] + 1;
                }
            }

            for (int row = known.Rows - 2; row >= 0; row--)
            {
                Span<float> own = mask.Row<float>(row),
                    below = mask.Row<float>(row + 1);
                for (int column = first; column < end; column++)
                {
                    own[column] = Math.Min(own[column], below[column] + 1);
                }
            }
        });

        // Each column's nearest value then covers a chord of its circle on this row.
        Work.For(known.Rows, row =>
        {
            var cells = mask.Row<float>(row);
            double left = -1,
                right = -1;
            for (int column = 0; column < cells.Length; column++)
            {
                left = Math.Max(
                    left - 1,
                    cells[column] <= reach ? Math.Sqrt(reach * reach - (double)cells[column] * cells[column]) : -1
                );
                cells[column] = (float)left;
            }

            for (int column = cells.Length - 1; column >= 0; column--)
            {
                right = Math.Max(right - 1, cells[column]);
                cells[column] = right >= 0 ? 0 : float.NaN;
            }
        });
        return mask;
    }
}
