namespace GeoGis.Core.Surveying;

/// <summary>Times are seconds since the start of 1970, in UTC.</summary>
internal static class Epoch
{
    public const double Hour = 3600;
    public const double Day = 24 * Hour;

    public static double Of(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>Such as 1990.5 for the middle of 1990. NaN for a time that no calendar holds.</summary>
    public static double DecimalYear(double time)
    {
        if (!(Math.Abs(time) < 6e10))
        {
            return double.NaN;
        }

        int year = DateTime.UnixEpoch.AddSeconds(time).Year;
        return year + (time - Of(new(year, 1, 1))) / Length(year);
    }

    /// <summary>For messages and cells. A time that no calendar holds is shown in seconds.</summary>
    public static string Text(double time, string format = "yyyy-MM-dd HH:mm:ss") =>
        Math.Abs(time) < 6e10 ? DateTime.UnixEpoch.AddSeconds(time).ToString(format) : $"{time} s";

    /// <summary>The start of the day.</summary>
    public static double Midnight(double time) => Math.Floor(time / Day) * Day;

    public static double FromDecimalYear(double year) => Of(new((int)year, 1, 1)) + year % 1 * Length((int)year);

    private static double Length(int year) => (DateTime.IsLeapYear(year) ? 366 : 365) * Day;
}
