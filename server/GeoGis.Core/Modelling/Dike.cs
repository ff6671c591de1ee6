using System.Numerics;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Modelling;

/// <summary>
/// A dipping sheet with a level top and bottom, endless along its strike. Its centre is the middle of its top.
/// With w = x + iz from the station, gx - i gz = 2 ∬ dA/w, which Green's theorem turns into a sum over its sides.
/// </summary>
/// <param name="Width">Measured horizontally.</param>
/// <param name="Dip">Degrees, downwards to the right of the strike; 90 is vertical.</param>
internal sealed record Dike(double Width, double Top, double Bottom, double Dip = 90) : Body
{
    public override Body Lowered(double by) => this with { Top = Top + by, Bottom = Bottom + by };

    protected override Vector3D OwnAttraction(double x, double y)
    {
        var sum = SumOverSides(x, (start, turn) => Complex.Conjugate(start) - turn * start);
        return new(sum.Real, 0, -sum.Imaginary);
    }

    protected override Tensor3D OwnCurvature(double x, double y)
    {
        var sum = SumOverSides(x, (_, turn) => turn);
        return new(sum.Real, 0, -sum.Imaginary, 0, 0, -sum.Real);
    }

    private Complex SumOverSides(double x, Func<Complex, Complex, Complex> weight)
    {
        // An outcrop is sunk by a hair, so that no station lies on a side.
        double top = Math.Max(Top, 1e-9 * Width);
        double shift = (Bottom - Top) * double.CosPi(Dip / 180) / double.SinPi(Dip / 180);
        double left = -Width / 2 - x;
        double right = Width / 2 - x;
        ReadOnlySpan<Complex> corners =
        [
            new(left, top),
            new(right, top),
            new(right + shift, Bottom),
            new(left + shift, Bottom),
        ];
        var sum = Complex.Zero;
        for (int i = 0; i < 4; i++)
        {
            Complex start = corners[i];
            Complex end = corners[(i + 1) % 4];
            var turn = Complex.Conjugate(end - start) / (end - start);
            sum += weight(start, turn) * (Complex.Log(end) - Complex.Log(start));
        }

        return sum / Complex.ImaginaryOne;
    }
}
