namespace GeoGis.Core.Spectral;

/// <summary>
/// H[k] = Σ x[j] (cos + sin)(2π jk/N), for several real lines side by side. It is real, it is its own inverse but for a
/// factor of N, and it turns convolution with an even kernel into a product.
/// </summary>
internal sealed class HartleyLine(int shortest)
{
    private readonly FourierLine<double> fourier = FourierLine<double>.For(FastLength.AtLeast(shortest));

    public int Length => fourier.Length;

    /// <summary>The line is used up.</summary>
    public void Transform(Span<Lanes<double>> line, Span<Lanes<double>> result)
    {
        fourier.Transform(line);
        for (int k = 0; k < Length; k++)
        {
            var ahead = line[fourier.ForwardSlot(k)];
            var behind = line[fourier.InverseSlot(k)];
            result[k] = (ahead + behind).PlusI(ahead - behind) * 0.5;
        }
    }
}
