using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>
/// Makes a copy of a grid on larger cells, without the wavelengths that those cannot hold. The copy starts at the same
/// outer corner. A plane comes through unchanged, so that no false slope is drawn along a border.
/// </summary>
internal sealed class Coarsening
{
    // Of the windowed sinc, on each side.
    private const int Lobes = 3;

    private readonly int factor;
    private readonly double[] weights;

    /// <param name="factor">How many cells each way become one.</param>
    public Coarsening(int factor)
    {
        this.factor = factor;
        int taps = factor + 2 * Margin;
        double[] raw = [.. Enumerable.Range(0, taps).Select(tap => Lanczos((tap - (taps - 1) / 2.0) / factor))];
        double sum = raw.Sum();
        weights = Array.ConvertAll(raw, weight => weight / sum);
    }

    // How far the weights reach past a large cell, in small ones.
    private int Margin => Lobes * factor - (factor + 1) / 2;

    /// <summary>A large cell is a gap where less than half of it has values.</summary>
    public StoredGrid Apply(Grid grid)
    {
        var narrowed = Transposed(Narrowed(grid).Store());
        var cells = Transposed(Narrowed(narrowed).Store());
        void ReadRow(int row, Span<double> values)
        {
            cells.ReadRow(row, values);
            CutGaps(grid, row, values);
        }

        return cells.Like(ReadRow).Store();
    }

    private static double Lanczos(double x) =>
        x == 0 ? 1 : Lobes * double.SinPi(x) * double.SinPi(x / Lobes) / (Math.PI * Math.PI * x * x);

    private static Grid Transposed(StoredGrid grid)
    {
        var old = grid.Geometry;
        var geometry = new GridGeometry(old.Rows, old.Columns, old.RowStep, old.ColumnStep, old.TrueNorth);
        return Grid.FromCells(geometry, grid.Precision, (column, row) => grid[row, column]);
    }

    /// <summary>Draws straight lines across the gaps between values.</summary>
    private static void Bridge(Span<double> line)
    {
        int known = 0;
        for (int next = 1; next < line.Length; next++)
        {
            if (double.IsNaN(line[next]))
            {
                continue;
            }

            for (int gap = known + 1; gap < next; gap++)
            {
                line[gap] = double.Lerp(line[known], line[next], (gap - known) / (double)(next - known));
            }

            known = next;
        }
    }

    private Grid Narrowed(Grid grid)
    {
        int columns = (grid.Columns + factor / 2) / factor;
        var geometry = grid.Geometry with { Columns = columns, ColumnStep = factor * grid.Geometry.ColumnStep };
        return Grid.FromRows(geometry, grid.Precision, (row, cells) =>
        {
            using var scratch = new Scratch<double>(grid.Columns + weights.Length + factor);
            var line = scratch.Span;
            line.Fill(double.NaN);
            grid.ReadRow(row, line.Slice(Margin, grid.Columns));
            Complete(line);
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Cholesky.Dot(weights, line.Slice(column * factor, weights.Length));
            }
        });
    }

    /// <summary>Bridges the gaps, and carries both ends on by point reflection, as far as the weights reach.</summary>
    private void Complete(Span<double> line)
    {
        int first = line.IndexOfAnyExcept(double.NaN);
        if (first < 0)
        {
            return;
        }

        int last = line.LastIndexOfAnyExcept(double.NaN);
        Bridge(line[first..(last + 1)]);
        for (int step = 1; step <= 2 * weights.Length; step++)
        {
            int inward = Math.Min(step, last - first);
            if (first - step >= 0)
            {
                line[first - step] = 2 * line[first] - line[first + inward];
            }

            if (last + step < line.Length)
            {
                line[last + step] = 2 * line[last] - line[last - inward];
            }
        }
    }

    private void CutGaps(Grid grid, int row, Span<double> values)
    {
        using var cells = new Scratch<double>(grid.Columns);
        using var counted = new Scratch<int>(values.Length);
        var known = counted.Span;
        known.Clear();
        for (int small = row * factor; small < Math.Min((row + 1) * factor, grid.Rows); small++)
        {
            grid.ReadRow(small, cells.Span);
            for (int column = 0; column < values.Length; column++)
            {
                var part = cells.Span[(column * factor)..Math.Min((column + 1) * factor, grid.Columns)];
                known[column] += part.Length - RowMath.CountGaps<double>(part);
            }
        }

        for (int column = 0; column < values.Length; column++)
        {
            if (2 * known[column] < factor * factor)
            {
                values[column] = double.NaN;
            }
        }
    }
}
