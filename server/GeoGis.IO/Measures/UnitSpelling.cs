using System.Text.RegularExpressions;
using GeoGis.IO.Files;

namespace GeoGis.IO.Measures;

/// <summary>The ways in which people and programs spell units.</summary>
internal static partial class UnitSpelling
{
    private const int LongestSpelling = 80;

    private static readonly Unit Millitesla = new("mT", Dimension.MagneticField, 1e6);

    // Spellings are as Simplified leaves them, and may take a plural s.
    private static readonly (Unit Unit, string Spellings)[] Known =
    [
        (Unit.Metre, "m metre metro mtr masl mamsl mahd msnm magl mrl м متر"),
        (new("km", Dimension.Length, 1000), "km kilometre kilometro км"),
        (new("cm", Dimension.Length, 0.01), "cm centimetre см"),
        (new("dm", Dimension.Length, 0.1), "dm decimetre"),
        (new("mm", Dimension.Length, 0.001), "mm millimetre мм"),
        (
            new("ft", Dimension.Length, 0.3048),
            "ft foot feet ift intft intlft intlfeet internationalfoot internationalfeet footinternational footintl "
                + "fasl ftasl ftamsl ftmsl ftagl pies pieds fuss fuß"
        ),
        (
            new("ftUS", Dimension.Length, 1200.0 / 3937),
            "ftus usft usfoot usfeet footus feetus sft usf ussurveyfoot ussurveyfeet ussurveyft surveyfoot surveyfeet "
                + "surveyft footussurvey"
        ),
        (new("in", Dimension.Length, 0.0254), "in inch inches"),
        (new("yd", Dimension.Length, 0.9144), "yd yard"),
        (new("fathom", Dimension.Length, 1.8288), "fathom"),
        (new("mi", Dimension.Length, 1609.344), "mi mile statutemile"),
        (new("nmi", Dimension.Length, 1852), "nmi nauticalmile"),
        (
            Unit.Degree,
            "deg degree dega ° dd decdeg decdegree decimaldeg decimaldegree degreeseast degreesnorth degreeeast "
                + "degreenorth degreese degreesn degreee degreen dege degn °e °n"
        ),
        (new("rad", Dimension.Angle, 180 / Math.PI), "rad radian"),
        (new("gon", Dimension.Angle, 0.9), "gon"),
        (new("arcmin", Dimension.Angle, 1.0 / 60), "arcmin arcminute"),
        (new("arcsec", Dimension.Angle, 1.0 / 3600), "arcsec arcsecond"),
        (Unit.Milligal, "mgal milligal miligal мгал"),
        (new("µGal", Dimension.Gravity, 0.001), "ugal microgal мкгал"),
        (new("Gal", Dimension.Gravity, 1000), "gal cm/s2"),
        (new("µm/s²", Dimension.Gravity, 0.1), "um/s2 ums2 um/s gu gravityunit un/kg"),
        (new("nm/s²", Dimension.Gravity, 1e-4), "nm/s2 nms2"),
        (new("mm/s²", Dimension.Gravity, 100), "mm/s2 mms2"),
        (new("m/s²", Dimension.Gravity, 1e5), "m/s2 ms2 n/kg"),
        (Unit.Nanotesla, "nt nanotesla nanot gamma γ нтл"),
        (new("pT", Dimension.MagneticField, 0.001), "pt picotesla"),
        (new("µT", Dimension.MagneticField, 1000), "ut microtesla"),
        (Millitesla, "millitesla"),
        (new("T", Dimension.MagneticField, 1e9), "t tesla"),
        (new("gauss", Dimension.MagneticField, 1e5), "gauss oersted oe"),
        (new("mG", Dimension.MagneticField, 100), "milligauss mgauss"),
        (Unit.Eotvos, "e eo eotvos eötvös eotvoes"),
        (new("mGal/m", Dimension.GravityGradient, 1e4), "mgal/m"),
        (new("mGal/km", Dimension.GravityGradient, 10), "mgal/km"),
        (new("µGal/m", Dimension.GravityGradient, 10), "ugal/m"),
        (new("nT/m", Dimension.MagneticGradient, 1), "nt/m gamma/m"),
        (new("nT/km", Dimension.MagneticGradient, 0.001), "nt/km"),
        (new("pT/m", Dimension.MagneticGradient, 0.001), "pt/m"),
        (new("nT/ft", Dimension.MagneticGradient, 1 / 0.3048), "nt/ft"),
        (Unit.Second, "s sec second"),
        (new("ms", Dimension.Time, 0.001), "ms msec millisecond"),
        (new("min", Dimension.Time, 60), "min minute"),
        (new("h", Dimension.Time, 3600), "h hr hour decimalhour"),
        (new("day", Dimension.Time, 86400), "day"),
    ];

    private static readonly Dictionary<string, Unit> BySpelling = Known
        .SelectMany(entry => entry.Spellings.Split(' '), (entry, spelling) => (spelling, entry.Unit))
        .ToDictionary();

