using System.Numerics;

namespace GeoGis.Core.Lineaments;

/// <summary>Sorts places into squares, to find their neighbours.</summary>
internal sealed class Buckets
{
    private readonly int[] starts,
        members;
    private readonly Vector2 corner;
    private readonly float side;
    private readonly int columns,
        rows;

    /// <param name="reach">The furthest that a neighbour may be.</param>
    public Buckets(Vector2[] places, float reach)
    {
        corner = places.Length == 0 ? default : places.Aggregate(Vector2.MinNative);
        var size = places.Length == 0 ? default : places.Aggregate(Vector2.MaxNative) - corner;

        // Sparse places get larger squares, so that most are not empty.
        side = Math.Max(
            reach,
            Math.Max(MathF.Sqrt(size.X * size.Y / (4 * places.Length + 1)), (size.X + size.Y) / (4 * places.Length + 1))
        );
        (columns, rows) = ((int)(size.X / side) + 1, (int)(size.Y / side) + 1);
        (starts, members) = (new int[columns * rows + 1], new int[places.Length]);
        int[] squares = Array.ConvertAll(places, place =>
            (int)((place.Y - corner.Y) / side) * columns + (int)((place.X - corner.X) / side)
        );
        Array.ForEach(squares, square => starts[square]++);
        for (int square = 1; square < starts.Length; square++)
        {
            starts[square] += starts[square - 1];
        }

        for (int i = places.Length - 1; i >= 0; i--)
        {
            members[--starts[squares[i]]] = i;
        }
    }

    /// <summary>The places in three squares side by side. Bands -1, 0 and 1 together hold all within reach.</summary>
    public ReadOnlySpan<int> Near(Vector2 place, int band)
    {
        var square = Vector2.ClampNative((place - corner) / side, new(-3), new(columns + 3, rows + 3));
        int column = (int)MathF.Floor(square.X),
            row = (int)MathF.Floor(square.Y) + band;
        return row < 0 || row >= rows
            ? []
            : members.AsSpan(
                starts[row * columns + Math.Clamp(column - 1, 0, columns)]..starts[
                    row * columns + Math.Clamp(column + 2, 0, columns)
                ]
            );
    }
}
