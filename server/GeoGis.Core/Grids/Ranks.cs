using System.Numerics;

namespace GeoGis.Core.Grids;

/// <summary>Quantiles without a whole sort. The values are left in another order.</summary>
internal static class Ranks
{
    /// <summary>As <see cref="ValueSample.Quantile"/> gives it after a sort, for one value or more.</summary>
    public static double Quantile<T>(Span<T> values, double share)
        where T : struct, IFloatingPointIeee754<T>
    {
        double rank = share * (values.Length - 1);
        int below = (int)rank;
        double low = double.CreateTruncating(Select(values, below));
        double high = below + 1 < values.Length ? double.CreateTruncating(Select(values[(below + 1)..], 0)) : low;
        return low + (rank - below) * (high - low);
    }

    // Hoare's selection. It leaves the value at its rank, with none smaller after it.
    private static T Select<T>(Span<T> values, int rank)
        where T : struct, IFloatingPointIeee754<T>
    {
        while (true)
        {
            T pivot = values[values.Length / 2];
            int smaller = MoveToFront(values, pivot, orEqual: false);
            if (rank < smaller)
            {
                values = values[..smaller];
                continue;
            }

            int settled = smaller + MoveToFront(values[smaller..], pivot, orEqual: true);
            if (rank < settled)
            {
                return pivot;
            }

            values = values[settled..];
            rank -= settled;
        }
    }

    // Returns how many lie below the pivot. It swaps either way, since a branch would be guessed wrong half the time.
    // NaN counts as equal to anything, so that the search ends.
    private static int MoveToFront<T>(Span<T> values, T pivot, bool orEqual)
        where T : struct, IFloatingPointIeee754<T>
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            T value = values[i];
            values[i] = values[front];
            values[front] = value;
            bool belongs = orEqual ? !(value > pivot) : value < pivot;
            front += belongs ? 1 : 0;
        }

        return front;
    }
}
