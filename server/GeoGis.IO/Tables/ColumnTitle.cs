using System.Text.RegularExpressions;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>A heading taken apart: elev_ft and "Elev (ft)" both have the stem "elev" and the unit "ft".</summary>
/// <param name="Unit">As it is spelled. Null where the heading has none that is known.</param>
/// <param name="IsSure">False for an ending that may mean something else, as in depth_min or grav_meter.</param>
/// <param name="Remark">What stands in brackets and is no known unit.</param>
internal sealed partial record ColumnTitle(string Stem, string? Unit, bool IsSure, string? Remark = null)
{
    private const int LongestTitle = 120;

    private static readonly HashSet<string> Doubtful = new(
        [
            "in",
            "ins",
            "min",
            "mi",
            "ms",
            "rad",
            "ut",
            "pt",
            "pts",
            "dd",
            "dm",
            "mT",
            "mG",
            "eo",
            "oe",
            "day",
            "sec",
            "hr",
            "meter",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static ColumnTitle Of(string heading)
    {
        if (heading.Length > LongestTitle)
        {
            return new(heading, null, false);
        }

        // East Asian keyboards type wide brackets.
        heading = heading.Replace('\uFF08', '(').Replace('\uFF09', ')');
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        if (bracket < 0)
        {
            return ByEnding(heading);
        }

        string stem = heading[..bracket].Trim();
        string[] remarks = [.. Bracketed().Matches(heading).Select(match => match.Groups[1].Value.Trim())];
        string? unit = remarks.Prepend(heading[bracket..]).Select(UnitIn).FirstOrDefault(found => found is not null);
        if (unit is not null)
        {
            // "Easting (E)" names no unit, and "Gravity (m" is what a Shapefile leaves of milligals.
            bool isClosed = heading.AsSpan().ContainsAny(')', ']');
            return new(stem, unit, isClosed && (unit.Length > 1 || unit is "m" or "°" or "γ"));
        }

        return ByEnding(stem) with
        {
            Remark = remarks.FirstOrDefault(),
        };
    }

    /// <summary>The heading without what is surely a unit, and without anything in brackets.</summary>
    public static string Bare(string heading) =>
        Of(heading) is { IsSure: true } title ? title.Stem : heading.Split('(', '[')[0].Trim();

    // The unit may stand among other words, as in "NAVD88, feet" and "in feet".
    private static string? UnitIn(string remark)
    {
        remark = remark.Trim('(', ')', '[', ']', ' ');
        if (Measures.Unit.Parse(remark) is not null)
        {
            return remark;
        }

        var words = remark.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        bool hasFigure = words.Any(word => word.Any(char.IsDigit) && !UnitSpelling.IsReference(word));
        return hasFigure
            ? null
            : words.FirstOrDefault(word => IsPlainly(word) && Measures.Unit.Parse(word) is not null);
    }

    // The longest ending wins, so that grad_nT_m is not in metres, nor x_us_ft in international feet.
    private static ColumnTitle ByEnding(string heading)
    {
        foreach (Match start in WordStart().Matches(heading))
        {
            string ending = heading[start.Index..];
            string stem = Joint().Replace(heading[..start.Index], "");
            string? unit = Array.Find([ending, ending.Replace('_', '/')], text =>
                Measures.Unit.Parse(text) is not null
            );

            // The 100 of tmi_100m is no factor, and its m is not the column's unit.
            bool hasFigure = char.IsDigit(ending[0]) && !ending.StartsWith("0.", StringComparison.Ordinal);
            if (unit is not null && hasFigure)
            {
                break;
            }

            if (unit is not null && (stem != "" || ending.Length > 1 && IsPlainly(ending)))
            {
                return new(stem == "" ? heading : stem, unit, IsPlainly(unit));
            }
        }

        var glued = Glued().Match(heading);
        return glued.Success ? new(heading[..glued.Index], glued.Value, true) : new(heading, null, false);
    }

    private static bool IsPlainly(string unit) => unit is "m" or "M" || (unit.Length > 1 && !Doubtful.Contains(unit));

    [GeneratedRegex(@"[(\[]([^)\]]*)")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^.|(?<=[\s_./,:-])[^\s_./,:-]|(?<=\p{Ll}{2})\p{Lu}")]
    private static partial Regex WordStart();

    // ELEVFT has a unit and DRIFT has none, so what stands before it must be a measure.
    [GeneratedRegex(
        "(?<=elev|elevation|hgt|ht|alt|altitude|depth|dist|distance|(east|north)(ing)?|^[xyz]|^rl)"
            + @"(usft|ftus|ft|feet|km|cm)$|(?<=elev|elevation|height)m$|(?<=\p{L})[mu]gals?$|(?<=mag|tmi|field)nt$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Glued();

    [GeneratedRegex(@"([\s_]in)?[\s_./,:-]*$")]
    private static partial Regex Joint();
}
