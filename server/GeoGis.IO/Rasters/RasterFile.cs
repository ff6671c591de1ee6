using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Geosoft;

namespace GeoGis.IO.Rasters;

/// <summary>A raster opened for reading: a Geosoft grid, or any format that GDAL knows.</summary>
/// <param name="name">The name that messages use.</param>
internal abstract class RasterFile(string name) : IDisposable
{
    public const int SmallestSide = 4, LongestSide = 1_000_000;
    public const long MostCells = 2_000_000_000;

    // A filter holds the grid, its spectrum and its results: about so many copies at the least.
    private const int CopiesInAJob = 5;

    public string Name => name;

    public abstract int Columns { get; }

    public abstract int Rows { get; }

    public abstract int Bands { get; }

    public abstract string Format { get; }

    public virtual string Ramp => "";

    /// <summary>Every file that the raster is made of.</summary>
    public abstract List<string> Files { get; }

    public virtual string? History => null;

    public static RasterFile Open(string path, string? name = null)
    {
        GdalLibrary.Load();
        return GeosoftGrid.TryOpen(path, name ?? path) ?? (RasterFile)GdalRasterFile.OpenDataset(path, name ?? path);
    }

    /// <param name="crs">Replaces the file's own.</param>
    public abstract Georeference Place(Crs? crs = null);

    /// <param name="number">The band, from 1.</param>
    /// <param name="crs">Replaces the file's own.</param>
    public Raster Read(int number, Crs? crs, Action<string> warn)
    {
        if (number < 1 || number > Bands)
        {
            throw new InputException($"'{Name}' has no band {number}. Choose a --band from 1 to {Bands}.");
        }

        var band = Describe(number, warn);
        RefuseSize(band.Precision);
        var place = Place(crs);
        var grid = new StoredGrid(GroundGeometry.Measure(Columns, Rows, place, Name, warn), band.Precision);
        ReadCells(number, grid);
        long gaps = band.Precision == Precision.Double ? new CellDecoder<double>(grid, Name, warn).Decode(band.Encoding) : new CellDecoder<float>(grid, Name, warn).Decode(band.Encoding);
        return gaps == grid.Geometry.Cells
            ? throw new InputException($"'{Name}' has no values: every cell is a gap. Check its no-data value, and that this is the right band.")
            : new(grid, place, band.Unit, gaps) { History = History, Ramp = Ramp, Name = band.Name };
    }

    public abstract void Dispose();

    /// <summary>Refuses a band that holds no measurements, or a file that is cut short.</summary>
    protected abstract BandFacts Describe(int number, Action<string> warn);

    /// <summary>Fills the grid with the values as they are stored.</summary>
    protected abstract void ReadCells(int number, StoredGrid grid);

    protected InputException ColouredPicture() => new(
        $"'{Name}' is a coloured picture, whose cells hold colours and not measurements. Filtering it would map the colour scale. Use the grid that it was made from.");

    private void RefuseSize(Precision precision)
    {
        long cells = (long)Columns * Rows;
        if (Math.Min(Columns, Rows) < SmallestSide)
        {
            throw new InputException($"'{Name}' has only {Columns} × {Rows} cells. Use a grid of at least {SmallestSide} × {SmallestSide}.");
        }

        if (cells > MostCells || Math.Max(Columns, Rows) > LongestSide)
        {
            throw new InputException($"'{Name}' has {Columns} × {Rows} cells, and the limit is {MostCells:N0} in all and {LongestSide:N0} along a side. Clip it, or resample it to larger cells.");
        }

        MemoryGuard.Require(CopiesInAJob * cells * (precision == Precision.Double ? sizeof(double) : sizeof(float)), $"'{Name}' ({Columns} × {Rows} cells)");
    }

    protected sealed record BandFacts(Precision Precision, CellEncoding Encoding, string Unit, string Name);
}
