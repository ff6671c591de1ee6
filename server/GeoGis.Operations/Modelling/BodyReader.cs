using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Modelling;

/// <summary>Reads the entries of a model's "bodies", in their order.</summary>
internal sealed class BodyReader(
    Func<double, double, GroundVector> toMetres,
    GridGeometry geometry,
    ProfileReader? profile,
    bool knowsIntensity
)
{
    private const int MostPoints = 5000;

    public List<string> Names { get; } = [];

    public List<Freedom> Free { get; } = [];

    public Body Read(JsonFields fields)
    {
        string type = fields.Text("type").Trim().ToLowerInvariant();
        Names.Add(fields.OptionalText("name") ?? $"body {Names.Count + 1}");
        GroundVector Centre() => toMetres(fields.Number("x"), fields.Number("y"));
        double Strike() => fields.Number("strike", 0, -360, 360) + geometry.TrueNorth;

        Body body = type switch
        {
            "prism" => ReadPrism(fields, toMetres),
            "sphere" => new Sphere(fields.Positive("radius"), DepthOfCentre(fields)) { Centre = Centre() },
            "cylinder" => new Cylinder(fields.Positive("radius"), DepthOfCentre(fields))
            {
                Centre = Centre(),
                Strike = Strike(),
            },
            "dike" => new Dike(
                fields.Positive("width"),
                Top(fields),
                Beyond(fields, "bottom", "top"),
                fields.Number("dip", 90, 1, 179)
            )
            {
                Centre = Centre(),
                Strike = Strike(),
            },
            "polygon" => ReadPolygon(fields),
            _ => throw fields.Fault("type", $"must be polygon, prism, sphere, cylinder or dike, not '{type}'"),
        };
        body = body with
        {
            Density = fields.Number("density", 0),
            Magnetization = fields.Number("magnetization", 0),
            Susceptibility = fields.Number("susceptibility", 0),
            Remanence = ModelFile.ReadDirection(fields.OptionalObject("direction")),
        };
        bool isFreed = Free.Exists(free => free.What == Adjusted.Susceptibility);
        if (!knowsIntensity && (body.Susceptibility != 0 || isFreed))
        {
            throw fields.Fault("susceptibility", "needs the main field's strength. Add \"intensity\", in nT, to field");
        }

        fields.RefuseOthers();
        return body;
    }

    private PolygonBody ReadPolygon(JsonFields fields)
    {
        if (profile is null)
        {
            throw fields.Fault("type", "is polygon, which lies under a profile. Give a profile in place of the grid");
        }

        var pairs = fields.Pairs("points", "[distance, depth]");
        if (pairs.Length is < 3 or > MostPoints)
        {
            throw fields.Fault("points", $"must hold from 3 to {MostPoints} points, not {pairs.Length}");
        }

        var polygon = new PolygonBody(Array.ConvertAll(pairs, pair => new SectionPoint(pair.First, pair.Second)))
        {
            Strike = profile.Azimuth - 90,
            Left = fields.Number("left", double.PositiveInfinity, -1e9, 1e9),
            Right = fields.Number("right", double.PositiveInfinity, -1e9, 1e9),
        };
        if (polygon.Left + polygon.Right <= 0)
        {
            throw fields.Fault("left", "and right must add up to more than 0. Leave both out for an endless body");
        }

        _ = fields.OptionalText("colour");
        Free.AddRange(FreedomReader.OfBody(fields, polygon, Names.Count - 1));
        return polygon;
    }

    private static Prism ReadPrism(JsonFields fields, Func<double, double, GroundVector> toMetres)
    {
        var southWest = toMetres(fields.Number("west"), fields.Number("south"));
        var northEast = toMetres(Beyond(fields, "east", "west"), Beyond(fields, "north", "south"));
        double top = Top(fields);
        double bottom = Beyond(fields, "bottom", "top");
        var prism = Prism.Between(southWest.East, northEast.East, southWest.North, northEast.North, top, bottom);
        return prism with { Strike = fields.Number("rotation", 0, -360, 360) };
    }

    private static double Top(JsonFields fields)
    {
        double top = fields.Number("top");
        if (top < 0)
        {
            throw fields.Fault("top", "must be 0 or more: depths are positive downwards from the survey");
        }

        return top;
    }

    private static double Beyond(JsonFields fields, string far, string near)
    {
        double farValue = fields.Number(far);
        double nearValue = fields.Number(near);
        if (farValue <= nearValue)
        {
            throw fields.Fault(far, $"must be more than {near} ({nearValue}), not {farValue}");
        }

        return farValue;
    }

    private static double DepthOfCentre(JsonFields fields)
    {
        double depth = fields.Number("depth");
        if (depth < fields.Number("radius"))
        {
            throw fields.Fault(
                "depth",
                "is that of the centre, and must be at least the radius, or the body would rise through the survey"
            );
        }

        return depth;
    }
}
