using GeoGis.Core;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Moves readings back along their lines, by a lag in time or a sensor's offset.</summary>
internal static class LagCorrection
{
    private static readonly Option LagSeconds = Option.Number(
        "lag",
        "Lag",
        "s",
        "How much later than its position each reading is logged. "
            + "auto finds it from lines flown in opposite directions, with any sensor offset in it."
    ) with
    {
        Choices = ["auto"],
        Minimum = -60,
        Maximum = 60,
    };

    private static readonly Option Offset = Option.Number(
        "sensor-offset",
        "Sensor behind the antenna by",
        "m",
        "As for a towed sensor; negative if it is ahead. auto finds it as for the lag, and needs no times."
    ) with
    {
        Choices = ["auto"],
        Minimum = -2000,
        Maximum = 2000,
    };

    public static IReadOnlyList<Option> Options { get; } = [LagSeconds, Offset];

    public static bool IsWanted(Job job) => Options.Any(job.Changed);

    /// <summary>What to add to each reading, to give the value that belongs at its position.</summary>
    public static double[] Of(Job job, FlightLines flight, double[] values, Times? times)
    {
        // A shift that is given comes first, so that an estimate finds what is left.
        var shifts = Options.Where(job.Changed).OrderBy(option => job.OptionalNumber(option) is null);
        double[] moved = values;
        foreach (var option in shifts)
        {
            double[]? clock = option == LagSeconds ? FineClock(flight, times) : null;
            double lag = job.OptionalNumber(option) ?? Estimate(flight, moved, clock, option);
            job.Chosen[option.Id.Replace('-', '_')] = lag;
            moved = Lag.Remove(flight.Tracks, moved, clock, lag);
        }

        return [.. moved.Zip(values, (after, before) => after - before)];
    }

    private static double[] FineClock(FlightLines flight, Times? times)
    {
        double[] clock = TimeOptions.Main.Clock(times, flight.Table, "--lag, unlike --sensor-offset,");
        bool IsCoarse(int[] rows) =>
            rows.Length > 4 && 3 * rows.DistinctBy(row => clock[row]).Count() < 2 * rows.Length;

        if (flight.Tracks.Exists(track => IsCoarse(track.Rows)))
        {
            throw new InputException(
                $"Several readings in a row of '{flight.Table.Name}' share one time, which is too coarse for --lag. "
                    + "Export the fractions of seconds, or use --sensor-offset."
            );
        }

        return clock;
    }

    private static double Estimate(FlightLines flight, double[] values, double[]? clock, Option option)
    {
        if (Lag.Estimate(flight.Tracks, values, clock) is not { } lag)
        {
            throw new InputException(
                $"--{option.Id} auto finds no answer in '{flight.Table.Name}'. It needs three or more neighbouring "
                    + "lines, flown in opposite directions over clear anomalies. Give a number instead."
            );
        }

        return Math.Round(lag, 3);
    }
}
