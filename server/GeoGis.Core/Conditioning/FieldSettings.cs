using GeoGis.Core.Filters;

namespace GeoGis.Core.Conditioning;

internal enum TransformKind
{
    Fft,
    Dct,
}

/// <summary>What is taken to lie past the border.</summary>
internal enum Padding
{
    /// <summary>A plane, and a fading reflection of the rest. It suits grids that are no potential field.</summary>
    Reflect,

    /// <summary>The likeliest potential field. A cosine transform has its own mirror, and reflects instead.</summary>
    Predict,

    /// <summary>No plane, no extension and no blend at Nyquist, to compare with other programs.</summary>
    None,
}

internal sealed record FieldSettings(TransformKind Transform = TransformKind.Fft, Padding Pad = Padding.Reflect)
{
    /// <summary>The directions of a total field, where they are known.</summary>
    public MagneticSkew? Skew { get; init; }

    public bool Predicts => Pad == Padding.Predict && Transform == TransformKind.Fft;

    /// <summary>The settings for a map that was made from the field, and that no sources cause.</summary>
    public FieldSettings ForDerivedMap => new(Transform, Pad == Padding.None ? Padding.None : Padding.Reflect);
}
