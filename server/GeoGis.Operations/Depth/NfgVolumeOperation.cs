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
    private const int MostHarmonics = 300;
    private const int UsualLevels = 30;
    private const int MostListed = 100;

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
                    "One band for each depth, from the surface down. "
                    + "Peaks in all three directions mark the centres of compact bodies.",
                Input =
                    "A gravity or magnetic grid around a few anomalies, 10 to 30 times as wide as the depth sought.",
                Unit = $"The slices have none: each one's mean is 1. Depths: {DepthPoints.Unit}",
                Weakness =
                    "One number of harmonics suits one depth, and the strongest anomaly sets it. "
                    + "Clip a large survey to the anomaly of interest.",
                Example = "gravity.tif slices.tif --max-depth 3000 --depth-step 100 --detrend --peaks peaks.gpkg",
                Aliases = ["3D NFG", "depth slices"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output, NfgOptions.Peaks, NfgOptions.Curves],
            [
                Harmonics,
                NfgOptions.MaxDepth,
                NfgOptions.DepthStep,
                NfgOptions.Detrend,
                .. GroundDepths.Options,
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
        var ground = new GroundDepths(job);
        var geometry = input.Geometry;
        var settings = NfgOptions.Settings(job, geometry.ShortSide, UsualLevels);
        int? manual = (int?)job.OptionalNumber(Harmonics);
        int limit = Math.Max(geometry.Columns, geometry.Rows) - 1;
        var (values, endOffset) = Prepare(input, manual, limit);
        int most = Math.Min(limit, Math.Max(job.Integer(MaxHarmonics), (manual + HarmonicRules.Neighbours) ?? 0));
        var series = new GridSeries(values, input.Raster.Grid, settings, most);
        var (trials, chosen) = Choose(job, series, manual, most);
        if (chosen is null)
        {
            throw new InputException(NfgAdvice.NoAnswer(job, job.Text(Harmonics), trials, endOffset));
        }

        var neighbours = NfgAdvice.Review(job, "The grid", geometry.ShortSide, endOffset, chosen, trials);
        WarnOfNoise(input, chosen.Harmonics);

        var (slices, peaks) = series.Volume(chosen.Harmonics);
        var layer = PeakLayer(input.Raster, peaks, chosen.Harmonics);
        var levels = ground.LevelsOver(layer);
        var listed = peaks
            .Take(MostListed)
            .Select((peak, i) => levels[i].Describe(ToJson(input.Raster, peak), peak.Depth));
        Report(job, chosen, neighbours, peaks);
        job.Report.Results["peaks"] = new JsonArray([.. listed]);
        var bands = slices.Select((slice, level) => new RasterBand(slice, $"{level * settings.DepthStep:G7} m", ""));
        job.Add(GridProduct.On(input.Raster, Output.Id, Output.Title, Ramp.Sequential, bands));
        job.Add(NfgOptions.PeakProduct(ground.AddTo(layer, levels)));
        job.Add(NfgOptions.CurveTable(trials));
    }

    private static void WarnOfNoise(InputField input, int harmonics)
    {
        var geometry = input.Geometry;
        double longSide = Math.Max(
            geometry.Columns * geometry.ColumnStep.Length,
            geometry.Rows * geometry.RowStep.Length
        );
        double shortestWave = 2 * longSide / harmonics;
        if (new NoiseFilter(input.Field.RadialSpectrum).CutoffWavelength > shortestWave)
        {
            NfgAdvice.WarnOfNoise(input.Job, "The grid", harmonics);
        }
    }

    private static FeatureLayer PeakLayer(Raster raster, List<VolumePeak> peaks, int harmonics)
    {
        FeatureField[] fields =
        [
            FeatureField.Real("depth"),
            FeatureField.Real("value"),
            FeatureField.Integer("harmonics"),
        ];
        var features = peaks.ConvertAll(peak => new Feature(
            [raster.Place.Transform.ToMap(peak.Column, peak.Row)],
            [peak.Depth, peak.Value, harmonics]
        ));
        return NfgOptions.PeakLayer(raster.Place.Crs, fields, features);
    }

    // The values scaled to at most 1, and the size of their border plane as a share of their range.
    private static (Grid Values, double EndOffset) Prepare(InputField input, int? manual, int limit)
    {
        var filled = input.Field.Filled;
        bool detrend = input.Job.Flag(NfgOptions.Detrend);
        var border = Plane.FitBorder(filled);
        var values = detrend ? filled - border : filled;
        var (lowest, highest) = values.Range();
        string name = input.Job.Source(Port.Grid).Name;
        if (Math.Min(filled.Columns, filled.Rows) < TableLines.FewestPoints)
        {
            throw new InputException($"'{name}' is too small: it needs {TableLines.FewestPoints} cells each way.");
        }

        if (manual > limit)
        {
            throw new InputException($"'{name}' holds at most {limit} harmonics. Lower --harmonics.");
        }

        if (lowest == highest)
        {
            throw new InputException(
                $"'{name}' is flat, so it has no gradient. Check that it is the right grid and band."
            );
        }

        double across = border.PerColumn * filled.Columns / 2;
        double down = border.PerRow * filled.Rows / 2;
        double atCorner = Math.Abs(border.Offset + across + down) + Math.Abs(across) + Math.Abs(down);
        return (values / Math.Max(-lowest, highest), detrend ? 0 : atCorner / (highest - lowest));
    }

    // Trials are costly here, so they stop at the answer's last neighbour unless the curves are wanted.
    private static (List<HarmonicTrial> Trials, HarmonicTrial? Chosen) Choose(
        Job job,
        GridSeries series,
        int? manual,
        int most
    )
    {
        bool wantsCurves = job.Wants(NfgOptions.Curves);
        int fewest = HarmonicRules.Fewest;
        if (manual is { } given && !wantsCurves)
        {
            fewest = Math.Max(fewest, given - HarmonicRules.Neighbours);
        }

        List<HarmonicTrial> trials = [];
        HarmonicTrial? chosen = null;
        for (int n = fewest; n <= most; n++)
        {
            if (!wantsCurves && n > chosen?.Harmonics + HarmonicRules.Neighbours)
            {
                break;
            }

            Work.Advance(0.8 * n * n / most / most);
            trials.Add(series.Try(n));
            if (manual is null)
            {
                chosen ??= NfgOptions.Apply(job.Text(Harmonics), trials);
            }
            else if (n == manual)
            {
                chosen = trials[^1];
            }
        }

        return (trials, chosen);
    }

    private static void Report(Job job, HarmonicTrial chosen, JsonObject neighbours, List<VolumePeak> peaks)
    {
        NfgOptions.ReportHarmonics(job, Harmonics, chosen);
        var results = job.Report.Results;
        results["depth"] = peaks.FirstOrDefault()?.Depth;
        results["neighbours"] = neighbours;
        results["count"] = peaks.Count;
    }

    private static JsonObject ToJson(Raster raster, VolumePeak peak)
    {
        var (x, y) = raster.Place.Transform.ToMap(peak.Column, peak.Row);
        return new()
        {
            ["x"] = x,
            ["y"] = y,
            ["depth"] = peak.Depth,
            ["value"] = peak.Value,
        };
    }
}
