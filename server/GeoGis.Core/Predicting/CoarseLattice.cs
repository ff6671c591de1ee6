using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>
/// A periodic lattice over a grid and far round it, with a bounded number of nodes. It starts in the north-west,
/// so that nothing depends on the order in which the grid is stored.
/// </summary>
internal sealed class CoarseLattice
{
    // A node's value is the mean of at most so many cells each way, which bounds the rows that are read.
    private const int CellsAveraged = 4;

    private const int FewestNodes = 8;

    /// <param name="side">About the most nodes along the side of a square grid.</param>
    /// <param name="reach">How many times its own width the lattice runs on past the grid.</param>
    public CoarseLattice(Grid grid, int side, double reach)
    {
        Fine = grid.Geometry;
        Precision = grid.Precision;
        double spacing = Math.Sqrt(Fine.Cells) * Fine.Cell / side;
        int across = StepFor(Fine.Columns, spacing / Fine.ColumnStep.Length, side);
        int down = StepFor(Fine.Rows, spacing / Fine.RowStep.Length, side);
        int beyond = (int)(reach * Math.Sqrt((double)(Fine.Columns / across) * (Fine.Rows / down)));
        Across = new(Fine.Columns, across, Fine.ColumnStep.East < 0, beyond);
        Down = new(Fine.Rows, down, Fine.RowStep.North > 0, beyond);
        Geometry = Fine with
        {
            Columns = Across.Period,
            Rows = Down.Period,
            ColumnStep = (Across.Reversed ? -across : across) * Fine.ColumnStep,
            RowStep = (Down.Reversed ? -down : down) * Fine.RowStep,
        };
    }

    /// <summary>The grid's own geometry.</summary>
    public GridGeometry Fine { get; }

    /// <summary>One whole period.</summary>
    public GridGeometry Geometry { get; }

    public Precision Precision { get; }

    /// <summary>The width in nodes of a square as large as the grid.</summary>
    public double Side => Math.Sqrt(Fine.Cells / (double)(Across.Step * Down.Step));

    public LatticeAxis Across { get; }

    public LatticeAxis Down { get; }

    /// <summary>The nodes up to a little past the grid: all that <see cref="Spline"/> reads.</summary>
    public GridGeometry Near =>
        Geometry with
        {
            Columns = Across.End + LatticeAxis.First,
            Rows = Down.End + LatticeAxis.First,
        };

    /// <summary>The grid's mean round each of the <see cref="Near"/> nodes, and NaN where it has none.</summary>
    public StoredGrid Sample(Grid grid)
    {
        int[][] columns =
        [
            .. Enumerable
                .Range(LatticeAxis.First, Across.End - LatticeAxis.First)
                .Select(node => Across.CellsOf(node, CellsAveraged)),
        ];
        var means = Grid.FromRows(Near, Precision.Double, (node, values) =>
        {
            values.Fill(double.NaN);
            if (node < LatticeAxis.First || node >= Down.End)
            {
                return;
            }

            int[] rows = Down.CellsOf(node, CellsAveraged);
            using var cells = new Scratch<double>(rows.Length * grid.Columns);
            for (int j = 0; j < rows.Length; j++)
            {
                grid.ReadRow(rows[j], cells.Slice(j * grid.Columns, grid.Columns));
            }

            for (int i = 0; i < columns.Length; i++)
            {
                values[LatticeAxis.First + i] = BalancedMean(cells.Span, grid.Columns, columns[i]);
            }
        });
        return means.Store();
    }

    /// <summary>A plane on the nodes, as one on the grid's cells.</summary>
    public Plane OnGrid(Plane plane)
    {
        double column = Across.NodeAt(0);
        double row = Down.NodeAt(0);
        return new(
            plane.Offset + plane.PerColumn * column + plane.PerRow * row,
            plane.PerColumn * (Across.NodeAt(1) - column),
            plane.PerRow * (Down.NodeAt(1) - row)
        );
    }

    // A long thin grid keeps some nodes across its width, and gets no more than a few sides along its length.
    private static int StepFor(int cells, double wanted, int side)
    {
        int step = (int)Math.Ceiling(Math.Max(wanted, cells / (4.0 * side)) - 1e-6);
        return Math.Max(1, Math.Min(step, cells / FewestNodes));
    }

    // Cells count only in opposite pairs, or a gap on one side would shift the mean along the slope.
    private static double BalancedMean(ReadOnlySpan<double> rows, int width, int[] columns)
    {
        double sum = 0;
        int count = 0;
        for (int start = 0; start < rows.Length; start += width)
        {
            int opposite = rows.Length - width - start;
            for (int i = 0; i < columns.Length; i++)
            {
                double pair = rows[start + columns[i]] + rows[opposite + columns[^(i + 1)]];
                if (!double.IsNaN(pair))
                {
                    sum += pair;
                    count += 2;
                }
            }
        }

        return sum / count;
    }
}
