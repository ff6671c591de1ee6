using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>
/// Where the pixels of a view fall on a grid: exact at the knots of a coarse mesh, and linear between them.
/// </summary>
internal sealed class PixelMesh
{
    private const int Step = 16;

    // Nearer to a cell's centre than this, a pixel takes that cell's value unchanged.
    private const double OnCentre = 1e-6;

    private readonly int columns;
    private readonly int rows;
    private readonly int across;
    private readonly double[] x;
    private readonly double[] y;

    /// <param name="toCells">
    /// Turns pixel positions into cell positions, in place, or into NaN. Whole numbers are centres.
    /// </param>
    public PixelMesh(int columns, int rows, Action<double[], double[]> toCells)
    {
        this.columns = columns;
        this.rows = rows;
        across = (columns - 1) / Step + 2;
        int knots = across * ((rows - 1) / Step + 2);
        x = [.. Enumerable.Range(0, knots).Select(knot => (double)(knot % across * Step))];
        y = [.. Enumerable.Range(0, knots).Select(knot => (double)(knot / across * Step))];
        toCells(x, y);
    }

    /// <summary>
    /// The grid at each pixel, bilinear. A pixel is a gap where the cell under it is one, so gaps neither grow nor
    /// shrink.
    /// </summary>
    public Grid Resample(StoredGrid grid) =>
        Grid.FromRows(GridGeometry.NorthUp(columns, rows, 1), grid.Precision, (row, pixels) =>
            ResampleRow(grid, row, pixels)
        );

    private void ResampleRow(StoredGrid grid, int row, Span<double> pixels)
    {
        double down = row % Step / (double)Step;
        double Between(double[] knots, int index) => knots[index] + down * (knots[index + across] - knots[index]);

        for (int first = 0; first < columns; first += Step)
        {
            int knot = row / Step * across + first / Step;
            double left = Between(x, knot);
            double top = Between(y, knot);
            double dx = (Between(x, knot + 1) - left) / Step;
            double dy = (Between(y, knot + 1) - top) / Step;
            for (int i = 0; i < Step && first + i < columns; i++)
            {
                pixels[first + i] =
                    grid.Precision == Precision.Single
                        ? At<float>(grid, left + i * dx, top + i * dy)
                        : At<double>(grid, left + i * dx, top + i * dy);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double At<T>(StoredGrid grid, double column, double row)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int lastColumn = grid.Columns - 1;
        int lastRow = grid.Rows - 1;
        if (!(column >= -0.5 && column < lastColumn + 0.5 && row >= -0.5 && row < lastRow + 0.5))
        {
            return double.NaN;
        }

        int nearColumn = double.ConvertToIntegerNative<int>(column + 0.5);
        int nearRow = double.ConvertToIntegerNative<int>(row + 0.5);
        var nearCells = grid.Row<T>(nearRow);
        double near = double.CreateTruncating(nearCells[nearColumn]);
        double u = Math.Abs(column - nearColumn);
        double v = Math.Abs(row - nearRow);
        if (double.IsNaN(near) || u + v < OnCentre)
        {
            return near;
        }

        int farColumn = Math.Clamp(nearColumn + (column < nearColumn ? -1 : 1), 0, lastColumn);
        int farRow = Math.Clamp(nearRow + (row < nearRow ? -1 : 1), 0, lastRow);
        var farCells = grid.Row<T>(farRow);
        double beside = double.CreateTruncating(nearCells[farColumn]);
        double below = double.CreateTruncating(farCells[nearColumn]);
        double diagonal = double.CreateTruncating(farCells[farColumn]);
        double nearWeight = (1 - u) * (1 - v);
        double besideWeight = double.IsNaN(beside) ? 0 : u * (1 - v);
        double belowWeight = double.IsNaN(below) ? 0 : (1 - u) * v;
        double diagonalWeight = double.IsNaN(diagonal) ? 0 : u * v;
        double sum =
            nearWeight * near
            + Weighted(besideWeight, beside)
            + Weighted(belowWeight, below)
            + Weighted(diagonalWeight, diagonal);
        return sum / (nearWeight + besideWeight + belowWeight + diagonalWeight);
    }

    // A gap has no weight, but zero times NaN would still be NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weighted(double weight, double value) => weight == 0 ? 0 : weight * value;
}
