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

    /// <summary>Puts in the colons, and any zeros that a spreadsheet dropped. Other text comes back as it is.</summary>
    public static string WithColons(string text)
    {
        string whole = text.Split('.')[0];
        if (whole.Length is 0 or > 6 || !whole.All(char.IsAsciiDigit))
        {
            return text;
        }

        string padded = text.PadLeft(text.Length + 6 - whole.Length, '0');
        return $"{padded[..2]}:{padded[2..4]}:{padded[4..]}";
    }
}
