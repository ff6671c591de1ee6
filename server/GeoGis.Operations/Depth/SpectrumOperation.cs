using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class SpectrumOperation
{
    // The taper smears the longest wavelength into the mean.
    private const int SkippedRings = 1;

    // A slope that means less than this many cells is the noise floor.
    private const double ShallowestInCells = 0.5;

    private static readonly Port Output = TablePorts.Output("Power spectrum");

    private static readonly Option Segments = new(
        "segments",
        "Segments",
        OptionKind.Integer,
        "How many straight lines to fit, counting the noise floor."
    )
    {
        Default = "auto",
        Choices = ["auto"],
        Minimum = 1,
        Maximum = 8,
    };

    private static readonly Option Breaks = new(
        "breaks",
        "Break at wavelengths",
        OptionKind.Text,
        "Where one segment ends and the next begins, joined by commas: 4000,900."
    )
    {
        Unit = "m",
    };

    private static readonly Option Fractal = Option.Number(
        "fractal",
        "Fractal exponent",
        "",
        "Multiplies the power by k to this exponent first. "
            + "0 suits uncorrelated sources; about 3 is usual for magnetic basement, and gives shallower depths."
    ) with
    {
        Default = "0",
        Minimum = -6,
        Maximum = 6,
        Advanced = true,
    };

    public static Operation Spectrum { get; } =
        new(
            new About("spectrum", "Power spectrum and mean depths", Groups.Depth)
            {
                Summary =
                    "Gives the mean depths of the sources under a whole grid, "
                    + "from straight segments of its radial power spectrum.",
                Shows =
                    "The natural logarithm of power against wavenumber. "
                    + "Each straight part has a slope of -2 times the depth of one group of sources. "
                    + "The breaks between them are good cut-off wavelengths for separating those groups.",
                Input = "A gravity or magnetic grid, at least ten times as wide as the depth sought.",
                Unit = $"Wavenumbers are in radians per metre. Depths: {DepthPoints.Unit}",
                Weakness =
                    "It says nothing of where the sources are. Wide bodies look too deep, "
                    + "and wavelengths below twice the line spacing show only the gridding.",
                Example = "survey.tif spectrum.csv",
                Aliases = ["radial power spectrum", "Spector and Grant", "spectral depth"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [Segments, Breaks, Fractal, .. GroundDepths.Options, .. GridOptions.Reading],
            Run
        )
        {
            GridCopies = 5,
        };

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var ground = new GroundDepths(job);
        var spectrum = input.Field.RadialSpectrum;
        double fractal = job.Number(Fractal);
        double[] k = spectrum.Wavenumbers;
        double[] logPower = [.. spectrum.Power.Select((power, ring) => Math.Log(power) + fractal * Math.Log(k[ring]))];
        if (!logPower.All(double.IsFinite))
        {
            throw new InputException(
                $"'{job.Source(Port.Grid).Name}' is flat, so it has no spectrum. "
                    + "Check that it is the right grid and band."
            );
        }

        var segments = Fit(job, k[SkippedRings..], logPower[SkippedRings..]);
        double shallowest = ShallowestInCells * input.Geometry.Cell;
        var fits = segments.ConvertAll(segment => new FittedRings(segment, IsNoise: segment.Depth < shallowest));
        double[] depths = [.. fits.Where(fit => !fit.IsNoise).Select(fit => fit.Segment.Depth)];
        job.Report.Results["depths"] = new JsonArray([.. depths.Select(depth => JsonValue.Create(depth))]);
        var level = ground.MeanLevel(input.Raster);
        job.Report.Results["segments"] = new JsonArray([
            .. fits.Select(fit => level.Describe(ToJson(fit, k), fit.Depth)),
        ]);
        WarnOfDoubts(input, depths);
        ground.Report([.. depths.Select(_ => level)], depths);
        var columns = Columns(fits, k, logPower);
        var table = new Table(
            "spectrum",
            k.Length,
            [.. columns, .. GroundColumns(ground, level, RingDepths(fits, k.Length))]
        );
        job.Add(new TableProduct(Output.Id, Output.Title, table));
    }

    private static JsonObject ToJson(FittedRings fit, double[] k) =>
        new()
        {
            ["depth"] = fit.IsNoise ? null : fit.Segment.Depth,
            ["depth_error"] = fit.IsNoise ? null : fit.Segment.DepthError,
            ["longest_wavelength"] = Math.Tau / k[fit.First],
            ["shortest_wavelength"] = Math.Tau / k[fit.Last],
            ["slope"] = fit.Segment.Slope,
            ["intercept"] = fit.Segment.Intercept,
        };

    private static void WarnOfDoubts(InputField input, double[] depths)
    {
        var job = input.Job;
        if (depths.All(double.IsNaN))
        {
            job.Warn(
                "No segment falls steeply enough to give a depth: "
                    + "the grid looks like noise, or its sources lie less than half a cell down."
            );
        }
        else if (depths.Max() > input.Geometry.ShortSide / 10)
        {
            job.Warn(
                $"The depth of {depths.Max():0} m is more than a tenth of the grid's width, "
                    + "so few wavelengths support it. Use a larger grid to confirm it."
            );
        }
    }

    private static double[] RingDepths(List<FittedRings> fits, int rings) =>
        [
            .. Enumerable
                .Range(0, rings)
                .Select(ring => fits.Find(fit => fit.First <= ring && ring <= fit.Last)?.Depth ?? double.NaN),
        ];

    private static IEnumerable<NumberColumn> GroundColumns(GroundDepths ground, SensorLevel level, double[] depths)
    {
        if (ground.KnowsGround)
        {
            double[] flags = Array.ConvertAll(depths, depth => level.AboveGround(depth) ?? double.NaN);
            yield return new(GroundDepths.BelowGroundField, Array.ConvertAll(depths, level.BelowGround), 3);
            yield return new(GroundDepths.AboveGroundField, flags);
        }

        if (ground.KnowsElevation)
        {
            yield return new(GroundDepths.ElevationField, Array.ConvertAll(depths, level.ElevationAt), 3);
        }
    }

    private static NumberColumn[] Columns(List<FittedRings> fits, double[] k, double[] logPower)
    {
        double[] fitted = [.. k.Select(_ => double.NaN)];
        double[] numbers = [.. fitted];
        foreach (var (index, fit) in fits.Index())
        {
            for (int ring = fit.First; ring <= fit.Last; ring++)
            {
                fitted[ring] = fit.Segment.Intercept + fit.Segment.Slope * k[ring];
                numbers[ring] = index + 1;
            }
        }

        return
        [
            new("wavenumber", k),
            new("wavelength", Array.ConvertAll(k, each => Math.Tau / each), 3),
            new("log_power", logPower, 6),
            new("segment", numbers),
            new("fitted", fitted, 6),
            new("depth", RingDepths(fits, k.Length), 3),
        ];
    }

    private static List<SpectrumSegment> Fit(Job job, double[] k, double[] logPower)
    {
        var fitter = new SpectrumSegments(k, logPower);
        int? count = (int?)job.OptionalNumber(Segments);
        if (k.Length < (count ?? 1) * SpectrumSegments.FewestRings)
        {
            throw new InputException(
                $"The grid is too small: its spectrum has {k.Length} usable points, "
                    + $"and a segment needs {SpectrumSegments.FewestRings}. Use a larger grid or fewer --segments."
            );
        }

        if (job.OptionalText(Breaks) is { Length: > 0 } breaks)
        {
            job.RefuseIfChanged("without --breaks", Segments);
            return FitBetween(breaks, fitter, k);
        }

        if (count is { } given)
        {
            return fitter.Divide(given);
        }

        var segments = fitter.Automatic();
        job.Chosen["segments"] = segments.Count;
        return segments;
    }

    private static List<SpectrumSegment> FitBetween(string breaks, SpectrumSegments fitter, double[] k)
    {
        const int Fewest = SpectrumSegments.FewestRings;
        var oneBreak = Breaks with { Kind = OptionKind.Number, Positive = true };
        var breakRings = breaks
            .Split(',')
            .Select(word => NumberText.Known(oneBreak.Check(word)))
            .Select(wavelength => k.Count(each => each < Math.Tau / wavelength));
        int[] starts = [0, .. breakRings.Order(), k.Length];
        List<SpectrumSegment> segments = [];
        foreach (var (first, next) in starts.Zip(starts.Skip(1)))
        {
            if (next - first < Fewest)
            {
                double shortest = Math.Tau / k[^Fewest];
                double longest = Math.Tau / k[Fewest - 1];
                throw new InputException(
                    $"--breaks {breaks} leaves a segment with fewer than {Fewest} points. "
                        + $"Keep the wavelengths apart, and between {shortest:0} and {longest:0} m."
                );
            }

            segments.Add(fitter.Fit(first, next - 1));
        }

        return segments;
    }

    /// <summary>A segment, with its rings numbered as in the whole spectrum.</summary>
    private sealed record FittedRings(SpectrumSegment Segment, bool IsNoise)
    {
        public double Depth => IsNoise ? double.NaN : Segment.Depth;

        public int First => Segment.First + SkippedRings;

        public int Last => Segment.Last + SkippedRings;
    }
}
