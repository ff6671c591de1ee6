using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>What the header lines of a GEM GSM-19 dump have said of the rows that follow them.</summary>
internal sealed partial class GemHeader
{
    private static readonly string[] Months =
    [
        "I",
        "II",
        "III",
        "IV",
        "V",
        "VI",
        "VII",
        "VIII",
        "IX",
        "X",
        "XI",
        "XII",
    ];

    /// <summary>Null before a line of names.</summary>
    public string[]? Names { get; private set; }

    /// <summary>The midnight of the block's first reading.</summary>
    public double? Day { get; private set; }

    /// <summary>Seconds that the clock is ahead of UTC.</summary>
    public double? Zone { get; private set; }

    public string? Line { get; private set; }

    /// <summary>The code of the UTM zone, which the header names even where the positions are degrees.</summary>
    public string? UtmCrs
    {
        get
        {
            if (UtmZone is not var (number, isNorth))
            {
                return null;
            }

            return Datum switch
            {
                "WGS84" when isNorth => $"EPSG:326{number:00}",
                "WGS84" => $"EPSG:327{number:00}",
                "NAD83" when isNorth && number <= 23 => $"EPSG:269{number:00}",
                _ => null,
            };
        }
    }

    /// <summary>Counts the blocks, each of which is one of the instrument's files.</summary>
    public int Block { get; private set; }

    private (int Number, bool IsNorth)? UtmZone { get; set; }

    private string Datum { get; set; } = "WGS84";

    public static bool IsBanner(string line) => Banner().IsMatch(line);

    /// <summary>Null for any line but the names, such as "/time nT sq".</summary>
    public static string[]? NamesIn(string line)
    {
        string[] words = GemRow.Cells(line.TrimStart('/'));
        return words.Contains("time") && words.Intersect(["nT", "rawmag"]).Any() ? words : null;
    }

    /// <summary>Takes in a line that is no reading.</summary>
    public void Read(string line)
    {
        string text = line.TrimStart('/', ' ');
        if (IsBanner(line) || text.StartsWith("ID ", StringComparison.Ordinal))
        {
            // The date on the banner is the firmware's, but for old dumps that name their file there.
            bool namesFile = !IsBanner(line) || text.Contains(" .b ", StringComparison.Ordinal);
            Day = namesFile ? DayIn(text) : null;
            Line = null;
            Block++;
        }
        else if (LineRecord().Match(text) is { Success: true } record)
        {
            Line = record.Groups[1].Value;
        }
        else if (text.StartsWith("UTC", StringComparison.Ordinal))
        {
            Zone = TimeHeading.ZoneIn(text);
        }
        else if (ZoneAndBand().Match(text) is { Success: true } zone)
        {
            // The letter is a band of latitude, so S is north of the equator.
            UtmZone = ((int)NumberText.Known(zone.Groups[1].Value), zone.Groups[2].Value[0] >= 'N');
        }
        else if (text.StartsWith("GPS datum", StringComparison.Ordinal))
        {
            Datum = string.Concat(text["GPS datum".Length..].Where(char.IsLetterOrDigit));
        }
        else
        {
            Names = NamesIn(line) ?? Names;
        }
    }

    private static double? DayIn(string text)
    {
        var match = RomanDate().Match(text);
        int month = Array.IndexOf(Months, match.Groups["month"].Value) + 1;
        if (month == 0)
        {
            return null;
        }

        int year = (int)NumberText.Known(match.Groups["year"].Value);
        year = year < 100 ? DateSpelling.FullYear(year) : year;
        return DateSpelling.Of($"{year}-{month}-{match.Groups["day"].Value}").DayFirst;
    }

    [GeneratedRegex("^/?Gem Systems GSM", RegexOptions.IgnoreCase)]
    private static partial Regex Banner();

    [GeneratedRegex(@"^(?:line|tie)\s+(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex LineRecord();

    [GeneratedRegex("^(0?[1-9]|[1-5][0-9]|60) ?([C-X])$")]
    private static partial Regex ZoneAndBand();

    [GeneratedRegex(@"(?<day>[0-9]{1,2}) {0,4}(?<month>[IVX]{1,4}) {0,4}(?<year>[0-9]{4}|[0-9]{2})$")]
    private static partial Regex RomanDate();
}
