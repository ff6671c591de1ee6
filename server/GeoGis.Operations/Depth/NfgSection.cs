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
        Line = line;
        this.settings = settings;
        var profile = line.Profile;
        int? manual = (int?)job.OptionalNumber(NfgOperation.Harmonics);
        int limit = profile.Values.Length - 2;
        Refuse(line, manual, limit);

        // With a given N and no curves to draw, only its neighbours are tried. The panel's slider needs that speed.
        IsScanned = manual is null || job.Wants(NfgOptions.Curves);
        var (fewest, most) = HarmonicsToTry(job, manual, limit);
        var series = new ProfileSeries(profile, settings, most, job.Text(NfgOperation.Quadrature) == "filon");
        Trials = series.Scan(fewest, most);
        Chosen = manual is null ? ChooseByRule(job) : Trials.First(trial => trial.Harmonics == manual);

        Neighbours = NfgAdvice.Review(job, line.Name, profile.Length, profile.EndOffset, Chosen, Trials);
        if (series.ReachesNoise(Chosen.Harmonics))
        {
            NfgAdvice.WarnOfNoise(job, line.Name, Chosen.Harmonics);
        }

        Values = series.Section(Chosen.Harmonics);
        var nearby = Trials.Where(trial =>
            trial != Chosen && Math.Abs(trial.Harmonics - Chosen.Harmonics) <= HarmonicRules.Neighbours
        );
        Peaks = SectionPeaks.Find(Values, [.. nearby.Select(trial => series.Section(trial.Harmonics))]);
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

    public JsonObject ToJson(SectionPeak peak, SensorLevel level)
    {
        JsonObject source = new()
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
        return level.Describe(source, Depth(peak.Level));
    }

    /// <summary>Linear between the points, and NaN beyond the ends.</summary>
    public double At(double distance, int level)
    {
        double place = Math.Round((distance - Line.Profile.Start) / Line.Profile.Spacing, 6);
        int before = (int)Math.Clamp(place, 0, Values.Columns - 2);
        return place < 0 || place > Values.Columns - 1
            ? double.NaN
            : double.Lerp(Values[before, level], Values[before + 1, level], place - before);
    }

    public double Depth(int level) => level * settings.DepthStep;

    private static void Refuse(SampledLine line, int? manual, int limit)
    {
        double[] values = line.Profile.Values;
        string size = $"{line.Name} has {values.Length} points";
        if (values.Length < TableLines.FewestPoints)
        {
            throw new InputException($"{size}, and at least {TableLines.FewestPoints} are needed. Draw a longer line.");
        }

        if (values.Length > MostPoints)
        {
            throw new InputException(
                $"{size}, and at most {MostPoints} can be used. Split it, or sample it more widely."
            );
        }

        if (manual > limit)
        {
            throw new InputException($"{size}, which hold at most {limit} harmonics. Lower --harmonics.");
        }

        if (values.Min() == values.Max())
        {
            throw new InputException(
                $"{line.Name} is flat, so it has no gradient. Choose one that crosses an anomaly."
            );
        }
    }

    private (int Fewest, int Most) HarmonicsToTry(Job job, int? manual, int limit)
    {
        int fewest = (manual - HarmonicRules.Neighbours) ?? 0;
        int most = (manual + HarmonicRules.Neighbours) ?? 0;
        if (IsScanned)
        {
            fewest = HarmonicRules.Fewest;
            most = Math.Max(most, job.Integer(NfgOperation.MaxHarmonics));
        }

        return (Math.Max(HarmonicRules.Fewest, fewest), Math.Min(limit, most));
    }

    private HarmonicTrial ChooseByRule(Job job)
    {
        string rule = job.Text(NfgOperation.Harmonics);
        if (NfgOptions.Apply(rule, Trials) is { } chosen)
        {
            return chosen;
        }

        string whichLine = Line.Name.StartsWith("Line", StringComparison.Ordinal) ? $"{Line.Name}: " : "";
        throw new InputException(whichLine + NfgAdvice.NoAnswer(job, rule, Trials, Line.Profile.EndOffset));
    }
}
