using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Jobs;

internal static partial class ByteSize
{
    /// <summary>Reads "200MB", "1.5 GB", "2G" or "512MiB".</summary>
    /// <param name="option">The option's id, for the message.</param>
    public static long Parse(string text, string option, long least)
    {
        double bytes = BytesIn(text);
        if (bytes < least)
        {
            throw new InputException(
                $"--{option} must be a size of at least {least / 1e6} MB with its unit, such as 500MB or 2GB, "
                    + $"not '{text}'."
            );
        }

        return (long)Math.Min(bytes, 1e17);
    }

    /// <summary>Zero for text that is no size.</summary>
    private static double BytesIn(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return 0;
        }

        int step = match.Groups["binary"].Success ? 1024 : 1000;
        int steps = 1 + "KMGT".IndexOf(match.Groups["prefix"].Value, StringComparison.OrdinalIgnoreCase);
        return NumberText.Known(match.Groups["number"].Value) * Math.Pow(step, steps);
    }

    [GeneratedRegex(
        @"^\s*(?<number>[0-9]+(\.[0-9]+)?)\s*(?<prefix>[KMGT])(?<binary>i)?B?\s*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
