using System.Text.RegularExpressions;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>The row of units that may stand below a table's names.</summary>
internal static partial class UnitsRow
{
    /// <summary>Whether these words are units, and so no names. One that is unknown may be among them.</summary>
    public static bool Holds(IEnumerable<string> words)
    {
        string[] all = [.. words.Where(word => !NumberSpelling.IsMissing(word))];
        int known = all.Count(IsKnown);
        return all.Length > 0 && (2 * known > all.Length || all.All(word => IsKnown(word) || UnitLike().IsMatch(word)));
    }

    /// <summary>The unit that a cell states. Null for a dash, a datum, or a pattern such as hh:mm:ss.</summary>
    public static string? Stated(string cell)
    {
        string text = cell is ['(' or '[', .., ')' or ']'] ? cell[1..^1].Trim() : cell;
        if (Unit.Parse(text) is not null)
        {
            return text;
        }

        bool isNone = NumberSpelling.IsMissing(text) || UnitSpelling.IsReference(text) || NoUnit().IsMatch(text);
        return isNone ? null : text;
    }

    // A single letter is more often a name, and "in" a word.
    private static bool IsKnown(string word) =>
        word is "m" or "°" || (word.Length > 1 && word != "in" && Unit.Parse(word) is not null);

    [GeneratedRegex(@"^([(\[].*[)\]]|s|h|%|kg|units?|.*/.*|hh.*|yy.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitLike();

    [GeneratedRegex(@"^(units?:?|[hmsdy]{2}[hmsdy:./ -]+|utc?|gmt|local|#|no\.?|id|text)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoUnit();
}
