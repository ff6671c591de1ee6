using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Filtering;

/// <summary>The options that grid filters share, and what they mean.</summary>
internal static class FilterOptions
{
    public static readonly Option ContinueUp = Option.Number("continue-up", "Continue upward first", "m",
        "Damps noise and shallow sources before the filter. One or two cells is a mild dose.") with
    { Default = "0", Minimum = 0 };

    public static readonly Option Transform = Option.Choice("transform", "Transform",
        "fft extends the grid beyond its borders; dct mirrors it there.", "fft", "dct") with
    { Advanced = true };

    public static readonly Option Pad = Option.Choice("pad", "Padding",
        "none skips the plane removal and the extension. It spoils the borders: use it only to compare with other programs.", "auto", "none") with
    { Advanced = true };

    public static readonly Option Horizontal = Option.Choice("horizontal", "Horizontal derivatives",
        "central differences do not ring; spectral ones are sharper on smooth data.", "central", "spectral") with
    { Advanced = true };

    /// <summary>For any operation that transforms a grid.</summary>
    public static IReadOnlyList<Option> Conditioning { get; } = [ContinueUp, Transform, Pad, .. GridOptions.Reading];

    /// <summary>For any operation that takes a derivative, beside <see cref="Conditioning"/>.</summary>
    public static IReadOnlyList<Option> Differentiating { get; } = [Horizontal];

    public static Filter First(Job job) => Continuation.Upward(job.Number(ContinueUp));

    public static FieldSettings FieldSettings(Job job) => new(job.Text(Transform) == "dct" ? TransformKind.Dct : TransformKind.Fft, job.Text(Pad) == "auto");

    public static DerivativeSettings DerivativeSettings(Job job, Field field) => new()
    {
        First = First(job),
        SpectralHorizontal = job.Text(Horizontal) == "spectral",
    };
}
