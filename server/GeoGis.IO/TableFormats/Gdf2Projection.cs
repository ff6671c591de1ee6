using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// The CRS of an ASEG-GDF2 set. A PROJ record holds a name, a datum, an ellipsoid, a method and its parameters,
/// seldom at their declared widths. Some sets have an Esri .prj file instead.
/// </summary>
internal static partial class Gdf2Projection
{
    /// <summary>Null where the lines state none, or, with a warning, one that is not understood.</summary>
    public static Crs? Find(IReadOnlyList<string> lines, string name, Action<string> warn)
    {
        int first = lines.ToList().FindIndex(line => Start().IsMatch(line));
        if (first < 0)
        {
            return null;
        }

        string record = lines[first];
        string? definition = Wkt().IsMatch(record) ? string.Concat(lines.Skip(first)) : Code(record);
        try
        {
            if (definition is not null)
            {
                return Crs.Parse(definition);
            }
        }
        catch (InputException)
        {
            // The readings are still good, and --crs can place them.
        }

        warn($"The CRS that '{name}' states ('{Table.Shortened(record)}') is not understood. Name it with --crs.");
        return null;
    }

    private static string? Code(string record)
    {
        if (Datum.In(record) is not { } datum)
        {
            return null;
        }

        var mercator = Mercator().Match(record);
        if (!mercator.Success)
        {
            return Unprojected().IsMatch(record) ? $"EPSG:{datum.Geographic}" : null;
        }

        // The latitude and longitude of the origin, the scale, and the false easting and northing.
        double?[] parameters = [.. mercator.Groups["number"].Captures.Select(number => NumberText.Parse(number.Value))];
        if (parameters is not [0, { } meridian, 0.9996, 500_000, 0 or 10_000_000])
        {
            return null;
        }

        return datum.Zone(meridian, isSouth: parameters[^1] > 0) is { } code ? $"EPSG:{code}" : null;
    }

    [GeneratedRegex(@"^(PROJ|GEOGC)")]
    private static partial Regex Start();

    [GeneratedRegex(@"^(PROJ|GEOG)CR?S\s*\[")]
    private static partial Regex Wkt();

    [GeneratedRegex(@"Transverse[ _]?Mercator(\s+(?<number>[-+.0-9eE]+)){5}", RegexOptions.IgnoreCase)]
    private static partial Regex Mercator();

    [GeneratedRegex(@"geographic|\bgeodetic\s*($|[-0-9/])|6378[0-9]{3}[-+.0-9e\s]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Unprojected();
}
