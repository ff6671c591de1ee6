using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>Times of day that are written as one number: 140530.5 for 14:05:30.5.</summary>
internal static class ClockDigits
{
    /// <summary>Whether a clock would show it.</summary>
    public static bool IsUsual(double digits) => IsReadable(digits) && digits < 240000 && digits % 100 < 60;

    /// <summary>Also true of the 60th second that rounding gives, and of the hour 24 that ends a day.</summary>
    public static bool IsReadable(double digits) =>
        digits is >= 0 and < 250000 && digits % 100 < 61 && digits % 10000 < 6000;

    public static double Seconds(double digits) =>
        Math.Floor(digits / 10000) * Epoch.Hour + Math.Floor(digits / 100) % 100 * 60 + digits % 100;

    /// <summary>Puts in the colons, where the text has its six digits.</summary>
    public static string WithColons(string text) =>
        text.Split('.')[0] is { Length: 6 } whole && whole.All(char.IsAsciiDigit)
            ? $"{text[..2]}:{text[2..4]}:{text[4..]}"
            : text;
}
