using System.Numerics;

namespace GeoGis.Core.Spectral;

/// <summary>
/// Bluestein's method, for any length: the transform as a convolution with a chirp, done at a fast length.
/// </summary>
internal sealed class ChirpLine<T> : FourierLine<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly MixedRadixLine<T> fast;
    private readonly Phasor<T>[] chirp;
    private readonly Lanes<T>[] kernelSpectrum;

    public ChirpLine(int length)
        : base(length)
    {
        fast = new(FastLength.AtLeast(2 * length - 1));
        chirp = new Phasor<T>[length];
        kernelSpectrum = new Lanes<T>[fast.Length];
        T scale = T.One / T.CreateTruncating(fast.Length);
        for (int j = 0; j < length; j++)
        {
            Slots[j] = j;

            // Whole turns are dropped in integers, where it is exact.
            chirp[j] = new(-(double)((long)j * j % (2L * length)) / length);
            kernelSpectrum[j] = new(new(chirp[j].Re * scale), new(-chirp[j].Im * scale));
            kernelSpectrum[(fast.Length - j) % fast.Length] = kernelSpectrum[j];
        }

        fast.Transform(kernelSpectrum);
    }

    public override int BufferLength => 2 * fast.Length;

    public override void Transform(Span<Lanes<T>> buffer)
    {
        Span<Lanes<T>> signal = buffer[..fast.Length];
        Span<Lanes<T>> product = buffer.Slice(fast.Length, fast.Length);
        for (int j = 0; j < Length; j++)
        {
            signal[j] *= chirp[j];
        }

        signal[Length..].Clear();
        fast.Transform(signal);
        for (int k = 0; k < fast.Length; k++)
        {
            product[k] = signal[fast.ForwardSlot(k)] * kernelSpectrum[fast.ForwardSlot(k)];
        }

        fast.Transform(product);
        for (int k = 0; k < Length; k++)
        {
            signal[k] = product[fast.InverseSlot(k)] * chirp[k];
        }
    }
}
