using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoGis.Core.Grids;

/// <summary>Vectorised loops over one row.</summary>
internal static class RowMath
{
    /// <summary>
    /// Sets each of <paramref name="a"/> to the formula of it and its partner in <paramref name="b"/>.
    /// </summary>
    public static void Apply(Span<double> a, ReadOnlySpan<double> b, CellFormula formula) =>
        Apply(a, b, new CellFormulas.Any(formula));

    public static void Apply<TFormula>(Span<double> a, ReadOnlySpan<double> b, TFormula formula)
        where TFormula : struct, ICellFormula
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b);
        for (int i = 0; i < left.Length; i++)
        {
            left[i] = formula.Of(left[i], right[i]);
        }

        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
        {
            a[i] = formula.Of(new(a[i]), new(b[i]))[0];
        }
    }

    /// <summary>Copies between float and double spans.</summary>
    public static void Convert<TFrom, TTo>(ReadOnlySpan<TFrom> source, Span<TTo> target)
        where TFrom : unmanaged, IFloatingPointIeee754<TFrom>
        where TTo : unmanaged, IFloatingPointIeee754<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            MemoryMarshal.Cast<TFrom, TTo>(source).CopyTo(target);
            return;
        }

        int whole = source.Length / Vector<float>.Count;
        if (typeof(TFrom) == typeof(float))
        {
            var narrow = MemoryMarshal.Cast<TFrom, Vector<float>>(source);
            var wide = MemoryMarshal.Cast<TTo, Vector<double>>(target);
            for (int i = 0; i < whole; i++)
            {
                Vector.Widen(narrow[i], out wide[2 * i], out wide[2 * i + 1]);
            }
        }
        else
        {
            var wide = MemoryMarshal.Cast<TFrom, Vector<double>>(source);
            var narrow = MemoryMarshal.Cast<TTo, Vector<float>>(target);
            for (int i = 0; i < whole; i++)
            {
                narrow[i] = Vector.Narrow(wide[2 * i], wide[2 * i + 1]);
            }
        }

        for (int i = whole * Vector<float>.Count; i < source.Length; i++)
        {
            target[i] = TTo.CreateTruncating(source[i]);
        }
    }

    /// <summary>Adds start + step × column to each cell.</summary>
    public static void AddRamp(Span<double> cells, double start, double step)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(cells);
        var columns = Vector<double>.Indices;
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] += new Vector<double>(start) + step * columns;
            columns += new Vector<double>(Vector<double>.Count);
        }

        for (int i = vectors.Length * Vector<double>.Count; i < cells.Length; i++)
        {
            cells[i] += start + step * i;
        }
    }

    /// <summary>The number of NaN values.</summary>
    public static int CountGaps<T>(ReadOnlySpan<T> cells)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(cells);
        int gaps = 0;
        foreach (var vector in vectors)
        {
            gaps += Vector.CountWhereAllBitsSet(Vector.IsNaN(vector));
        }

        foreach (var cell in cells[(vectors.Length * Vector<T>.Count)..])
        {
            gaps += T.IsNaN(cell) ? 1 : 0;
        }

        return gaps;
    }

    /// <summary>The number of values whose size exceeds a limit.</summary>
    public static int CountBeyond(ReadOnlySpan<double> cells, double limit)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(cells);
        int count = 0;
        foreach (var vector in vectors)
        {
            count += Vector.CountWhereAllBitsSet(Vector.GreaterThan(Vector.Abs(vector), new(limit)));
        }

        foreach (double cell in cells[(vectors.Length * Vector<double>.Count)..])
        {
            count += Math.Abs(cell) > limit ? 1 : 0;
        }

        return count;
    }
}
