using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>A grid in memory, row after row. Its cells start undefined.</summary>
internal sealed class StoredGrid(GridGeometry geometry, Precision precision) : Grid(geometry, precision)
{
    private readonly Block cells = new(geometry.Cells * (precision == Precision.Single ? sizeof(float) : sizeof(double)));

    public double this[int column, int row]
    {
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

    /// <summary>The storage of some rows. <typeparamref name="T"/> must match the precision.</summary>
    public Span<T> Row<T>(int row, int count = 1) where T : unmanaged => cells.Slice<T>((long)row * Columns, count * Columns);

    public override StoredGrid Store() => this;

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
        if (Precision == Precision.Single)
        {
            RowMath.Convert(values, Row<float>(row));
        }
        else
        {
            values.CopyTo(Row<double>(row));
        }
    }
}
