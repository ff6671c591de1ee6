using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using GeoGis.Core;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>
/// Brings a table's text into one form: UTF-8, with ASCII digits and signs, and lines that end in a line feed.
/// </summary>
internal static class TableText
{
    private const int LargestBytes = 2000 << 20;

    public static byte[] Load(string path, string name)
    {
        try
        {
            CheckSize(new FileInfo(path).Length, LargestBytes, name);
            byte[] bytes = UserFile.ReadBytes(path);
            return bytes is [0x1F, 0x8B, ..] ? Unzip(bytes, name) : bytes;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            if (!Path.Exists(path))
            {
                throw new InputException($"'{name}' does not exist. Check its name and folder.", error);
            }

            string cause = error.Message.TrimEnd('.');
            throw new InputException(
                $"'{name}' cannot be read ({cause}). "
                    + "Check that it is a whole file, and that no other program holds it open.",
                error
            );
        }
    }

    /// <param name="codePage">The encoding of a file that is not Unicode, such as "windows-1256".</param>
    public static byte[] Decode(byte[] bytes, string name, string? codePage, Action<string> warn)
    {
        if (IsArchive(bytes))
        {
            throw new InputException($"'{name}' is a compressed archive. Unpack it first.");
        }

        var legacy = codePage is null ? null : CodePages.Named(codePage);
        var wide = WideEncoding(bytes);
        if (wide is not null || !Ascii.IsValid(bytes))
        {
            CheckSize(bytes.Length, LargestBytes / 3, name);
            var encoding = wide ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : legacy);
            string text = encoding?.GetString(bytes) ?? CodePages.Guess(bytes, name, warn);
            bytes = Encoding.UTF8.GetBytes(Plain(text));
        }

        if (IsBinary(bytes))
        {
            throw new InputException(
                $"'{name}' is not a text table. Export it as CSV or XYZ; a Geosoft database (.gdb) cannot be read."
            );
        }

        ReplaceReturns(bytes);
        return bytes;
    }

    /// <summary>Spells the digits and signs of any script in ASCII, and drops invisible marks.</summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (!IsDropped(letter))
            {
                plain.Append(InAscii(letter));
            }
        }

        return plain.ToString();
    }

    // The byte-order mark, marks of direction, and the Arabic thousands separator.
    private static bool IsDropped(char letter) =>
        letter is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u061C' or (>= '\u202A' and <= '\u202E') or '\u066C';

    private static char InAscii(char letter) =>
        letter switch
        {
            < '\u0080' => letter,
            '\u066B' or '\uFF0E' => '.',
            '\u2212' or '\uFF0D' => '-',
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            _ => letter,
        };

    // xz, 7-Zip, zip and RAR.
    private static bool IsArchive(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFD, (byte)'7', (byte)'z', ..] or [(byte)'7', (byte)'z', 0xBC, ..]
        || bytes.StartsWith("PK\u0003\u0004"u8)
        || bytes.StartsWith("Rar!"u8);

    private static Encoding? WideEncoding(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static bool IsBinary(byte[] bytes)
    {
        byte[] head = bytes[..Math.Min(bytes.Length, 1024)];
        return head.Count(letter => letter < '\t') > 4 + head.Length / 20;
    }

    // In place: the return of a Windows line end becomes a space, and any other a line feed.
    private static void ReplaceReturns(Span<byte> rest)
    {
        for (int at = rest.IndexOf((byte)'\r'); at >= 0; at = rest.IndexOf((byte)'\r'))
        {
            rest[at] = rest[(at + 1)..] is [(byte)'\n', ..] ? (byte)' ' : (byte)'\n';
            rest = rest[(at + 1)..];
        }
    }

    private static byte[] Unzip(byte[] bytes, string name)
    {
        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        var plain = new ArrayBufferWriter<byte>();
        int count;
        do
        {
            CheckSize(plain.WrittenCount, LargestBytes / 2, name);
            count = stream.Read(plain.GetSpan(1 << 20));
            plain.Advance(count);
        } while (count > 0);

        // .NET takes a stream that is cut short for a whole one. A whole one ends with the size of its last part.
        if (bytes.Length < 18 || BitConverter.ToUInt32(bytes, bytes.Length - 4) > plain.WrittenCount)
        {
            throw new InvalidDataException("it is cut short");
        }

        return plain.WrittenSpan.ToArray();
    }

    private static void CheckSize(long bytes, int limit, string name)
    {
        if (bytes > limit)
        {
            throw new InputException($"'{name}' is too large to read as one table. Export fewer columns, or split it.");
        }
    }
}
