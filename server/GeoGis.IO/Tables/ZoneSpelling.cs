using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>A time zone as a file names it: UTC-6, MDT, CST or "local".</summary>
/// <param name="Meanings">Seconds ahead of UTC: several for CST, and none for a clock only called local.</param>
internal sealed partial record ZoneSpelling(string Text, double[] Meanings)
{
    private const double FurthestHours = 14;

    private static readonly string[] CivilWords =
    [
        "DAYLIGHT",
        "SUMMER",
        "PACIFIC",
        "MOUNTAIN",
        "CENTRAL",
        "EASTERN",
        "WESTERN",
    ];

    private static readonly Dictionary<string, double[]> HoursByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["HST"] = [-10],
        ["AKST"] = [-9],
        ["AKDT"] = [-8],
        ["PST"] = [-8, 8, 5],
        ["PDT"] = [-7],
        ["MST"] = [-7],
        ["MDT"] = [-6],
        ["CST"] = [-6, -5, 8, 9.5],
        ["CDT"] = [-5, -4, 10.5],
        ["EST"] = [-5, 10, 11],
        ["EDT"] = [-4, 11],
        ["AST"] = [-4, 3],
        ["ADT"] = [-3],
        ["NST"] = [-3.5, 5.75],
        ["NDT"] = [-2.5],
        ["BRT"] = [-3],
        ["BST"] = [1, 6],
        ["CET"] = [1],
        ["WAT"] = [1],
        ["CEST"] = [2],
        ["EET"] = [2],
        ["CAT"] = [2],
        ["SAST"] = [2],
        ["EEST"] = [3],
        ["EAT"] = [3],
        ["MSK"] = [3],
        ["IRST"] = [3.5],
        ["IRDT"] = [4.5],
        ["PKT"] = [5],
        ["IST"] = [5.5, 1, 2],
        ["WIB"] = [7],
        ["WST"] = [8, 13],
        ["AWST"] = [8],
        ["JST"] = [9],
        ["KST"] = [9],
        ["ACST"] = [9.5],
        ["AEST"] = [10],
        ["ACDT"] = [10.5],
        ["AEDT"] = [11],
        ["NZST"] = [12],
        ["NZDT"] = [13],
    };

    public static IEnumerable<string> Abbreviations => HoursByName.Keys;

    /// <summary>Seconds ahead of UTC. Null where the name leaves them open.</summary>
    public double? Zone => Meanings is [var only] ? only : null;

    public bool Allows(double zone) => Meanings.Length == 0 || Meanings.Any(own => Math.Abs(own - zone) < 1);

    /// <summary>The zone that a heading or a phrase names. Null where it names none.</summary>
    public static ZoneSpelling? In(string text)
    {
        text = text.Replace("minus", "-", StringComparison.OrdinalIgnoreCase);
        text = text.Replace("plus", "+", StringComparison.OrdinalIgnoreCase);
        string[] words = [.. Word().Matches(text).Select(match => match.Value.ToUpperInvariant())];
        string? name = Array.Find(words, HoursByName.ContainsKey);
        bool isLocal = words.Any(word => word.Contains("LOCAL", StringComparison.Ordinal));
        isLocal |= words.Intersect(CivilWords).Any();

        // In "local, not UTC" the clock is not UTC, and in "UTC (local is MDT)" it is.
        bool leadsWithUtc = words is ["UTC" or "GMT" or "UT" or "ZULU", ..];
        bool namesOther = (isLocal || name is not null) && !leadsWithUtc;
        if (TimeHeading.ZoneIn(text) is { } zone && (zone != 0 || !namesOther))
        {
            return Of(zone);
        }

        if (name is not null)
        {
            return new(name, Array.ConvertAll(HoursByName[name], hours => hours * Epoch.Hour));
        }

        return isLocal ? new("local time", []) : null;
    }

    /// <summary>A text that is known to be a zone, which may then be a bare -6 or +03:30, or a name we lack.</summary>
    /// <param name="isOffset">Whether its label says which way it counts. "Time zone 7" may lie east or west.</param>
    public static ZoneSpelling OfValue(string text, bool isOffset)
    {
        var open = new ZoneSpelling(Table.Shortened(text), []);
        var bare = BareOffset().Match(text.Replace('\u2212', '-').Replace(',', '.'));
        if (!bare.Success)
        {
            // The zones under Etc/ count westwards.
            bool isReversed = text.StartsWith("Etc/GMT", StringComparison.OrdinalIgnoreCase);
            return isReversed ? open : In(text == "Z" ? "UTC" : text) ?? open;
        }

        double minutes = NumberText.Parse(bare.Groups["minutes"].Value) ?? 0;
        double hours = NumberText.Known(bare.Groups["hours"].Value) + minutes / 60;
        string sign = bare.Groups["sign"].Value;
        bool isClear = hours <= FurthestHours && (isOffset || sign != "" || hours == 0);
        double zone = (sign == "-" ? -hours : hours) * Epoch.Hour;
        return isClear ? Of(zone) : open;
    }

    public static ZoneSpelling Of(double zone) => new(TimeHeading.ZoneText(zone), [zone]);

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    // Three digits, as in -300, may be minutes.
    [GeneratedRegex(
        @"^(?<sign>[-+]?) ?((?<hours>[0-9]{1,2}):(?<minutes>[0-5][0-9])|(?<hours>[0-9]{2})(?<minutes>00|30|45)"
            + @"|(?<hours>[0-9]{1,2}(\.[0-9]+)?)) ?(h|hrs?|hours?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex BareOffset();
}
