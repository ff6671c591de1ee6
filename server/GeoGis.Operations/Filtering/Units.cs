using System.Text.RegularExpressions;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Filtering;

internal static partial class Units
{
    private const string Unknown = "input unit";

    /// <summary>("nT/m", -1) gives "nT/m^2", and ("nT/m", 1) gives "nT".</summary>
    public static string TimesMetres(string unit, double power)
    {
        if (power == 0)
        {
            return unit;
        }

        var parts = MetresAtEnd().Match(unit);
        string stem = parts.Success ? unit[..parts.Index] : Named(unit);
        if (parts.Success)
        {
            double own = parts.Groups[2].Success ? NumberText.Known(parts.Groups[2].Value) : 1;
            power += parts.Groups[1].Value == "/" ? -own : own;
        }

        double size = Math.Round(Math.Abs(power), 6);
        string sign = power < 0 ? "/" : "*";
        return size switch
        {
            0 => stem,
            1 => $"{stem}{sign}m",
            _ => $"{stem}{sign}m^{size}",
        };
    }

    /// <summary>("nT/m", 2) gives "(nT/m)^2".</summary>
    public static string Power(string unit, int power) => $"({Named(unit)})^{power}";

    private static string Named(string unit) => unit == "" ? Unknown : unit;

    [GeneratedRegex(@"([/*])m(?:\^([0-9]+(?:\.[0-9]+)?))?$")]
    private static partial Regex MetresAtEnd();
}
