using GeoGis.Core;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.GridFormats;

/// <summary>Says why GDAL could not open a grid. Its own word is "not recognized", whatever the cause.</summary>
internal static class OpeningFault
{
    private static readonly (string Start, string Format, string Driver)[] Signatures =
    [
        ("DSBB", "Surfer 6 binary", "GSBG"),
        ("DSAA", "Surfer text", "GSAG"),
        ("DSRB", "Surfer 7", "GS7BG"),
        ("CDF", "netCDF", "netCDF"),
        ("\u0089HDF", "netCDF-4 or HDF5", "netCDF"),
        ("HGPC1", "Vertical Mapper", "NWT_GRD"),
        ("DatasetHeader", "ER Mapper", "ERS"),
    ];

    public static InputException Of(string path, string name, string gdalError)
    {
        if (!Path.Exists(path) && path.IndexOf(':', StringComparison.Ordinal) <= 1)
        {
            return new($"'{name}' does not exist. Check its name and folder.");
        }

        string? cause = File.Exists(path) && !Confinement.IsOn ? KnownCause(path, name) : null;
        return new(
            cause
                ?? $"'{name}' cannot be read as a grid ({gdalError}). Check that the file is whole and is a raster, "
                    + $"such as a GeoTIFF.{Confinement.FormatHint}"
        );
    }

    private static string? KnownCause(string path, string name)
    {
        string start = HeaderText.Read(path).TrimStart();
        var (_, format, driver) = Array.Find(Signatures, each =>
            start.StartsWith(each.Start, StringComparison.Ordinal)
        );
        if (driver is not null && Native.GDALGetDriverByName(driver) == 0)
        {
            return $"'{name}' is a {format} grid, but GDAL {GdalLibrary.Version} here lacks the driver for it "
                + $"({driver}). "
                + "Use another release of QGIS, or save the grid as a GeoTIFF in the program that made it.";
        }

        if (driver != "ERS")
        {
            return null;
        }

        string data = new ErsHeader(path).DataFile ?? Path.GetFileNameWithoutExtension(path);
        if (File.Exists(Path.Combine(Path.GetDirectoryName(path) ?? "", data)))
        {
            return null;
        }

        return $"'{name}' is only the header of an ER Mapper grid, and its data file '{data}' is missing. "
            + "Copy that file into the same folder.";
    }
}
