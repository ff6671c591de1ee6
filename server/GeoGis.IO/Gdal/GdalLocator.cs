using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GeoGis.IO.Gdal;

/// <summary>Looks for the GDAL library where QGIS and package managers put it, the newest first.</summary>
/// <param name="root">The root of the file system, or the system drive.</param>
/// <param name="environment">Reads an environment variable.</param>
internal sealed partial class GdalLocator(OSPlatform platform, string root, Func<string, string?> environment)
{
    // GDAL 3.12 is number 38, and it gains two a year.
    private const int HighestSoname = 99;

    public static GdalLocator ForThisMachine { get; } =
        new(ThisPlatform(), SystemRoot(), Environment.GetEnvironmentVariable);

    public IEnumerable<string> Libraries() => Folders().SelectMany(LibrariesIn).Distinct();

    /// <summary>The folder of an installation's data that holds <paramref name="marker"/>, such as proj.db.</summary>
    public static string? DataFolder(string library, string package, string marker)
    {
        string folder = Path.GetDirectoryName(library) ?? "";
        string[] places =
        [
            $"../share/{package}",
            $"../../share/{package}",
            $"../apps/{package}/share/{package}",
            $"../Resources/{package}",
            $"../../Resources/{package}",
            $"../Resources/qgis/{package}",
        ];
        return places
            .Select(place => Path.GetFullPath(Path.Combine(folder, place)))
            .FirstOrDefault(place => File.Exists(Path.Combine(place, marker)));
    }

    private static OSPlatform ThisPlatform()
    {
        if (OperatingSystem.IsWindows())
        {
            return OSPlatform.Windows;
        }

        return OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;
    }

    // Elsewhere than on Windows, asking for the system's folder is slow and gives nothing.
    private static string SystemRoot() =>
        OperatingSystem.IsWindows() && Path.GetPathRoot(Environment.SystemDirectory) is { Length: > 0 } drive
            ? drive
            : "/";

    private static IEnumerable<string> Entries(string folder, string pattern) =>
        Directory.Exists(folder) ? Directory.EnumerateFileSystemEntries(folder, pattern, new EnumerationOptions()) : [];

    // By the numbers in a name, so that 3.40 comes before 3.4.
    private static IEnumerable<string> NewestFirst(IEnumerable<string> paths) =>
        paths.OrderByDescending(
            path => Digits().Replace(Path.GetFileName(path), digits => digits.Value.PadLeft(8, '0')),
            StringComparer.Ordinal
        );

    private static bool IsLibrary(string path) => LibraryName().IsMatch(Path.GetFileName(path));

    // Linux keeps thousands of libraries in one folder, and listing them takes far longer than trying each name.
    private static IEnumerable<string> SharedObjects(string folder)
    {
        for (int version = HighestSoname; version > 0; version--)
        {
            yield return Path.Combine(folder, $"libgdal.so.{version}");
        }

        yield return Path.Combine(folder, "libgdal.so");
    }

    private IEnumerable<string> LibrariesIn(string folder) =>
        platform == OSPlatform.Linux
            ? SharedObjects(folder).Where(File.Exists)
            : NewestFirst(Entries(folder, "*gdal*").Where(IsLibrary));

    private IEnumerable<string> Folders()
    {
        if (platform == OSPlatform.Windows)
        {
            return
            [
                .. Under("OSGEO4W_ROOT", "bin"),
                .. Under("OSGEO4W_ROOT", "apps/gdal-dev/bin"),
                .. Under("CONDA_PREFIX", "Library/bin"),
                .. NewestFirst(Entries(environment("ProgramFiles") ?? Path.Combine(root, "Program Files"), "QGIS*"))
                    .Select(qgis => Path.Combine(qgis, "bin")),
                .. Rooted("OSGeo4W/bin", "OSGeo4W64/bin"),
                .. Listed("PATH", ';'),
            ];
        }

        if (platform == OSPlatform.OSX)
        {
            return
            [
                .. NewestFirst(Entries(Path.Combine(root, "Applications"), "QGIS*.app"))
                    .SelectMany(app =>
                        new[] { Path.Combine(app, "Contents/Frameworks"), Path.Combine(app, "Contents/MacOS/lib") }
                    ),
                .. Under("CONDA_PREFIX", "lib"),
                .. Rooted("opt/homebrew/lib", "usr/local/lib", "opt/local/lib"),
            ];
        }

        return
        [
            .. Listed("LD_LIBRARY_PATH", ':'),
            .. Rooted(
                "usr/lib/x86_64-linux-gnu",
                "usr/lib/aarch64-linux-gnu",
                "usr/lib64",
                "usr/lib",
                "usr/local/lib",
                "app/lib"
            ),
            .. Under("CONDA_PREFIX", "lib"),
        ];
    }

    private IEnumerable<string> Rooted(params string[] folders) => folders.Select(folder => Path.Combine(root, folder));

    private string[] Under(string variable, string folder) =>
        environment(variable) is { Length: > 0 } top ? [Path.Combine(top, folder)] : [];

    private IEnumerable<string> Listed(string variable, char separator) =>
        (environment(variable) ?? "").Split(separator).Where(Path.IsPathRooted);

    [GeneratedRegex(@"^(gdal(-dev)?\d*\.dll|libgdal(\.\d+)*\.dylib)$", RegexOptions.IgnoreCase)]
    private static partial Regex LibraryName();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
