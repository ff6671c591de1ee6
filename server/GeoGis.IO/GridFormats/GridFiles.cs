using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.IO.Geosoft;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Picks the reader of a grid.</summary>
internal static class GridFiles
{
    // A table is held in memory, so a larger one is left to GDAL, which streams it.
    private const long LargestTableBytes = 2000L << 20;

    private static readonly string[] TableEndings = [".xyz", ".csv", ".tsv", ".txt"];

    /// <param name="name">What messages call it.</param>
    public static RasterFile Open(string path, string? name = null)
    {
        GdalLibrary.Load();
        name ??= path;
        if (GeosoftGrid.TryOpen(path, name) is { } geosoft)
        {
            return geosoft;
        }

        bool fits = File.Exists(path) && new FileInfo(path).Length <= LargestTableBytes;
        GdalRasterFile file;
        try
        {
            file = GdalRasterFile.OpenDataset(path, name);
        }
        catch (InputException) when (fits && LooksLikeTable(path))
        {
            return new XyzGrid(path, name, notes: null);
        }

        if (!fits || file.Format != "XYZ")
        {
            return file;
        }

        try
        {
            return new XyzGrid(path, name, file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    // The cells of an ENVI grid may end in .dat too.
    private static bool LooksLikeTable(string path)
    {
        string ending = Path.GetExtension(path).ToLowerInvariant();
        return TableEndings.Contains(ending) || (ending == ".dat" && !HeaderText.Read(path).Contains('\0'));
    }
}
