using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Gdal;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The options, rules and reports that the normalized full gradients of profiles and of grids share.</summary>
internal static class NfgOptions
{
    public const string EnergyRule = "energy";
    public const string MaximumRule = "relative-max";

    private const int MostLevels = 2001;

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
        "Subtracts the line through a profile's ends, or the plane through a grid's border. "
            + "Needed unless the anomaly dies away to zero there."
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
        double deepest = job.NumberOrChoose(MaxDepth, length / 5);
        double usualStep = RoundNumber(deepest / usualLevels);
        double step = job.NumberOrChoose(DepthStep, usualStep);
        double levels = Math.Floor(deepest / step + 1e-9) + 1;
        if (levels is not (>= 3 and <= MostLevels))
        {
            throw new InputException(
                $"A --depth-step of {step:G6} m down to a --max-depth of {deepest:G6} m gives {levels:0} levels, "
                    + $"and there must be 3 to {MostLevels}. Try --depth-step {usualStep:G6}."
            );
        }

        return new(step, (int)levels) { Smoothing = job.Number(Smoothing), Power = job.Number(Power) };
    }

    public static HarmonicTrial? Apply(string rule, IReadOnlyList<HarmonicTrial> trials) =>
        rule == EnergyRule ? HarmonicRules.Energy(trials) : HarmonicRules.RelativeMaximum(trials);

    /// <summary>Reports the number of harmonics that was used, and what picked it.</summary>
    public static void ReportHarmonics(Job job, Option harmonics, HarmonicTrial chosen)
    {
        bool byRule = job.OptionalNumber(harmonics) is null;
        job.Report.Results["harmonics"] = chosen.Harmonics;
        job.Report.Results["rule"] = byRule ? job.Text(harmonics) : "manual";
        if (byRule)
        {
            job.Chosen["harmonics"] = chosen.Harmonics;
        }
    }

    public static FeatureLayer PeakLayer(Crs? crs, IReadOnlyList<FeatureField> fields, List<Feature> peaks) =>
        new("nfg_peaks", Shape.Point, crs, fields, peaks);

    public static VectorProduct PeakProduct(FeatureLayer peaks) => new(Peaks.Id, Peaks.Title, peaks);

    public static TableProduct CurveTable(IReadOnlyList<HarmonicTrial> trials, params NumberColumn[] extras) =>
        new(Curves.Id, Curves.Title, new Table("curves", trials.Count, [.. CurveColumns(trials), .. extras]));

    public static JsonObject CurvesJson(IReadOnlyList<HarmonicTrial> trials)
    {
        JsonObject curves = [];
        foreach (var column in CurveColumns(trials))
        {
            curves[column.Name] = new JsonArray([.. trials.Select((_, row) => JsonValue.Create(column.Rounded(row)))]);
        }

        return curves;
    }

    private static NumberColumn[] CurveColumns(IReadOnlyList<HarmonicTrial> trials) =>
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
        int digit = (value / power + 1e-9) switch
        {
            >= 5 => 5,
            >= 2 => 2,
            _ => 1,
        };
        return power * digit;
    }
}
