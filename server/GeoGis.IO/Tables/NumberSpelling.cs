using System.Text.RegularExpressions;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>What one cell says as a number, under either decimal mark. Null where that makes no sense.</summary>
internal readonly partial record struct NumberSpelling(double? WithPoint, double? WithComma)
{
    private static readonly double[] Powers = [.. Enumerable.Range(0, 16).Select(power => Math.Pow(10, power))];

    private static readonly HashSet<string> MissingWords = new(
        ["", "*", "-", "--", "---", "?", ".", "NaN", "-NaN", "NA", "N/A", "#N/A", "null", "none", "nodata"],
        StringComparer.OrdinalIgnoreCase
    );

    public bool IsNumber => (WithPoint ?? WithComma) is not null;

    /// <summary>The decimal mark that this cell proves.</summary>
    public char? Mark =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static bool IsMissing(string text) => MissingWords.Contains(text) || !text.AsSpan().ContainsAnyExcept('*');

    public static NumberSpelling Of(string text)
    {
        text = TableText.Plain(text).Trim();
        text = text switch
        {
            ['(', >= '0' and <= '9', .., ')'] => "-" + text[1..^1],
            [>= '0' and <= '9', .., '-'] => "-" + text[..^1],
            ['\u2013', ..] => "-" + text[1..],
            _ => text,
        };
        return new(Read(text, '.'), Read(text, ','));
    }

    /// <summary>Reads the usual spelling, such as -12.345, quickly and exactly.</summary>
    public static bool TryPlain(ReadOnlySpan<byte> text, out double value)
    {
        long digits = 0;
        int first = text is [(byte)'-', ..] ? 1 : 0;
        int point = -1;
        for (int at = first; at < text.Length; at++)
        {
            if (text[at] == '.' && point < 0)
            {
                point = at;
            }
            else if ((uint)(text[at] - '0') <= 9 && at < Powers.Length - 1)
            {
                digits = 10 * digits + (text[at] - '0');
            }
            else
            {
                value = NumberText.Parse(text) ?? double.NaN;
                return !double.IsNaN(value);
            }
        }

        value = (first == 1 ? -digits : digits) / Powers[point < 0 ? 0 : text.Length - 1 - point];
        return text.Length > first + (point < 0 ? 0 : 1);
    }

    private static double? Read(string text, char mark)
    {
        var match = Pattern().Match(text);
        bool hasOtherMark = match.Groups["mark"].Success && match.Groups["mark"].ValueSpan[0] != mark;
        if (!match.Success || hasOtherMark || match.Groups["group"].ValueSpan.Contains(mark))
        {
            bool isThousands = Grouped().IsMatch(text) && !text.Contains(mark, StringComparison.Ordinal);
            return isThousands ? NumberText.Parse(text.Remove(text.Length - 4, 1)) : null;
        }

        string digits = match.Groups["group"].Success
            ? text.Replace(match.Groups["group"].Value, "", StringComparison.Ordinal)
            : text;
        return NumberText.Parse(digits.Replace(',', '.').Replace('d', 'e').Replace('D', 'e'));
    }

    // Fortran writes its exponents with a D.
    [GeneratedRegex(
        @"^[-+]?([0-9]*|[1-9][0-9]{0,2}(?<group>[., '\u00A0\u202F\u2009\u2019])[0-9]{3}(\k<group>[0-9]{3})*)"
            + "((?<mark>[.,])[0-9]*)?([eEdD][-+]?[0-9]+)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();
}
