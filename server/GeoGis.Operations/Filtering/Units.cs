using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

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

    /// <summary>What multiplies an input's values to give them in the wanted unit.</summary>
    public static double Factor(Job job, Port input, Raster raster, Unit wanted)
    {
        if (Unit.Parse(raster.Unit) is { } stated && stated.Dimension == wanted.Dimension)
        {
            return stated.To(wanted);
        }

        if (raster.Unit != "")
        {
            job.Warn(
                $"'{job.Source(input).Name}' states the unit '{raster.Unit}', which cannot be turned into {wanted}. "
                    + $"Its values are taken as {wanted}. Check that it is the right grid."
            );
        }

        return 1;
    }

    private static string Named(string unit) => unit == "" ? Unknown : unit;

    [GeneratedRegex(@"([/*])m(?:\^([0-9]+(?:\.[0-9]+)?))?$")]
    private static partial Regex MetresAtEnd();
}
