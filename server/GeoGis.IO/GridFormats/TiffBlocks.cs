using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// Reads a plain GeoTIFF past GDAL's cache. One thread at a time may call GDAL, while the others put its blocks into
/// the grid's new memory, which takes as long.
/// </summary>
internal sealed class TiffBlocks
{
    // Smaller blocks are not worth handing from thread to thread, and larger ones would take much memory.
    private const int FewestCells = 1 << 14;
    private const int MostCells = 1 << 20;

    private readonly Lock gate = new();
    private readonly nint band;
    private readonly string name;
    private readonly int width;
    private readonly int height;
    private int taken;

    public TiffBlocks(nint band, string name)
    {
        this.band = band;
        this.name = name;
        Native.GDALGetBlockSize(band, out width, out height);
    }

    /// <summary>Whether the blocks hold the grid's cells as they are, with no mask.</summary>
    public bool CanFill =>
        Native.GDALGetRasterDataType(band) is CellType.Float32 or CellType.Float64
        && (Native.GDALGetMaskFlags(band) & (Native.MaskAllValid | Native.MaskNoData)) != 0
        && (long)width * height is >= FewestCells and <= MostCells;

    public void Fill(StoredGrid grid)
    {
        int size = grid.Precision.Bytes();
        int across = (grid.Columns + width - 1) / width;
        int count = across * ((grid.Rows + height - 1) / height);
        Work.For(count, _ =>
        {
            using var cells = new Scratch<byte>(width * height * size);
            var (blockRow, blockColumn) = ReadNext(across, count, cells.Span);
            int left = blockColumn * width;
            int top = blockRow * height;
            int columns = Math.Min(width, grid.Columns - left);
            for (int row = top; row < Math.Min(top + height, grid.Rows); row++)
            {
                var target = grid.Cells.Slice<byte>(((long)row * grid.Columns + left) * size, columns * size);
                cells.Slice((row - top) * width * size, target.Length).CopyTo(target);
            }
        });
    }

    // In the file's order, since a compressed strip can only be read forwards.
    private (int Row, int Column) ReadNext(int across, int count, Span<byte> cells)
    {
        lock (gate)
        {
            var (row, column) = Math.DivRem(taken++, across);
            Native.CPLErrorReset();
            if (Native.GDALReadBlock(band, column, row, cells) != 0 || Native.CPLGetLastErrorType() >= Native.Failure)
            {
                throw RasterFile.Damaged(name, Native.LastError);
            }

            Work.Advance(taken / (double)count);
            return (row, column);
        }
    }
}
