namespace GeoGis.Core.Surveying;

/// <summary>GPS counts seconds from 6 January 1980 without leap seconds, so it has run ahead of UTC since.</summary>
internal static class GpsTime
{
    public const double Week = 7 * Epoch.Day;

    /// <summary>The Sunday midnight at which its count and its first week began.</summary>
    public static readonly double Origin = Epoch.Of(new(1980, 1, 6));

    // The months that began after a leap second, as the IERS announced them.
    private static readonly (int Year, int Month)[] LeapMonths =
    [
        (1981, 7),
        (1982, 7),
        (1983, 7),
        (1985, 7),
        (1988, 1),
        (1990, 1),
        (1991, 1),
        (1992, 7),
        (1993, 7),
        (1994, 7),
        (1996, 1),
        (1997, 7),
        (1999, 1),
        (2006, 1),
        (2009, 1),
        (2012, 7),
        (2015, 7),
        (2017, 1),
    ];

    private static readonly double[] Leaps = Array.ConvertAll(LeapMonths, at => Epoch.Of(new(at.Year, at.Month, 1)));

    /// <summary>The seconds by which it has been ahead since 2017.</summary>
    public static int PresentLead => Leaps.Length;

    /// <param name="time">A date and time on the GPS clock, as <see cref="Epoch"/> counts them.</param>
    public static double ToUtc(double time)
    {
        int lead = PresentLead;
        while (lead > 0 && time - lead < Leaps[lead - 1])
        {
            lead--;
        }

        return time - lead;
    }

    /// <summary>The first time on the GPS clock, from a given one on, that is this far into its week.</summary>
    public static double FromSecondOfWeek(double second, double earliest) =>
        Origin + second + Week * Math.Ceiling((earliest - Origin - second) / Week);
}
