using System.Text;
using GeoGis.Core;

namespace GeoGis.IO.Files;

/// <summary>The one place where a user's text file is decoded.</summary>
internal static class TextFile
{
    private const int LargestBytes = 16 << 20;

    /// <summary>Reads a small file in UTF-8, or in UTF-16 or UTF-32 as Windows tools save it.</summary>
    public static string Read(string path, string name)
    {
        try
        {
            if (new FileInfo(path).Length > LargestBytes)
            {
                throw new InputException(
                    $"'{name}' is larger than {LargestBytes >> 20} MB. Check that it is the right file."
                );
            }

            byte[] bytes = UserFile.ReadBytes(path);
            Encoding encoding = bytes switch
            {
                [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
                [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
                _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
            };
            using var reader = new StreamReader(
                new MemoryStream(bytes),
                encoding,
                detectEncodingFromByteOrderMarks: true
            );
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException error)
        {
            throw new InputException(
                $"'{name}' is not UTF-8 text. If it is the right file, save it again with the encoding UTF-8.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!File.Exists(path))
            {
                throw new InputException($"'{name}' does not exist. Check its name and folder.", error);
            }

            string cause = error.Message.TrimEnd('.');
            throw new InputException($"'{name}' cannot be read ({cause}). Check its permissions.", error);
        }
    }
}
