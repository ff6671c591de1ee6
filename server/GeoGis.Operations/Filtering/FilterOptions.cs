using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>The options that grid filters share, and what they mean.</summary>
internal static class FilterOptions
{
    /// <summary>The name under which --denoise reports the wavelength that it halves.</summary>
    public const string NoiseCutoff = "cutoff_wavelength";

    public static readonly Option ContinueUp = Option.Number(
        "continue-up",
        "Continue upward first",
        "m",
        "Damps noise and shallow sources before the filter. One or two cells is a mild dose."
    ) with
    {
        Default = "0",
        Minimum = 0,
    };

    public static readonly Option Transform = Option.Choice(
        "transform",
        "Transform",
        "fft extends the grid beyond its borders; dct mirrors it there.",
        "fft",
        "dct"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Pad = Option.Choice(
        "pad",
        "Padding",
        "auto predicts the field past the border and in wide gaps, as a potential field. "
            + "reflect mirrors the grid there, which is quicker and suits a grid that is no such field. "
            + "none spoils the borders: use it only to compare with other programs.",
        "auto",
        "none",
        "reflect"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Horizontal = Option.Choice(
        "horizontal",
        "Horizontal derivatives",
        "central differences do not ring; spectral ones are sharper on smooth data.",
        "central",
        "spectral"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Denoise = Option.Choice(
        "denoise",
        "Denoise",
        "auto measures the grid's own noise, and smooths every derivative just enough to hold it back.",
        "none",
        "auto"
    );

    public static readonly Option Vertical = Option.Choice(
        "vertical",
        "Vertical derivative",
        "spectral is exact but amplifies noise most. "
            + "The others are differences of upward continuations; fd-uc is the smoothest.",
        "spectral",
        "backward",
        "taylor",
        "fd-uc"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Beta = Option.Number(
        "beta",
        "β",
        "",
        "How many steps dz the first continuation lies above the survey. "
            + "By default 0 for backward, and 50 for fd-uc, where 30 to 50 is usual."
    ) with
    {
        Minimum = 0,
        Maximum = 1000,
        Advanced = true,
    };

    public static readonly Option Dz = Option.Number(
        "dz",
        "Step dz",
        "m",
        "The step between continuations. By default 2 cells for backward and taylor, and a tenth of a cell for fd-uc."
    ) with
    {
        Positive = true,
        Advanced = true,
    };

    /// <summary>For any operation that transforms a grid.</summary>
    public static IReadOnlyList<Option> Conditioning { get; } = [ContinueUp, Transform, Pad, .. GridOptions.Reading];

    /// <summary>For any operation that takes a derivative, beside <see cref="Conditioning"/>.</summary>
    public static IReadOnlyList<Option> Differentiating { get; } = [Denoise, Vertical, Beta, Dz, Horizontal];

    public static Filter First(Job job) => Continuation.Upward(job.Number(ContinueUp));

    public static FieldSettings FieldSettings(Job job)
    {
        var padding = job.Text(Pad) switch
        {
            "auto" => Padding.Predict,
            "reflect" => Padding.Reflect,
            _ => Padding.None,
        };
        return new(job.Text(Transform) == "dct" ? TransformKind.Dct : TransformKind.Fft, padding);
    }

    public static DerivativeSettings DerivativeSettings(Job job, Field field) =>
        new()
        {
            First = First(job),
            SpectralHorizontal = job.Text(Horizontal) == "spectral",
            Vertical = VerticalDerivative(job, field.Geometry.Cell),
            Denoise = job.Text(Denoise) == "auto" ? MeasureNoise(job, field) : Filter.Identity,
        };

    public static double UsualDz(string vertical, double cell) => vertical == "fd-uc" ? cell / 10 : 2 * cell;

    public static Filter? VerticalDerivative(Job job, double cell)
    {
        double dz = job.OptionalNumber(Dz) ?? UsualDz(job.Text(Vertical), cell);
        double? beta = job.OptionalNumber(Beta);
        switch (job.Text(Vertical))
        {
            case "backward":
                return Derivatives.Backward(dz, beta ?? 0);
            case "fd-uc":
                return Derivatives.FivePoint(dz, beta ?? 50);
            case "taylor":
                job.RefuseIfChanged("with --vertical backward or fd-uc", Beta);
                return Derivatives.FivePoint(dz, 0);
            default:
                job.RefuseIfChanged("with a --vertical other than spectral", Beta, Dz);
                return null;
        }
    }

    private static Filter MeasureNoise(Job job, Field field)
    {
        var noise = new NoiseFilter(field.RadialSpectrum);
        job.Chosen["noise_level"] = noise.NoiseLevel;
        job.Chosen[NoiseCutoff] = noise.CutoffWavelength;
        if (!noise.HasFlatTail)
        {
            job.Warn(
                "The spectrum has no flat noise floor, as is usual for a clean or interpolated grid, "
                    + $"so --denoise removes only wavelengths below {noise.CutoffWavelength:0} m. "
                    + "If the map still looks noisy, add --continue-up."
            );
        }

        return noise.Filter;
    }
}
