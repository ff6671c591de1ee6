using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Microlevelling after Minty (1991): what is short across the lines, long along them and weak is taken for level
/// error.
/// </summary>
/// <param name="Along">The lines' unit vector.</param>
/// <param name="Width">The longest wavelength across the lines that counts, in metres.</param>
/// <param name="Length">The metres along a line over which a stripe must persist.</param>
internal sealed record Corrugation(GroundVector Along, double Width, double Length)
{
    private const int Samples = 21;
    private const int Order = 8;

    /// <summary>The stripes, with whatever geology looks like them.</summary>
    public Grid Stripes(Field field)
    {
        var across = new GroundVector(Along.North, -Along.East);
        var lowPass = new Filter(
            (in w) =>
                Vector<double>.One
                / (Vector<double>.One + VectorMath.Pow(Width / Math.Tau * Vector.Abs(w.Along(across)), Order)),
            MeanGain: 1
        );

        // A median passes over compact anomalies, which a linear filter would smear into false stripes.
        var narrow = field.Apply(lowPass.Complement()).WithGapsOf(field.Data).Store();
        return AlongLines(narrow, Length, Median);
    }

    /// <summary>What to subtract: the stripes, held within a limit and smoothed along the lines.</summary>
    public Grid Errors(Grid stripes, double limit) =>
        AlongLines(Grid.Clamp(stripes, -limit, limit).WithGapsOf(stripes).Store(), Length / 3, Mean);

    private static double Median(Span<double> values)
    {
        values.Sort();
        return (values[values.Length / 2] + values[(values.Length - 1) / 2]) / 2;
    }

    private static double Mean(Span<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    // Bilinear, and NaN beyond the outermost centres.
    private static double Between(StoredGrid grid, double column, double row)
    {
        if (!(column > -1e-6 && row > -1e-6 && column < grid.Columns - 1 + 1e-6 && row < grid.Rows - 1 + 1e-6))
        {
            return double.NaN;
        }

        int left = (int)column;
        int top = (int)row;
        int right = Math.Min(left + 1, grid.Columns - 1);
        int bottom = Math.Min(top + 1, grid.Rows - 1);
        return double.Lerp(
            double.Lerp(grid[left, top], grid[right, top], column - left),
            double.Lerp(grid[left, bottom], grid[right, bottom], column - left),
            row - top
        );
    }

    // Sums up the values on a stretch of line centred on each cell. Gaps stay gaps, and take no part.
    private StoredGrid AlongLines(StoredGrid grid, double length, Func<Span<double>, double> summary)
    {
        double columns = length / (Samples - 1) * Along.Dot(grid.Geometry.ColumnGradient);
        double rows = length / (Samples - 1) * Along.Dot(grid.Geometry.RowGradient);
        double SummaryAt(int column, int row)
        {
            double own = grid[column, row];
            if (double.IsNaN(own))
            {
                return double.NaN;
            }

            Span<double> values = stackalloc double[Samples];
            int count = 0;
            for (int i = -Samples / 2; i <= Samples / 2; i++)
            {
                double value = i == 0 ? own : Between(grid, column + i * columns, row + i * rows);
                if (!double.IsNaN(value))
                {
                    values[count++] = value;
                }
            }

            return summary(values[..count]);
        }

        return Grid.FromCells(grid.Geometry, grid.Precision, SummaryAt).Store();
    }
}
