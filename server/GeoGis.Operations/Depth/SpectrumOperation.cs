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
        "Multiplies the power by k to this exponent first. 0 suits uncorrelated sources; about 3 is usual for magnetic basement, and gives shallower depths."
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
                    "Gives the mean depths of the sources under a whole grid, from straight segments of its radial power spectrum.",
                Shows =
                    "The natural logarithm of power against wavenumber. Each straight part has a slope of -2 times the depth of one group of sources. "
                    + "The breaks between them are good cut-off wavelengths for separating those groups.",
                Input = "A gravity or magnetic grid, at least ten times as wide as the depth sought.",
                Unit = $"Wavenumbers are in radians per metre. Depths: {DepthPoints.Unit}",
                Weakness =
                    "It says nothing of where the sources are. Wide bodies look too deep, and wavelengths below twice the line spacing show only the gridding.",
                Example = "survey.tif spectrum.csv",
                Aliases = ["radial power spectrum", "Spector and Grant", "spectral depth"],
            },
            [Port.Grid],
            [Output],
            [Segments, Breaks, Fractal, .. GridOptions.Reading],
            Run
        )
        {
            GridCopies = 5,
        };

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var spectrum = input.Field.RadialSpectrum;
        double[] k = spectrum.Wavenumbers,
            logPower =
            [.. spectrum.Power.Select((power, ring) => Math.Log(power) + job.Number(Fractal) * Math.Log(k[ring]))];
        if (!logPower.All(double.IsFinite))
        {
            throw new InputException(
                $"'{job.Source(Port.Grid).Name}' is flat, so it has no spectrum. Check that it is the right grid and band."
            );
        }

        var segments = Fit(job, k[SkippedRings..], logPower[SkippedRings..]);
        double[] fitted = [.. k.Select(_ => double.NaN)],
            numbers = [.. fitted],
            depths = [.. fitted];
        JsonArray report = [];
        foreach (var segment in segments)
        {
            var (first, last) = (segment.First + SkippedRings, segment.Last + SkippedRings);
            bool isNoise = segment.Depth < ShallowestInCells * input.Geometry.Cell;
            for (int ring = first; ring <= last; ring++)
            {
                (fitted[ring], numbers[ring], depths[ring]) = (
                    segment.Intercept + segment.Slope * k[ring],
                    report.Count + 1,
                    isNoise ? double.NaN : segment.Depth
                );
            }

            report.Add(
                (JsonNode)
                    new JsonObject
                    {
                        ["depth"] = isNoise ? null : segment.Depth,
                        ["depth_error"] = isNoise ? null : segment.DepthError,
                        ["longest_wavelength"] = Math.Tau / k[first],
                        ["shortest_wavelength"] = Math.Tau / k[last],
                        ["slope"] = segment.Slope,
                        ["intercept"] = segment.Intercept,
                    }
            );
        }

        job.Report.Results["depths"] = new JsonArray([
            .. report.Select(segment => segment!["depth"]?.DeepClone()).OfType<JsonNode>(),
        ]);
        job.Report.Results["segments"] = report;
        if (depths.All(double.IsNaN))
        {
            job.Warn(
                "No segment falls steeply enough to give a depth: the grid looks like noise, or its sources lie less than half a cell down."
            );
        }
        else if (depths.Max() > input.Geometry.ShortSide / 10)
        {
            job.Warn(
                $"The depth of {depths.Max():0} m is more than a tenth of the grid's width, so few wavelengths support it. Use a larger grid to confirm it."
            );
        }

        job.Add(
            new TableProduct(
                Output.Id,
                Output.Title,
                new(
                    "spectrum",
                    k.Length,
                    [
                        new NumberColumn("wavenumber", k),
                        new NumberColumn("wavelength", Array.ConvertAll(k, each => Math.Tau / each), 3),
                        new NumberColumn("log_power", logPower, 6),
                        new NumberColumn("segment", numbers),
                        new NumberColumn("fitted", fitted, 6),
                        new NumberColumn("depth", depths, 3),
                    ]
                )
            )
        );
    }

    private static List<SpectrumSegment> Fit(Job job, double[] k, double[] logPower)
    {
        var fitter = new SpectrumSegments(k, logPower);
        int? count = (int?)job.OptionalNumber(Segments);
        if (k.Length < (count ?? 1) * SpectrumSegments.FewestRings)
        {
            throw new InputException(
                $"The grid is too small: its spectrum has {k.Length} usable points, and a segment needs {SpectrumSegments.FewestRings}. Use a larger grid or fewer --segments."
            );
        }

        if (job.OptionalText(Breaks) is not { Length: > 0 } text)
        {
            var segments = count is { } given ? fitter.Divide(given) : fitter.Automatic();
            if (count is null)
            {
                job.Chosen["segments"] = segments.Count;
            }

            return segments;
        }

        job.RefuseIfChanged("without --breaks", Segments);
        var number = Breaks with { Kind = OptionKind.Number, Positive = true };
        int[] starts =
        [
            0,
            .. text.Split(',')
                .Select(each => NumberText.Known(number.Check(each)))
                .Select(wavelength => k.Count(each => each < Math.Tau / wavelength))
                .Order(),
            k.Length,
        ];
        return
        [
            .. starts.Zip(starts.Skip(1), (first, next) =>
                next - first >= SpectrumSegments.FewestRings
                    ? fitter.Fit(first, next - 1)
                    : throw new InputException(
                        $"--breaks {text} leaves a segment with fewer than {SpectrumSegments.FewestRings} points. "
                            + $"Keep the wavelengths apart, and between {Math.Tau / k[^SpectrumSegments.FewestRings]:0} and {Math.Tau / k[SpectrumSegments.FewestRings - 1]:0} m."
                    )
            ),
        ];
    }
}
