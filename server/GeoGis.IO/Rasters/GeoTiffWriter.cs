using System.Collections.ObjectModel;
using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Rasters;

internal sealed record RasterBand(Grid Grid, string Name, string Unit)
{
    /// <summary>The name of the colour ramp that suits it, or empty.</summary>
    public string Ramp { get; init; } = "";

    /// <summary>A file holds those of its first band. Null records none.</summary>
    public GridFacts? Facts { get; init; }

    /// <summary>The band's own metadata, under <see cref="MetadataKeys.OfBands"/>.</summary>
    public IReadOnlyDictionary<string, string> Items { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>Writes tiled GeoTIFF. Lazy grids are worked out while earlier tiles go to disk.</summary>
internal static class GeoTiffWriter
{
    private const int Tile = 256;

    /// <param name="observe">Sees each band's index and each of its rows, from any thread.</param>
    /// <param name="noData">What the grids hold in their gaps.</param>
    /// <exception cref="IOException">GDAL could not write.</exception>
    public static void Write(
        string path,
        IReadOnlyList<RasterBand> bands,
        Georeference place,
        string? history,
        bool compress,
        Func<int, RowReader>? observe = null,
        double noData = double.NaN
    )
    {
        GdalLibrary.Load();
        var first = bands[0].Grid;
        Native.CPLErrorReset();
        using (var dataset = Create(path, first, bands.Count, compress))
        {
            Describe(dataset, bands, place, history, noData);
            for (int index = 0; index < bands.Count; index++)
            {
                nint band = Native.GDALGetRasterBand(dataset, index + 1);
                void Advance(double done) => Work.Advance((index + done) / bands.Count);
                if (first.Precision == Precision.Double)
                {
                    WriteTiles<double>(band, bands[index].Grid, observe?.Invoke(index), Advance);
                }
                else
                {
                    WriteTiles<float>(band, bands[index].Grid, observe?.Invoke(index), Advance);
                }
            }

            Native.CPLErrorReset();
        }

        // Closing writes the last tiles and the directory, and reports a full disk only this way.
        Native.Check(Native.CPLGetLastErrorType());
    }

    private static DatasetHandle Create(string path, Grid like, int bands, bool compress)
    {
        string[] layout = ["TILED=YES", $"BLOCKXSIZE={Tile}", $"BLOCKYSIZE={Tile}", "INTERLEAVE=BAND"];
        string[] packing = compress ? ["COMPRESS=DEFLATE", "PREDICTOR=3", "NUM_THREADS=ALL_CPUS"] : [];
        string?[] options = [.. layout, "BIGTIFF=IF_SAFER", .. packing, null];
        var type = like.Precision == Precision.Double ? CellType.Float64 : CellType.Float32;
        nint driver = Native.GDALGetDriverByName("GTiff");
        var dataset = Native.GDALCreate(driver, path, like.Columns, like.Rows, bands, type, options);
        Native.Check(dataset);
        return dataset;
    }

    private static void Describe(
        DatasetHandle dataset,
        IReadOnlyList<RasterBand> bands,
        Georeference place,
        string? history,
        double noData
    )
    {
        if (place.Stated is { } transform)
        {
            Native.Check(Native.GDALSetGeoTransform(dataset, transform.ToArray()));
        }

        if (place.Crs is not null)
        {
            using var crs = place.Crs.Open();
            Native.Check(Native.GDALSetSpatialRef(dataset, crs));
        }

        if (bands[0].Ramp != "")
        {
            Native.Check(Native.GDALSetMetadataItem(dataset, MetadataKeys.Ramp, bands[0].Ramp, null));
        }

        if (bands[0].Facts is { } facts)
        {
            string record = FactsRecord.Write(facts, bands.Count == 1 ? bands[0].Unit : "");
            Native.Check(Native.GDALSetMetadataItem(dataset, MetadataKeys.Facts, record, null));
        }

        if (history is not null)
        {
            Native.Check(Native.GDALSetMetadataItem(dataset, MetadataKeys.History, history, null));
        }

        for (int index = 0; index < bands.Count; index++)
        {
            nint band = Native.GDALGetRasterBand(dataset, index + 1);
            Native.GDALSetDescription(band, bands[index].Name);
            Native.Check(Native.GDALSetRasterUnitType(band, bands[index].Unit));
            Native.Check(Native.GDALSetRasterNoDataValue(band, noData));
            foreach (var (key, value) in bands[index].Items)
            {
                Native.Check(Native.GDALSetBandMetadataItem(band, key, value, null));
            }
        }
    }

    private static void WriteTiles<T>(nint band, Grid grid, RowReader? observe, Action<double> advance)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int across = (grid.Columns + Tile - 1) / Tile;
        int down = (grid.Rows + Tile - 1) / Tile;
        var buffers = Block.Of<T>(2L * across * Tile * Tile);
        Span<T> TileOf(int column, int tileRow) =>
            buffers.Slice<T>(((long)(tileRow % 2) * across + column) * Tile * Tile, Tile * Tile);

        void Compute(int top)
        {
            using var scratch = new Scratch<double>(across * Tile);
            var cells = scratch.Span;
            for (int row = top; row < top + Grid.RowsPerTask; row++)
            {
                cells[(row < grid.Rows ? grid.Columns : 0)..].Fill(double.NaN);
                if (row < grid.Rows)
                {
                    grid.ReadRow(row, cells[..grid.Columns]);
                    observe?.Invoke(row, cells[..grid.Columns]);
                }

                for (int column = 0; column < across; column++)
                {
                    RowMath.Convert<double, T>(
                        cells.Slice(column * Tile, Tile),
                        TileOf(column, row / Tile).Slice(row % Tile * Tile, Tile)
                    );
                }
            }
        }

        void Save(int tileRow)
        {
            for (int column = 0; column < across; column++)
            {
                var tile = MemoryMarshal.AsBytes(TileOf(column, tileRow));
                Native.Check(Native.GDALWriteBlock(band, column, tileRow, tile));
            }
        }

        for (int tileRow = 0; tileRow <= down; tileRow++)
        {
            // Task 0 writes the row of tiles before this one, while the others fill this one.
            int fillers = tileRow < down ? Tile / Grid.RowsPerTask : 0;
            Work.For(1 + fillers, task =>
            {
                if (task > 0)
                {
                    Compute(tileRow * Tile + (task - 1) * Grid.RowsPerTask);
                }
                else if (tileRow > 0)
                {
                    Save(tileRow - 1);
                }
            });
            advance(tileRow / (double)down);
        }
    }
}
