using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Operations that part a field by wavelength or by strike.</summary>
internal static class SeparationOperations
{
    private const string AnyGrid = "Any grid.";
    private const string Overlap = "Deep and shallow sources overlap in wavelength, so the split is never clean.";

    private static readonly Option Wavelength = Option.Number("wavelength", "Wavelength", "m", "The cut-off.") with
    {
        Required = true,
        Positive = true,
    };

    private static readonly Option Wavelengths = new(
        "wavelength",
        "Wavelengths",
        OptionKind.Text,
        "The shortest and the longest to keep, such as 500,4000."
    )
    {
        Unit = "m",
        Required = true,
    };

    private static readonly Option Shape = Option.Choice(
        "shape",
        "Shape",
        "The low-pass gain at the cut-off is 0.61 for gaussian, which never rings, and 0.5 for butterworth, which is sharper.",
        "gaussian",
        "butterworth"
    );

    private static readonly Option Order = Option.Number(
        "order",
        "Butterworth order",
        "",
        "n in 1 / (1 + (k/kc)^n). Higher is sharper, and rings more."
    ) with
    {
        Kind = OptionKind.Integer,
        Default = "4",
        Minimum = 1,
        Maximum = 16,
        Advanced = true,
    };

    private static readonly Option Azimuth = Option.Number(
        "azimuth",
        "Strike",
        "degrees",
        "The strike of the features, clockwise from true north."
    ) with
    {
        Required = true,
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly Option Mode = Option.Choice(
        "mode",
        "Mode",
        "Whether features of that strike are kept or removed.",
        "pass",
        "reject"
    );

    private static readonly Option Power = Option.Number(
        "power",
        "Power of the cosine",
        "",
        "Higher narrows the fan of strikes that is kept or removed."
    ) with
    {
        Default = "2",
        Positive = true,
        Maximum = 1000,
    };

    private static readonly Option Method = Option.Choice(
        "method",
        "Method",
        "The regional is a polynomial surface, or the field continued upward.",
        "trend",
        "upward"
    );

    private static readonly Option Degree = Option.Number(
        "degree",
        "Degree",
        "",
        "Of the trend surface: 1 is a plane."
    ) with
    {
        Kind = OptionKind.Integer,
        Default = "2",
        Minimum = 1,
        Maximum = 9,
    };

    private static readonly Option Height = Option.Number(
        "height",
        "Height",
        "m",
        "Of the continuation. auto picks the height at which shallow sources have faded (Zeng 2007)."
    ) with
    {
        Choices = ["auto"],
        Default = "auto",
        Positive = true,
    };

    private static readonly Port Regional = Port.GeoTiff("Regional", "regional") with
    {
        Required = false,
        DefaultSuffix = "-regional",
        Help =
            "A GeoTIFF file. The command line writes it beside the residual, as NAME-regional.tif, unless told otherwise.",
    };

    public static IEnumerable<Operation> All =>
        [
            Residual(),
            GridFilter.Declare(
                new("lowpass", "Low-pass filter", Groups.Separation)
                {
                    Summary = "Keeps wavelengths longer than a cut-off.",
                    Shows = "Broad anomalies, without noise and shallow detail.",
                    Input = AnyGrid,
                    Unit = "The input's.",
                    Weakness = Overlap,
                    Example = "survey.tif smooth.tif --wavelength 2000",
                    Aliases = ["smooth", "Gaussian", "Butterworth"],
                },
                [Wavelength, Shape, Order],
                (input, output) =>
                    input.Add(
                        output,
                        input.Apply(LowPass(input, input.Job.Number(Wavelength))),
                        input.Unit(),
                        Ramp.Field
                    )
            ),
            GridFilter.Declare(
                new("highpass", "High-pass filter", Groups.Separation)
                {
                    Summary = "Keeps wavelengths shorter than a cut-off: the field minus its low-pass.",
                    Shows = "Shallow and narrow sources, about a level of zero.",
                    Input = AnyGrid,
                    Unit = "The input's.",
                    Weakness = "Every high gains a flanking low that is no body.",
                    Example = "survey.tif detail.tif --wavelength 5000",
                },
                [Wavelength, Shape, Order],
                (input, output) =>
                    input.Add(
                        output,
                        input.Apply(LowPass(input, input.Job.Number(Wavelength)).Complement()),
                        input.Unit(),
                        Ramp.Diverging
                    )
            ),
            GridFilter.Declare(
                new("bandpass", "Band-pass filter", Groups.Separation)
                {
                    Summary = "Keeps wavelengths between two cut-offs: a low-pass times a high-pass.",
                    Shows = "Anomalies of one range of sizes, and so roughly of one range of depths.",
                    Input = AnyGrid,
                    Unit = "The input's.",
                    Weakness = $"A narrow band weakens what it keeps, and draws ripples round every anomaly. {Overlap}",
                    Example = "survey.tif band.tif --wavelength 500,4000",
                },
                [Wavelengths, Shape, Order],
                (input, output) => input.Add(output, input.Apply(BandPass(input)), input.Unit(), Ramp.Diverging)
            ),
            GridFilter.Declare(
                new("directional", "Directional filter", Groups.Separation)
                {
                    Summary = "Keeps or removes features of one strike.",
                    Shows =
                        "One set of dikes or faults alone, or the map without it. The two modes add up to the input.",
                    Input = AnyGrid,
                    Unit = "The input's.",
                    Weakness =
                        "It stretches round anomalies into lines, so it can invent the very trend that is sought.",
                    Example = "survey.tif no-dikes.tif --azimuth 45 --mode reject --power 8",
                    Aliases = ["directional cosine", "strike filter"],
                },
                [Azimuth, Mode, Power],
                Directional
            ),
        ];

    private static Operation Residual()
    {
        var operation = GridFilter.Declare(
            new("residual", "Residual", Groups.Separation)
            {
                Summary = "Parts the field into a broad regional and the residual above it.",
                Shows = "Local anomalies about a level of zero. Residual and regional add up to the input.",
                Input = "Gravity or a magnetic field.",
                Unit = "The input's.",
                Weakness =
                    "No split is unique. A high degree or a low height takes part of the anomaly away, and leaves false lows beside highs. The automatic height can change with the field's zero level.",
                Example = "bouguer.tif residual.tif --method upward --height auto",
                Aliases = ["regional", "trend surface", "polynomial", "detrend"],
            },
            [Method, Degree, Height],
            Separate
        );
        return operation with { Outputs = [.. operation.Outputs, Regional] };
    }

    private static void Separate(InputField input, Port output)
    {
        var job = input.Job;
        bool trend = job.Text(Method) == "trend";
        job.RefuseIfChanged(trend ? "with --method upward" : "with --method trend", trend ? Height : Degree);
        var field = job.Changed(FilterOptions.ContinueUp)
            ? input.Apply(Filter.Identity).WithGapsOf(input.Field.Data)
            : input.Field.Data;
        var regional = trend
            ? TrendSurface.Fit(field, job.Integer(Degree))
            : input.Apply(Continuation.Upward(job.OptionalNumber(Height) ?? AutomaticHeight(input)));
        input.Add(output, field - regional, input.Unit(), Ramp.Diverging);
        input.Add(Regional, regional, input.Unit(), Ramp.Field);
    }

    private static double AutomaticHeight(InputField input)
    {
        var scan = SeparationHeight.Scan(input.Geometry, height =>
            input.Apply(Continuation.Upward(height)).WithGapsOf(input.Field.Data)
        );
        input.Job.Chosen["height"] = scan.Best;
        input.Job.Report.Results["curve"] = new JsonArray([
            .. scan.Heights.Zip(scan.Correlations, (height, r) =>
                new JsonObject { ["height"] = height, ["correlation"] = r }
            ),
        ]);
        return scan.Best;
    }

    private static Filter LowPass(InputField input, double wavelength)
    {
        var (job, shortest) = (input.Job, Math.Tau / input.Geometry.Nyquist);
        if (wavelength < shortest)
        {
            job.Warn(
                $"--wavelength is in metres, and {wavelength} m is shorter than this grid can hold ({shortest:G4} m)."
            );
        }

        if (job.Text(Shape) == "butterworth")
        {
            return PassFilters.Butterworth(wavelength, job.Number(Order));
        }

        job.RefuseIfChanged("with --shape butterworth", Order);
        return PassFilters.Gaussian(wavelength);
    }

    private static Filter BandPass(InputField input)
    {
        string text = input.Job.Text(Wavelengths);
        double[] band =
        [
            .. text.Split([',', ';', ':', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(part => NumberText.Parse(part) ?? double.NaN)
                .Order(),
        ];
        return band is [> 0 and var shortest, < double.PositiveInfinity and var longest] && shortest < longest
            ? LowPass(input, shortest) * LowPass(input, longest).Complement()
            : throw new InputException(
                $"--wavelength ({Wavelengths.Title}) must be two different lengths in metres, such as 500,4000, not '{text}'."
            );
    }

    private static void Directional(InputField input, Port output)
    {
        var pass = PassFilters.Striking(input.Geometry.Towards(input.Job.Number(Azimuth)), input.Job.Number(Power));
        bool keep = input.Job.Text(Mode) == "pass";
        input.Add(
            output,
            input.Apply(keep ? pass : pass.Complement()),
            input.Unit(),
            keep ? Ramp.Diverging : Ramp.Field
        );
    }
}
