namespace GeoGis.Core.Grids;

/// <summary>
/// Statistics in a window about each cell, at a cost that does not grow with the window. Gaps are left out.
/// </summary>
/// <param name="HalfColumns">Cells on each side of the centre.</param>
internal sealed record MovingWindow(int HalfColumns, int HalfRows)
{
    // Running sums start afresh this often, so that rounding from a strong anomaly does not travel far.
    private const int RowsPerTask = 64;

    /// <summary>The odd numbers of cells nearest to a width in metres, and 3 at least.</summary>
    public static MovingWindow OfWidth(double metres, GridGeometry geometry) =>
        new(
            (int)Math.Clamp(metres / geometry.ColumnStep.Length / 2, 1, geometry.Columns),
            (int)Math.Clamp(metres / geometry.RowStep.Length / 2, 1, geometry.Rows)
        );

    public StoredGrid Mean(Grid grid) => Summarise(grid, (mean, _) => mean);

    public StoredGrid StandardDeviation(Grid grid) =>
        Summarise(grid, (mean, meanSquare) => Math.Sqrt(Math.Max(meanSquare - mean * mean, 0)));

    private static void AddRow(Grid grid, int row, int sign, Span<double> cells, Span<Sums> columns)
    {
        if (row < 0 || row >= grid.Rows)
        {
            return;
        }

        grid.ReadRow(row, cells);
        for (int column = 0; column < cells.Length; column++)
        {
            double value = cells[column];
            if (!double.IsNaN(value))
            {
                columns[column] = columns[column].Plus(sign, new(1, value, value * value));
            }
        }
    }

    private StoredGrid Summarise(Grid grid, Func<double, double, double> statistic)
    {
        // Rows are read twice, as they enter the window and as they leave it.
        grid = grid.Store();
        int rowsAtOnce = Math.Clamp(4 * HalfRows, RowsPerTask, 4 * RowsPerTask);
        return StoredGrid.Build(grid.Geometry, grid.Precision, rowsAtOnce, (first, result) =>
        {
            var columns = new Sums[grid.Columns];
            double[] cells = new double[grid.Columns];
            for (int row = first - HalfRows; row < first + HalfRows; row++)
            {
                AddRow(grid, row, +1, cells, columns);
            }

            for (int row = first; row < result.End; row++)
            {
                AddRow(grid, row + HalfRows, +1, cells, columns);
                SlideAlongRow(columns, statistic, cells);
                result.Write(row, cells);
                AddRow(grid, row - HalfRows, -1, cells, columns);
            }
        });
    }

    private void SlideAlongRow(Sums[] columns, Func<double, double, double> statistic, double[] cells)
    {
        Sums window = default;
        for (int column = -HalfColumns; column < cells.Length; column++)
        {
            int entering = column + HalfColumns;
            if (entering < cells.Length)
            {
                window = window.Plus(+1, columns[entering]);
            }

            int leaving = column - HalfColumns - 1;
            if (leaving >= 0)
            {
                window = window.Plus(-1, columns[leaving]);
            }

            if (column >= 0)
            {
                cells[column] =
                    window.Count == 0 ? 0 : statistic(window.Values / window.Count, window.Squares / window.Count);
            }
        }
    }

    private readonly record struct Sums(double Count, double Values, double Squares)
    {
        public Sums Plus(int sign, Sums other) =>
            new(Count + sign * other.Count, Values + sign * other.Values, Squares + sign * other.Squares);
    }
}
