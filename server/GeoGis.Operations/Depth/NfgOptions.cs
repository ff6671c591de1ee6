using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The options, rules and reports that the normalized full gradients of profiles and of grids share.</summary>
internal static class NfgOptions
{
    public const string EnergyRule = "energy",
        MaximumRule = "relative-max";

    private const int MostLevels = 2001,
        LengthInDepths = 10;

    // Beyond these shares, the data's ends are far from zero and the depth is loose.
    private const double LargestEndOffset = 0.15,
        LargestDrift = 0.2;

    public static readonly Option MaxDepth = Option.Number(
        "max-depth",
        "Greatest depth",
        "m",
        "The deepest level. Make it well below the sources. By default about a fifth of the data's length."
    ) with
    {
        Positive = true,
    };

    public static readonly Option DepthStep = Option.Number(
        "depth-step",
        "Depth step",
        "m",
        "The distance between levels. Depths are whole multiples of it."
    ) with
    {
        Positive = true,
    };

    public static readonly Option Detrend = Option.Flag(
        "detrend",
        "Remove the trend",
        "Subtracts the line through a profile's ends, or the plane through a grid's border. Needed unless the anomaly dies away to zero there."
    );

    public static readonly Option Smoothing = Option.Number(
        "smoothing",
        "Smoothing μ",
        "",
        "The power of the Lanczos factor, which damps the higher harmonics."
    ) with
    {
        Default = "2",
        Minimum = 0,
        Maximum = 10,
        Advanced = true,
    };

    public static readonly Option Power = Option.Number(
        "power",
        "Power ν",
        "",
        "The power of the gradient. A higher one sharpens the peaks."
    ) with
    {
        Default = "1",
        Minimum = 0.1,
        Maximum = 8,
        Advanced = true,
    };

    public static readonly Port Curves = TablePorts.Output("Curves against N", "curves") with { Required = false };

    public static readonly Port Peaks = VectorPorts.Output("NFG peaks", "peaks") with { Required = false };

    public static Option Harmonics(string usual, int most, string advice) =>
        new("harmonics", "Harmonics N", OptionKind.Integer, $"The number of terms, or a rule that picks it. {advice}")
        {
            Default = usual,
            Choices = [EnergyRule, MaximumRule],
            Minimum = HarmonicRules.Fewest,
            Maximum = most,
        };

    public static Option MaxHarmonics(int usual, int most) =>
        new("max-harmonics", "Largest N to try", OptionKind.Integer, "Where the rules and the curves stop.")
        {
            Default = $"{usual}",
            Minimum = 8,
            Maximum = most,
            Advanced = true,
        };

    /// <param name="length">Of the data, in metres.</param>
    public static NfgSettings Settings(Job job, double length, int usualLevels)
    {
        double deepest = job.OptionalNumber(MaxDepth) ?? (double)(job.Chosen["max_depth"] = length / 5)!;
        double step = job.OptionalNumber(DepthStep)
            ?? (double)(job.Chosen["depth_step"] = RoundNumber(deepest / usualLevels))!;
        double levels = Math.Floor(deepest / step + 1e-9) + 1;
        return levels is >= 3 and <= MostLevels
            ? new(step, (int)levels) { Smoothing = job.Number(Smoothing), Power = job.Number(Power) }
            : throw new InputException(
                $"A --depth-step of {step:G6} m down to a --max-depth of {deepest:G6} m gives {levels:0} levels, and there must be 3 to {MostLevels}. "
                    + $"Try --depth-step {RoundNumber(deepest / usualLevels):G6}."
            );
    }

    public static HarmonicTrial? Apply(string rule, IReadOnlyList<HarmonicTrial> trials) =>
        rule == EnergyRule ? HarmonicRules.Energy(trials) : HarmonicRules.RelativeMaximum(trials);

