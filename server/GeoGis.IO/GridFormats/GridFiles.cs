using GeoGis.IO.Gdal;
using GeoGis.IO.Geosoft;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Picks the reader of a grid.</summary>
internal static class GridFiles
{
    /// <param name="name">What messages call it.</param>
    public static RasterFile Open(string path, string? name = null)
    {
        GdalLibrary.Load();
        name ??= path;
        RasterFile? geosoft = GeosoftGrid.TryOpen(path, name);
        return geosoft ?? GdalRasterFile.OpenDataset(path, name);
    }
}
