using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>Moves neighbouring rows of a grid into the lanes of one line, and back.</summary>
internal static class RowBlock<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public static int Height => Lanes<T>.Reals;

    /// <summary>The number of blocks that cover so many rows.</summary>
    public static int Count(int rows) => (rows + Height - 1) / Height;

    /// <summary>A length rounded up to whole blocks. Lines given to this class must be as long.</summary>
    public static int Cover(int length) => Count(length) * Height;

    /// <summary>
    /// Values from one row to the next: an odd number of cache lines, or the rows of a power-of-two grid would compete
    /// for one cache set.
    /// </summary>
    public static int Stride(int columns) => (Count(columns) | 1) * Height;

    /// <summary>Rows past the grid's end read as zero.</summary>
    public static void Load(Grid grid, int block, Span<Lanes<T>> line)
    {
        int stride = Stride(grid.Columns);
        using var values = new Scratch<double>(grid.Columns);
        using var scratch = new Scratch<T>(Height * stride);
        var rows = scratch.Span;
        for (int i = 0; i < Height; i++)
        {
            var target = rows.Slice(i * stride, stride);
            int filled = block * Height + i < grid.Rows ? grid.Columns : 0;
            if (filled > 0)
            {
                grid.ReadRow(block * Height + i, values.Span);
                RowMath.Convert<double, T>(values.Span, target);
            }

            target[filled..].Clear();
        }

        for (int column = 0; column < grid.Columns; column += Height)
        {
            Lanes<T>.Transpose(rows[column..], stride, MemoryMarshal.Cast<Lanes<T>, T>(line[column..]), Height);
        }
    }

    /// <summary>Writes the rows a <see cref="Stride"/> apart.</summary>
    public static void Save(ReadOnlySpan<Lanes<T>> line, int columns, Span<T> rows)
    {
        for (int column = 0; column < columns; column += Height)
        {
            Lanes<T>.Transpose(
                MemoryMarshal.Cast<Lanes<T>, T>(line[column..]),
                Height,
                rows[column..],
                Stride(columns)
            );
        }
    }
}
