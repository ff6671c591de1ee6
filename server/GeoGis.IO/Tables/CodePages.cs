using System.Text;
using System.Text.Unicode;
using GeoGis.Core;

namespace GeoGis.IO.Tables;

/// <summary>Decodes text that is not Unicode.</summary>
internal static class CodePages
{
    private const int Western = 1252;

    private static EncodingProvider Provider => CodePagesEncodingProvider.Instance;

    /// <param name="codePage">Such as "windows-1256", "cp1251" or "gbk".</param>
    public static Encoding Named(string codePage)
    {
        string text = codePage.Trim();
        if (text.ToUpperInvariant() is "LATIN1" or "LATIN-1" or "ISO-8859-1")
        {
            return Encoding.Latin1;
        }

        string digits = text.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        var known = ushort.TryParse(digits, out ushort number)
            ? Provider.GetEncoding(number)
            : Provider.GetEncoding(text);
        return known
            ?? throw new InputException(
                $"--encoding must be a code page such as windows-1256, cp1251 or gbk, not '{codePage}'. "
                    + "Leave it out for UTF-8 and UTF-16."
            );
    }

    /// <summary>Numbers are the same in every code page, so a wrong guess can only misspell names.</summary>
    public static string Guess(byte[] bytes, string name, Action<string> warn)
    {
        var system = OperatingSystem.IsWindows() ? Provider.GetEncoding(0) : null;
        var guess = system ?? Provider.GetEncoding(Western)!;
        var text = new StringBuilder(bytes.Length);
        int row = 0;
        int? firstGuessed = null;
        foreach (var range in bytes.AsSpan().Split((byte)'\n'))
        {
            row++;
            var line = bytes.AsSpan(range);
            bool isUtf8 = Utf8.IsValid(line);
            if (!isUtf8)
            {
                firstGuessed ??= row;
            }

            text.Append((isUtf8 ? Encoding.UTF8 : guess).GetString(line)).Append('\n');
        }

        warn(
            $"Row {firstGuessed} of '{name}' is not UTF-8, and is read in the code page {guess.WebName}. "
                + "Numbers are not affected. If names look wrong, give --encoding or save the file as UTF-8."
        );
        return text.ToString();
    }
}
