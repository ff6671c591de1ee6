using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

/// <summary>Finds a cell of the result in a survey's own columns and rows. NaN where it has no place there.</summary>
internal delegate (double Column, double Row) CellLocator(int column, int row);

/// <summary>One survey on the cells of the result, with a fringe of extrapolated values round its data.</summary>
internal sealed class Sheet
{
    /// <summary>The width of the fringe, in the survey's own cells.</summary>
    public const int Fringe = 6;

    private const int SpreadSample = 20_000;

    // Keeps rounding from deciding a point that lies on the border between two cells.
    private const double Nudge = 1e-6;

    private readonly double[] values;
    private readonly float[] outside;

    /// <param name="box">The cells that the survey and its fringe may cover.</param>
    public Sheet(Grid survey, CellBox box, CellLocator locate)
    {
        Box = box;
        var (columnStride, rowStride) = Strides(box, locate);
        Cell = Math.Max(1, 1 / Math.Min(columnStride, rowStride));
        var stored = survey.Store();
        var surface = new SplineSurface(stored, columnStride, rowStride);
        var measured = new bool[box.Count];
        values = new double[box.Count];
        Work.Pass(box.Height, line =>
        {
            int row = box.Top + line;
            for (int column = box.Left; column < box.Right; column++)
            {
                var (x, y) = locate(column, row);
                bool isPlaced = Math.Abs(x) + Math.Abs(y) < int.MaxValue / 4;
                values[box.Index(column, row)] = isPlaced ? surface.At(x, y) : double.NaN;
                measured[box.Index(column, row)] = isPlaced && HasValue(stored, x, y);
            }
        });
        outside = Distances.To(box, (column, row) => measured[box.Index(column, row)]);
        Measure();
    }

    public CellBox Box { get; }

    /// <summary>The size of the survey's cells in those of the result, and 1 at least.</summary>
    public double Cell { get; }

    /// <summary>The number of cells that hold data.</summary>
    public int Area { get; private set; }

    public (double Column, double Row) Centre { get; private set; }

    /// <summary>Half the side of a square of its area.</summary>
    public double Radius => Math.Sqrt(Area) / 2;

    /// <summary>The size of its anomalies: a standard deviation, from the middle 90% of its values.</summary>
    public double Spread { get; private set; }

    public double this[int column, int row] => values[Box.Index(column, row)];

    public bool Holds(int column, int row) => Outside(column, row) == 0;

    public double AtCentre(Plane plane) => plane.At(Centre.Column, Centre.Row);

    /// <summary>The distance to its nearest data, in the result's cells.</summary>
    public double Outside(int column, int row) =>
        Box.Holds(column, row) ? outside[Box.Index(column, row)] : Distances.Far;

    /// <summary>The direction that leads away from its data, in radians.</summary>
    public double Away(int column, int row)
    {
        var around = new CellBox(column - 1, row - 1, column + 2, row + 2).Within(Box);
        return Math.Atan2(
            Outside(column, around.Bottom - 1) - Outside(column, around.Top),
            Outside(around.Right - 1, row) - Outside(around.Left, row)
        );
    }

    private static (double Columns, double Rows) Strides(CellBox box, CellLocator locate)
    {
        int column = (box.Left + box.Right) / 2;
        int row = (box.Top + box.Bottom) / 2;
        var here = locate(column, row);
        var beside = locate(column - 1, row);
        var above = locate(column, row - 1);
        return (
            double.Hypot(beside.Column - here.Column, above.Column - here.Column),
            double.Hypot(beside.Row - here.Row, above.Row - here.Row)
        );
    }

    private static bool HasValue(StoredGrid grid, double x, double y)
    {
        int column = (int)Math.Floor(x + 0.5 + Nudge);
        int row = (int)Math.Floor(y + 0.5 + Nudge);
        return new CellBox(0, 0, grid.Columns, grid.Rows).Holds(column, row) && !double.IsNaN(grid[column, row]);
    }

    private void Measure()
    {
        int stride = Box.Count / SpreadSample + 1;
        List<double> sample = [];
        double columnSum = 0;
        double rowSum = 0;
        foreach (var (column, row) in Box.Cells().Where(cell => Holds(cell.Column, cell.Row)))
        {
            if (Area % stride == 0)
            {
                sample.Add(this[column, row]);
            }

            Area++;
            columnSum += column;
            rowSum += row;
        }

        double[] sorted = ValueSample.Sort([.. sample]);
        Centre = (columnSum / Area, rowSum / Area);
        Spread = (ValueSample.Quantile(sorted, 0.95) - ValueSample.Quantile(sorted, 0.05)) / 3.29;
    }
}
