using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Euler deconvolution only on the peaks and crests of the analytic signal, each in a window sized from its width.
/// </summary>
internal sealed class LocatedEuler(EulerField field)
{
    private const double WindowInHalfWidths = 3;
    private const int SmallestReach = 2;

    // A larger window is sampled, so that its cost is bounded. Its anomaly is as much smoother.
    private const int SamplesEachWay = 12;

    private static readonly (int Across, int Down)[] Directions = [(1, 0), (0, 1), (1, 1), (1, -1)];

    private readonly StoredGrid x = field.X.Store();
    private readonly StoredGrid y = field.Y.Store();
    private readonly StoredGrid z = field.Z.Store();
    private readonly StoredGrid scaled = field.Scaled.Store();
    private readonly StoredGrid total = field.Total.Store();
    private readonly GridGeometry geometry = field.Geometry;

    /// <returns>The sound solutions, and the number of places tried.</returns>
    public (List<DepthSolution> Solutions, long Tried) Solve()
    {
        var rows = new (List<DepthSolution> Solutions, long Tried)[geometry.Rows];
        Work.Pass(rows.Length, row => rows[row] = SolveRow(row));
        return ([.. rows.SelectMany(row => row.Solutions)], rows.Sum(row => row.Tried));
    }

    private (List<DepthSolution> Solutions, long Tried) SolveRow(int row)
    {
        if (row == 0 || row == geometry.Rows - 1)
        {
            return ([], 0);
        }

        // This row of the signal, between the one above and the one below.
        int width = geometry.Columns;
        using var scratch = new Scratch<double>(3 * width);
        var band = scratch.Span;
        for (int i = 0; i < 3; i++)
        {
            total.ReadRow(row - 1 + i, band.Slice(i * width, width));
        }

        List<DepthSolution> solutions = [];
        long tried = 0;
        for (int column = 1; column < width - 1; column++)
        {
            if (band[width + column] > field.Floor && IsCrest(band, width, width + column))
            {
                tried++;
                if (SolveAt(column, row) is { } solution)
                {
                    solutions.Add(solution);
                }
            }
        }

        return (solutions, tried);
    }

    // The test of Blakely and Simpson (1986). A straight crest passes it in three directions, and a peak in four.
    private static bool IsCrest(ReadOnlySpan<double> band, int width, int at)
    {
        int passed = 0;
        foreach (var (across, down) in Directions)
        {
            int step = across + down * width;
            if (band[at] > band[at - step] && band[at] >= band[at + step])
            {
                passed++;
            }
        }

        return passed >= 3;
    }

    private DepthSolution? SolveAt(int column, int row)
    {
        double reach = WindowInHalfWidths / 2 * Math.Min(HalfWidth(column, row), geometry.ShortSide);
        int columns = Math.Max(SmallestReach, (int)Math.Round(reach / geometry.ColumnStep.Length));
        int rows = Math.Max(SmallestReach, (int)Math.Round(reach / geometry.RowStep.Length));
        var (sums, cells) = SumWindow(column, row, columns, rows);
        double width = Math.Min(
            (2 * columns + 1) * geometry.ColumnStep.Length,
            (2 * rows + 1) * geometry.RowStep.Length
        );
        return field.IsPromising(sums, cells) ? field.Solve(sums, column, row, width) : null;
    }

    // Over so many columns and rows to each side. The count of sampled cells takes in the gaps too.
    private (EulerSums Sums, int Cells) SumWindow(int column, int row, int columns, int rows)
    {
        int columnStride = (columns + SamplesEachWay - 1) / SamplesEachWay;
        int rowStride = (rows + SamplesEachWay - 1) / SamplesEachWay;
        int left = column - columns / columnStride * columnStride;
        int top = row - rows / rowStride * rowStride;
        EulerSums sums = default;
        int cells = 0;
        for (int r = top; r <= row + rows; r += rowStride)
        {
            for (int c = left; c <= column + columns; c += columnStride)
            {
                cells++;
                if (!double.IsNaN(Signal(c, r)))
                {
                    var (east, north) = geometry.Offset(c - column, r - row);
                    double t = east * x[c, r] + north * y[c, r] + scaled[c, r];
                    sums = sums.Plus(EulerSums.Of(x[c, r], y[c, r], z[c, r], t));
                }
            }
        }

        return (sums, cells);
    }

    // Metres, in the direction in which the signal's peak is narrowest.
    private double HalfWidth(int column, int row)
    {
        double narrowest = double.PositiveInfinity;
        foreach (var (across, down) in Directions)
        {
            double steps = (Descent(column, row, across, down) + Descent(column, row, -across, -down)) / 2;
            narrowest = Math.Min(narrowest, steps * geometry.Offset(across, down).Length);
        }

        return narrowest;
    }

    // Steps until the signal has halved or meets a neighbour's. Infinite where it does not fall, as along a crest.
    private double Descent(int column, int row, int across, int down)
    {
        const double Dip = 0.9;
        double peak = total[column, row];
        double last = peak;
        for (int step = 1; ; step++)
        {
            double next = Signal(column + step * across, row + step * down);
            if (next <= peak / 2)
            {
                return step - (peak / 2 - next) / (last - next);
            }

            if (!(next < last))
            {
                return last < Dip * peak ? step - 1 : double.PositiveInfinity;
            }

            last = next;
        }
    }

    private double Signal(int column, int row) =>
        (uint)column < geometry.Columns && (uint)row < geometry.Rows ? total[column, row] : double.NaN;
}
