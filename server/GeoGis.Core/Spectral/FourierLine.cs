using System.Numerics;

namespace GeoGis.Core.Spectral;

/// <summary>
/// A plan for complex transforms of one length: X[k] = Σ x[j] exp(-2πi jk/N). It works in place and leaves
/// its results shuffled, because callers copy them elsewhere anyway and can sort them on the way.
/// </summary>
internal abstract class FourierLine<T>(int length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public int Length { get; } = length;

    /// <summary>The size of the buffer that <see cref="Transform"/> needs.</summary>
    public virtual int BufferLength => Length;

    /// <summary>Where each X[k] lies after <see cref="Transform"/>.</summary>
    protected int[] Slots { get; } = new int[length];

    public static FourierLine<T> For(int length) =>
        FastLength.AtLeast(length) == length ? new MixedRadixLine<T>(length) : new ChirpLine<T>(length);

    /// <summary>Transforms the first <see cref="Length"/> values of the buffer.</summary>
    public abstract void Transform(Span<Lanes<T>> buffer);

    public int ForwardSlot(int k) => Slots[k];

    /// <summary>The inverse transform, times N, is the forward one read backwards.</summary>
    public int InverseSlot(int j) => Slots[j == 0 ? 0 : Length - j];
}

internal static class FastLength
{
    /// <summary>The next length with no prime factor above 5.</summary>
    public static int AtLeast(int length)
    {
        for (int candidate = Math.Max(length, 1); ; candidate++)
        {
            int rest = candidate;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
            {
                while (rest % prime == 0)
                {
                    rest /= prime;
                }
            }

            if (rest == 1)
            {
                return candidate;
            }
        }
    }
}
