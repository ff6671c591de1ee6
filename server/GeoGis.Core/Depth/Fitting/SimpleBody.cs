using System.Numerics;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Depth.Fitting;

internal enum BodyShape
{
    Dike,

    /// <summary>One face, with the body on the side of greater distances.</summary>
    Contact,
}

/// <summary>
/// A body with a level top and bottom, endless along its strike. Lengths are metres, square to the strike.
/// </summary>
/// <param name="Distance">Of the middle of a dike's top, or of a contact's upper edge.</param>
/// <param name="Extent">From the top down to the bottom.</param>
/// <param name="Dip">Degrees down from the direction of greater distances.</param>
/// <param name="Width">Horizontal. A contact has none.</param>
internal sealed record SimpleBody(BodyShape Shape, double Distance, double Top, double Extent, double Dip, double Width)
{
    private readonly Complex upFace = Complex.FromPolarCoordinates(1, -double.DegreesToRadians(Dip));

    /// <summary>How far the bottom lies beyond the top.</summary>
    public double Shift => -Extent * upFace.Real / upFace.Imaginary;

    /// <summary>mGal for 1 kg/m³, or nT for 1 A/m.</summary>
    /// <param name="skew">
    /// The product of the field's and the magnetisation's directions, each as along + i down. Null for gravity.
    /// </param>
    public double FieldAt(double station, Complex? skew)
    {
        double ahead = Distance - station;
        return Shape == BodyShape.Contact
            ? OfContact(ahead, skew)
            : OfContact(ahead - Width / 2, skew) - OfContact(ahead + Width / 2, skew);
    }

    // Complex.Log guards against overflow, at twice the cost.
    private static Complex Log(Complex w) =>
        new(Math.Log(w.Real * w.Real + w.Imaginary * w.Imaginary) / 2, Math.Atan2(w.Imaginary, w.Real));

    // With w = x + iz from the station, gx - i gz is 2Gρ ∬ dA/w. The magnetic field follows from its slope.
    private double OfContact(double ahead, Complex? skew)
    {
        var upper = new Complex(ahead, Top);
        var lower = new Complex(ahead + Shift, Top + Extent);
        var face = -2 * upFace.Imaginary * upFace;
        if (skew is { } directions)
        {
            return Constants.MagneticConstant
                * (directions * face * Log(lower * Complex.Conjugate(upper) / (ahead * ahead + Top * Top))).Real;
        }

        return Constants.G * Constants.MilligalsPerSI * (face * (lower * Log(lower) - upper * Log(upper))).Imaginary;
    }
}
