using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoGis.Core.Spectral;

/// <summary>
/// One complex sample from each of several lines. Transforming lines side by side keeps every vector
/// lane busy with no shuffling. Two real lines ride in each lane, one as Re and one as Im.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Lanes<T>(Vector<T> re, Vector<T> im)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly Vector<T> Re = re;
    public readonly Vector<T> Im = im;

    /// <summary>The number of real values held.</summary>
    public static int Reals => 2 * Vector<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator +(Lanes<T> a, Lanes<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator -(Lanes<T> a, Lanes<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator *(Lanes<T> a, T scale) => new(a.Re * scale, a.Im * scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator *(Lanes<T> a, Lanes<T> b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator *(Lanes<T> a, Phasor<T> turn) => a * new Lanes<T>(new(turn.Re), new(turn.Im));

    /// <summary>This + i × other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> PlusI(Lanes<T> other) => new(Re - other.Im, Im + other.Re);

    /// <summary>This - i × other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> MinusI(Lanes<T> other) => new(Re + other.Im, Im - other.Re);

    /// <summary>Transposes a square of <see cref="Reals"/> × <see cref="Reals"/> values.</summary>
    public static void Transpose(ReadOnlySpan<Lanes<T>> source, Span<Lanes<T>> target) =>
        Transpose(
            MemoryMarshal.Cast<Lanes<T>, T>(source[..Reals]),
            Reals,
            MemoryMarshal.Cast<Lanes<T>, T>(target[..Reals]),
            Reals
        );

    /// <summary>The same for a square inside larger arrays, whose rows are a stride apart.</summary>
    public static void Transpose(ReadOnlySpan<T> source, int sourceStride, Span<T> target, int targetStride)
    {
        ref T from = ref MemoryMarshal.GetReference(source[..((Reals - 1) * sourceStride + Reals)]);
        ref T to = ref MemoryMarshal.GetReference(target[..((Reals - 1) * targetStride + Reals)]);
        if (typeof(T) == typeof(float) && Avx.IsSupported)
        {
            for (int i = 0; i < Reals; i += 8)
            {
                for (int j = 0; j < Reals; j += 4)
                {
                    TransposeEightByFour(
                        ref Unsafe.As<T, float>(ref Unsafe.Add(ref from, i * sourceStride + j)),
                        (nuint)sourceStride,
                        ref Unsafe.As<T, float>(ref Unsafe.Add(ref to, j * targetStride + i)),
                        (nuint)targetStride
                    );
                }
            }

            return;
        }

        if (Avx.IsSupported)
        {
            for (int i = 0; i < Reals; i += 4)
            {
                for (int j = 0; j < Reals; j += 2)
                {
                    TransposeFourByTwo(
                        ref Unsafe.As<T, double>(ref Unsafe.Add(ref from, i * sourceStride + j)),
                        (nuint)sourceStride,
                        ref Unsafe.As<T, double>(ref Unsafe.Add(ref to, j * targetStride + i)),
                        (nuint)targetStride
                    );
                }
            }

            return;
        }

        for (int i = 0; i < Reals; i++)
        {
            for (int j = 0; j < Reals; j++)
            {
                Unsafe.Add(ref to, j * targetStride + i) = Unsafe.Add(ref from, i * sourceStride + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeEightByFour(ref float from, nuint fromStride, ref float to, nuint toStride)
    {
        Vector256<float> a = TwoRows(ref from, fromStride, 0, 4);
        Vector256<float> b = TwoRows(ref from, fromStride, 1, 5);
        Vector256<float> c = TwoRows(ref from, fromStride, 2, 6);
        Vector256<float> d = TwoRows(ref from, fromStride, 3, 7);
        Vector256<float> acLow = Avx.UnpackLow(a, c);
        Vector256<float> acHigh = Avx.UnpackHigh(a, c);
        Vector256<float> bdLow = Avx.UnpackLow(b, d);
        Vector256<float> bdHigh = Avx.UnpackHigh(b, d);
        Avx.UnpackLow(acLow, bdLow).StoreUnsafe(ref to);
        Avx.UnpackHigh(acLow, bdLow).StoreUnsafe(ref to, toStride);
        Avx.UnpackLow(acHigh, bdHigh).StoreUnsafe(ref to, 2 * toStride);
        Avx.UnpackHigh(acHigh, bdHigh).StoreUnsafe(ref to, 3 * toStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFourByTwo(ref double from, nuint fromStride, ref double to, nuint toStride)
    {
        Vector256<double> a = TwoRows(ref from, fromStride, 0, 2);
        Vector256<double> b = TwoRows(ref from, fromStride, 1, 3);
        Avx.UnpackLow(a, b).StoreUnsafe(ref to);
        Avx.UnpackHigh(a, b).StoreUnsafe(ref to, toStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<TCell> TwoRows<TCell>(ref TCell first, nuint stride, nuint low, nuint high) =>
        Vector256.Create(Vector128.LoadUnsafe(ref first, low * stride), Vector128.LoadUnsafe(ref first, high * stride));
}

/// <summary>A complex number of length 1.</summary>
internal readonly struct Phasor<T>(double halfTurns)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly T Re = T.CreateTruncating(double.CosPi(halfTurns));
    public readonly T Im = T.CreateTruncating(double.SinPi(halfTurns));
}
