using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Predicting;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// A potential field made ready for filtering. It is parted into a background that is known past the border, and a
/// rest, whose gaps are filled and which is extended and transformed. Each step happens once, when first needed.
/// Results cover the gaps too; restore them with <see cref="Grid.WithGapsOf"/> and <see cref="Data"/>.
/// </summary>
internal sealed class Field
{
    /// <summary>What a prediction leaves is short, so this share of each side is extension enough.</summary>
    public const double RestExtension = 0.1;

    // A cancelled attempt must not be remembered.
    private const LazyThreadSafetyMode Retry = LazyThreadSafetyMode.PublicationOnly;

    private readonly Lazy<bool> hasGaps;
    private readonly Lazy<Prediction?> prediction;
    private readonly Lazy<Parts> parts;
    private readonly Lazy<Spectrum> spectrum;
    private RadialSpectrum? radialSpectrum;
    private Field? skewed;

    /// <param name="hasGaps">Saves a pass over the grid, where the caller knows.</param>
    public Field(Grid data, FieldSettings? settings = null, bool? hasGaps = null)
    {
        Data = data;
        Settings = settings ?? new();
        this.hasGaps = new(() => hasGaps ?? data.CountGaps() > 0, Retry);
        prediction = new(() => Settings.Predicts ? Prediction.Of(data, Settings.Skew) : null, Retry);
        parts = new(
            () => Prediction is { Layer.HasQuietRim: false } predicted ? PartBy(predicted) : PartByPlane(),
            Retry
        );
        spectrum = new(Transform, Retry);
    }

    /// <summary>The values as measured, with their gaps.</summary>
    public Grid Data { get; }

    public Grid Filled => hasGaps.Value ? parts.Value.Filled : Data;

    public FieldSettings Settings { get; }

    public GridGeometry Geometry => Data.Geometry;

    /// <summary>Null where the settings ask for none, or the grid allows none.</summary>
    public Prediction? Prediction => prediction.Value;

    public RadialSpectrum RadialSpectrum =>
        radialSpectrum ??= RadialSpectrum.Of(Filled - Plane.FitBorder(Filled), Data);

    /// <summary>
    /// The same data, predicted as a total field with these directions. The last is kept, for previews.
    /// </summary>
    public Field SkewedBy(MagneticSkew skew)
    {
        if (!Settings.Predicts)
        {
            return this;
        }

        if (skewed?.Settings.Skew != skew)
        {
            skewed = new(Data, Settings with { Skew = skew }, hasGaps.Value);
        }

        return skewed;
    }

    public Grid Apply(Filter filter) =>
        filter == Filter.Identity ? Filled : parts.Value.AddBackground(ApplyToRest(filter), filter);

    /// <summary>The filter's result without the background's part.</summary>
    public Grid ApplyToRest(Filter filter)
    {
        var transfer = Settings.Pad == Padding.None ? filter.Transfer : NyquistBlend.Apply(filter.Transfer, Geometry);
        return spectrum.Value.Invert(transfer, filter.MeanGain);
    }

    /// <summary>The same from the whole result, which saves a transform.</summary>
    public Grid RestOf(Grid result, Filter filter) =>
        result - parts.Value.AddBackground(result.Like((_, cells) => cells.Clear()), filter);

    private Parts PartBy(Prediction predicted)
    {
        var background = predicted.Apply(Filter.Identity);
        var rest = Data - background;
        Grid AddBackground(Grid result, Filter filter) => result + predicted.Apply(filter);
        if (!hasGaps.Value)
        {
            return new(Data, rest, RestExtension, AddBackground);
        }

        var bridge = GapFill.Surface(rest);

        // The bridge passes through the rest, to the precision of a Float32.
        var whole = Data.Precision == Precision.Single ? bridge : rest.FilledFrom(bridge);
        return new(Data.FilledFrom(bridge + background), whole, RestExtension, AddBackground);
    }

    private Parts PartByPlane()
    {
        var filled = hasGaps.Value ? GapFill.Fill(Data) : Data;
        if (Settings.Pad == Padding.None)
        {
            return new(filled, filled, Extension: 0, (result, _) => result);
        }

        var plane = Plane.FitBorder(filled);
        return new(filled, filled - plane, Spectrum.UsualExtension, (result, filter) =>
            result + filter.Apply(plane, Geometry)
        );
    }

    private Spectrum Transform()
    {
        var (_, rest, extension, _) = parts.Value;
        return Settings.Transform == TransformKind.Dct ? Spectrum.Cosine(rest) : Spectrum.Fourier(rest, extension);
    }

    /// <param name="Extension">The share of each side over which the rest is reflected.</param>
    /// <param name="AddBackground">Completes a filter's result on the rest.</param>
    private sealed record Parts(Grid Filled, Grid Rest, double Extension, Func<Grid, Filter, Grid> AddBackground);
}
