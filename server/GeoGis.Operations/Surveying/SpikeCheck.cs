using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Finds and reports the spikes along a survey's lines.</summary>
internal static class SpikeCheck
{
    public static readonly Option Limit = Option.Number(
        "spike-limit",
        "Spike limit",
        "nT",
        "A reading is flagged where the fourth difference along its line peaks above this."
    ) with
    {
        Default = "1.6",
        Positive = true,
    };

    public static readonly Option Despike = Option.Flag(
        "despike",
        "Replace spikes",
        "Put each flagged reading on the curve through its neighbours. Otherwise it is only flagged."
    );

    /// <summary>How far each spike stands off its neighbours, and 0 for other readings.</summary>
    /// <param name="lines">The rows of each line, in order.</param>
    public static double[] Sizes(Job job, Table table, IReadOnlyList<int[]> lines, double[] field, double[]? clock)
    {
        double[] sizes = new double[table.Rows];
        double limit = job.Number(Limit);
        Work.For(lines.Count, line =>
        {
            foreach (int[] run in Runs.Unbroken(lines[line], clock, row => double.IsFinite(field[row])))
            {
                foreach (var (row, size) in run.Zip(Spikes.Sizes(field.At(run), limit)))
                {
                    sizes[row] = size;
                }
            }
        });
        job.Report.Results["spikes"] = job.WarnOfRows(
            table,
            row => sizes[row] != 0,
            $"have a fourth difference above {limit} nT. {Advice(job, sizes)}"
        );
        return sizes;
    }

    private static string Advice(Job job, double[] sizes)
    {
        if (20L * sizes.Count(size => size != 0) > sizes.Length)
        {
            return "So many are noise or geology rather than spikes: raise --spike-limit.";
        }

        return job.Flag(Despike)
            ? "They are replaced."
            : "They are marked in the column spike; --despike replaces them.";
    }
}
