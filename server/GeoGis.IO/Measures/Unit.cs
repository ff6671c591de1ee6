namespace GeoGis.IO.Measures;

/// <summary>What a unit measures. Each names the unit whose <see cref="Unit.Size"/> is 1.</summary>
internal enum Dimension
{
    /// <summary>The metre.</summary>
    Length,

    /// <summary>The degree.</summary>
    Angle,

    /// <summary>The milligal.</summary>
    Gravity,

    /// <summary>The nanotesla.</summary>
    MagneticField,

    /// <summary>The eötvös.</summary>
    GravityGradient,

    /// <summary>The nanotesla per metre.</summary>
    MagneticGradient,

    /// <summary>The second.</summary>
    Time,
}

/// <summary>A unit that a file may state.</summary>
/// <param name="Symbol">How we write it. <see cref="Parse"/> reads it back.</param>
/// <param name="Size">In the usual unit of its dimension: 0.3048 for the foot.</param>
internal sealed record Unit(string Symbol, Dimension Dimension, double Size)
{
    public static readonly Unit Metre = new("m", Dimension.Length, 1);
    public static readonly Unit Degree = new("deg", Dimension.Angle, 1);
    public static readonly Unit Milligal = new("mGal", Dimension.Gravity, 1);
    public static readonly Unit Nanotesla = new("nT", Dimension.MagneticField, 1);
    public static readonly Unit Eotvos = new("E", Dimension.GravityGradient, 1);
    public static readonly Unit Second = new("s", Dimension.Time, 1);

    /// <summary>Reads any usual spelling, such as "feet", "um/s^2", "nT*10" or "m asl". Null for any other.</summary>
    public static Unit? Parse(string? text) => text is null ? null : UnitSpelling.Read(text);

    /// <summary>The unit of size 1.</summary>
    public static Unit Usual(Dimension dimension) => UnitSpelling.Usual(dimension);

    /// <summary>What multiplies a value in this unit to give it in another of the same dimension.</summary>
    public double To(Unit other) => Size / other.Size;

    public override string ToString() => Symbol;
}
