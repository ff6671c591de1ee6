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
    // Standard deviations of the fourth difference, which noise alone never reaches.
    private const double NoiseLevels = 8;

    public static readonly Option Limit = Option.Number(
        "spike-limit",
        "Spike limit",
        "nT",
        "A reading is flagged where the fourth difference along its line peaks above this. "
            + "Where the default would flag over 5% of the readings, it is raised to suit their noise."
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
        int[][] runs = [.. lines.SelectMany(rows => Runs.Unbroken(rows, clock, row => double.IsFinite(field[row])))];
        double limit = job.Number(Limit);
        double[] sizes = Above(limit, runs, field);
        if (!job.Changed(Limit) && AreTooMany(sizes))
        {
            limit = Math.Max(limit, Math.Round(NoiseLevels * Spikes.Noise(runs.Select(field.At)), 1));
            sizes = Above(limit, runs, field);
            job.Chosen["spike_limit"] = limit;
        }

        job.Report.Results["spikes"] = job.WarnOfRows(
            table,
            row => sizes[row] != 0,
            $"have a fourth difference above {limit} nT. {Advice(job, sizes)}"
        );
        return sizes;
    }

    private static double[] Above(double limit, int[][] runs, double[] field)
    {
        double[] sizes = new double[field.Length];
        Work.For(runs.Length, run =>
        {
            foreach (var (row, size) in runs[run].Zip(Spikes.Sizes(field.At(runs[run]), limit)))
            {
                sizes[row] = size;
            }
        });
        return sizes;
    }

    // In a short table, one true spike is more than 5%.
    private static bool AreTooMany(double[] sizes) => sizes.Count(size => size != 0) > Math.Max(sizes.Length / 20, 2);

    private static string Advice(Job job, double[] sizes)
    {
        if (AreTooMany(sizes))
        {
            return "So many are noise or geology rather than spikes: raise --spike-limit.";
        }

        return job.Flag(Despike)
            ? "They are replaced."
            : "They are marked in the column spike; --despike replaces them.";
    }
}
