using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Structures;

/// <summary>Vectorised arithmetic on rows of equal length. The first is changed in place.</summary>
internal static class FloatRows
{
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float weight)
    {
        var wideSums = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (int i = 0; i < wideSums.Length; i++)
        {
            wideSums[i] += weight * wideValues[i];
        }

        for (int i = wideSums.Length * Vector<float>.Count; i < sums.Length; i++)
        {
            sums[i] += weight * values[i];
        }
    }

    public static void AddSizes(Span<float> sums, ReadOnlySpan<float> values, ReadOnlySpan<float> weights)
    {
        var wideSums = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
        var wideWeights = MemoryMarshal.Cast<float, Vector<float>>(weights);
        for (int i = 0; i < wideSums.Length; i++)
        {
            wideSums[i] += wideWeights[i] * Vector.Abs(wideValues[i]);
        }

        for (int i = wideSums.Length * Vector<float>.Count; i < sums.Length; i++)
        {
            sums[i] += weights[i] * Math.Abs(values[i]);
        }
    }

    public static void KeepLargerSizes(Span<float> largest, ReadOnlySpan<float> values)
    {
        var wideLargest = MemoryMarshal.Cast<float, Vector<float>>(largest);
        var wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (int i = 0; i < wideLargest.Length; i++)
        {
            wideLargest[i] = VectorMath.Max(wideLargest[i], Vector.Abs(wideValues[i]));
        }

        for (int i = wideLargest.Length * Vector<float>.Count; i < largest.Length; i++)
        {
            largest[i] = Math.Max(largest[i], Math.Abs(values[i]));
        }
    }

    public static void Multiply(Span<float> products, ReadOnlySpan<float> factors)
    {
        var wideProducts = MemoryMarshal.Cast<float, Vector<float>>(products);
        var wideFactors = MemoryMarshal.Cast<float, Vector<float>>(factors);
        for (int i = 0; i < wideProducts.Length; i++)
        {
            wideProducts[i] *= wideFactors[i];
        }

        for (int i = wideProducts.Length * Vector<float>.Count; i < products.Length; i++)
        {
            products[i] *= factors[i];
        }
    }
}