    /// <summary>Says that a rule has no answer, and what might give one.</summary>
    public static string NoAnswer(Job job, string rule, IReadOnlyList<HarmonicTrial> trials, double endOffset)
    {
        string other = rule == EnergyRule ? MaximumRule : EnergyRule;
        string cause =
            !trials.Any(trial => trial.IsPeak) ? "the largest value always lies on the border"
            : rule == MaximumRule ? "the largest value never passes through a maximum"
            : trials[^1].Energy < HarmonicRules.LeastEnergy ? "the series never holds 80% of the energy"
            : "the depth of the largest value never turns in a V";
        string?[] mends =
        [
            endOffset > LargestEndOffset ? "--detrend" : null,
            Apply(other, trials) is { } answer ? $"--harmonics {other} (which finds N = {answer.Harmonics})" : null,
            "another --max-depth or --max-harmonics",
        ];
        return $"The rule '{rule}' finds no number of harmonics from {trials[0].Harmonics} to {trials[^1].Harmonics}: {cause}. Try {string.Join(", or ", mends.OfType<string>())}. "
            + $"To choose by eye, give --harmonics a number{(job.Wants(Curves) ? "" : " and write the --curves")}.";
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
        var near = trials
            .Where(trial => Math.Abs(trial.Harmonics - chosen.Harmonics) <= HarmonicRules.Neighbours)
            .ToList();
        double shallowest = near.Min(trial => trial.Depth),
            deepest = near.Max(trial => trial.Depth);
        if (length < LengthInDepths * (job.OptionalNumber(MaxDepth) ?? chosen.Depth))
        {
            job.Warn(
                $"{name} spans {length:0} m, less than {LengthInDepths} times the depth sought. Depths beyond {length / LengthInDepths:0} m are doubtful: use longer data to confirm them."
            );
        }

        if (endOffset > LargestEndOffset)
        {
            job.Warn(
                $"{name} does not die away to zero at its ends, which puts false peaks there and shifts the true ones. Add --detrend."
            );
        }

        if (!chosen.IsPeak)
        {
            job.Warn(
                $"{name} has its largest value for N = {chosen.Harmonics} on the border of the result, where it marks no source. Try another N or --max-depth."
            );
        }
        else if (Math.Max(deepest - chosen.Depth, chosen.Depth - shallowest) > LargestDrift * chosen.Depth)
        {
            job.Warn(
                $"{name} gives a depth of {chosen.Depth:G6} m for N = {chosen.Harmonics}, but {shallowest:G6} to {deepest:G6} m for N = {near[0].Harmonics} to {near[^1].Harmonics}. "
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

    public static void WarnOfNoise(Job job, string name, int harmonics) =>
        job.Warn(
            $"{name} holds little but noise in its harmonics near N = {harmonics}, which makes peaks too shallow. Try a smaller N."
        );

    public static JsonObject CurvesJson(IReadOnlyList<HarmonicTrial> trials) =>
        new(
            CurveColumns(trials)
                .Select(column =>
                    KeyValuePair.Create(
                        column.Name,
                        (JsonNode?)new JsonArray([.. trials.Select((_, row) => JsonValue.Create(column.Rounded(row)))])
                    )
                )
        );

    public static NumberColumn[] CurveColumns(IReadOnlyList<HarmonicTrial> trials) =>
        [
            new("harmonics", [.. trials.Select(trial => trial.Harmonics)]),
            new("energy", [.. trials.Select(trial => trial.Energy)], 6),
            new("depth", [.. trials.Select(trial => trial.Depth)], 6),
            new("value", [.. trials.Select(trial => trial.Value)], 6),
            new("is_peak", [.. trials.Select(trial => trial.IsPeak ? 1 : 0)]),
        ];

    // The largest of 1, 2 or 5 times a power of ten that does not exceed the value.
    private static double RoundNumber(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value) + 1e-9));
        return power
            * (value / power + 1e-9) switch
            {
                >= 5 => 5,
                >= 2 => 2,
                _ => 1,
            };
    }
}
