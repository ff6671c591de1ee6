using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Reads the cells of one of GDAL's bands, strip by strip, with NaN where its mask hides them.</summary>
/// <param name="alpha">The band to mask it with if GDAL knows no mask, or 0.</param>
internal sealed class BandReader(nint band, nint alpha, CellOrder order, string name)
{
    private const int CellsPerRead = 1 << 20;

    private int StoredColumns => Native.GDALGetRasterBandXSize(band);

    private int StoredRows => Native.GDALGetRasterBandYSize(band);

    public void Fill(StoredGrid grid)
    {
        if (grid.Precision == Precision.Double)
        {
            Fill<double>(grid);
        }
        else
        {
            Fill<float>(grid);
        }
    }

    private void Fill<T>(StoredGrid grid)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        nint maskBand =
            (Native.GDALGetMaskFlags(band) & (Native.MaskAllValid | Native.MaskNoData)) == 0
                ? Native.GDALGetMaskBand(band)
                : alpha;
        Native.GDALGetBlockSize(band, out _, out int blockRows);
        int columns = StoredColumns;
        int step = Math.Max(1, CellsPerRead / columns);
        if ((long)blockRows * columns <= 16 * CellsPerRead)
        {
            step = (step + blockRows - 1) / blockRows * blockRows;
        }

        for (int top = 0; top < StoredRows; top += step)
        {
            int rows = Math.Min(step, StoredRows - top);
            if (order.IsUpright)
            {
                ReadStrip(maskBand, top, grid.Row<T>(top, rows));
            }
            else
            {
                using var strip = new Scratch<T>(rows * columns);
                ReadStrip(maskBand, top, strip.Span);
                for (int row = 0; row < rows; row++)
                {
                    order.Put(grid, top + row, strip.Slice(row * columns, columns));
                }
            }

            Work.Advance((top + rows) / (double)StoredRows);
        }
    }

    private void ReadStrip<T>(nint maskBand, int top, Span<T> cells)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int rows = cells.Length / StoredColumns;
        var type = typeof(T) == typeof(double) ? CellType.Float64 : CellType.Float32;
        ReadRows(band, top, rows, MemoryMarshal.AsBytes(cells), type);
        if (maskBand == 0)
        {
            return;
        }

        using var mask = new Scratch<byte>(cells.Length);
        var valid = mask.Span;
        ReadRows(maskBand, top, rows, valid, CellType.Byte);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = valid[i] == 0 ? T.NaN : cells[i];
        }
    }

    private void ReadRows(nint source, int top, int rows, Span<byte> buffer, CellType type)
    {
        Native.CPLErrorReset();
        if (
            Native.GDALRasterIO(source, 0, 0, top, StoredColumns, rows, buffer, StoredColumns, rows, type, 0, 0) != 0
            || Native.CPLGetLastErrorType() >= Native.Failure
        )
        {
            throw RasterFile.Damaged(name, Native.LastError);
        }
    }
}
