using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Sorts places into squares, to find their neighbours.</summary>
internal sealed class Buckets
{
    private readonly int[] starts;
    private readonly int[] members;
    private readonly Vector2 corner;
    private readonly float side;
    private readonly int columns;
    private readonly int rows;

    /// <param name="reach">The furthest that a neighbour may be.</param>
    public Buckets(Vector2[] places, float reach)
    {
        corner = places.Length == 0 ? default : places.Aggregate(Vector2.MinNative);
        var size = places.Length == 0 ? default : places.Aggregate(Vector2.MaxNative) - corner;

        // Sparse places get larger squares, so that most are not empty.
        int mostSquares = 4 * places.Length + 1;
        side = Math.Max(reach, Math.Max(MathF.Sqrt(size.X * size.Y / mostSquares), (size.X + size.Y) / mostSquares));
        columns = (int)(size.X / side) + 1;
        rows = (int)(size.Y / side) + 1;

        // A counting sort: each square's members begin at its start, and end at the next square's.
        starts = new int[columns * rows + 1];
        members = new int[places.Length];
        int[] squares = Array.ConvertAll(places, SquareOf);
        Array.ForEach(squares, square => starts[square]++);
        for (int square = 1; square < starts.Length; square++)
        {
            starts[square] += starts[square - 1];
        }

        for (int i = places.Length - 1; i >= 0; i--)
        {
            starts[squares[i]]--;
            members[starts[squares[i]]] = i;
        }
    }

    /// <summary>The places in three squares side by side. Bands -1, 0 and 1 together hold all within reach.</summary>
    public ReadOnlySpan<int> Near(Vector2 place, int band)
    {
        var square = Vector2.ClampNative((place - corner) / side, new(-3), new(columns + 3, rows + 3));
        int column = (int)MathF.Floor(square.X);
        int row = (int)MathF.Floor(square.Y) + band;
        if (row < 0 || row >= rows)
        {
            return [];
        }

        int first = starts[row * columns + Math.Clamp(column - 1, 0, columns)];
        int end = starts[row * columns + Math.Clamp(column + 2, 0, columns)];
        return members.AsSpan(first..end);
    }

    private int SquareOf(Vector2 place) =>
        (int)((place.Y - corner.Y) / side) * columns + (int)((place.X - corner.X) / side);
}
