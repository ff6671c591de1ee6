using System.Text.RegularExpressions;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;

namespace GeoGis.IO.GridFormats;

/// <summary>The unit of an ENVI grid's coordinates, which GDAL knows in one spelling only.</summary>
internal static partial class EnviHeader
{
    /// <param name="seen">The place that GDAL reports.</param>
    public static StatedPlace Place(StatedPlace seen, List<string> files)
    {
        string? header = files.Find(file => file.EndsWith(".hdr", StringComparison.OrdinalIgnoreCase));
        if (header is null || seen.Crs is { IsGeographic: true })
        {
            return seen;
        }

        // GDAL has already turned any angle into degrees.
        string unit = MapUnit().Match(HeaderText.Read(header)).Groups["unit"].Value.Trim();
        return Unit.Parse(unit) is { Dimension: Dimension.Angle } ? seen : seen.In(unit);
    }

    [GeneratedRegex(@"map info\s*=\s*\{[^}]{0,500}?units\s*=(?<unit>[^,}]*)", RegexOptions.IgnoreCase)]
    private static partial Regex MapUnit();
}
