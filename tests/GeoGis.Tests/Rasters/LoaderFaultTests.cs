using GeoGis.IO.Gdal;

namespace GeoGis.Tests.Rasters;

public class LoaderFaultTests
{
    private const string Library = "/QGIS.app/Contents/MacOS/lib/libgdal.dylib";

    private const string MacPreamble =
        $"Unable to load shared library '{Library}' or one of its dependencies. In order to help diagnose loading "
        + "problems, consider setting the DYLD_PRINT_LIBRARIES environment variable: \n";

    [Theory]
    [InlineData(
        MacPreamble,
        "Library not loaded: @rpath/libproj.19.dylib",
        "Set DYLD_FALLBACK_LIBRARY_PATH to '/QGIS.app/Contents/MacOS/lib'"
    )]
    [InlineData(
        MacPreamble,
        "mach-o file, but is an incompatible architecture (have 'x86_64', need 'arm64')",
        "the same processor as that GDAL"
    )]
    [InlineData(
        "Unable to load DLL 'gdal311.dll' or one of its dependencies: ",
        "The specified module could not be found. (0x8007007E)",
        "(0x8007007E))"
    )]
    public void The_systems_reason_is_given_with_its_mend(string preamble, string reason, string ending)
    {
        string fault = LoaderFault.Describe(Library, new DllNotFoundException($"{preamble}{reason}\n"));

        Assert.Contains($"could not be loaded ({reason})", fault);
        Assert.EndsWith(ending, fault);
    }
}
