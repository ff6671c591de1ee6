using System.Numerics;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// Statistics for many cells at once, a cell to a lane. The samples lie in <see cref="Height"/> layers, each as long
/// as the results. NaN samples are left out.
/// </summary>
internal static class SampleStack
{
    public const int Height = 21;

    private const int Middle = Height / 2;

    private static readonly (int Low, int High)[] SortingNetwork = OddEvenMergeSort();

    public static void Mean<T>(Span<Vector<T>> samples, Span<Vector<T>> means)
    {
        for (int i = 0; i < means.Length; i++)
        {
            var sum = Vector<T>.Zero;
            var count = Vector<T>.Zero;
            for (int at = i; at < samples.Length; at += means.Length)
            {
                var known = Vector.Equals(samples[at], samples[at]);
                sum += known & samples[at];
                count += known & Vector<T>.One;
            }

            means[i] = sum / count;
        }
    }

    /// <summary>It overwrites the samples.</summary>
    public static void Median<T>(Span<Vector<T>> samples, Span<Vector<T>> medians)
        where T : IFloatingPointIeee754<T>
    {
        int length = medians.Length;

        // The results' memory holds these masks until the end.
        var isEvenCount = medians;
        for (int i = 0; i < length; i++)
        {
            isEvenCount[i] = PushGapsToEnds(samples[i..], length);
        }

        foreach (var (low, high) in SortingNetwork)
        {
            Order(samples.Slice(low * length, length), samples.Slice(high * length, length));
        }

        var half = new Vector<T>(T.CreateTruncating(0.5));
        for (int i = 0; i < length; i++)
        {
            var middle = samples[Middle * length + i];
            var below = samples[(Middle - 1) * length + i];
            medians[i] = Vector.ConditionalSelect(isEvenCount[i], half * (below + middle), middle);
        }
    }

    /// <summary>
    /// Makes the gaps +∞ and -∞ in turn, so that sorting leaves the median in the middle layer. Returns the lanes with
    /// one +∞ too many, whose median lies between that layer and the one below.
    /// </summary>
    private static Vector<T> PushGapsToEnds<T>(Span<Vector<T>> samples, int stride)
        where T : IFloatingPointIeee754<T>
    {
        var filler = new Vector<T>(T.PositiveInfinity);
        var signBit = new Vector<T>(T.NegativeZero);
        for (int at = 0; at < samples.Length; at += stride)
        {
            var known = Vector.Equals(samples[at], samples[at]);
            samples[at] = Vector.ConditionalSelect(known, samples[at], filler);
            filler ^= Vector.AndNot(signBit, known);
        }

        return Vector.LessThan(filler, Vector<T>.Zero);
    }

    private static void Order<T>(Span<Vector<T>> lows, Span<Vector<T>> highs)
    {
        highs = highs[..lows.Length];
        for (int i = 0; i < lows.Length; i++)
        {
            var low = lows[i];
            var high = highs[i];

            // Swapping by bits is quicker than Min and Max, which must look out for NaN.
            var swap = Vector.LessThan(high, low) & (low ^ high);
            lows[i] = low ^ swap;
            highs[i] = high ^ swap;
        }
    }

    // Batcher's odd-even merge sort. Its comparisons do not depend on the values, so all lanes can share them.
    private static (int Low, int High)[] OddEvenMergeSort()
    {
        List<(int, int)> pairs = [];
        for (int sorted = 1; sorted < Height; sorted *= 2)
        {
            for (int distance = sorted; distance > 0; distance /= 2)
            {
                for (int low = 0; low + distance < Height; low++)
                {
                    bool inOneMerge = low / (2 * sorted) == (low + distance) / (2 * sorted);
                    bool leads = low / distance % 2 == (distance == sorted ? 0 : 1);
                    if (inOneMerge && leads)
                    {
                        pairs.Add((low, low + distance));
                    }
                }
            }
        }

        return [.. pairs];
    }
}
