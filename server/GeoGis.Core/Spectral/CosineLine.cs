using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Spectral;

/// <summary>
/// Cosine and sine transforms of real lines, in place and in order, through one complex transform of the
/// same length (Makhoul's reordering). Below, θ = π u (2j + 1) / 2N.
/// </summary>
internal sealed class CosineLine<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly int length;
    private readonly FourierLine<T> fourier;
    private readonly Phasor<T>[] shifts;

    public CosineLine(int length)
    {
        this.length = length;
        fourier = FourierLine<T>.For(length);
        shifts = new Phasor<T>[length];
        for (int u = 0; u < length; u++)
        {
            shifts[u] = new(u / (2.0 * length));
        }
    }

    /// <summary>DCT-II: C[u] = Σ x[j] cos θ.</summary>
    public void Forward(Span<Lanes<T>> line)
    {
        using var scratch = new Scratch<Lanes<T>>(fourier.BufferLength);
        var buffer = scratch.Span;
        for (int j = 0; j < length; j++)
        {
            buffer[Folded(j)] = line[j];
        }

        fourier.Transform(buffer);
        T half = T.CreateTruncating(0.5);
        for (int u = 0; u < length; u++)
        {
            Lanes<T> ahead = buffer[fourier.ForwardSlot(u)];
            Lanes<T> behind = buffer[fourier.InverseSlot(u)];
            line[u] = ((ahead + behind) * shifts[u].Re).MinusI((ahead - behind) * shifts[u].Im) * half;
        }
    }

    /// <summary>DCT-III: x[j] = C[0] + 2 Σ C[u] cos θ, which is N times the inverse of <see cref="Forward"/>.</summary>
    public void InverseCosine(Span<Lanes<T>> line)
    {
        using var scratch = new Scratch<Lanes<T>>(fourier.BufferLength);
        var buffer = scratch.Span;
        buffer[0] = line[0];
        for (int u = 1; u < length; u++)
        {
            buffer[u] = line[u].MinusI(line[length - u]) * shifts[u];
        }

        fourier.Transform(buffer);
        for (int j = 0; j < length; j++)
        {
            line[j] = buffer[fourier.InverseSlot(Folded(j))];
        }
    }

    /// <summary>DST-III: x[j] = 2 Σ C[u] sin θ.</summary>
    public void InverseSine(Span<Lanes<T>> line)
    {
        // sin θ at u is (-1)^j cos θ at N - u.
        line[0] = default;
        line[1..length].Reverse();
        InverseCosine(line);
        for (int j = 1; j < length; j += 2)
        {
            line[j] *= T.NegativeOne;
        }
    }

    // Even samples run forwards, then odd ones backwards.
    private int Folded(int j) => j % 2 == 0 ? j / 2 : length - 1 - j / 2;
}
