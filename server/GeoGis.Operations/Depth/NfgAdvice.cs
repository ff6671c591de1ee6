using System.Text.Json.Nodes;
using GeoGis.Core.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>Tells the user why a normalized full gradient has no answer, or a doubtful one.</summary>
internal static class NfgAdvice
{
    private const int LengthInDepths = 10;

    // Beyond these shares, the data's ends are far from zero and the depth is loose.
    private const double LargestEndOffset = 0.15;
    private const double LargestDrift = 0.2;

    /// <summary>Says that a rule has no answer, and what might give one.</summary>
    public static string NoAnswer(Job job, string rule, IReadOnlyList<HarmonicTrial> trials, double endOffset)
    {
        string cause = WhyNoAnswer(rule, trials);
        string mends = string.Join(", or ", Mends(rule, trials, endOffset));
        string curves = job.Wants(NfgOptions.Curves) ? "" : " and write the --curves";
        return $"The rule '{rule}' finds no number of harmonics from {trials[0].Harmonics} to {trials[^1].Harmonics}: "
            + $"{cause}. Try {mends}. To choose by eye, give --harmonics a number{curves}.";
    }

    /// <summary>Warns of what makes a result doubtful, and reports how far its depth moves with N.</summary>
    /// <param name="name">Opens a message about the data.</param>
    /// <param name="endOffset">The size of the data's ends, as a share of its range.</param>
    public static JsonObject Review(
        Job job,
        string name,
        double length,
        double endOffset,
        HarmonicTrial chosen,
        IReadOnlyList<HarmonicTrial> trials
    )
    {
        if (length < LengthInDepths * (job.OptionalNumber(NfgOptions.MaxDepth) ?? chosen.Depth))
        {
            job.Warn(
                $"{name} spans {length:0} m, less than {LengthInDepths} times the depth sought. "
                    + $"Depths beyond {length / LengthInDepths:0} m are doubtful: use longer data to confirm them."
            );
        }

        if (endOffset > LargestEndOffset)
        {
            job.Warn(
                $"{name} does not die away to zero at its ends, "
                    + "which puts false peaks there and shifts the true ones. Add --detrend."
            );
        }

        return ReviewNeighbours(job, name, chosen, trials);
    }

    public static void WarnOfNoise(Job job, string name, int harmonics) =>
        job.Warn(
            $"{name} holds little but noise in its harmonics near N = {harmonics}, "
                + "which makes peaks too shallow. Try a smaller N."
        );

    private static JsonObject ReviewNeighbours(
        Job job,
        string name,
        HarmonicTrial chosen,
        IReadOnlyList<HarmonicTrial> trials
    )
    {
        var near = trials
            .Where(trial => Math.Abs(trial.Harmonics - chosen.Harmonics) <= HarmonicRules.Neighbours)
            .ToList();
        double shallowest = near.Min(trial => trial.Depth);
        double deepest = near.Max(trial => trial.Depth);
        if (!chosen.IsPeak)
        {
            job.Warn(
                $"{name} has its largest value for N = {chosen.Harmonics} on the border of the result, "
                    + "where it marks no source. Try another N or --max-depth."
            );
        }
        else if (Math.Max(deepest - chosen.Depth, chosen.Depth - shallowest) > LargestDrift * chosen.Depth)
        {
            job.Warn(
                $"{name} gives a depth of {chosen.Depth:G6} m for N = {chosen.Harmonics}, "
                    + $"but {shallowest:G6} to {deepest:G6} m for N = {near[0].Harmonics} to {near[^1].Harmonics}. "
                    + "Check it with another method."
            );
        }

        return new()
        {
            ["from_harmonics"] = near[0].Harmonics,
            ["to_harmonics"] = near[^1].Harmonics,
            ["depth_min"] = shallowest,
            ["depth_max"] = deepest,
        };
    }

    private static string WhyNoAnswer(string rule, IReadOnlyList<HarmonicTrial> trials)
    {
        if (!trials.Any(trial => trial.IsPeak))
        {
            return "the largest value always lies on the border";
        }

        if (rule == NfgOptions.MaximumRule)
        {
            return "the largest value never passes through a maximum";
        }

        return trials[^1].Energy < HarmonicRules.LeastEnergy
            ? "the series never holds 80% of the energy"
            : "the depth of the largest value never turns in a V";
    }

    private static IEnumerable<string> Mends(string rule, IReadOnlyList<HarmonicTrial> trials, double endOffset)
    {
        if (endOffset > LargestEndOffset)
        {
            yield return "--detrend";
        }

        string other = rule == NfgOptions.EnergyRule ? NfgOptions.MaximumRule : NfgOptions.EnergyRule;
        if (NfgOptions.Apply(other, trials) is { } answer)
        {
            yield return $"--harmonics {other} (which finds N = {answer.Harmonics})";
        }

        yield return "another --max-depth or --max-harmonics";
    }
}
