using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>The surveyed ground. Gaps under three cells wide count as surveyed, since they are filled well.</summary>
internal sealed class Footprint
{
    private const int SampleSize = 1 << 16;
    private const float EndMargin = 1.5f;

    private readonly bool[] outside;
    private readonly bool hasGaps;

    public Footprint(Grid data)
    {
        Lattice = new(data.Geometry);
        int columns = data.Columns;
        bool[] gaps = new bool[data.Geometry.Cells];
        data.ForEachRow(
            (row, cells) =>
            {
                for (int column = 0; column < columns; column++)
                {
                    gaps[row * columns + column] = double.IsNaN(cells[column]);
                }
            }
        );
        hasGaps = gaps.Contains(true);
        outside = hasGaps ? Neighbours(Neighbours(gaps, all: true), all: false) : gaps;
    }

    public Lattice Lattice { get; }

    public bool Holds(Vector2 place) => Lattice.Index(place) is var cell and >= 0 && !(hasGaps && outside[cell]);

    public bool Holds(Vector2 from, Vector2 to)
    {
        int steps = hasGaps ? 1 + (int)(Lattice.Cell(to - from).Length() / 2) : 1;
        for (int step = 0; step <= steps; step++)
        {
            if (!Holds(Vector2.Lerp(from, to, step / (float)steps)))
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
        int stride = Math.Max(1, outside.Length / SampleSize);
        for (long first = 0; first < outside.Length; first += stride)
        {
            // The golden ratio staggers the samples, so that they cannot lock on to flight lines.
            long stagger = (long)(first / stride * 0.6180339887 % 1 * stride);
            int index = (int)Math.Min(first + stagger, outside.Length - 1);
            var (row, column) = Math.DivRem(index, Lattice.Columns);
            float value = outside[index] ? float.NaN : valueAt(column, row);
            if (!float.IsNaN(value))
            {
                values.Add(value);
            }
        }

        values.Sort();
        return [.. values];
    }

    // The gaps of which all, or any, of the 3 × 3 cells are marked.
    private bool[] Neighbours(bool[] marks, bool all)
    {
        int columns = Lattice.Columns;
        int rows = Lattice.Rows;
        bool[] result = new bool[marks.Length];
        Work.For(rows, row =>
        {
            int above = Math.Max(row - 1, 0) * columns;
            int level = row * columns;
            int below = Math.Min(row + 1, rows - 1) * columns;
            bool Stack(int column) =>
                all
                    ? marks[above + column] & marks[level + column] & marks[below + column]
                    : marks[above + column] | marks[level + column] | marks[below + column];

            bool left = Stack(0);
            bool middle = left;
            for (int column = 0; column < columns; column++)
            {
                bool right = Stack(Math.Min(column + 1, columns - 1));
                result[level + column] = all ? left & middle & right : left | middle | right;
                left = middle;
                middle = right;
            }
        });
        return result;
    }
}
