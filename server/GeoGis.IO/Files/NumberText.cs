using System.Globalization;

namespace GeoGis.IO.Files;

/// <summary>
/// The one place where text becomes a number: a decimal point, an optional exponent, and a finite value.
/// </summary>
internal static class NumberText
{
    // Text pasted from a paper has it.
    private const char TypographicMinus = '\u2212';

    /// <summary>Null for anything else.</summary>
    public static double? Parse(string? text)
    {
        string? plain = text?.Replace(TypographicMinus, '-');
        bool parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return parsed && double.IsFinite(number) ? number : null;
    }

    /// <summary>The same for ASCII bytes, without making a string of them.</summary>
    public static double? Parse(ReadOnlySpan<byte> text)
    {
        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return parsed && double.IsFinite(number) ? number : null;
    }

    /// <summary>For text that a pattern or a check has already proved to be a number.</summary>
    public static double Known(string text) => Parse(text) ?? throw new FormatException($"'{text}' is not a number.");
}
