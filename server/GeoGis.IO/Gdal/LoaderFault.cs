using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GeoGis.IO.Gdal;

/// <summary>Says why the system would not load a library.</summary>
internal static partial class LoaderFault
{
    public static string Describe(string path, Exception error)
    {
        string reason = RuntimePreamble().Replace(error.Message, "").ReplaceLineEndings(" ").Trim().TrimEnd('.');
        string fault = $"'{path}' or a library that it needs could not be loaded ({reason})";
        if (error is BadImageFormatException || OtherProcessor().IsMatch(reason))
        {
            string ours = RuntimeInformation.RuntimeIdentifier;
            return $"{fault}. This geogis is for {ours}: use the one made for the same processor as that GDAL";
        }

        // The libraries inside QGIS for macOS leave it to QGIS's own executable to say where they are.
        if (reason.Contains("@rpath", StringComparison.Ordinal))
        {
            return $"{fault}. Set DYLD_FALLBACK_LIBRARY_PATH to '{Path.GetDirectoryName(path)}'";
        }

        return fault;
    }

    // .NET puts advice for programmers before the system's own words.
    [GeneratedRegex(@"^Unable to load .*?(environment variable|dependencies):", RegexOptions.Singleline)]
    private static partial Regex RuntimePreamble();

    [GeneratedRegex("(incompatible|wrong) architecture|wrong ELF class")]
    private static partial Regex OtherProcessor();
}
