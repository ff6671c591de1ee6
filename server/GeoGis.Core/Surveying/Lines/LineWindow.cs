using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Statistics of evenly spaced samples on a stretch of line centred on each cell. Gaps stay gaps, and take no part.
/// </summary>
/// <param name="Along">The line's unit vector.</param>
/// <param name="Length">Metres from the first sample to the last.</param>
internal sealed record LineWindow(GroundVector Along, double Length)
{
    // Cells are taken in runs that are so short that all their samples stay in the fastest cache.
    private const int RunLength = 256;

    private const int Samples = SampleStack.Height;

    private delegate void Statistic<T>(Span<Vector<T>> samples, Span<Vector<T>> results);

    public StoredGrid Median(StoredGrid grid) =>
        grid.Precision == Precision.Single
            ? Summarise<float>(grid, SampleStack.Median)
            : Summarise<double>(grid, SampleStack.Median);

    public StoredGrid Mean(StoredGrid grid) =>
        grid.Precision == Precision.Single
            ? Summarise<float>(grid, SampleStack.Mean)
            : Summarise<double>(grid, SampleStack.Mean);

    private static void SummariseRow<T>(LineSample<T>[] samples, Statistic<T> statistic, int row, Span<T> cells)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scratch = new Scratch<T>((Samples + 1) * RunLength);
        var stack = scratch.Slice(0, Samples * RunLength);
        var results = scratch.Slice(stack.Length, RunLength);
        for (int column = 0; column < cells.Length; column += RunLength)
        {
            var run = cells.Slice(column, Math.Min(RunLength, cells.Length - column));
            if (RowMath.CountGaps<T>(run) == run.Length)
            {
                continue;
            }

            for (int i = 0; i < Samples; i++)
            {
                samples[i].Read(column, row, stack.Slice(i * RunLength, RunLength));
            }

            statistic(MemoryMarshal.Cast<T, Vector<T>>(stack), MemoryMarshal.Cast<T, Vector<T>>(results));
            results[..run.Length].CopyTo(run);
        }
    }

    private StoredGrid Summarise<T>(StoredGrid grid, Statistic<T> statistic)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        double columns = Length / (Samples - 1) * Along.Dot(grid.Geometry.ColumnGradient);
        double rows = Length / (Samples - 1) * Along.Dot(grid.Geometry.RowGradient);
        var samples = new LineSample<T>[Samples];
        for (int i = 0; i < Samples; i++)
        {
            int steps = i - Samples / 2;
            samples[i] = new(grid, steps * columns, steps * rows);
        }

        var summary = grid.Like(
            (row, cells) =>
            {
                using var values = new Scratch<T>(cells.Length);
                grid.Row<T>(row).CopyTo(values.Span);
                SummariseRow(samples, statistic, row, values.Span);
                RowMath.Convert<T, double>(values.Span, cells);
            }
        );
        return summary.WithGapsOf(grid).Store();
    }
}
