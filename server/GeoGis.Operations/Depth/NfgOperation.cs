using System.Text.Json.Nodes;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class NfgOperation
{
    private const int MostHarmonics = 1000;
    private const int UsualLevels = 100;
    private const int WidestSection = 100_000;

    public static readonly Option Harmonics = NfgOptions.Harmonics(
        NfgOptions.EnergyRule,
        MostHarmonics,
        "energy is better for one body, and relative-max for several."
    );

    public static readonly Option MaxHarmonics = NfgOptions.MaxHarmonics(200, MostHarmonics);

    public static readonly Option Quadrature = Option.Choice(
        "quadrature",
        "Integration",
        "How the coefficients are integrated. filon is more exact when N nears the number of points.",
        "trapezoid",
        "filon"
    ) with
    {
        Advanced = true,
    };

    private static readonly Port Output = Port.GeoTiff("NFG section");

    private static readonly Port Samples = TablePorts.Output("Profile as analysed", "profile") with
    {
        Required = false,
    };

    public static Operation Nfg { get; } =
        new(
            new About("nfg", "Normalized full gradient section", Groups.Depth)
            {
                Summary =
                    "Draws a depth section under a profile whose peaks mark sources, "
                    + "with the number of harmonics chosen by rule.",
                Shows =
                    "A section with distance as x and minus depth as y, one band for each line. "
                    + "Closed peaks above 1 mark the centres of compact bodies, or the tops of dikes.",
                Input =
                    "A table with the columns distance and value, or a grid and lines. "
                    + "A profile should cross the strike, and be ten times as long as the depth sought.",
                Unit = $"The section has none: each level's mean is 1. Depths: {DepthPoints.Unit}",
                Weakness =
                    "The depth changes with the number of harmonics, so read the reported range too. "
                    + "Weak peaks beside a strong one are its side lobes.",
                Example = "profile.csv section.tif --max-depth 5000 --depth-step 100",
                Aliases = ["NFG", "Berezkin", "normalised full gradient", "INFG"],
            },
            [.. ProfileSource.Inputs, .. GroundDepths.Inputs],
            [Output, NfgOptions.Peaks, NfgOptions.Curves, Samples],
            [
                Harmonics,
                NfgOptions.MaxDepth,
                NfgOptions.DepthStep,
                NfgOptions.Detrend,
                TableLines.Distance,
                TableLines.Value,
                GridLines.Spacing,
                .. GroundDepths.Options,
                MaxHarmonics,
                NfgOptions.Smoothing,
                NfgOptions.Power,
                Quadrature,
                TablePorts.Encoding,
                .. GridOptions.Reading,
                GridOptions.Compress,
            ],
            Run
        )
        {
            GridCopies = 2,
        };

    private static void Run(Job job)
    {
        var lines = new ProfileSource(job, "For depth slices under the whole grid, use nfg-volume.").Lines;
        var ground = new GroundDepths(job);
        lines.ForEach(ground.RefuseIfUnplaced);
        if (job.Flag(NfgOptions.Detrend))
        {
            lines = lines.ConvertAll(line => line with { Profile = line.Profile.Detrended() });
        }

        double longest = lines.Max(line => Math.Max(line.Profile.Length, line.Profile.Spacing));
        var settings = NfgOptions.Settings(job, longest, UsualLevels);
        var sections = job.EachThatWorks(lines, line => new NfgSection(job, line, settings));
        var peaks = sections
            .SelectMany(section => section.Peaks.Select(peak => (Section: section, Peak: peak)))
            .OrderByDescending(each => each.Peak.Value)
            .ToList();

        var crs = lines[0].Places is null ? Crs.Parse("local") : lines[0].Crs;
        var features = peaks.ConvertAll(each => each.Section.ToFeature(each.Peak));
        var layer = NfgOptions.PeakLayer(crs, NfgSection.PeakFields, features);
        var levels = ground.LevelsOver(layer);
        Report(job, sections, new([.. peaks.Select((each, i) => each.Section.ToJson(each.Peak, levels[i]))]));
        job.Add(Picture(sections, settings));
        job.Add(NfgOptions.PeakProduct(ground.AddTo(layer, levels)));

        double[] lineNumbers = [.. sections.SelectMany(section => section.Trials.Select(_ => section.Line.Number))];
        HarmonicTrial[] trials = [.. sections.SelectMany(section => section.Trials)];
        job.Add(NfgOptions.CurveTable(trials, new NumberColumn("line", lineNumbers)));

        var samples = SampledLine.ToTable(sections.ConvertAll(section => section.Line));
        job.Add(new TableProduct(Samples.Id, Samples.Title, samples));
    }

    private static void Report(Job job, List<NfgSection> sections, JsonArray peaks)
    {
        var results = job.Report.Results;
        var first = sections[0];
        NfgOptions.ReportHarmonics(job, Harmonics, first.Chosen);
        results["depth"] = first.Peaks.Count > 0 ? first.Depth(first.Peaks[0].Level) : null;
        results["neighbours"] = first.Neighbours;
        results["peaks"] = peaks;
        results["curves"] = first.IsScanned ? NfgOptions.CurvesJson(first.Trials) : null;
        results["lines"] = new JsonArray([
            .. sections.Select(
                (section, band) =>
                    new JsonObject
                    {
                        ["line"] = section.Line.Number,
                        ["band"] = band + 1,
                        ["harmonics"] = section.Chosen.Harmonics,
                        ["neighbours"] = section.Neighbours.DeepClone(),
                    }
            ),
        ]);
    }

    // Every line gets a band on one frame of distances.
    private static GridProduct Picture(List<NfgSection> sections, NfgSettings settings)
    {
        var profiles = sections.ConvertAll(section => section.Line.Profile);
        double start = profiles.Min(profile => profile.Start);
        double length = profiles.Max(profile => profile.Start + profile.Length) - start;
        double spacing = Math.Max(profiles.Min(profile => profile.Spacing), length / WidestSection);
        double step = settings.DepthStep;
        var frame = new GridGeometry(
            (int)Math.Round(length / spacing) + 1,
            settings.Levels,
            new(spacing, 0),
            new(0, -step)
        );
        var bands = sections.ConvertAll(section => new RasterBand(
            Grid.FromCells(frame, Precision.Single, (column, level) => section.At(start + column * spacing, level)),
            $"Line {section.Line.Number}, N = {section.Chosen.Harmonics}",
            ""
        ));
        var transform = new GeoTransform(start - spacing / 2, spacing, 0, step / 2, 0, -step);
        return new(Output.Id, Output.Title, bands, new(transform, Crs.Parse("local")), Ramp.Field, Gaps: null);
    }
}
