using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>
/// Works out some rows, starting at <paramref name="first"/>, and writes each to <paramref name="target"/>.
/// </summary>
internal delegate void RowsFiller(int first, RowTarget target);

/// <summary>A grid whose cells are kept, row after row.</summary>
internal sealed class StoredGrid(GridGeometry geometry, Precision precision, Block cells) : Grid(geometry, precision)
{
    /// <summary>Its cells start undefined.</summary>
    public StoredGrid(GridGeometry geometry, Precision precision)
        : this(geometry, precision, Block.Of<byte>(geometry.Cells * precision.Bytes())) { }

    public Block Cells => cells;

    public double this[int column, int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Precision == Precision.Single ? Row<float>(row)[column] : Row<double>(row)[column];
        set
        {
            if (Precision == Precision.Single)
            {
                Row<float>(row)[column] = (float)value;
            }
            else
            {
                Row<double>(row)[column] = value;
            }
        }
    }

    /// <summary>Makes a grid in one parallel pass, so many rows to a task.</summary>
    public static StoredGrid Build(GridGeometry geometry, Precision precision, int rowsAtOnce, RowsFiller fill)
    {
        int rowBytes = geometry.Columns * precision.Bytes();
        rowsAtOnce = Math.Min(rowsAtOnce, geometry.Rows);
        int items = (geometry.Rows + rowsAtOnce - 1) / rowsAtOnce;
        var block = Work.Storage.Build(items, checked(rowsAtOnce * rowBytes), (item, bytes) =>
        {
            int first = item * rowsAtOnce;
            int end = Math.Min(first + rowsAtOnce, geometry.Rows);
            fill(first, new RowTarget(bytes, first, end, rowBytes, precision));
        });
        return new(geometry, precision, block);
    }

    /// <summary>The storage of some rows. <typeparamref name="T"/> must match the precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row<T>(int row, int count = 1)
        where T : unmanaged => cells.Slice<T>((long)row * Columns, count * Columns);

    public override StoredGrid Store() => this;

    public override Grid KeepingRecentRows() => this;

    public override void ReadRow(int row, Span<double> cells)
    {
        if (Precision == Precision.Single)
        {
            RowMath.Convert<float, double>(Row<float>(row), cells);
        }
        else
        {
            Row<double>(row).CopyTo(cells);
        }
    }

    public void WriteRow(int row, ReadOnlySpan<double> values)
    {
        int rowBytes = Columns * Precision.Bytes();
        var bytes = cells.Slice<byte>((long)row * rowBytes, rowBytes);
        new RowTarget(bytes, row, row + 1, rowBytes, Precision).Write(row, values);
    }
}

/// <summary>The storage of the rows from <paramref name="first"/> up to <see cref="End"/>.</summary>
internal readonly ref struct RowTarget(Span<byte> bytes, int first, int end, int rowBytes, Precision precision)
{
    private readonly Span<byte> bytes = bytes;

    public int End => end;

    public void Write(int row, ReadOnlySpan<double> values)
    {
        var target = bytes.Slice((row - first) * rowBytes, rowBytes);
        if (precision == Precision.Single)
        {
            RowMath.Convert(values, MemoryMarshal.Cast<byte, float>(target));
        }
        else
        {
            MemoryMarshal.AsBytes(values).CopyTo(target);
        }
    }
}
