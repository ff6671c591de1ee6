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
        var parts = Pattern().Match(text);
        double bytes = !parts.Success
            ? 0
            : NumberText.Known(parts.Groups[1].Value)
                * Math.Pow(
                    parts.Groups[3].Success ? 1024 : 1000,
                    1 + "KMGT".IndexOf(parts.Groups[2].Value, StringComparison.OrdinalIgnoreCase)
                );
        return bytes >= least
            ? (long)Math.Min(bytes, 1e17)
            : throw new InputException(
                $"--{option} must be a size of at least {least / 1e6} MB with its unit, such as 500MB or 2GB, not '{text}'."
            );
    }

    [GeneratedRegex(@"^\s*([0-9]+(?:\.[0-9]+)?)\s*([KMGT])(i)?B?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
