using System.Numerics;

namespace GeoGis.Core.Spectral;

/// <summary>
/// Extends a line by point reflection about its ends, which keeps value and slope continuous, and fades it
/// to zero with a cosine. The data stay at the start of the line, so the left extension wraps to its end.
/// </summary>
internal sealed class Extension<T> where T : unmanaged, IFloatingPointIeee754<T>
{
    private const double SharePerSide = 0.25;

    private readonly int length;
    private readonly T[] taper;

    public Extension(int length, bool extend)
    {
        this.length = length;
        Extended = extend ? FastLength.AtLeast(length + 2 * (int)Math.Ceiling(SharePerSide * length)) : length;
        taper = new T[Math.Min((Extended - length) / 2, length - 1)];
        for (int i = 0; i < taper.Length; i++)
        {
            taper[i] = T.CreateTruncating(0.5 + 0.5 * double.CosPi((i + 1.0) / (taper.Length + 1)));
        }
    }

    public int Extended { get; }

    public void Apply(Span<Lanes<T>> line)
    {
        Lanes<T> first = line[0] + line[0], last = line[length - 1] + line[length - 1];
        for (int i = 0; i < taper.Length; i++)
        {
            line[length + i] = (last - line[length - 2 - i]) * taper[i];
            line[Extended - 1 - i] = (first - line[1 + i]) * taper[i];
        }

        line[(length + taper.Length)..(Extended - taper.Length)].Clear();
    }
}
