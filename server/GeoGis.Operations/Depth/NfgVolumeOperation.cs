using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class NfgVolumeOperation
{
    private const int MostHarmonics = 300,
        UsualLevels = 30,
        MostListed = 100;

    private static readonly Option Harmonics = NfgOptions.Harmonics(
        NfgOptions.MaximumRule,
        MostHarmonics,
        "They are counted along the grid's longer side. Under a grid, energy puts compact bodies much too deep."
    );

    private static readonly Option MaxHarmonics = NfgOptions.MaxHarmonics(100, MostHarmonics);

    private static readonly Port Output = Port.GeoTiff("NFG depth slices");

    public static Operation NfgVolume { get; } =
        new(
            new About("nfg-volume", "Normalized full gradient slices", Groups.Depth)
            {
                Summary = "Maps the normalized full gradient at a series of depths under a grid, and finds its peaks.",
                Shows =
                    "One band for each depth, from the surface down. Peaks in all three directions mark the centres of compact bodies.",
                Input =
                    "A gravity or magnetic grid around a few anomalies, 10 to 30 times as wide as the depth sought.",
                Unit = $"The slices have none: each one's mean is 1. Depths: {DepthPoints.Unit}",
                Weakness =
                    "One number of harmonics suits one depth, and the strongest anomaly sets it. Clip a large survey to the anomaly of interest.",
                Example = "gravity.tif slices.tif --max-depth 3000 --depth-step 100 --detrend --peaks peaks.gpkg",
                Aliases = ["3D NFG", "depth slices"],
            },
            [Port.Grid],
            [Output, NfgOptions.Peaks, NfgOptions.Curves],
            [
                Harmonics,
                NfgOptions.MaxDepth,
                NfgOptions.DepthStep,
                NfgOptions.Detrend,
                MaxHarmonics,
                NfgOptions.Smoothing,
                NfgOptions.Power,
                .. GridOptions.Reading,
                GridOptions.Compress,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var geometry = input.Geometry;
        var settings = NfgOptions.Settings(job, geometry.ShortSide, UsualLevels);
        int? manual = (int?)job.OptionalNumber(Harmonics);
        int limit = Math.Max(geometry.Columns, geometry.Rows) - 1;
        var (values, endOffset) = Prepare(input, manual, limit);
        int most = Math.Min(limit, Math.Max(job.Integer(MaxHarmonics), manual + HarmonicRules.Neighbours ?? 0));
        var series = new GridSeries(values, input.Raster.Grid, settings, most);
        var (trials, chosen) = Choose(job, series, manual, most);
        if (chosen is null)
        {
            throw new InputException(NfgOptions.NoAnswer(job, job.Text(Harmonics), trials, endOffset));
        }

        var neighbours = NfgOptions.Review(job, "The grid", geometry.ShortSide, endOffset, chosen, trials);
        double shortestWave =
            2
            * Math.Max(geometry.Columns * geometry.ColumnStep.Length, geometry.Rows * geometry.RowStep.Length)
            / chosen.Harmonics;
        if (new NoiseFilter(input.Field.RadialSpectrum).CutoffWavelength > shortestWave)
        {
            NfgOptions.WarnOfNoise(job, "The grid", chosen.Harmonics);
        }

        var (slices, peaks) = series.Volume(chosen.Harmonics);
        Report(input, chosen, neighbours, peaks);
        job.Add(
            GridProduct.On(
                input.Raster,
                Output.Id,
                Output.Title,
                Ramp.Sequential,
                slices.Select((slice, level) => new RasterBand(slice, $"{level * settings.DepthStep:G7} m", ""))
            )
        );
        job.Add(
            new VectorProduct(
                NfgOptions.Peaks.Id,
                NfgOptions.Peaks.Title,
                new(
                    "nfg_peaks",
                    Shape.Point,
                    input.Raster.Place.Crs,
                    [FeatureField.Real("depth"), FeatureField.Real("value"), FeatureField.Integer("harmonics")],
                    peaks.ConvertAll(peak => new Feature(
                        [input.Raster.Place.Transform.ToMap(peak.Column, peak.Row)],
                        [peak.Depth, peak.Value, chosen.Harmonics]
                    ))
                )
            )
        );
        job.Add(
            new TableProduct(
                NfgOptions.Curves.Id,
                NfgOptions.Curves.Title,
                new("curves", trials.Count, NfgOptions.CurveColumns(trials))
            )
        );
    }

    // The values scaled to at most 1, and the size of their border plane as a share of their range.
    private static (Grid Values, double EndOffset) Prepare(InputField input, int? manual, int limit)
    {
        var (filled, detrend) = (input.Field.Filled, input.Job.Flag(NfgOptions.Detrend));
        var border = Plane.FitBorder(filled);
        var values = detrend ? filled - border : filled;
        var (lowest, highest) = values.Range();
        string? fault =
            Math.Min(filled.Columns, filled.Rows) < TableLines.FewestPoints
                ? $"is too small: it needs {TableLines.FewestPoints} cells each way."
            : manual > limit ? $"holds at most {limit} harmonics. Lower --harmonics."
            : lowest == highest ? "is flat, so it has no gradient. Check that it is the right grid and band."
            : null;
        double across = border.PerColumn * filled.Columns / 2,
            down = border.PerRow * filled.Rows / 2;
        double atCorner = Math.Abs(border.Offset + across + down) + Math.Abs(across) + Math.Abs(down);
        return fault is null
            ? (values / Math.Max(-lowest, highest), detrend ? 0 : atCorner / (highest - lowest))
            : throw new InputException($"'{input.Job.Source(Port.Grid).Name}' {fault}");
    }

    // Trials are costly here, so they stop at the answer's last neighbour unless the curves are wanted.
    private static (List<HarmonicTrial> Trials, HarmonicTrial? Chosen) Choose(
        Job job,
        GridSeries series,
        int? manual,
        int most
    )
    {
        bool all = job.Wants(NfgOptions.Curves);
        List<HarmonicTrial> trials = [];
        HarmonicTrial? chosen = null;
        int fewest = Math.Max(HarmonicRules.Fewest, all ? 0 : manual - HarmonicRules.Neighbours ?? 0);
        for (int n = fewest; n <= most && (all || !(n > chosen?.Harmonics + HarmonicRules.Neighbours)); n++)
        {
            Work.Advance(0.8 * n * n / most / most);
            trials.Add(series.Try(n));
            chosen ??=
                manual is null ? NfgOptions.Apply(job.Text(Harmonics), trials)
                : n == manual ? trials[^1]
                : null;
        }

        return (trials, chosen);
    }

    private static void Report(InputField input, HarmonicTrial chosen, JsonObject neighbours, List<VolumePeak> peaks)
    {
        var (job, results) = (input.Job, input.Job.Report.Results);
        if (job.OptionalNumber(Harmonics) is null)
        {
            job.Chosen["harmonics"] = chosen.Harmonics;
        }

        results["harmonics"] = chosen.Harmonics;
        results["rule"] = job.OptionalNumber(Harmonics) is null ? job.Text(Harmonics) : "manual";
        results["depth"] = peaks.FirstOrDefault()?.Depth;
        results["neighbours"] = neighbours;
        results["count"] = peaks.Count;
        results["peaks"] = new JsonArray([
            .. peaks
                .Take(MostListed)
                .Select(peak =>
                {
                    var (x, y) = input.Raster.Place.Transform.ToMap(peak.Column, peak.Row);
                    return new JsonObject
                    {
                        ["x"] = x,
                        ["y"] = y,
                        ["depth"] = peak.Depth,
                        ["value"] = peak.Value,
                    };
                }),
        ]);
    }
}
