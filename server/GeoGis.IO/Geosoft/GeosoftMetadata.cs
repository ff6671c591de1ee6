using System.Xml;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Geosoft;

/// <summary>What the files beside a Geosoft grid say of it: NAME.grd.xml, or else NAME.grd.gi.</summary>
/// <param name="Unit">Of the values.</param>
/// <param name="Doubt">A warning, where a file is there but its CRS could not be made out.</param>
internal sealed record GeosoftMetadata(Crs? Crs = null, string Unit = "", string? Doubt = null)
{
    /// <summary>The unit of length of the coordinates.</summary>
    public Unit? AxisUnit { get; init; }

    /// <summary>What we recorded of a grid that we wrote.</summary>
    public string? Facts { get; init; }

    public bool IsWarped { get; init; }

    /// <summary>Whether the grid stands upright in the ground, with distance and height for its axes.</summary>
    public bool IsSection { get; init; }

    public static GeosoftMetadata Beside(string grid, string name)
    {
        var metadata = new GeosoftMetadata();
        string kind = "XML";
        try
        {
            if (Companion(grid, "xml") is { } xml)
            {
                metadata = Read(xml, name);
            }

            kind = ".gi";
            if (metadata.Crs is { IsOnGlobe: true } || Companion(grid, "gi") is not { } info)
            {
                return metadata;
            }

            if (GeosoftInfoFile.Read(info) is { } found)
            {
                return metadata with { Crs = found.Crs, AxisUnit = found.AxisUnit, Doubt = null };
            }

            string unread =
                $"No CRS could be made out in the .gi file beside '{name}'. If it has one, name it with --crs.";
            return metadata == new GeosoftMetadata() ? new(Doubt: unread) : metadata;
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.TrimEnd('.');
            return metadata with
            {
                Doubt =
                    $"The {kind} file beside '{name}' cannot be read ({cause}), so its CRS is unknown. "
                    + "Name it with --crs.",
            };
        }
    }

    /// <summary>Null for degrees, and for a size that is no size.</summary>
    public static Unit? UnitOf(string name, double metres)
    {
        var named = Measures.Unit.Parse(name);
        if (named is { Dimension: not Dimension.Length })
        {
            return null;
        }

        return metres > 0 ? new(name, Dimension.Length, metres) : named;
    }

    private static string? Companion(string grid, string ending)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };
        return Directory
            .EnumerateFiles(Path.GetDirectoryName(grid)!, $"{Path.GetFileName(grid)}.{ending}", anyCase)
            .FirstOrDefault();
    }

    private static GeosoftMetadata Read(string path, string name)
    {
        // The attributes of the first <projection> and of its children, as "parameters.scale".
        var facts = new Dictionary<string, string>();
        string? unit = null;
        string? record = null;
        int depth = -1;
        using var stream = UserFile.Open(path);
        using var xml = XmlReader.Create(stream, new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
        while (xml.Read())
        {
            depth = xml.Depth <= depth ? -1 : depth;
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            string element = xml.LocalName;
            depth = element == "projection" && facts.Count == 0 ? xml.Depth : depth;
            if (element == "unitofmeasurement" && unit is null && !xml.IsEmptyElement && xml.Read())
            {
                unit = xml.Value.Trim();
            }
            else if (element == MetadataKeys.Facts && !xml.IsEmptyElement && xml.Read())
            {
                record = xml.Value.Trim();
            }

            if (depth >= 0 && xml.Depth > depth)
            {
                facts[element] = "";
            }

            while (depth >= 0 && xml.MoveToNextAttribute())
            {
                facts[$"{element}.{xml.LocalName}"] = xml.Value;
            }
        }

        var projection = new GeosoftProjection(facts);
        var crs = projection.FindCrs();
        string? doubt = null;
        if (crs is null && projection.IsKnown)
        {
            doubt =
                $"The CRS of '{name}', {projection.Name}, has no EPSG code and is not a plain Transverse Mercator, "
                + "so it cannot be read. Name it with --crs.";
        }

        return new(crs ?? projection.Local(), unit ?? "", doubt)
        {
            AxisUnit = projection.AxisUnit,
            Facts = record,
            IsWarped = facts.ContainsKey("warp.type"),
            IsSection = projection.IsSection,
        };
    }
}
