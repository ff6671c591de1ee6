using System.Globalization;

namespace GeoGis.IO.Measures;

/// <summary>The lowest or the highest value of a grid or a column, and the range of all the others.</summary>
/// <param name="Count">How often it occurs.</param>
/// <param name="Others">How many values differ from it.</param>
internal readonly record struct Extreme(
    double Value,
    long Count,
    long Others,
    double OthersLowest,
    double OthersHighest
)
{
    public double Distance => Math.Max(OthersLowest - Value, Value - OthersHighest);

    public double Spread => OthersHighest - OthersLowest;

    /// <summary>Whether it lies further off than so many spreads of the others, and than a quarter of itself.</summary>
    public bool IsBeyond(double spreads) => Distance > spreads * Spread && Distance > Math.Abs(Value) / 4;
}

/// <summary>How far real values may stand apart.</summary>
internal enum Sampling
{
    /// <summary>Cells of a surface, which leave no wide gap between their values.</summary>
    Cells,

    /// <summary>Readings. A base station may be read many times, far above or below the survey.</summary>
    Readings,

    /// <summary>Coordinates, or results of our own: round and repeated values are usual among them.</summary>
    Exact,
}

/// <summary>
/// The one rule for a value that stands for "missing" without being declared. The less likely it is to have been
/// measured, the nearer to the other values it may lie.
/// </summary>
internal static class MissingValues
{
    /// <summary>A mosaic or a merged table may hold another dummy from each of its parts.</summary>
    public const int MostKinds = 8;

    // Fewer values say little of how far a real one may lie.
    private const int EnoughOthers = 8;

    // The limits of the integer types, also as a Float32 spells them.
    private static readonly double[] Limits =
    [
        32767,
        32768,
        65535,
        2147483647,
        2147483648,
        2147483600,
        4294967295,
        4294967300,
    ];

    public static bool IsDummy(Extreme extreme, Sampling sampling)
    {
        double size = Math.Abs(extreme.Value);
        if (extreme.Others == 0)
        {
            return size >= 999 && IsMarker(extreme.Value) && IsNines(Digits(size));
        }

        bool standsApart = extreme.Distance > Math.Clamp(extreme.Spread / 4, size / 50, size / 10);
        if (IsMarker(extreme.Value))
        {
            return standsApart;
        }

        if (MayBeMarker(extreme.Value))
        {
            bool fillsCells = sampling == Sampling.Cells && extreme.Count > 2 && size >= 999;
            return fillsCells ? standsApart : extreme.IsBeyond(3);
        }

        return sampling != Sampling.Exact && extreme.Spread > 0 && IsFiller(extreme, sampling);
    }

    /// <summary>Whether a value that is kept deserves a question all the same.</summary>
    public static bool IsDoubtful(Extreme extreme)
    {
        if (extreme.Others == 0 || extreme.Spread == 0)
        {
            return false;
        }

        if (MayBeMarker(extreme.Value))
        {
            return extreme.IsBeyond(0.1);
        }

        return extreme.Count > 2 && extreme.Others >= EnoughOthers && IsRound(extreme.Value) && extreme.IsBeyond(0.5);
    }

    /// <summary>Whether programs write this for "missing", and it is hardly ever measured: -999, 88888.</summary>
    public static bool IsMarker(double value)
    {
        double size = Math.Abs(value);
        string digits = Digits(size);
        if (Limits.Contains(size) || (digits == "1" && size >= 1e6))
        {
            return true;
        }

        if (IsNines(digits))
        {
            return value is >= 9999 or <= -999 || (value < -99 && digits.Length > 3);
        }

        // A total field may be 55555 nT.
        return IsOneDigit(digits) && value is < -9999 or > 70000;
    }

    // Such as 999, -99.9 and 55555, which a height or a field may well be.
    private static bool MayBeMarker(double value)
    {
        string digits = Digits(value);
        bool isLarge = value is <= -99 or >= 99.9;
        return isLarge && (IsNines(digits) || IsOneDigit(digits));
    }

    private static bool IsFiller(Extreme extreme, Sampling sampling)
    {
        if (extreme.Value == 0)
        {
            // Zero is a likely value too, but not under a total field of 50,000 nT.
            return extreme.IsBeyond(3) && (sampling == Sampling.Cells || extreme.Distance > 2000);
        }

        bool isRepeated = extreme.Count > 2;
        if (IsRound(extreme.Value) && extreme.Others >= EnoughOthers)
        {
            return extreme.IsBeyond(isRepeated ? 1 : 10);
        }

        if (sampling == Sampling.Cells)
        {
            return isRepeated && extreme.IsBeyond(3);
        }

        double largestOther = Math.Max(Math.Abs(extreme.OthersLowest), Math.Abs(extreme.OthersHighest));
        bool dwarfsOthers = extreme.Distance > Math.Max(20 * largestOther, 5000);
        return dwarfsOthers && (isRepeated || IsRound(extreme.Value));
    }

    private static bool IsRound(double value) => value is <= -100 or >= 1000 && Digits(value).Length <= 2;

    // Well logs end their nines in .25.
    private static bool IsNines(string digits) =>
        digits.StartsWith("99", StringComparison.Ordinal)
        && (digits.TrimStart('9') == "" || digits is "99925" or "999925" or "9999925");

    private static bool IsOneDigit(string digits) => digits.Length >= 5 && digits.TrimStart(digits[0]) == "";

    /// <summary>The significant digits: "5" for -50000, and "99925" for 999.25.</summary>
    private static string Digits(double value)
    {
        string mantissa = Math.Abs(value).ToString("E14", CultureInfo.InvariantCulture).Split('E')[0];
        return mantissa.Replace(".", "", StringComparison.Ordinal).TrimEnd('0');
    }
}
