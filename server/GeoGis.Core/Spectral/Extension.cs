using System.Numerics;

namespace GeoGis.Core.Spectral;

/// <summary>
/// Extends a line by point reflection about its ends, which keeps value and slope continuous, and tapers it
/// to zero with a cosine. The reflected shape also dies away by itself: whole mirrored anomalies would act as
/// sources with the wrong magnetisation, and triple the error of a reduction to the pole.
/// The data stay at the start of the line, so the left extension wraps to its end.
/// </summary>
internal sealed class Extension<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // The reflected shape falls to 1/e over this share of the extension.
    private const double ShapeLife = 0.4;

    private readonly int length;
    private readonly T[] taper;
    private readonly T[] shape;

    /// <param name="share">Of the length, on each side.</param>
    public Extension(int length, double share)
    {
        this.length = length;
        Extended = share > 0 ? FastLength.AtLeast(length + 2 * (int)Math.Ceiling(share * length)) : length;
        taper = new T[Math.Min((Extended - length) / 2, length - 1)];
        shape = new T[taper.Length];
        for (int i = 0; i < taper.Length; i++)
        {
            taper[i] = T.CreateTruncating(0.5 + 0.5 * double.CosPi((i + 1.0) / (taper.Length + 1)));
            shape[i] = T.CreateTruncating(Math.Exp(-i / (ShapeLife * taper.Length)));
        }
    }

    public int Extended { get; }

    public void Apply(Span<Lanes<T>> line)
    {
        Lanes<T> first = line[0];
        Lanes<T> last = line[length - 1];
        for (int i = 0; i < taper.Length; i++)
        {
            line[length + i] = (last + (last - line[length - 2 - i]) * shape[i]) * taper[i];
            line[Extended - 1 - i] = (first + (first - line[1 + i]) * shape[i]) * taper[i];
        }

        line[(length + taper.Length)..(Extended - taper.Length)].Clear();
    }
}