    public static Unit Usual(Dimension dimension) =>
        Known.Select(entry => entry.Unit).First(unit => unit.Dimension == dimension && unit.Size == 1);

    public static Unit? Read(string text)
    {
        text = text.Trim().Trim('(', ')', '[', ']', '"', '\'').Trim();
        if (text.Length is 0 or > LongestSpelling)
        {
            return null;
        }

        return Scaled(text) ?? Named(text) ?? Named(Reference().Replace(text, ""));
    }

    /// <summary>Whether the text only says what a measure is taken from, as "asl" and "NAVD88" do.</summary>
    public static bool IsReference(string text) => Reference().Match(" " + text) is { Success: true, Index: 0 };

    private static Unit? Named(string text)
    {
        // Only their case tells these from microteslas, a short "metre" and a milligram.
        switch (text)
        {
            case "UT":
                return null;
            case "mT":
                return Millitesla;
            case "mG":
                return BySpelling["milligauss"];
        }

        string spelling = Simplified(text);
        if (BySpelling.TryGetValue(spelling, out var unit))
        {
            return unit;
        }

        return spelling is [_, _, .., 's'] ? BySpelling.GetValueOrDefault(spelling[..^1]) : null;
    }

    // "0.1 nT" gives the size of one count. "nT*10" says what was done to the values, which comes to the same.
    private static Unit? Scaled(string text)
    {
        if (Fraction().Match(text) is { Success: true } fraction)
        {
            return Times(fraction.Groups["tenth"].Success ? 0.1 : 0.01, fraction.Groups["unit"].Value);
        }

        if (LeadingFactor().Match(text) is { Success: true } leading)
        {
            return Times(Factor(leading), leading.Groups["unit"].Value);
        }

        if (TrailingFactor().Match(text) is { Success: true } trailing)
        {
            // "nT/10" and "nT*0.1" are written for tenths too: nobody stores a field in tens.
            double factor = Factor(trailing);
            return Times(Math.Min(factor, 1 / factor), trailing.Groups["unit"].Value);
        }

        return null;
    }

    private static double Factor(Match match)
    {
        string factor = match.Groups["factor"].Value.Replace(',', '.');
        return NumberText.Parse(PowerOfTen().Replace(factor, "1e")) ?? double.NaN;
    }

    private static Unit? Times(double factor, string name)
    {
        double power = Math.Log10(factor);
        bool isPowerOfTen = Math.Abs(power) <= 12 && Math.Abs(power - Math.Round(power)) < 1e-9;
        if (!isPowerOfTen || Named(name) is not { } unit)
        {
            return null;
        }

        return factor == 1 ? unit : new($"{factor:0.############} {unit.Symbol}", unit.Dimension, factor * unit.Size);
    }

    private static string Simplified(string text)
    {
        string spelling = Punctuation().Replace(text.ToLowerInvariant(), "");
        spelling = spelling.Replace('µ', 'u').Replace('μ', 'u').Replace('²', '2').Replace('⁻', '-').Replace('º', '°');
        spelling = spelling.Replace("meter", "metre", StringComparison.Ordinal);
        spelling = spelling.Replace("per", "/", StringComparison.Ordinal);
        spelling = PerSecondSquared().Replace(spelling, "/s2");
        spelling = MetreBeforeSlash().Replace(spelling, "m/");
        spelling = spelling.Replace("microm/", "um/", StringComparison.Ordinal);
        spelling = spelling.Replace("nanom/", "nm/", StringComparison.Ordinal);
        spelling = spelling.Replace("/metre", "/m", StringComparison.Ordinal);
        return spelling.Replace("-", "", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"[\s_.^*·{}()]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("(/(s|sec|second)(2|squared|/(s|sec|second))|(s|sec)-2)$")]
    private static partial Regex PerSecondSquared();

    [GeneratedRegex("metres?/")]
    private static partial Regex MetreBeforeSlash();

    [GeneratedRegex(
        @"^((?<tenth>tenths?|1/10)|hundredths?|1/100)[\s_]*(of[\s_]+(an?[\s_]+)?)?(?<unit>\D.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Fraction();

    [GeneratedRegex(
        @"^[x×*]?\s*(?<factor>10\^?-[0-9]+|10\^[0-9]+|[0-9.,]+(e[-+]?[0-9]+)?)[\s*×_]*(?<unit>\D.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LeadingFactor();

    [GeneratedRegex(@"^(?<unit>.+?)[\s_]*[x×*/]\s*(?<factor>10+|0[.,]0*1)$", RegexOptions.IgnoreCase)]
    private static partial Regex TrailingFactor();

    [GeneratedRegex(@"^10(\^|(?=-))")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(
        @"[\s,;_]+\(?(above\b.*|a\.?m?\.?s\.?l\.?|m\.?s\.?l\.?|agl|ahd|a?od|rl|ellipsoid(al)?|orthometric|geoid|"
            + @"(navd|ngvd|nad|wgs|egm|gda|agd|mga|amg|grs|etrs|cgvd|utm|epsg|igsn|isogal|aagd)([\s_:-]*[0-9].*)?)\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Reference();
}
