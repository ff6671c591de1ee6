using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Sorts places into squares, to find their neighbours.</summary>
internal sealed class Buckets
{
    private readonly int[] starts;
    private readonly Vector2 corner;
    private readonly float side;
    private readonly int columns;
    private readonly int rows;

    /// <param name="reach">The furthest that a neighbour may be.</param>
    public Buckets(Vector2[] places, float reach)
    {
        (corner, var size) = Box(places);

        // Sparse places get larger squares, so that most are not empty.
        int mostSquares = 4 * places.Length + 1;
        side = Math.Max(reach, Math.Max(MathF.Sqrt(size.X * size.Y / mostSquares), (size.X + size.Y) / mostSquares));
        columns = (int)(size.X / side) + 1;
        rows = (int)(size.Y / side) + 1;

        // A counting sort: each square's members begin at its start, and end at the next square's.
        starts = Block.ClearedArray<int>(columns * rows + 1);
        Members = Block.LargeArray<int>(places.Length);
        foreach (var place in places)
        {
            starts[SquareOf(place)]++;
        }

        for (int square = 1; square < starts.Length; square++)
        {
            starts[square] += starts[square - 1];
        }

        for (int i = places.Length - 1; i >= 0; i--)
        {
            int square = SquareOf(places[i]);
            starts[square]--;
            Members[starts[square]] = i;
        }
    }

    /// <summary>The numbers of all places, square after square.</summary>
    public int[] Members { get; }

    /// <summary>The places in three squares side by side. Bands -1, 0 and 1 together hold all within reach.</summary>
    public ReadOnlySpan<int> Near(Vector2 place, int band)
    {
        var (first, end) = SlotsNear(place, band);
        return Members.AsSpan(first..end);
    }

    /// <summary>Where those are among the <see cref="Members"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) SlotsNear(Vector2 place, int band)
    {
        var square = Vector128.ConvertToInt32(Vector128.Floor(((place - corner) / side).AsVector128Unsafe()));
        int column = Math.Clamp(square[0], -3, columns + 3);
        int row = Math.Clamp(square[1], -3, rows + 3) + band;
        if (row < 0 || row >= rows)
        {
            return default;
        }

        int first = starts[row * columns + Math.Clamp(column - 1, 0, columns)];
        int end = starts[row * columns + Math.Clamp(column + 2, 0, columns)];
        return (first, end);
    }

    private static (Vector2 Corner, Vector2 Size) Box(Vector2[] places)
    {
        var lowest = places.FirstOrDefault();
        var highest = lowest;
        foreach (var place in places)
        {
            lowest = Vector2.Min(lowest, place);
            highest = Vector2.Max(highest, place);
        }

        return (lowest, highest - lowest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SquareOf(Vector2 place)
    {
        var square = Vector128.ConvertToInt32(((place - corner) / side).AsVector128Unsafe());
        return square[1] * columns + square[0];
    }
}
