using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The normalized full gradient under one line, with N chosen as the job asks.</summary>
internal sealed class NfgSection
{
    private const int MostPoints = 20_001;

    private readonly NfgSettings settings;

    /// <exception cref="InputException">The line is unfit, or the rule has no answer for it.</exception>
    public NfgSection(Job job, SampledLine line, NfgSettings settings)
    {
        (Line, this.settings) = (line, settings);
        var profile = line.Profile;
        int? manual = (int?)job.OptionalNumber(NfgOperation.Harmonics);
        int limit = profile.Values.Length - 2;
        Refuse(line, manual, limit);

        // With a given N, and no curves to draw, only its neighbours are tried. The panel's slider relies on that speed.
        IsScanned = manual is null || job.Wants(NfgOptions.Curves);
        int most = Math.Min(
            limit,
            Math.Max(IsScanned ? job.Integer(NfgOperation.MaxHarmonics) : 0, manual + HarmonicRules.Neighbours ?? 0)
        );
        var series = new ProfileSeries(profile, settings, most, job.Text(NfgOperation.Quadrature) == "filon");
        Trials = series.Scan(
            Math.Max(HarmonicRules.Fewest, IsScanned ? 0 : manual!.Value - HarmonicRules.Neighbours),
            most
        );

        string rule = job.Text(NfgOperation.Harmonics);
        Chosen = (manual is null ? NfgOptions.Apply(rule, Trials) : Trials.First(trial => trial.Harmonics == manual))
            ?? throw new InputException(
                $"{(line.Name.StartsWith("Line", StringComparison.Ordinal) ? $"{line.Name}: " : "")}{NfgOptions.NoAnswer(job, rule, Trials, profile.EndOffset)}"
            );
        Neighbours = NfgOptions.Review(job, line.Name, profile.Length, profile.EndOffset, Chosen, Trials);
        if (series.ReachesNoise(Chosen.Harmonics))
        {
            NfgOptions.WarnOfNoise(job, line.Name, Chosen.Harmonics);
        }

        Values = series.Section(Chosen.Harmonics);
        Peaks = SectionPeaks.Find(
            Values,
            [
                .. Trials
                    .Where(trial =>
                        trial != Chosen && Math.Abs(trial.Harmonics - Chosen.Harmonics) <= HarmonicRules.Neighbours
                    )
                    .Select(trial => series.Section(trial.Harmonics)),
            ]
        );
    }

    public static IReadOnlyList<FeatureField> PeakFields { get; } =
    [
        FeatureField.Real("depth"),
        FeatureField.Real("depth_min"),
        FeatureField.Real("depth_max"),
        FeatureField.Real("value"),
        FeatureField.Real("distance"),
        FeatureField.Integer("harmonics"),
        FeatureField.Integer("line"),
    ];

    public SampledLine Line { get; }

    /// <summary>Whether <see cref="Trials"/> holds every N.</summary>
    public bool IsScanned { get; }

    public HarmonicTrial[] Trials { get; }

    public HarmonicTrial Chosen { get; }

    public JsonObject Neighbours { get; }

    public StoredGrid Values { get; }

    public List<SectionPeak> Peaks { get; }

    /// <summary>On the map if the line is, and else on the section: x is distance, and y minus the depth.</summary>
    public Feature ToFeature(SectionPeak peak) =>
        new(
            [Line.Places?[peak.Point] ?? new(Line.Profile.Distance(peak.Point), -Depth(peak.Level))],
            [
                Depth(peak.Level),
                Depth(peak.TopLevel),
                Depth(peak.BottomLevel),
                peak.Value,
                Line.Profile.Distance(peak.Point),
                Chosen.Harmonics,
                Line.Number,
            ]
        );

    public JsonObject ToJson(SectionPeak peak) =>
        new()
        {
            ["distance"] = Line.Profile.Distance(peak.Point),
            ["depth"] = Depth(peak.Level),
            ["value"] = peak.Value,
            ["depth_min"] = Depth(peak.TopLevel),
            ["depth_max"] = Depth(peak.BottomLevel),
            ["x"] = Line.Places?[peak.Point].X,
            ["y"] = Line.Places?[peak.Point].Y,
            ["line"] = Line.Number,
        };

    /// <summary>Linear between the points, and NaN beyond the ends.</summary>
    public double At(double distance, int level)
    {
        double place = Math.Round((distance - Line.Profile.Start) / Line.Profile.Spacing, 6);
        int before = (int)Math.Clamp(place, 0, Values.Columns - 2);
        return place < 0 || place > Values.Columns - 1
            ? double.NaN
            : double.Lerp(Values[before, level], Values[before + 1, level], place - before);
    }

    private static void Refuse(SampledLine line, int? manual, int limit)
    {
        double[] values = line.Profile.Values;
        string? fault =
            values.Length < TableLines.FewestPoints
                ? $"has {values.Length} points, and at least {TableLines.FewestPoints} are needed. Draw a longer line."
            : values.Length > MostPoints
                ? $"has {values.Length} points, and at most {MostPoints} can be used. Split it, or sample it more widely."
            : manual > limit ? $"has {values.Length} points, which hold at most {limit} harmonics. Lower --harmonics."
            : values.Min() == values.Max() ? "is flat, so it has no gradient. Choose one that crosses an anomaly."
            : null;
        if (fault is not null)
        {
            throw new InputException($"{line.Name} {fault}");
        }
    }

    private double Depth(int level) => level * settings.DepthStep;
}
