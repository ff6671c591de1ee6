using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>A time of day that is written with colons, such as 14:05:30, 2:05 PM or 2024-03-20T14:05+03:30.</summary>
/// <param name="Date">The text before it.</param>
/// <param name="Seconds">Since midnight.</param>
/// <param name="Zone">Seconds ahead of UTC. NaN where it does not say.</param>
internal readonly partial record struct ClockSpelling(string Date, double Seconds, double Zone)
{
    private const int LongestText = 80;

    /// <summary>Null for any other text.</summary>
    public static ClockSpelling? Of(string text)
    {
        var match = text.Length < LongestText ? Pattern().Match(text) : Match.Empty;
        double minute = Part(match, "minute");
        double second = Part(match, "second");
        bool isZoneOpen = match.Groups["name"].Success && double.IsNaN(ZoneOf(match));
        if (!match.Success || minute >= 60 || second >= 61 || isZoneOpen)
        {
            return null;
        }

        string date = text[..match.Index].TrimEnd(' ', ',', 'T', '_');
        return new(date, Hour(match) * Epoch.Hour + minute * 60 + second, ZoneOf(match));
    }

    /// <summary>A zone as it ends a time, such as +03:30.</summary>
    public static string OffsetText(double zone) => (zone < 0 ? "-" : "+") + Epoch.Text(Math.Abs(zone), "HH:mm");

    private static double Hour(Match match)
    {
        double hour = Part(match, "hour");
        return match.Groups["half"].Value switch
        {
            "a" or "A" => hour % 12,
            "p" or "P" => hour % 12 + 12,
            _ => hour,
        };
    }

    private static double ZoneOf(Match match)
    {
        if (!match.Groups["zone"].Success)
        {
            return double.NaN;
        }

        if (match.Groups["name"].Success)
        {
            return ZoneSpelling.In(match.Groups["name"].Value)?.Zone ?? double.NaN;
        }

        double size = Part(match, "zoneHour") * Epoch.Hour + Part(match, "zoneMinute") * 60;
        return match.Groups["sign"].Value == "-" ? -size : size;
    }

    private static double Part(Match match, string name) =>
        match.Groups[name].Success ? NumberText.Known(match.Groups[name].Value.Replace(',', '.')) : 0;

    [GeneratedRegex(
        @"(?<![0-9:])(?<hour>[0-9]{1,2}):(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}([.,][0-9]+)?))?"
            + @" ?((?<half>[aApP])\.?[mM]\.?)?"
            + @" ?(?<zone>Z|UTC|GMT|(?<name>[A-Z]{3,4})|(UTC|GMT)?(?<sign>[-+])(?<zoneHour>[0-9]{2}|(?<=[CT].)[0-9])"
            + ":?(?<zoneMinute>[0-9]{2})?)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
