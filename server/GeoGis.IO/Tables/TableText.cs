using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using GeoGis.Core;

namespace GeoGis.IO.Tables;

/// <summary>Brings a table's text into one form: UTF-8, with ASCII digits and signs, and lines that end in a line feed.</summary>
internal static class TableText
{
    private const int LargestBytes = 2000 << 20,
        Western = 1252;

    public static byte[] Load(string path, string name)
    {
        try
        {
            byte[] bytes = new FileInfo(path).Length <= LargestBytes ? File.ReadAllBytes(path) : throw TooLarge(name);
            return bytes is [0x1F, 0x8B, ..] ? Unzip(bytes, name) : bytes;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            throw new InputException(
                Path.Exists(path)
                    ? $"'{name}' cannot be read ({error.Message.TrimEnd('.')}). Check that it is a whole file, and that no other program holds it open."
                    : $"'{name}' does not exist. Check its name and folder.",
                error
            );
        }
    }

    /// <param name="codePage">The encoding of a file that is not Unicode, such as "windows-1256".</param>
    public static byte[] Decode(byte[] bytes, string name, string? codePage, Action<string> warn)
    {
        Encoding? wide = bytes switch
        {
            [0xFD, (byte)'7', (byte)'z', ..]
            or [(byte)'7', (byte)'z', 0xBC, ..]
            or [(byte)'P', (byte)'K', 3, 4, ..]
            or [(byte)'R', (byte)'a', (byte)'r', (byte)'!', ..] => throw new InputException(
                $"'{name}' is a compressed archive. Unpack it first."
            ),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var legacy = codePage is null ? null : Named(codePage);
        if (wide is not null || !Ascii.IsValid(bytes))
        {
            bytes = bytes.Length <= LargestBytes / 3 ? bytes : throw TooLarge(name);
            bytes = Encoding.UTF8.GetBytes(
                Plain(
                    wide?.GetString(bytes)
                        ?? (
                            Utf8.IsValid(bytes)
                                ? Encoding.UTF8.GetString(bytes)
                                : legacy?.GetString(bytes) ?? Guess(bytes, name, warn)
                        )
                )
            );
        }

        var head = bytes.AsSpan(0, Math.Min(bytes.Length, 1024));
        if (head.ToArray().Count(letter => letter < 9) > 4 + head.Length / 20)
        {
            throw new InputException(
                $"'{name}' is not a text table. Export it as CSV or XYZ; a Geosoft database (.gdb) cannot be read."
            );
        }

        for (int at = 0; bytes.AsSpan(at).IndexOf((byte)'\r') is >= 0 and int next; at++)
        {
            at += next;
            bytes[at] = at + 1 < bytes.Length && bytes[at + 1] == '\n' ? (byte)' ' : (byte)'\n';
        }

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
            _ = letter switch
            {
                < '\u0080' => plain.Append(letter),
                '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u061C' or (>= '\u202A' and <= '\u202E') or '\u066C' =>
                    plain,
                '\u066B' or '\uFF0E' => plain.Append('.'),
                '\u2212' or '\uFF0D' => plain.Append('-'),
                _ => plain.Append(char.IsDigit(letter) ? (char)('0' + (int)char.GetNumericValue(letter)) : letter),
            };
        }

        return plain.ToString();
    }

    // Numbers are the same in every code page, so a wrong guess can only misspell names.
    private static string Guess(byte[] bytes, string name, Action<string> warn)
    {
        var guess = (OperatingSystem.IsWindows() ? CodePagesEncodingProvider.Instance.GetEncoding(0) : null)
            ?? CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
        var text = new StringBuilder(bytes.Length);
        int row = 0,
            first = 0;
        foreach (var range in bytes.AsSpan().Split((byte)'\n'))
        {
            bool valid = Utf8.IsValid(bytes.AsSpan(range));
            row++;
            first = first == 0 && !valid ? row : first;
            text.Append((valid ? Encoding.UTF8 : guess).GetString(bytes.AsSpan(range))).Append('\n');
        }

        warn(
            $"Row {first} of '{name}' is not UTF-8, and is read in the code page {guess.WebName}. Numbers are not affected. If names look wrong, give --encoding or save the file as UTF-8."
        );
        return text.ToString();
    }

    private static Encoding Named(string codePage)
    {
        string text = codePage.Trim();
        var pages = CodePagesEncodingProvider.Instance;
        return (
            ushort.TryParse(
                text.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? text[2..] : text,
                out ushort number
            )
                ? pages.GetEncoding(number)
                : pages.GetEncoding(text)
        )
            ?? (text.ToUpperInvariant() is "LATIN1" or "LATIN-1" or "ISO-8859-1" ? Encoding.Latin1 : null)
            ?? throw new InputException(
                $"--encoding must be a code page such as windows-1256, cp1251 or gbk, not '{codePage}'. Leave it out for UTF-8 and UTF-16."
            );
    }

    private static byte[] Unzip(byte[] bytes, string name)
    {
        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        var plain = new ArrayBufferWriter<byte>();
        while (stream.Read(plain.GetSpan(1 << 20)) is > 0 and int count)
        {
            plain.Advance(plain.WrittenCount < LargestBytes / 2 ? count : throw TooLarge(name));
        }

        // .NET takes a stream that is cut short for a whole one. A whole one ends with the size of its last part.
        return bytes.Length >= 18 && BitConverter.ToUInt32(bytes, bytes.Length - 4) <= plain.WrittenCount
            ? plain.WrittenSpan.ToArray()
            : throw new InvalidDataException("it is cut short");
    }

    private static InputException TooLarge(string name) =>
        new($"'{name}' is too large to read as one table. Export fewer columns, or split it.");
}
