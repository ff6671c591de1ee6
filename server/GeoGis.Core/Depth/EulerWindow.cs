using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>The terms of Euler's equation at one cell.</summary>
/// <param name="Place">Metres from the window's centre.</param>
/// <param name="Scaled">As <see cref="EulerField.Scaled"/>.</param>
/// <param name="Value">The smoothed field, less its value at the window's centre.</param>
/// <param name="Slot">Its number in the window, row by row, counting the gaps.</param>
internal readonly record struct EulerCell(
    GroundVector Place,
    double X,
    double Y,
    double Z,
    double Scaled,
    double Value,
    int Slot
)
{
    /// <summary>The known side of the equation, for a source under the window's centre.</summary>
    public double Known => Place.East * X + Place.North * Y + Scaled;
}

/// <summary>The terms of an <see cref="EulerField"/>, kept for reading in any order.</summary>
internal sealed record EulerGrids(StoredGrid X, StoredGrid Y, StoredGrid Z, StoredGrid Scaled, StoredGrid Value);

/// <summary>The cells round one place of a field. It is filled anew for each place, by one thread.</summary>
internal sealed class EulerWindow(EulerGrids grids)
{
    public const int MostCells = (2 * SamplesEachWay + 1) * (2 * SamplesEachWay + 1);

    private const int SmallestReach = 2;

    // A larger window is sampled, so that its cost is bounded. Its anomaly is as much smoother.
    private const int SamplesEachWay = 12;

    private readonly GridGeometry geometry = grids.X.Geometry;
    private readonly EulerCell[] cells = new EulerCell[MostCells];
    private int count;

    /// <summary>Without the gaps.</summary>
    public ReadOnlySpan<EulerCell> Cells => cells.AsSpan(0, count);

    /// <summary>How many cells of a row are sampled.</summary>
    public int Columns { get; private set; }

    public int Rows { get; private set; }

    /// <summary>Its shorter side in metres.</summary>
    public double Width { get; private set; }

    /// <summary>Centres it on a solution, with the size of the window that found it.</summary>
    public void MoveNear(in DepthSolution solution) =>
        MoveTo((int)Math.Round(solution.Column), (int)Math.Round(solution.Row), (solution.Window - geometry.Cell) / 2);

    /// <param name="reach">Metres to each side.</param>
    public void MoveTo(int column, int row, double reach)
    {
        int columns = Math.Max(SmallestReach, (int)Math.Round(reach / geometry.ColumnStep.Length));
        int rows = Math.Max(SmallestReach, (int)Math.Round(reach / geometry.RowStep.Length));
        int columnStride = (columns + SamplesEachWay - 1) / SamplesEachWay;
        int rowStride = (rows + SamplesEachWay - 1) / SamplesEachWay;
        Columns = 2 * (columns / columnStride) + 1;
        Rows = 2 * (rows / rowStride) + 1;
        Width = Math.Min((2 * columns + 1) * geometry.ColumnStep.Length, (2 * rows + 1) * geometry.RowStep.Length);

        count = 0;
        for (int sample = 0; sample < Rows; sample++)
        {
            int down = (sample - Rows / 2) * rowStride;
            if ((uint)(row + down) >= geometry.Rows)
            {
                continue;
            }

            if (grids.X.Precision == Precision.Single)
            {
                AddRow<float>(column, row, down, columnStride, sample * Columns);
            }
            else
            {
                AddRow<double>(column, row, down, columnStride, sample * Columns);
            }
        }
    }

    /// <param name="addedIndex">Raises the field's own structural index.</param>
    public EulerSums Sums(double addedIndex = 0)
    {
        EulerSums sums = default;
        foreach (ref readonly var cell in Cells)
        {
            sums = sums.Plus(EulerSums.Of(cell.X, cell.Y, cell.Z, cell.Known + addedIndex * cell.Value));
        }

        return sums;
    }

    /// <summary>
    /// How many independent values the residuals are worth, from how little they differ between neighbours. Smoothing,
    /// gridding and other sources all make it far less than the number of cells.
    /// </summary>
    /// <param name="residuals">One for each of <see cref="Cells"/>.</param>
    public double IndependentCells(ReadOnlySpan<double> residuals)
    {
        Span<double> laidOut = stackalloc double[Columns * Rows];
        laidOut.Fill(double.NaN);
        double squares = 0;
        for (int i = 0; i < count; i++)
        {
            laidOut[cells[i].Slot] = residuals[i];
            squares += residuals[i] * residuals[i];
        }

        double across = CorrelationLength(laidOut, 1, squares / count);
        double down = CorrelationLength(laidOut, Columns, squares / count);
        return count / (Math.Min(across, Columns) * Math.Min(down, Rows));
    }

    // The samples of the row so far down from the centre. All the grids have one precision.
    private void AddRow<T>(int column, int row, int down, int stride, int firstSlot)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        static double Wide(T value) => double.CreateTruncating(value);

        var x = grids.X.Row<T>(row + down);
        var y = grids.Y.Row<T>(row + down);
        var z = grids.Z.Row<T>(row + down);
        var scaled = grids.Scaled.Row<T>(row + down);
        var value = grids.Value.Row<T>(row + down);
        double level = grids.Value[column, row];
        for (int sample = 0; sample < Columns; sample++)
        {
            int across = (sample - Columns / 2) * stride;
            int at = column + across;
            if ((uint)at < scaled.Length && !T.IsNaN(scaled[at]))
            {
                var place = geometry.Offset(across, down);
                double change = Wide(value[at]) - level;
                cells[count] = new(
                    place,
                    Wide(x[at]),
                    Wide(y[at]),
                    Wide(z[at]),
                    Wide(scaled[at]),
                    change,
                    firstSlot + sample
                );
                count++;
            }
        }
    }

    // In cells: the integral of a Gaussian correlation that has the value found at a lag of one.
    private double CorrelationLength(ReadOnlySpan<double> residuals, int step, double variance)
    {
        double squares = 0;
        int pairs = 0;
        for (int slot = step; slot < residuals.Length; slot++)
        {
            double difference = residuals[slot] - residuals[slot - step];
            bool startsRow = step == 1 && slot % Columns == 0;
            if (!startsRow && !double.IsNaN(difference))
            {
                squares += difference * difference;
                pairs++;
            }
        }

        double correlation = 1 - squares / pairs / (2 * variance);
        return correlation > 0 ? Math.Max(1, Math.Sqrt(Math.PI / Math.Abs(Math.Log(correlation)))) : 1;
    }
}
