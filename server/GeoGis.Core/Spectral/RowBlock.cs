using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>Moves neighbouring rows of a grid into the lanes of one line, and back.</summary>
internal static class RowBlock<T> where T : unmanaged, IFloatingPointIeee754<T>
{
    public static int Height => Lanes<T>.Reals;

    /// <summary>The number of blocks that cover so many rows.</summary>
    public static int Count(int rows) => (rows + Height - 1) / Height;

    /// <summary>A length rounded up to whole blocks. Lines given to this class must be as long.</summary>
    public static int Cover(int length) => Count(length) * Height;

    /// <summary>Rows past the grid's end read as zero.</summary>
    public static void Load(Grid grid, int block, Span<Lanes<T>> line)
    {
        int stride = Stride(grid);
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

    public static void Save(ReadOnlySpan<Lanes<T>> line, StoredGrid grid, int block)
    {
        int stride = Stride(grid);
        using var scratch = new Scratch<T>(Height * stride);
        var rows = scratch.Span;
        for (int column = 0; column < grid.Columns; column += Height)
        {
            Lanes<T>.Transpose(MemoryMarshal.Cast<Lanes<T>, T>(line[column..]), Height, rows[column..], stride);
        }

        for (int i = 0; i < Math.Min(Height, grid.Rows - block * Height); i++)
        {
            rows.Slice(i * stride, grid.Columns).CopyTo(grid.Row<T>(block * Height + i));
        }
    }

    // An odd number of cache lines, or the rows of a power-of-two grid would all compete for one cache set.
    private static int Stride(Grid grid) => (Count(grid.Columns) | 1) * Height;
}
