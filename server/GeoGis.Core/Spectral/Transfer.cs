using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// A filter's gain at several wavenumbers at once, always in double precision. A real filter must give the
/// conjugate gain at the opposite wavenumber. Its value at k = 0 is never used.
/// </summary>
internal delegate Gain Transfer(in Wavenumber w);

/// <summary>Wavenumbers in radians per metre: X east, Y north, and their length K.</summary>
internal readonly struct Wavenumber(Vector<double> x, Vector<double> y)
{
    public readonly Vector<double> X = x;
    public readonly Vector<double> Y = y;
    public readonly Vector<double> K = Vector.SquareRoot(x * x + y * y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Along(GroundVector direction) => direction.East * X + direction.North * Y;
}

/// <summary>Complex gains.</summary>
internal readonly struct Gain(Vector<double> re, Vector<double> im)
{
    public readonly Vector<double> Re = re;
    public readonly Vector<double> Im = im;

    public Gain Conjugate => new(Re, -Im);

    /// <summary>The squared modulus.</summary>
    public Vector<double> Power => Re * Re + Im * Im;

    public static implicit operator Gain(Vector<double> real) => new(real, Vector<double>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gain operator +(Gain a, Gain b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gain operator *(Gain a, Gain b) => new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gain operator *(double a, Gain b) => new(a * b.Re, a * b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gain operator /(Gain a, Vector<double> b) => new(a.Re / b, a.Im / b);

    /// <summary>conj(T) / (|T|² + ε), which is 1/T where T is large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Gain DampedInverse(Vector<double> damping) => Conjugate / (Power + damping);

    /// <summary>i times a real value.</summary>
    public static Gain I(Vector<double> imaginary) => new(Vector<double>.Zero, imaginary);
}

/// <summary>Evaluates a transfer function at the bins of one grid's transform.</summary>
/// <param name="columnPhase">Radians per column of the first bin along the rows.</param>
/// <param name="rowPhase">Radians per row of the first bin along the columns.</param>
/// <param name="scale">The transform's normalisation, folded into every gain.</param>
internal sealed class TransferSampler<T>(
    Transfer transfer,
    double meanGain,
    GridGeometry geometry,
    double columnPhase,
    double rowPhase,
    double scale
)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly GroundVector columnBin = columnPhase * geometry.ColumnGradient;
    private readonly GroundVector rowBin = rowPhase * geometry.RowGradient;

    /// <summary>The gains at column bins u, u + 1, ... (one to a lane) and row bin v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> At(int u, int v)
    {
        var low = Evaluate(u, v);
        if (typeof(T) == typeof(double))
        {
            return new(low.Re.As<double, T>(), low.Im.As<double, T>());
        }

        var high = Evaluate(u + Vector<double>.Count, v);
        return new(Vector.Narrow(low.Re, high.Re).As<float, T>(), Vector.Narrow(low.Im, high.Im).As<float, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Gain Evaluate(int u, int v)
    {
        var bins = new Vector<double>(u) + Vector<double>.Indices;
        var gain = transfer(
            new(
                columnBin.East * bins + new Vector<double>(rowBin.East * v),
                columnBin.North * bins + new Vector<double>(rowBin.North * v)
            )
        );
        if (u == 0 && v == 0)
        {
            gain = new(gain.Re.WithElement(0, meanGain), gain.Im.WithElement(0, 0));
        }

        return scale * gain;
    }
}
