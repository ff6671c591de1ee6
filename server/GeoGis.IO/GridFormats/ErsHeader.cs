using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Places;

namespace GeoGis.IO.GridFormats;

/// <summary>What GDAL misses in an ER Mapper header: its unit, its rotation, and an origin in plain metres.</summary>
internal sealed partial class ErsHeader
{
    private readonly Dictionary<string, string> entries = new(StringComparer.OrdinalIgnoreCase);

    public ErsHeader(string path)
    {
        // The first of each name is the grid's own. Later ones belong to its bands, regions and warps.
        foreach (Match entry in Entry().Matches(HeaderText.Read(path)))
        {
            string key = entry.Groups["key"].Value;
            bool isOfBand = key.Equals("Units", StringComparison.OrdinalIgnoreCase) && entries.ContainsKey("CellType");
            if (!isOfBand)
            {
                entries.TryAdd(key, entry.Groups["value"].Value.Trim().Trim('"'));
            }
        }
    }

    /// <summary>The name of the file that holds the cells, if the header gives one.</summary>
    public string? DataFile => entries.GetValueOrDefault("DataFile");

    /// <param name="seen">The place that GDAL reports.</param>
    public StatedPlace Place(StatedPlace seen, string name)
    {
        bool inDegrees =
            entries.ContainsKey("Latitude")
            || "GEODETIC".Equals(entries.GetValueOrDefault("Projection"), StringComparison.OrdinalIgnoreCase);
        string? unit = inDegrees ? "degrees" : entries.GetValueOrDefault("Units");
        var place = (seen with { Transform = seen.Transform ?? RawTransform() }).In(unit);
        string rotation = entries.GetValueOrDefault("Rotation", "0");
        if (!rotation.Split(':').Any(part => NumberText.Parse(part) is not (0 or null)))
        {
            return place;
        }

        return place with
        {
            Obstacle =
                $"'{name}' is rotated by {rotation} degrees, and its header does not say about which point. "
                + "Export it north-up, or as a GeoTIFF, from the program that made it. "
                + "With --crs 'local' it is read as if it were not rotated.",
        };
    }

    [GeneratedRegex(@"^[ \t]*(?<key>\w+)[ \t]*=(?<value>[^\r\n#]*)", RegexOptions.Multiline)]
    private static partial Regex Entry();

    private GeoTransform? RawTransform()
    {
        if (Number("Xdimension") is not { } width || Number("Ydimension") is not { } height)
        {
            return null;
        }

        double x = Number("MetersX") ?? Number("MetresX") ?? 0;
        double y = Number("MetersY") ?? Number("MetresY") ?? 0;
        double column = Number("RegistrationCellX") ?? 0;
        double row = Number("RegistrationCellY") ?? 0;
        return new(x - column * width, width, 0, y + row * height, 0, -height);
    }

    private double? Number(string key) => NumberText.Parse(entries.GetValueOrDefault(key));
}
