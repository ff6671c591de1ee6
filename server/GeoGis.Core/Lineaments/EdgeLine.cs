using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>A finished line on the <see cref="Lattice"/>.</summary>
/// <param name="Strength">The mean evidence along it, where 1 is that of the strongest edges.</param>
internal sealed record EdgeLine(Vector2[] Points, double Strength)
{
    /// <summary>Whether the high side is known. It is then on the left.</summary>
    public bool Sided { get; init; } = true;

    /// <summary>The field's mean horizontal gradient along it, per metre.</summary>
    public double Gradient { get; init; } = double.NaN;

    /// <summary>From 0 to 1.</summary>
    public double Confidence { get; init; } = double.NaN;

    /// <summary>From 0 to 1: how much of the traced map is guess along it, where that is known.</summary>
    public double Guess { get; init; } = double.NaN;
}
