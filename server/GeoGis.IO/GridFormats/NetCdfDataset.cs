using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.GridFormats;

/// <summary>Takes a netCDF grid's georeferencing out of GDAL's hands.</summary>
internal static class NetCdfDataset
{
    private const string FlipRows = "GDAL_NETCDF_BOTTOMUP";

    /// <summary>The coordinates of an open grid. Null where GDAL's reading of it is to stand.</summary>
    /// <param name="path">The file or subdataset that was opened.</param>
    public static NetCdfAxes? Axes(DatasetHandle dataset, string path, List<string> files)
    {
        // GDAL writes a rotated grid with coordinates that leave the rotation out.
        Span<double> t = stackalloc double[6];
        bool isRotated = Native.GDALGetGeoTransform(dataset, t) == 0 && (t[2] != 0 || t[4] != 0);
        if (isRotated || files.Count == 0)
        {
            return null;
        }

        int columns = Native.GDALGetRasterXSize(dataset);
        int rows = Native.GDALGetRasterYSize(dataset);
        var axes = NetCdfAxes.Read(files[0], VariableOf(dataset, path), columns, rows);

        // Our own stored files may have been labelled in degrees by GDAL, for want of a CRS.
        bool isOurs = Native.GDALGetMetadataItem(dataset, $"NC_GLOBAL#GDAL_{MetadataKeys.History}", null) != 0;
        return axes is not null && isOurs ? new(axes.East with { Unit = null }, axes.North with { Unit = null }) : axes;
    }

    /// <summary>Opens a grid so that its rows come in the file's order.</summary>
    public static DatasetHandle OpenAsStored(string path, string name)
    {
        Native.CPLSetThreadLocalConfigOption(FlipRows, "NO");
        var dataset = Native.GDALOpenEx(path, Native.OpenRaster, null, null, null);
        Native.CPLSetThreadLocalConfigOption(FlipRows, null);
        if (dataset.IsInvalid)
        {
            throw RasterFile.Damaged(name, Native.LastError);
        }

        return dataset;
    }

    // A subdataset's name ends in the variable's full name if that lies in a group.
    private static string VariableOf(DatasetHandle dataset, string path)
    {
        nint band = Native.GDALGetRasterBand(dataset, 1);
        string variable = Native.Text(Native.GDALGetBandMetadataItem(band, "NETCDF_VARNAME", null));
        int group = path.LastIndexOf(":/", StringComparison.Ordinal);
        bool inGroup = group > 0 && !File.Exists(path) && path.EndsWith($"/{variable}", StringComparison.Ordinal);
        return inGroup ? path[(group + 1)..] : variable;
    }
}
