using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.IO.Rasters;

/// <summary>What a file says of its cells: value = stored × Scale + Offset, and NoData (or NaN) marks a gap.</summary>
internal sealed record CellEncoding(double NoData, double Scale = 1, double Offset = 0)
{
    /// <summary>Whether it came from geogis. Its zeros are then results, not padding.</summary>
    public bool IsOurs { get; init; }
}

/// <summary>Turns stored cells into field values in place, with NaN for every gap, declared or not.</summary>
internal sealed class CellDecoder<T>(StoredGrid grid, string name, Action<string> warn)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // No field comes near this; Geosoft's 1e32, Surfer's 1.7e38 and the float limits all exceed it.
    private const double Absurd = 1e29;

    // These could be real values, so they count as dummies only when they stand well apart from the rest.
    private static readonly double[] UsualDummies =
    [
        999,
        999.25,
        999.9,
        999.99,
        9999,
        9999.9,
        9999.99,
        32767,
        32768,
        65535,
        99999,
        99999.9,
        99999.99,
        999999,
        1e6,
        9999999,
        99999999,
        999999999,
        1e10,
        2147483647,
        1e20,
    ];

    /// <summary>Returns the number of gaps.</summary>
    public long Decode(CellEncoding encoding)
    {
        // Compared at the cells' own precision: a header often spells a Float32 dummy with too few digits.
        var found = MarkGaps(T.CreateSaturating(encoding.NoData));
        if (found.Absurd > 0)
        {
            warn(
                $"'{name}' has {found.Absurd} cells with an undeclared dummy value (infinite, or beyond ±1e29). They are treated as gaps."
            );
        }

        // A mosaic may hold a different dummy from each of its parts.
        while (
            found.Gaps < grid.Geometry.Cells
            && Array.FindIndex([found.Lowest, found.Highest], extreme => IsDummy(extreme, encoding)) is >= 0 and int end
        )
        {
            var (dummy, before) = (end == 0 ? found.Lowest : found.Highest, found.Gaps);
            found = MarkGaps(dummy);
            warn(
                $"'{name}' has {found.Gaps - before} cells of exactly {dummy}, far from all its other values. They are treated as gaps; declare a no-data value to say so."
            );
        }

        if (!encoding.IsOurs && found.Lowest < found.Highest && HasZeroCorners())
        {
            warn(
                $"The corners of '{name}' are exactly 0. If that is padding, as after a warp, it is being filtered as data: declare 0 as the no-data value."
            );
        }

        if (encoding is not { Scale: 1, Offset: 0 })
        {
            (encoding.Scale * grid + encoding.Offset).ForEachRow((row, cells) => grid.WriteRow(row, cells));
            found = MarkGaps(T.NaN);
        }

        if (found.Lowest == found.Highest)
        {
            warn($"Every value of '{name}' is {found.Lowest}, so there is no anomaly to filter.");
        }

        return found.Gaps;
    }

    private static Tally MarkGaps(Span<Vector<T>> vectors, T dummy)
    {
        Vector<T> lowest = new(T.PositiveInfinity),
            highest = new(T.NegativeInfinity),
            limit = new(T.CreateTruncating(Absurd));
        long gaps = 0,
            absurd = 0;
        foreach (ref var vector in vectors)
        {
            var declared = Vector.Equals(vector, new Vector<T>(dummy));
            var usable = Vector.AndNot(Vector.LessThan(Vector.Abs(vector), limit), declared);
            if (!Vector.AllWhereAllBitsSet(usable))
            {
                gaps += Vector<T>.Count - Vector.CountWhereAllBitsSet(usable);
                absurd += Vector.CountWhereAllBitsSet(
                    Vector.AndNot(Vector.GreaterThanOrEqual(Vector.Abs(vector), limit), declared)
                );
                vector = Vector.ConditionalSelect(usable, vector, new(T.NaN));
            }

            lowest = Vector.ConditionalSelect(Vector.LessThan(vector, lowest), vector, lowest);
            highest = Vector.ConditionalSelect(Vector.GreaterThan(vector, highest), vector, highest);
        }

        var tally = new Tally(gaps, absurd, lowest[0], highest[0]);
        for (int lane = 1; lane < Vector<T>.Count; lane++)
        {
            tally += new Tally(0, 0, lowest[lane], highest[lane]);
        }

        return tally;
    }

    private Tally MarkGaps(T dummy)
    {
        var tallies = new Tally[grid.Rows];
        Work.For(grid.Rows, row =>
        {
            var cells = grid.Row<T>(row);
            tallies[row] = MarkGaps(MemoryMarshal.Cast<T, Vector<T>>(cells), dummy);

            // The last few cells go through a spare vector, whose other lanes are gaps.
            var rest = cells[(cells.Length / Vector<T>.Count * Vector<T>.Count)..];
            Span<Vector<T>> spare = [new(T.NaN)];
            rest.CopyTo(MemoryMarshal.Cast<Vector<T>, T>(spare));
            var last = MarkGaps(spare, dummy);
            tallies[row] += last with { Gaps = last.Gaps - Vector<T>.Count + rest.Length };
            MemoryMarshal.Cast<Vector<T>, T>(spare)[..rest.Length].CopyTo(rest);
        });

        var total = tallies[0];
        for (int row = 1; row < tallies.Length; row++)
        {
            total += tallies[row];
        }

        return total;
    }

    private bool HasZeroCorners()
    {
        // Each corner's neighbours too, so that a field that happens to pass through zero does not count.
        int right = grid.Columns - 1,
            bottom = grid.Rows - 1;
        bool Padded(int column, int row) =>
            grid[column, row] == 0 && grid[Math.Abs(column - 1), row] == 0 && grid[column, Math.Abs(row - 1)] == 0;
        return new[] { Padded(0, 0), Padded(right, 0), Padded(0, bottom), Padded(right, bottom) }.Count(padded =>
                padded
            ) >= 2;
    }

    private bool IsDummy(T extreme, CellEncoding encoding)
    {
        if (
            extreme == T.Zero
                ? encoding.IsOurs
                : !Array.Exists(UsualDummies, dummy => T.CreateTruncating(dummy) == T.Abs(extreme))
        )
        {
            return false;
        }

        var (lowest, highest) = grid.Map(cells =>
                Vector.ConditionalSelect(
                    Vector.Equals(cells, new(double.CreateTruncating(extreme))),
                    new(double.NaN),
                    cells
                )
            )
            .Range();
        double value = double.CreateTruncating(extreme),
            distance = Math.Max(lowest - value, value - highest),
            spread = highest - lowest;

        // Zero is a likely value too, so it must stand much further off: as from a total field of 50,000 nT.
        return value == 0
            ? spread > 0 && distance > 3 * spread
            : lowest > highest || distance > Math.Min(spread / 4, Math.Abs(value) / 10);
    }

    private readonly record struct Tally(long Gaps, long Absurd, T Lowest, T Highest)
    {
        public static Tally operator +(Tally a, Tally b) =>
            new(a.Gaps + b.Gaps, a.Absurd + b.Absurd, T.Min(a.Lowest, b.Lowest), T.Max(a.Highest, b.Highest));
    }
}
