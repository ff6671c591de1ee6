using GeoGis.Core.Algebra;

namespace GeoGis.Core.Depth;

/// <summary>The cells at which a <see cref="GridSeries"/> is summed.</summary>
/// <param name="Sines">For each term along the rows, its value at each of the columns.</param>
/// <param name="Present">By row and column of the lattice: whether the grid has a value there.</param>
internal sealed record SeriesLattice(int[] Columns, int[] Rows, Matrix Sines, Matrix Slopes, bool[][] Present)
{
    public bool IsInside(int column, int row) =>
        column > 0
        && row > 0
        && column < Columns.Length - 1
        && row < Rows.Length - 1
        && Array.TrueForAll(Present[(row - 1)..(row + 2)], cells =>
            cells[column - 1] && cells[column] && cells[column + 1]
        );

    public (double Mean, double Largest, int Column, int Row) Summarise(Matrix values)
    {
        double sum = 0;
        int count = 0;
        double largest = 0;
        int bestColumn = 0;
        int bestRow = 0;
        for (int row = 0; row < Rows.Length; row++)
        {
            var cells = values[row];
            bool[] present = Present[row];
            for (int column = 0; column < cells.Length; column++)
            {
                if (present[column])
                {
                    sum += cells[column];
                    count++;
                    if (cells[column] > largest)
                    {
                        largest = cells[column];
                        bestColumn = column;
                        bestRow = row;
                    }
                }
            }
        }

        return (sum / Math.Max(count, 1), largest, bestColumn, bestRow);
    }
}
