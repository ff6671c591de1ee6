using GeoGis.Core.Conditioning;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

/// <summary>
/// The bicubic spline through a grid. Its curvature is continuous, so the old cells do not show in a derivative. It
/// bridges gaps, and goes on beyond the border with the slope that it has there.
/// </summary>
internal sealed class SplineSurface
{
    // Projections differ in scale by less than this, and that alone is no reason to smooth.
    private const double SlightCoarsening = 1.1;

    // The low-pass filter halves this share of the new Nyquist wavenumber, and reaches so many new cells each way.
    private const double Cutoff = 0.85;
    private const int LowPassReach = 8;

    // Turns values into the coefficients of cubic B-splines: the inverse of (1, 4, 1) / 6.
    private static readonly double[] Sharpening = Kernel(14, offset => Math.Pow(Math.Sqrt(3) - 2, offset));

    private readonly int columns;
    private readonly int rows;
    private readonly double[] coefficients;

    /// <param name="columnStride">
    /// With <paramref name="rowStride"/>, how many cells apart it will be sampled. Detail too fine for that is removed.
    /// </param>
    public SplineSurface(Grid grid, double columnStride, double rowStride)
    {
        columns = grid.Columns;
        rows = grid.Rows;
        var values = new double[grid.Geometry.Cells];
        var whole = grid.CountGaps() > 0 ? GapFill.Fill(grid) : grid;
        whole.ForEachRow((row, cells) => cells.CopyTo(values.AsSpan(row * columns)));
        coefficients = FilterAndTranspose(FilterAndTranspose(values, columns, columnStride), rows, rowStride);
    }

    /// <summary>Whole numbers are the centres of cells.</summary>
    public double At(double column, double row)
    {
        int left = (int)Math.Floor(column);
        int top = (int)Math.Floor(row);
        Span<double> alongRows = stackalloc double[4];
        for (int i = 0; i < 4; i++)
        {
            alongRows[i] = AlongRow(top - 1 + i, left, column - left);
        }

        return Cubic(alongRows[0], alongRows[1], alongRows[2], alongRows[3], row - top);
    }

    private double AlongRow(int row, int left, double share)
    {
        int edge = Math.Clamp(row, 0, rows - 1);
        if (edge != row)
        {
            int mirrored = Math.Clamp(2 * edge - row, 0, rows - 1);
            return 2 * AlongRow(edge, left, share) - AlongRow(mirrored, left, share);
        }

        ReadOnlySpan<double> line = coefficients.AsSpan(row * columns, columns);
        return Cubic(
            Extended(line, left - 1),
            Extended(line, left),
            Extended(line, left + 1),
            Extended(line, left + 2),
            share
        );
    }

    // Reflection through the end point keeps the slope.
    private static double Extended(ReadOnlySpan<double> line, int index)
    {
        int edge = Math.Clamp(index, 0, line.Length - 1);
        return edge == index ? line[index] : 2 * line[edge] - line[Math.Clamp(2 * edge - index, 0, line.Length - 1)];
    }

    private static double Cubic(double before, double from, double to, double after, double share)
    {
        double rest = 1 - share;
        double outer = before * rest * rest * rest + after * share * share * share;
        double inner = from * (4 - 3 * share * share * (1 + rest)) + to * (4 - 3 * rest * rest * (1 + share));
        return (outer + inner) / 6;
    }

    private static double[] FilterAndTranspose(double[] values, int width, double stride)
    {
        int height = values.Length / width;
        double[] lowPass = stride > SlightCoarsening ? LowPass(stride) : [1];
        var transposed = new double[values.Length];
        Work.Pass(height, row =>
        {
            double[] line = Convolve(Convolve(values.AsSpan(row * width, width), lowPass), Sharpening);
            for (int column = 0; column < width; column++)
            {
                transposed[column * height + row] = line[column];
            }
        });
        return transposed;
    }

    private static double[] Convolve(ReadOnlySpan<double> line, double[] kernel)
    {
        var padded = new double[line.Length + kernel.Length - 1];
        for (int i = 0; i < padded.Length; i++)
        {
            padded[i] = Extended(line, i - kernel.Length / 2);
        }

        var sums = new double[line.Length];
        for (int tap = 0; tap < kernel.Length; tap++)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += kernel[tap] * padded[i + tap];
            }
        }

        return sums;
    }

    // A sinc in a Blackman window.
    private static double[] LowPass(double stride)
    {
        int reach = (int)Math.Ceiling(LowPassReach * stride);
        return Kernel(reach, offset =>
        {
            double window = 0.42 + 0.5 * double.CosPi(offset / reach) + 0.08 * double.CosPi(2 * offset / reach);
            return window * MathNet.Numerics.Trig.Sinc(Cutoff * offset / stride);
        });
    }

    /// <summary>A symmetric kernel whose sum is 1.</summary>
    private static double[] Kernel(int reach, Func<double, double> weight)
    {
        double[] weights = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(offset => weight(Math.Abs(offset)))];
        double sum = weights.Sum();
        return Array.ConvertAll(weights, each => each / sum);
    }
}
