using System.Text;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Geosoft;

/// <summary>Geosoft's way to spell a CRS in three lines: its name, its datum, and its method with parameters.</summary>
internal static class GxfProjection
{
    /// <summary>GDAL leaves the prime meridian unnamed, and PROJ then finds no way to any other system.</summary>
    public static Crs Mended(Crs crs) =>
        Crs.TryParse(crs.Wkt.Replace("PRIMEM[\"unnamed\",0,", "PRIMEM[\"Greenwich\",0,", StringComparison.Ordinal))
        ?? crs;

    /// <summary>The CRS in metres, or degrees. GDAL knows the methods, but reads them only from a grid.</summary>
    public static unsafe Crs? InMetres(IEnumerable<string> lines)
    {
        string projection = string.Join('\n', lines);
        byte[] grid = Encoding.UTF8.GetBytes(
            $"#TITLE\nCRS\n#POINTS\n1\n#ROWS\n1\n#UNIT_LENGTH\nm,1\n#MAP_PROJECTION\n{projection}\n#GRID\n0\n"
        );
        string path = $"/vsimem/{Guid.NewGuid():N}.gxf";
        fixed (byte* bytes = grid)
        {
            _ = Native.VSIFCloseL(Native.VSIFileFromMemBuffer(path, bytes, (ulong)grid.Length, 0));
            try
            {
                using var dataset = Native.GDALOpenEx(path, Native.OpenRaster, ["GXF", null], null, null);
                var crs = dataset.IsInvalid ? null : Crs.Copy(Native.GDALGetSpatialRef(dataset));
                return crs is { IsOnGlobe: true } ? Mended(crs) : null;
            }
            finally
            {
                _ = Native.VSIUnlink(path);
            }
        }
    }
}
