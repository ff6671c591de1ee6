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
        if (typeof(T) == typeof(float) && Sse.IsSupported)
        {
            for (int i = 0; i < Reals; i += 4)
            {
                for (int j = 0; j < Reals; j += 4)
                {
                    TransposeFour(
                        ref Unsafe.As<T, float>(ref Unsafe.Add(ref from, i * sourceStride + j)),
                        (nuint)sourceStride,
                        ref Unsafe.As<T, float>(ref Unsafe.Add(ref to, j * targetStride + i)),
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
    private static void TransposeFour(ref float from, nuint fromStride, ref float to, nuint toStride)
    {
        Vector128<float> a = Vector128.LoadUnsafe(ref from);
        Vector128<float> b = Vector128.LoadUnsafe(ref from, fromStride);
        Vector128<float> c = Vector128.LoadUnsafe(ref from, 2 * fromStride);
        Vector128<float> d = Vector128.LoadUnsafe(ref from, 3 * fromStride);
        Vector128<float> abLow = Sse.UnpackLow(a, b);
        Vector128<float> abHigh = Sse.UnpackHigh(a, b);
        Vector128<float> cdLow = Sse.UnpackLow(c, d);
        Vector128<float> cdHigh = Sse.UnpackHigh(c, d);
        Sse.MoveLowToHigh(abLow, cdLow).StoreUnsafe(ref to);
        Sse.MoveHighToLow(cdLow, abLow).StoreUnsafe(ref to, toStride);
        Sse.MoveLowToHigh(abHigh, cdHigh).StoreUnsafe(ref to, 2 * toStride);
        Sse.MoveHighToLow(cdHigh, abHigh).StoreUnsafe(ref to, 3 * toStride);
    }
}

/// <summary>A complex number of length 1.</summary>
internal readonly struct Phasor<T>(double halfTurns)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly T Re = T.CreateTruncating(double.CosPi(halfTurns));
    public readonly T Im = T.CreateTruncating(double.SinPi(halfTurns));
}
