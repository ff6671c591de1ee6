using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>The surveyed ground. Gaps under three cells wide count as surveyed, since they are filled well.</summary>
internal sealed class Footprint
{
    private const int SampleSize = 1 << 16;
    private const float EndMargin = 1.5f;

    // 1 on each cell that is not surveyed. Empty for a grid without gaps.
    private readonly byte[] outside;

    public Footprint(Grid data)
    {
        Lattice = new(data.Geometry);
        outside = data.CountGaps() > 0 ? WideGaps(data) : [];
    }

    public Lattice Lattice { get; }

    private bool HasGaps => outside.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Vector2 place) => Lattice.Index(place) is var cell and >= 0 && !IsOutside(cell);

    /// <summary>A mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Holds(Arrows places)
    {
        var cells = Lattice.Index(places);
        var isOnGrid = Vector.GreaterThanOrEqual(cells, Vector<int>.Zero);
        return HasGaps ? isOnGrid & ~AreOutside(cells) : isOnGrid;
    }

    public bool Holds(int column, int row) =>
        (uint)column < Lattice.Columns && (uint)row < Lattice.Rows && !IsOutside(row * Lattice.Columns + column);

    public bool Holds(Vector2 from, Vector2 to)
    {
        if (!HasGaps)
        {
            return Holds(from) && Holds(to);
        }

        int steps = 1 + (int)(Lattice.Cell(to - from).Length() / 2);
        for (int step = 0; step <= steps; step++)
        {
            if (!Holds(from.Towards(to, step / (float)steps)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether an edge has data for <paramref name="margin"/> on both sides. One that runs along the rim has not,
    /// while one that meets it squarely is kept almost to the end.
    /// </summary>
    public bool Flanks(Vector2 place, Vector2 across, float margin) =>
        Holds(place - margin * across, place + margin * across)
        && Holds(place - EndMargin * across.Left())
        && Holds(place + EndMargin * across.Left());

    /// <summary>An even, sorted sample of a map's values on the surveyed ground.</summary>
    public double[] Sample(Surface map) => Sample((column, row) => map[column, row]);

    /// <param name="valueAt">From a column and row. NaN leaves the cell out.</param>
    public double[] Sample(Func<int, int, float> valueAt)
    {
        List<double> values = [];
        int cells = Lattice.Columns * Lattice.Rows;
        int stride = Math.Max(1, cells / SampleSize);
        for (long first = 0; first < cells; first += stride)
        {
            // The golden ratio staggers the samples, so that they cannot lock on to flight lines.
            long stagger = (long)(first / stride * 0.6180339887 % 1 * stride);
            int index = (int)Math.Min(first + stagger, cells - 1);
            var (row, column) = Math.DivRem(index, Lattice.Columns);
            float value = IsOutside(index) ? float.NaN : valueAt(column, row);
            if (!float.IsNaN(value))
            {
                values.Add(value);
            }
        }

        values.Sort();
        return [.. values];
    }

    // Keeps each mark where the other is set too, or sets it wherever the other is.
    private static void Join(Span<byte> marks, ReadOnlySpan<byte> others, bool all)
    {
        var wideMarks = MemoryMarshal.Cast<byte, Vector<byte>>(marks);
        var wideOthers = MemoryMarshal.Cast<byte, Vector<byte>>(others);
        for (int i = 0; i < wideMarks.Length; i++)
        {
            wideMarks[i] = all ? wideMarks[i] & wideOthers[i] : wideMarks[i] | wideOthers[i];
        }

        for (int i = wideMarks.Length * Vector<byte>.Count; i < marks.Length; i++)
        {
            marks[i] = (byte)(all ? marks[i] & others[i] : marks[i] | others[i]);
        }
    }

    private bool IsOutside(int cell) => HasGaps && outside[cell] != 0;

    private Vector<int> AreOutside(Vector<int> cells)
    {
        Span<int> mask = stackalloc int[Arrows.Count];
        for (int lane = 0; lane < mask.Length; lane++)
        {
            mask[lane] = -outside[Math.Max(cells[lane], 0)];
        }

        return new(mask);
    }

    private byte[] WideGaps(Grid data)
    {
        byte[] gaps = Block.LargeArray<byte>(checked((int)data.Geometry.Cells));
        data.ForEachRow(
            (row, cells) =>
            {
                var marks = gaps.AsSpan(row * cells.Length, cells.Length);
                for (int column = 0; column < cells.Length; column++)
                {
                    marks[column] = (byte)(double.IsNaN(cells[column]) ? 1 : 0);
                }
            }
        );
        byte[] cores = Block.LargeArray<byte>(gaps.Length);
        MarkByNeighbours(gaps, cores, all: true);
        MarkByNeighbours(cores, gaps, all: false);
        return gaps;
    }

    // Marks the cells of which all, or any, of the 3 × 3 round them are marked.
    private void MarkByNeighbours(byte[] marks, byte[] result, bool all)
    {
        int columns = Lattice.Columns;
        Work.For(Lattice.Rows, row =>
        {
            var target = result.AsSpan(row * columns, columns);
            target.Fill((byte)(all ? 1 : 0));
            for (int other = Math.Max(row - 1, 0); other <= Math.Min(row + 1, Lattice.Rows - 1); other++)
            {
                var source = marks.AsSpan(other * columns, columns);
                Join(target, source, all);
                Join(target[1..], source[..^1], all);
                Join(target[..^1], source[1..], all);
            }
        });
    }
}
