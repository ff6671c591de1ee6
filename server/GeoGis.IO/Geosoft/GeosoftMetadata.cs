using System.Xml;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Geosoft;

/// <summary>What NAME.grd.xml says of a Geosoft grid.</summary>
/// <param name="Doubt">A warning, where the file is there but its CRS could not be made out.</param>
internal sealed record GeosoftMetadata(Crs? Crs = null, string Unit = "", string? Doubt = null, bool IsWarped = false)
{
    public static GeosoftMetadata Beside(string grid, string name)
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };
        try
        {
            var found = Directory.EnumerateFiles(
                Path.GetDirectoryName(grid)!,
                $"{Path.GetFileName(grid)}.xml",
                anyCase
            );
            return found.FirstOrDefault() is { } path ? Read(path, name) : new();
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            return new(
                Doubt: $"The XML file beside '{name}' cannot be read ({error.Message.TrimEnd('.')}), "
                    + "so its CRS is unknown. Name it with --crs."
            );
        }
    }

    private static GeosoftMetadata Read(string path, string name)
    {
        // The attributes of the first <projection> and of its children, as "parameters.scale".
        var facts = new Dictionary<string, string>();
        string? unit = null;
        int depth = -1;
        using var stream = File.OpenRead(path);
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

            while (depth >= 0 && xml.MoveToNextAttribute())
            {
                facts[$"{element}.{xml.LocalName}"] = xml.Value;
            }
        }

        var projection = new Projection(facts);
        var crs = projection.ByCode() ?? projection.ByParameters();
        string? doubt =
            crs is null && projection.Text("projection.type") is not ("" or "UNKNOWN")
                ? $"The CRS of '{name}', {projection.Text("projection.name")}, "
                    + "has no EPSG code and is not a plain Transverse Mercator, so it cannot be read. "
                    + "Name it with --crs."
                : null;
        return new(crs ?? projection.Local(), unit ?? "", doubt, facts.ContainsKey("warp.type"));
    }

    private sealed class Projection(Dictionary<string, string> facts)
    {
        private double MetresPerUnit => Number("units.unit_scale") > 0 ? Number("units.unit_scale") : 1;

        public string Text(string key) => facts.GetValueOrDefault(key, "").Trim().TrimStart('*');

        public Crs? ByCode() =>
            int.TryParse(Text("projection.wellknown_epsg"), out int code) ? Try($"EPSG:{code}") : null;

        /// <summary>Keeps at least the unit of length, where that is not the metre.</summary>
        public Crs? Local() =>
            MetresPerUnit == 1 || Text("projection.type") == "GEOGRAPHIC"
                ? null
                : Try($"LOCAL_CS[\"Local grid\",UNIT[{Quoted("units.name")},{MetresPerUnit}]]");

        public Crs? ByParameters()
        {
            double radius = Number("projection.radius");
            double eccentricity = Number("projection.eccentricity");
            if (!(radius > 0 && eccentricity is >= 0 and < 1))
            {
                return null;
            }

            double inverseFlattening = eccentricity == 0 ? 0 : 1 / (1 - Math.Sqrt(1 - eccentricity * eccentricity));
            string datum = Quoted("projection.datum");
            string globe =
                $"GEOGCS[{datum},DATUM[{datum},SPHEROID[{Quoted("projection.ellipsoid")},{radius},{inverseFlattening}]],"
                + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
            (string Name, double Value)[] parameters =
            [
                ("latitude_of_origin", Number("parameters.lat_origin")),
                ("central_meridian", Number("parameters.lon_origin")),
                ("scale_factor", Number("parameters.scale")),
                ("false_easting", Number("parameters.false_east")),
                ("false_northing", Number("parameters.false_north")),
            ];
            string listed = string.Concat(parameters.Select(each => $"PARAMETER[\"{each.Name}\",{each.Value}],"));
            bool complete = parameters.All(parameter => double.IsFinite(parameter.Value));
            var built = Text("projection.type") switch
            {
                "GEOGRAPHIC" => Try(globe),
                "TRANSVERSE_MERCATOR" when MetresPerUnit == 1 && complete => Try(
                    $"PROJCS[{Quoted("projection.name")},{globe},PROJECTION[\"Transverse_Mercator\"],"
                        + $"{listed}UNIT[\"metre\",1]]"
                ),
                _ => null,
            };
            return built?.Identified() ?? built;
        }

        private static Crs? Try(string definition)
        {
            try
            {
                return Crs.Parse(definition);
            }
            catch (InputException)
            {
                return null;
            }
        }

        private double Number(string key) => NumberText.Parse(Text(key)) ?? double.NaN;

        private string Quoted(string key) => $"\"{Text(key).Replace('"', '\'')}\"";
    }
}
