using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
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
        "The low-pass gain at the cut-off is 0.61 for gaussian, which never rings, "
            + "and 0.5 for butterworth, which is sharper.",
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

    public static IEnumerable<Operation> All =>
        [
            ResidualOperation.Declare(),
            GridFilter.DeclareLinear(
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
                (input, output) => input.AddFiltered(output, LowPass(input, input.Job.Number(Wavelength)), Ramp.Field)
            ),
            GridFilter.DeclareLinear(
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
                    input.AddFiltered(output, LowPass(input, input.Job.Number(Wavelength)).Complement(), Ramp.Diverging)
            ) with
            {
                Makes = Makes.Residual,
            },
            GridFilter.DeclareLinear(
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
                (input, output) => input.AddFiltered(output, BandPass(input), Ramp.Diverging)
            ) with
            {
                Makes = Makes.Residual,
            },
            GridFilter.DeclareLinear(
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

    private static Filter LowPass(InputField input, double wavelength)
    {
        var job = input.Job;
        double shortest = Math.Tau / input.Geometry.Nyquist;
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
        if (band is not [> 0, < double.PositiveInfinity] || band[0] == band[1])
        {
            throw new InputException(
                $"--wavelength ({Wavelengths.Title}) must be two different lengths in metres, "
                    + $"such as 500,4000, not '{text}'."
            );
        }

        return LowPass(input, band[0]) * LowPass(input, band[1]).Complement();
    }

    private static void Directional(InputField input, Port output)
    {
        var pass = PassFilters.Striking(input.Geometry.Towards(input.Job.Number(Azimuth)), input.Job.Number(Power));
        bool keep = input.Job.Text(Mode) == "pass";
        input.AddFiltered(output, keep ? pass : pass.Complement(), keep ? Ramp.Diverging : Ramp.Field);
    }
}
