using System.Text;
using GeoGis.IO.Files;

namespace GeoGis.IO.GridFormats;

internal static class HeaderText
{
    private const int LongestBytes = 1 << 16;

    /// <summary>The start of a file, a letter for each byte. Empty if it cannot be read, which GDAL reports.</summary>
    public static string Read(string path)
    {
        try
        {
            using var stream = UserFile.Open(path);
            var bytes = new byte[LongestBytes];
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return Encoding.Latin1.GetString(bytes, 0, length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
