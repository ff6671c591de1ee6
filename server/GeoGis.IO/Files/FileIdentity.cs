namespace GeoGis.IO.Files;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    public static bool Same(string a, string b) =>
        string.Equals(
            Resolve(a),
            Resolve(b),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    /// <summary>The absolute path with every link on the way followed.</summary>
    public static string Resolve(string path) =>
        Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), MostLinks);

    private static string Resolve(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = Resolve(parent, linksLeft);
        string here = Path.Combine(folder, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(here).LinkTarget is { } target
            ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), linksLeft - 1)
            : here;
    }
}
