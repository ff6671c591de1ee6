using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>How a grid is stored and transformed. Arithmetic between grids is always in double.</summary>
internal enum Precision
{
    Single,
    Double,
}

internal static class PrecisionSize
{
    public static int Bytes(this Precision precision) => precision == Precision.Single ? sizeof(float) : sizeof(double);
}

internal delegate void RowReader(int row, Span<double> cells);

/// <summary>
/// Values on a regular grid, with NaN in the gaps. Arithmetic is lazy: a formula is worked out a row at
/// a time when it is read, and takes no memory until <see cref="Store"/> keeps it.
/// </summary>
internal abstract partial class Grid(GridGeometry geometry, Precision precision)
{
    /// <summary>Rows are cheapest to read in order, in runs that start at a multiple of this.</summary>
    public const int RowsPerTask = 32;

    public GridGeometry Geometry { get; } = geometry;

    public Precision Precision { get; } = precision;

    public int Columns => Geometry.Columns;

    public int Rows => Geometry.Rows;

    public static Grid FromRows(GridGeometry geometry, Precision precision, RowReader reader) =>
        new LazyGrid(geometry, precision, reader);

    /// <summary>A lazy grid from a function of column and row.</summary>
    public static Grid FromCells(GridGeometry geometry, Precision precision, Func<int, int, double> value) =>
        FromRows(geometry, precision, (row, cells) =>
        {
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = value(column, row);
            }
        });

    /// <summary>Fills a span of <see cref="Columns"/> values. Many threads may read at once.</summary>
    public abstract void ReadRow(int row, Span<double> cells);

    /// <summary>Works the grid out once, for values that are costly or read often.</summary>
    public virtual StoredGrid Store()
    {
        return StoredGrid.Build(Geometry, Precision, RowsPerTask, (first, target) =>
        {
            using var cells = new Scratch<double>(Columns);
            for (int row = first; row < target.End; row++)
            {
                ReadRow(row, cells.Span);
                target.Write(row, cells.Span);
            }
        });
    }

    /// <summary>
    /// Boils each row down to so many numbers, in parallel. Unlike <see cref="ForEachRow"/>, a cluster can share it
    /// out.
    /// </summary>
    public RowSummaries SummariseRows(int width, RowSummariser summarise)
    {
        var shape = Geometry with { Columns = width };
        var summaries = StoredGrid.Build(shape, Precision.Double, RowsPerTask, (first, target) =>
        {
            using var cells = new Scratch<double>(Columns);
            using var summary = new Scratch<double>(width);
            for (int row = first; row < target.End; row++)
            {
                ReadRow(row, cells.Span);
                summary.Span.Clear();
                summarise(row, cells.Span, summary.Span);
                target.Write(row, summary.Span);
            }
        });
        return new(summaries.Row<double>(0, Rows).ToArray(), width);
    }

    /// <summary>Hands every row to <paramref name="visit"/>, in parallel and in no fixed order.</summary>
    public void ForEachRow(RowReader visit)
    {
        Work.Pass((Rows + RowsPerTask - 1) / RowsPerTask, task =>
        {
            using var cells = new Scratch<double>(Columns);
            for (int row = task * RowsPerTask; row < Math.Min(Rows, (task + 1) * RowsPerTask); row++)
            {
                ReadRow(row, cells.Span);
                visit(row, cells.Span);
            }
        });
    }

    /// <summary>Still lazy, but rounded as <see cref="Store"/> would round it.</summary>
    public Grid AsStored() =>
        Precision == Precision.Double
            ? this
            : Like(
                (row, cells) =>
                {
                    using var narrow = new Scratch<float>(cells.Length);
                    ReadRow(row, cells);
                    RowMath.Convert<double, float>(cells, narrow.Span);
                    RowMath.Convert<float, double>(narrow.Span, cells);
                }
            );

    /// <summary>Still lazy, but each row is worked out once though the rows beside it read it too.</summary>
    public virtual Grid KeepingRecentRows()
    {
        var recent = new RecentBlocks(Columns * sizeof(double), (row, kept) =>
            ReadRow(row, kept.Slice<double>(0, Columns))
        );
        return Like((row, cells) => recent[row].Slice<double>(0, Columns).CopyTo(cells));
    }

    /// <summary>A lazy grid of this one's shape.</summary>
    public Grid Like(RowReader reader) => FromRows(Geometry, Precision, reader);

    private sealed class LazyGrid(GridGeometry geometry, Precision precision, RowReader reader)
        : Grid(geometry, precision)
    {
        public override void ReadRow(int row, Span<double> cells) => reader(row, cells);
    }
}
