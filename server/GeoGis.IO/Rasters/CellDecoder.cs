using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;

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

    // Of the latest pass. They spare a second one in the search for dummies.
    private readonly Tally[] rows = new Tally[grid.Rows];

    /// <summary>Returns the number of gaps.</summary>
    /// <param name="isModel">
    /// A voxel model's layer may well be empty, or stand at a round bound: none is a fault.
    /// </param>
    public long Decode(CellEncoding encoding, bool isModel)
    {
        // Compared at the cells' own precision: a header often spells a Float32 dummy with too few digits.
        var found = MarkGaps(T.CreateSaturating(encoding.NoData));
        if (found.Absurd > 0)
        {
            warn(
                $"'{name}' has {found.Absurd} cells with an undeclared dummy value (infinite, or beyond ±1e29). "
                    + "They are treated as gaps."
            );
        }

        if (isModel && encoding is { Scale: 1, Offset: 0 })
        {
            return found.Gaps;
        }

        found = MarkDummies(found, encoding.IsOurs ? Sampling.Exact : Sampling.Cells);
        if (!encoding.IsOurs && found.Lowest < found.Highest && HasZeroCorners())
        {
            warn(
                $"The corners of '{name}' are exactly 0. If that is padding, as after a warp, it is being filtered "
                    + "as data: declare 0 as the no-data value."
            );
        }

        if (encoding is not { Scale: 1, Offset: 0 })
        {
            (encoding.Scale * grid + encoding.Offset).ForEachRow((row, cells) => grid.WriteRow(row, cells));
            found = MarkGaps(T.NaN);
        }

        if (!encoding.IsOurs)
        {
            QuestionLoneCells();
        }

        if (found.Lowest == found.Highest)
        {
            warn($"Every value of '{name}' is {found.Lowest}, so there is no anomaly to filter.");
        }

        return found.Gaps;
    }

    private static Tally MarkGaps(Span<Vector<T>> vectors, T dummy)
    {
        var lowest = new Vector<T>(T.PositiveInfinity);
        var highest = new Vector<T>(T.NegativeInfinity);
        var limit = new Vector<T>(T.CreateTruncating(Absurd));
        long gaps = 0;
        long absurd = 0;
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

    private static Tally MarkRow(Span<T> cells, T dummy)
    {
        var tally = MarkGaps(MemoryMarshal.Cast<T, Vector<T>>(cells), dummy);

        // The last few cells go through a spare vector, whose other lanes are gaps.
        var rest = cells[(cells.Length / Vector<T>.Count * Vector<T>.Count)..];
        Span<Vector<T>> spare = [new(T.NaN)];
        rest.CopyTo(MemoryMarshal.Cast<Vector<T>, T>(spare));
        var last = MarkGaps(spare, dummy);
        MemoryMarshal.Cast<Vector<T>, T>(spare)[..rest.Length].CopyTo(rest);
        return tally + last with { Gaps = last.Gaps - Vector<T>.Count + rest.Length };
    }

    private Tally MarkGaps(T dummy)
    {
        Work.For(grid.Rows, row => rows[row] = MarkRow(grid.Row<T>(row), dummy));
        var total = rows[0];
        for (int row = 1; row < rows.Length; row++)
        {
            total += rows[row];
        }

        return total;
    }

    private bool HasZeroCorners()
    {
        // Each corner's neighbours too, so that a field that happens to pass through zero does not count.
        bool IsPadded(int column, int row) =>
            grid[column, row] == 0 && grid[Math.Abs(column - 1), row] == 0 && grid[column, Math.Abs(row - 1)] == 0;

        int right = grid.Columns - 1;
        int bottom = grid.Rows - 1;
        bool[] corners = [IsPadded(0, 0), IsPadded(right, 0), IsPadded(0, bottom), IsPadded(right, bottom)];
        return corners.Count(isPadded => isPadded) >= 2;
    }

    private Tally MarkDummies(Tally found, Sampling sampling)
    {
        for (int kind = 0; kind < MissingValues.MostKinds && found.Gaps < grid.Geometry.Cells; kind++)
        {
            T[] ends = [found.Lowest, found.Highest];
            var extremes = Array.ConvertAll(ends, end => Measure(end, found));
            int dummy = Array.FindIndex(extremes, extreme => MissingValues.IsDummy(extreme, sampling));
            if (dummy < 0)
            {
                Question(sampling == Sampling.Cells ? extremes : []);
                break;
            }

            found = MarkGaps(ends[dummy]);
            warn(
                $"'{name}' has {extremes[dummy].Count} cells of exactly {ends[dummy]}, far from all its other values. "
                    + "They are treated as gaps; declare a no-data value to say so."
            );
        }

        return found;
    }

    private void Question(Extreme[] extremes)
    {
        foreach (var extreme in extremes.Where(MissingValues.IsDoubtful))
        {
            warn(
                $"'{name}' has {extreme.Count} cells of exactly {extreme.Value}, apart from its other values. "
                    + "They are used as data. If they mark gaps, declare that no-data value."
            );
        }
    }

    private void QuestionLoneCells()
    {
        var ranges = Array.ConvertAll(rows, row =>
            (double.CreateTruncating(row.Lowest), double.CreateTruncating(row.Highest))
        );
        if (LoneCells.Find(grid, ranges) is not [var (column, row), .. var others])
        {
            return;
        }

        string more = others.Count > 0 ? $", and {others.Count} more like it" : "";
        warn(
            $"'{name}' has a single cell of {grid[column, row]:G7} in column {column + 1} of row {row + 1}, far "
                + $"from all its other values{more}. It is used as data. If it is a spike or a dummy, make it a gap."
        );
    }

    // Only the rows that hold the value are read again: as a rule, one.
    private Extreme Measure(T end, Tally whole)
    {
        var others = new Tally(0, 0, T.PositiveInfinity, T.NegativeInfinity);
        for (int row = 0; row < rows.Length; row++)
        {
            others += rows[row].Lowest == end || rows[row].Highest == end ? Without(end, row) : rows[row];
        }

        // By way of its text, a Float32's -999.9 does not become -999.900024.
        return new(
            NumberText.Known(end.ToString(null, CultureInfo.InvariantCulture)),
            Count: others.Gaps - whole.Gaps,
            Others: grid.Geometry.Cells - others.Gaps,
            double.CreateTruncating(others.Lowest),
            double.CreateTruncating(others.Highest)
        );
    }

    private Tally Without(T value, int row)
    {
        Work.ThrowIfCancelled();
        T[] copy = ArrayPool<T>.Shared.Rent(grid.Columns);
        grid.Row<T>(row).CopyTo(copy);
        var tally = MarkRow(copy.AsSpan(0, grid.Columns), value);
        ArrayPool<T>.Shared.Return(copy);
        return tally;
    }

    private readonly record struct Tally(long Gaps, long Absurd, T Lowest, T Highest)
    {
        public static Tally operator +(Tally a, Tally b) =>
            new(a.Gaps + b.Gaps, a.Absurd + b.Absurd, T.Min(a.Lowest, b.Lowest), T.Max(a.Highest, b.Highest));
    }
}
