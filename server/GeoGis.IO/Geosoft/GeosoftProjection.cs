using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Geosoft;

/// <summary>The projection element of a Geosoft grid's XML file.</summary>
/// <param name="facts">Its children by name, and its and their attributes as "parameters.scale".</param>
internal sealed partial class GeosoftProjection(Dictionary<string, string> facts)
{
    /// <summary>Our own attribute, for a CRS that has no code.</summary>
    public const string WktAttribute = "geogis_wkt";

    /// <summary>The parameters of a Transverse Mercator, by their names in WKT and in the XML.</summary>
    public static readonly (string Wkt, string Xml)[] MercatorParameters =
    [
        ("latitude_of_origin", "lat_origin"),
        ("central_meridian", "lon_origin"),
        ("scale_factor", "scale"),
        ("false_easting", "false_east"),
        ("false_northing", "false_north"),
    ];

    public string Name => Text("projection.name");

    public bool IsKnown => Type is not ("" or "UNKNOWN");

    /// <summary>Oasis montaj writes metres for any grid whose CRS it does not know, so those state nothing.</summary>
    public Unit? AxisUnit
    {
        get
        {
            var unit = GeosoftMetadata.UnitOf(Text("units.name"), Number("units.unit_scale"));
            return Type == "GEOGRAPHIC" || (!IsKnown && unit?.Size == 1) ? null : unit;
        }
    }

    public bool IsSection => facts.Any(fact => NamesSection(fact.Key, fact.Value)) || IsTilted();

    private string Type => Text("projection.type");

    public Crs? FindCrs()
    {
        if (Text($"projection.{WktAttribute}") is { Length: > 0 } wkt)
        {
            return Crs.TryParse(wkt);
        }

        bool hasCode = int.TryParse(Text("projection.wellknown_epsg"), out int code);
        var coded = hasCode ? Crs.TryParse($"EPSG:{code}") : null;
        return coded ?? ByParameters() ?? CrsFacts.Named(facts.GetValueOrDefault("projection.name", ""));
    }

    /// <summary>Keeps at least the unit of length, where that is not the metre.</summary>
    public Crs? Local() =>
        AxisUnit is { Size: not 1 } unit
            ? Crs.TryParse($"LOCAL_CS[\"Local grid\",UNIT[{Quoted("units.name")},{unit.Size}]]")
            : null;

    // The word stands in the name of an element or an attribute, or in the type of an orientation.
    private static bool NamesSection(string key, string value)
    {
        bool isType =
            key.EndsWith("type", StringComparison.Ordinal) || key.EndsWith("orientation", StringComparison.Ordinal);
        return (isType ? key + value : key).Contains("section", StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex("<([^<>]*)>")]
    private static partial Regex Orientation();

    // A name may end in <x,y,z,rx,ry,rz>. A turn about x or y takes the grid out of the horizontal.
    private bool IsTilted()
    {
        string[] numbers = Orientation().Match(Name).Groups[1].Value.Split(',');
        return numbers.Length == 6 && numbers[3..5].Any(angle => NumberText.Parse(angle) is not (0 or null));
    }

    private Crs? ByParameters()
    {
        double radius = Number("projection.radius");
        double eccentricity = Number("projection.eccentricity");
        if (!(radius > 0 && eccentricity is >= 0 and < 1))
        {
            return null;
        }

        double inverseFlattening = eccentricity == 0 ? 0 : 1 / (1 - Math.Sqrt(1 - eccentricity * eccentricity));
        string datum = Quoted("projection.datum");
        string spheroid = $"SPHEROID[{Quoted("projection.ellipsoid")},{radius},{inverseFlattening}]";
        string globe =
            $"GEOGCS[{datum},DATUM[{datum},{spheroid}],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
        var values = MercatorParameters.Select(each => (each.Wkt, Value: Number($"parameters.{each.Xml}"))).ToList();
        string listed = string.Concat(values.Select(each => $"PARAMETER[\"{each.Wkt}\",{each.Value}],"));
        bool complete = values.TrueForAll(each => double.IsFinite(each.Value));
        var built = Type switch
        {
            "GEOGRAPHIC" => Crs.TryParse(globe),
            "TRANSVERSE_MERCATOR" when complete && AxisUnit is null or { Size: 1 } => Crs.TryParse(
                $"PROJCS[{Quoted("projection.name")},{globe},PROJECTION[\"Transverse_Mercator\"],"
                    + $"{listed}UNIT[\"metre\",1]]"
            ),
            _ => null,
        };
        return built?.Identified() ?? built;
    }

    private string Text(string key) => facts.GetValueOrDefault(key, "").Trim().TrimStart('*');

    private double Number(string key) => NumberText.Parse(Text(key)) ?? double.NaN;

    private string Quoted(string key) => '"' + Text(key).Replace('"', '\'') + '"';
}
