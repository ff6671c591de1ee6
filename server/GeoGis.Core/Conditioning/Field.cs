using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Conditioning;

internal enum TransformKind
{
    Fft,
    Dct,
}

/// <param name="Pad">False skips the plane, the extension and the <see cref="NyquistBlend"/>, to compare with other programs.</param>
internal sealed record FieldSettings(TransformKind Transform = TransformKind.Fft, bool Pad = true);

/// <summary>
/// A potential field made ready for filtering: gaps filled, border plane removed, extended and transformed.
/// Each step happens once, when first needed. Results cover the gaps too; restore them with
/// <see cref="Grid.WithGapsOf"/> and <see cref="Data"/>.
/// </summary>
internal sealed class Field
{
    private readonly Lazy<Grid> filled;
    private readonly Lazy<Plane> plane;
    private readonly Lazy<Spectrum> spectrum;
    private RadialSpectrum? radialSpectrum;

    /// <param name="hasGaps">Saves a pass over the grid, where the caller knows.</param>
    public Field(Grid data, FieldSettings? settings = null, bool? hasGaps = null)
    {
        Data = data;
        Settings = settings ?? new();

        // A cancelled attempt must not be remembered, hence PublicationOnly.
        filled = new(
            () => hasGaps ?? data.CountGaps() > 0 ? GapFill.Fill(data) : data,
            LazyThreadSafetyMode.PublicationOnly
        );
        plane = new(() => Settings.Pad ? Plane.FitBorder(Filled) : default, LazyThreadSafetyMode.PublicationOnly);
        spectrum = new(
            () =>
                Settings.Transform == TransformKind.Dct
                    ? Spectrum.Cosine(Filled - plane.Value)
                    : Spectrum.Fourier(Filled - plane.Value, Settings.Pad),
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    /// <summary>The values as measured, with their gaps.</summary>
    public Grid Data { get; }

    public Grid Filled => filled.Value;

    public FieldSettings Settings { get; }

    public GridGeometry Geometry => Data.Geometry;

    public RadialSpectrum RadialSpectrum =>
        radialSpectrum ??= RadialSpectrum.Of(Filled - (Settings.Pad ? plane.Value : Plane.FitBorder(Filled)), Data);

    public Grid Apply(Filter filter) =>
        filter == Filter.Identity
            ? Filled
            : spectrum.Value.Invert(
                Settings.Pad ? NyquistBlend.Apply(filter.Transfer, Geometry) : filter.Transfer,
                filter.MeanGain
            ) + filter.Apply(plane.Value, Geometry);
}
