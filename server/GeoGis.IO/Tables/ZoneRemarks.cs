using System.Text.RegularExpressions;

namespace GeoGis.IO.Tables;

/// <summary>What the notes above a table say of its clock: "All times are UTC", "Time zone: UTC-6".</summary>
internal static partial class ZoneRemarks
{
    private const int MostNotes = 500;
    private const int LongestNote = 400;

    /// <summary>What is said of the times themselves comes before the zone of the place.</summary>
    public static List<ZoneSpelling> In(Table table)
    {
        // The row of names may be among the notes.
        string names = ColumnFamily.Key(string.Concat(table.Columns.Take(2).Select(column => column.Name)));
        bool IsRemark(string note) =>
            note.Length <= LongestNote && !ColumnFamily.Key(note).StartsWith(names, StringComparison.Ordinal);

        string[] notes = [.. table.Notes.Take(MostNotes).Where(IsRemark)];
        return [.. notes.Select(OfTimes).Concat(notes.Select(OfPlace)).OfType<ZoneSpelling>()];
    }

    private static ZoneSpelling? OfTimes(string note)
    {
        var match = Times().Match(note);
        string rest = match.Groups["rest"].Value;

        // "Time (UTC): 10:15" dates the file, and "Times are from the GPS, which lags UTC" names no zone.
        bool leadsWithZone = ZoneSpelling.In(rest.Split(' ', ',')[0]) is not null;
        return leadsWithZone && !Clock().IsMatch(rest) ? ZoneSpelling.In(rest) : null;
    }

    private static ZoneSpelling? OfPlace(string note)
    {
        var match = Label().Match(note);
        string value = match.Groups["value"].Value.Trim(' ', '\t', ',', '"', '.');
        return NumberSpelling.IsMissing(value) ? null : ZoneSpelling.OfValue(value, match.Groups["offset"].Success);
    }

    [GeneratedRegex(
        @"(^[/#%""\s]*|[,;.:]\s+|\b(all|and|with)\s+)((the|reading|survey)\s+)?(times?|timestamps?|clocks?)"
            + @"([\s:=(\[]+(are|is|was|were|in|on|set|to|given|recorded|logged|reported|stamps|system|standard)\b)*"
            + @"[\s:=(\[]+(?<rest>[^;]*)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Times();

    [GeneratedRegex(
        @"(\btime[ _-]?zone|^[/#%""\s]*tz|\blocal time(?=\W+(is )?(utc|gmt) ?[-+])"
            + @"|(?<offset>\b(utc|gmt)[ _-]?offset|\boffset from (utc|gmt)))(\s*\(h\w*\))?"
            + @"(\s*[:=,]|\s+is\b|(?=[\s(]+(utc|gmt|[-+0-9]|(?-i:[A-Z]{2,3}T\b))))(?<value>[^;]*)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"(?<![-+0-9] ?)[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex Clock();
}
