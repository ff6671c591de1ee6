using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// A grid's value at a fixed offset from each cell. It is bilinear, and NaN beside a gap or beyond the outermost
/// centres. All cells share the four weights, so a run of them is read at once.
/// </summary>
internal sealed class LineSample<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly StoredGrid grid;
    private readonly Bracket across;
    private readonly Bracket down;

    public LineSample(StoredGrid grid, double columns, double rows)
    {
        this.grid = grid;
        across = Bracket.Of(columns, grid.Columns);
        down = Bracket.Of(rows, grid.Rows);
    }

    /// <summary>Reads the samples of the cells from <paramref name="column"/> on.</summary>
    public void Read(int column, int row, Span<T> values)
    {
        int first = Math.Max(-across.Before - column, 0);
        int end = Math.Min(grid.Columns - across.After - column, values.Length);
        if (first >= end || row + down.Before < 0 || row + down.After >= grid.Rows)
        {
            values.Fill(T.NaN);
            return;
        }

        values[..first].Fill(T.NaN);
        values[end..].Fill(T.NaN);
        Blend(column + first, row, values[first..end]);
    }

    private void Blend(int column, int row, Span<T> values)
    {
        var upper = grid.Row<T>(row + down.Before);
        var lower = grid.Row<T>(row + down.After);
        var upperLeft = upper.Slice(column + across.Before, values.Length);
        var upperRight = upper.Slice(column + across.After, values.Length);
        var lowerLeft = lower.Slice(column + across.Before, values.Length);
        var lowerRight = lower.Slice(column + across.After, values.Length);
        var rightward = new Vector<T>(T.CreateTruncating(across.Share));
        var downward = new Vector<T>(T.CreateTruncating(down.Share));

        var blended = MemoryMarshal.Cast<T, Vector<T>>(values);
        var a = MemoryMarshal.Cast<T, Vector<T>>(upperLeft);
        var b = MemoryMarshal.Cast<T, Vector<T>>(upperRight);
        var c = MemoryMarshal.Cast<T, Vector<T>>(lowerLeft);
        var d = MemoryMarshal.Cast<T, Vector<T>>(lowerRight);
        for (int i = 0; i < blended.Length; i++)
        {
            blended[i] = Lerp(Lerp(a[i], b[i], rightward), Lerp(c[i], d[i], rightward), downward);
        }

        for (int i = blended.Length * Vector<T>.Count; i < values.Length; i++)
        {
            var above = Lerp(new(upperLeft[i]), new(upperRight[i]), rightward);
            var below = Lerp(new(lowerLeft[i]), new(lowerRight[i]), rightward);
            values[i] = Lerp(above, below, downward)[0];
        }
    }

    private static Vector<T> Lerp(Vector<T> from, Vector<T> to, Vector<T> share) => from + share * (to - from);

    /// <summary>The whole offsets on each side of one along an axis, and the weight of the second.</summary>
    private readonly record struct Bracket(int Before, int After, double Share)
    {
        // An offset within this of a centre needs no neighbour, which might be a gap or lie outside.
        private const double Tolerance = 1e-6;

        public static Bracket Of(double offset, int cells)
        {
            offset = Math.Clamp(offset, -cells, cells);
            int before = (int)Math.Floor(offset + Tolerance);
            int after = (int)Math.Ceiling(offset - Tolerance);
            return new(before, after, offset - before);
        }
    }
}
