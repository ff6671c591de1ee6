using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Modelling;

/// <summary>Reads one entry of a model's "bodies".</summary>
internal static class BodyReader
{
    public static Body Read(JsonFields fields, Func<double, double, GroundVector> toMetres, GridGeometry geometry)
    {
        string type = fields.Text("type").Trim().ToLowerInvariant();
        _ = fields.OptionalText("name");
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
            _ => throw fields.Fault("type", $"must be prism, sphere, cylinder or dike, not '{type}'"),
        };
        body = body with
        {
            Density = fields.Number("density", 0),
            Magnetization = fields.Number("magnetization", 0),
            Remanence = ModelFile.ReadDirection(fields.OptionalObject("direction")),
        };
        fields.RefuseOthers();
        return body;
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
