using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>A weighted sum of a few cells round each cell. Cells past the border count as zero.</summary>
internal sealed class Stencil
{
    private const int RowsPerTask = 16;

    // A bell is cut off at so many standard deviations.
    private const float Reach = 2.2f;

    private readonly Tap[] taps;
    private readonly int columnReach;
    private readonly int rowReach;

    private Stencil(IEnumerable<Tap> taps)
    {
        this.taps = [.. taps.Where(tap => Math.Abs(tap.Weight) > 1e-6f)];
        columnReach = this.taps.Max(tap => Math.Abs(tap.Columns));
        rowReach = this.taps.Max(tap => Math.Abs(tap.Rows));
    }

    /// <summary>Minus the second derivative across a direction: positive on a crest.</summary>
    public static Stencil Crest(Lattice lattice, Vector2 across)
    {
        var step = lattice.Cell(across);
        var square = step * step;
        float mixed = step.X * step.Y / 2;
        return new([
            new(0, 0, 2 * (square.X + square.Y)),
            new(1, 0, -square.X),
            new(-1, 0, -square.X),
            new(0, 1, -square.Y),
            new(0, -1, -square.Y),
            new(1, 1, -mixed),
            new(-1, -1, -mixed),
            new(1, -1, mixed),
            new(-1, 1, mixed),
        ]);
    }

    /// <summary>
    /// The sum of two such at right angles, which for a potential field is the second vertical derivative.
    /// </summary>
    public static Stencil Dome(Lattice lattice) =>
        new(
            from tap in Crest(lattice, Vector2.UnitX).taps.Concat(Crest(lattice, Vector2.UnitY).taps)
            group tap.Weight by (tap.Columns, tap.Rows) into cell
            select new Tap(cell.Key.Columns, cell.Key.Rows, cell.Sum())
        );

    /// <summary>A bell-shaped mean along a direction, of cells a spacing apart.</summary>
    public static Stencil Along(Lattice lattice, Vector2 direction, float deviation, float spacing)
    {
        int steps = (int)MathF.Ceiling(Reach * deviation / spacing);
        float[] distances = [.. Enumerable.Range(-steps, 2 * steps + 1).Select(step => step * spacing)];
        float Bell(float distance) => MathF.Exp(-distance * distance / (2 * deviation * deviation));
        float total = distances.Sum(Bell);
        Tap TapAt(float distance)
        {
            var cell = Vector2.Round(lattice.Cell(distance * direction));
            return new((int)cell.X, (int)cell.Y, Bell(distance) / total);
        }

        return new(distances.Select(TapAt));
    }

    /// <summary>A bell-shaped mean in all directions.</summary>
    public static Surface Blur(Surface map, float deviation)
    {
        Stencil OnAxis(Vector2 step) => Along(map.Lattice, step.Unit(), deviation, step.Length());
        var alongRows = OnAxis(map.Lattice.Place(1, 0)).Apply(map);
        return OnAxis(map.Lattice.Place(0, 1)).Apply(alongRows);
    }

    /// <param name="spent">Another map of the same size, whose memory is taken over.</param>
    /// <param name="mask">Multiplies the result.</param>
    public Surface Apply(Surface map, Surface? spent = null, Surface? mask = null)
    {
        var result = spent ?? new Surface(map.Lattice);
        int rows = map.Lattice.Rows;
        Work.For((rows + RowsPerTask - 1) / RowsPerTask, task =>
        {
            for (int row = task * RowsPerTask; row < Math.Min(rows, (task + 1) * RowsPerTask); row++)
            {
                ApplyToRow(map, row, result.Row(row));
                if (mask is not null)
                {
                    FloatRows.Multiply(result.Row(row), mask.Row(row));
                }
            }
        });
        return result;
    }

    /// <summary>Only for every second cell of every second row, which are the cells of the coarser lattice.</summary>
    public Surface ApplyHalved(Surface map, Lattice coarser)
    {
        var result = new Surface(coarser);
        Work.For((coarser.Rows + RowsPerTask - 1) / RowsPerTask, task =>
        {
            using var sums = new Scratch<float>(map.Lattice.Columns);
            var whole = sums.Span;
            for (int row = task * RowsPerTask; row < Math.Min(coarser.Rows, (task + 1) * RowsPerTask); row++)
            {
                ApplyToRow(map, 2 * row, whole);
                var kept = result.Row(row);
                for (int column = 0; column < kept.Length; column++)
                {
                    kept[column] = whole[2 * column];
                }
            }
        });
        return result;
    }

    private void ApplyToRow(Surface map, int row, Span<float> sums)
    {
        // Four vectors stay in registers for all the taps, as far as no tap leaves the map.
        int lanes = Arrows.Count;
        bool isRowInside = row >= rowReach && row < map.Lattice.Rows - rowReach;
        int first = isRowInside ? Math.Min(columnReach, sums.Length) : 0;
        int end = first;
        for (; isRowInside && end + 4 * lanes + columnReach <= sums.Length; end += 4 * lanes)
        {
            SumInside(map, end, row, MemoryMarshal.Cast<float, Vector<float>>(sums[end..]));
        }

        SumAnywhere(map, 0, row, sums[..first]);
        SumAnywhere(map, end, row, sums[end..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumInside(Surface map, int column, int row, Span<Vector<float>> sums)
    {
        Vector<float> a = default;
        Vector<float> b = default;
        Vector<float> c = default;
        Vector<float> d = default;
        foreach (var tap in taps)
        {
            var values = map.Vectors(column + tap.Columns, row + tap.Rows, count: 4);
            var weight = new Vector<float>(tap.Weight);
            a += weight * values[0];
            b += weight * values[1];
            c += weight * values[2];
            d += weight * values[3];
        }

        sums[0] = a;
        sums[1] = b;
        sums[2] = c;
        sums[3] = d;
    }

    private void SumAnywhere(Surface map, int column, int row, Span<float> sums)
    {
        sums.Clear();
        foreach (var tap in taps)
        {
            int from = row + tap.Rows;
            int shift = column + tap.Columns;
            int skipped = Math.Max(-shift, 0);
            int count = Math.Min(sums.Length, map.Lattice.Columns - shift) - skipped;
            if (from >= 0 && from < map.Lattice.Rows && count > 0)
            {
                FloatRows.AddScaled(
                    sums.Slice(skipped, count),
                    map.Row(from).Slice(shift + skipped, count),
                    tap.Weight
                );
            }
        }
    }

    private readonly record struct Tap(int Columns, int Rows, float Weight);
}
