using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>What a time's name and stated unit say of its clock, as in time_utc, gps_tow and "Time (ms)".</summary>
internal sealed partial class TimeHeading(Column column)
{
    private readonly string text = $"{column.Name} {column.StatedUnit}".ToLowerInvariant();

    /// <summary>Seconds ahead of UTC. Null where it does not say.</summary>
    public double? Zone => ZoneIn(text);

    public bool IsDate => Has("date");

    public bool IsUnix => Has("unix") || Has("posix") || Has("1970");

    public bool IsOfWeek => OfWeek().IsMatch(text);

    /// <summary>Whether it names GPS, and not the UTC that receivers also give.</summary>
    public bool IsGps => (Has("gps") || Has("gnss") || IsOfWeek) && Zone is null && !IsUnix;

    /// <summary>One of <see cref="TimeNumbers.Units"/>, or null.</summary>
    public string? Unit
    {
        get
        {
            if (Has("hhmm"))
            {
                return Has("hhmmss") ? "hhmmss" : "hhmm";
            }

            var unit = Measures.Unit.Parse(column.StatedUnit ?? ColumnTitle.Of(column.Name).Unit);
            return unit switch
            {
                { Dimension: Dimension.Time, Size: 0.001 } => "milliseconds",
                { Dimension: Dimension.Time, Size: 1 } => "seconds",
                { Dimension: Dimension.Time, Size: 60 } => "minutes",
                { Dimension: Dimension.Time, Size: Epoch.Hour } => "hours",
                { Dimension: Dimension.Time, Size: Epoch.Day } => "days",
                _ => null,
            };
        }
    }

    /// <summary>The seconds ahead of UTC in a text such as UTC, GMT-7 or UTC+03:30. Null where it names none.</summary>
    public static double? ZoneIn(string text)
    {
        var match = ZoneName().Match(text);
        if (!match.Success)
        {
            return null;
        }

        double Part(string name) => NumberText.Parse(match.Groups[name].Value) ?? 0;
        double size = Part("hours") * Epoch.Hour + Part("minutes") * 60;
        return match.Groups["sign"].Value == "-" ? -size : size;
    }

    /// <summary>Such as UTC or UTC+03:30.</summary>
    public static string ZoneText(double zone) => zone == 0 ? "UTC" : "UTC" + ClockSpelling.OffsetText(zone);

    private bool Has(string word) => text.Contains(word, StringComparison.Ordinal);

    [GeneratedRegex("(?<![a-z])(gps)?[ts]ow(?![a-z])|week")]
    private static partial Regex OfWeek();

    [GeneratedRegex(
        @"(utc|gmt|zulu|(?<![a-z])ut(?![a-z]))"
            + @"( ?(?<sign>[-+]) ?(?<hours>[0-9]{1,2}(\.[0-9]{1,2})?)(:?(?<minutes>[0-5][0-9]))?(?![0-9]))?",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ZoneName();
}
