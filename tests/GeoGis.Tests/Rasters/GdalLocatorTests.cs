using System.Runtime.InteropServices;
using GeoGis.IO.Gdal;

namespace GeoGis.Tests.Rasters;

/// <summary>Each platform's layout, made of empty files.</summary>
public class GdalLocatorTests : WorkspaceTests
{
    [Theory]
    [InlineData(
        "WINDOWS",
        "Program Files/QGIS 3.40.1/bin/gdal309.dll",
        "Program Files/QGIS 3.4/bin/gdal204.dll",
        "Program Files/QGIS 3.40.1/bin/gdal_translate.exe"
    )]
    [InlineData("WINDOWS", "OSGeo4W/bin/gdal313.dll", "OSGeo4W/bin/gdal309.dll", "OSGeo4W/bin/gdal_HDF5.dll")]
    [InlineData(
        "OSX",
        "Applications/QGIS-LTR.app/Contents/MacOS/lib/libgdal.29.dylib",
        "opt/homebrew/lib/libgdal.38.dylib",
        "opt/homebrew/lib/libgdal.a"
    )]
    [InlineData(
        "OSX",
        "Applications/QGIS.app/Contents/Frameworks/libgdal.38.dylib",
        "usr/local/lib/libgdal.dylib",
        "usr/local/lib/gdalplugins"
    )]
    [InlineData(
        "LINUX",
        "usr/lib/x86_64-linux-gnu/libgdal.so.32",
        "usr/lib/x86_64-linux-gnu/libgdal.so.9",
        "usr/lib/x86_64-linux-gnu/libgdalalljni.so"
    )]
    [InlineData("LINUX", "usr/lib64/libgdal.so.36", "usr/local/lib/libgdal.so", "usr/lib64/libgdal.la")]
    public void The_newest_library_of_QGIS_comes_first_and_look_alikes_not_at_all(
        string platform,
        string first,
        string second,
        string other
    )
    {
        string[] paths = [.. new[] { first, second, other }.Select(Touch)];
        Assert.Equal(paths[..2], new GdalLocator(OSPlatform.Create(platform), Here.Folder, _ => null).Libraries());
    }

    [Theory]
    [InlineData("WINDOWS", "OSGEO4W_ROOT", "bin/gdal311.dll")]
    [InlineData("WINDOWS", "OSGEO4W_ROOT", "apps/gdal-dev/bin/gdal-dev313.dll")]
    [InlineData("WINDOWS", "CONDA_PREFIX", "Library/bin/gdal.dll")]
    [InlineData("LINUX", "CONDA_PREFIX", "lib/libgdal.so.37")]
    public void An_installation_named_by_the_environment_is_found(string platform, string variable, string library) =>
        Assert.Equal(
            [Touch($"elsewhere/{library}")],
            new GdalLocator(OSPlatform.Create(platform), Here.Folder, name =>
                name == variable ? Here.PathOf("elsewhere") : null
            ).Libraries()
        );

    [Theory]
    [InlineData("usr/lib/x86_64-linux-gnu/libgdal.so.32", "usr/share/proj/proj.db")]
    [InlineData("QGIS/bin/gdal309.dll", "QGIS/share/proj/proj.db")]
    [InlineData("QGIS/bin/gdal309.dll", "QGIS/apps/gdal/share/gdal/gdalvrt.xsd")]
    [InlineData("QGIS.app/Contents/MacOS/lib/libgdal.29.dylib", "QGIS.app/Contents/Resources/proj/proj.db")]
    [InlineData("QGIS.app/Contents/Frameworks/libgdal.38.dylib", "QGIS.app/Contents/Resources/qgis/proj/proj.db")]
    public void The_data_folders_are_found_from_the_library(string library, string marker) =>
        Assert.Equal(
            Path.GetDirectoryName(Touch(marker)),
            GdalLocator.DataFolder(Touch(library), marker.Split('/')[^2], Path.GetFileName(marker))
        );

    private string Touch(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Here.PathOf(name))!);
        File.WriteAllText(Here.PathOf(name), "");
        return Here.PathOf(name);
    }
}
