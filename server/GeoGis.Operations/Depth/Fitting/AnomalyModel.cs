using System.Numerics;
using System.Text.Json.Nodes;
using GeoGis.Core.Depth.Fitting;
using GeoGis.Core.Physics;
using GeoGis.IO.Places;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>Writes a fitted body with its readings as a model file, to start a section from.</summary>
internal static class AnomalyModel
{
    // A contact's far side is so far off that its field is part of the regional.
    private const double ContactInLengths = 20;

    public static readonly Port Output = new(
        "model",
        "Section",
        DataKind.File,
        "A model file with the first line's body and readings, square to the strike."
    )
    {
        Required = false,
        Extensions = ["json"],
    };

    /// <param name="level">Over the first line's body.</param>
    public static void Add(Job job, List<FittedLine> lines, FittedField field, SensorLevel level)
    {
        if (!job.Wants(Output))
        {
            return;
        }

        var line = lines[0];
        if (lines.Count > 1)
        {
            job.Warn($"A section has one line, so --model holds only line {line.Line.Number}.");
        }

        // A model's datum is sea level if that is known, or else the ground, or else the sensor.
        double[] heights = [level.Elevation, level.Clearance, 0];
        double sensor = heights.First(double.IsFinite);
        JsonObject model = new()
        {
            ["version"] = ModelFile.FormatVersion,
            ["profile"] = Profile(line, sensor - level.Clearance),
        };
        if (field.MainField is { } direction)
        {
            model["field"] = ToJson(direction);
        }

        model["bodies"] = new JsonArray(Body(line, field, sensor));
        model[ProfileReader.KeyOf(isMagnetic: field.MainField is not null)] = Readings(line.Fit.Anomaly, sensor);
        job.Add(new ModelProduct(Output.Id, Output.Title, model));
    }

    private static JsonArray List(int decimals, params IEnumerable<double> numbers) =>
        [.. numbers.Select(number => (JsonNode)Math.Round(number, decimals))];

    private static JsonObject ToJson(MagneticDirection direction) =>
        new() { ["inclination"] = direction.Inclination, ["declination"] = direction.Declination };

    private static JsonObject Profile(FittedLine line, double ground)
    {
        JsonObject profile = [];
        if (double.IsFinite(line.Azimuth))
        {
            profile["azimuth"] = Math.Round(line.Azimuth, 3);
        }

        if (double.IsFinite(ground))
        {
            profile["ground"] = Math.Round(ground, 2);
        }

        if (line.Line.Places is { } places)
        {
            JsonObject placed = new()
            {
                ["start"] = Turned(line, places[0]),
                ["end"] = Turned(line, places[^1]),
                ["length"] = Math.Round(line.Fit.Anomaly.Profile.Length, 3),
            };
            if (line.Line.Crs is { } crs)
            {
                placed["crs"] = crs.Code is { } code ? $"EPSG:{code}" : crs.Wkt;
            }

            profile["line"] = placed;
        }

        return profile;
    }

    // Slides a point of the drawn line along the strike, on to the section through the body.
    private static JsonArray Turned(FittedLine line, MapPoint place)
    {
        var body = line.Line.PlaceAt(line.Distance.Value);
        double eastScale = line.Line.Crs is { IsGeographic: true } crs ? Math.Cos(body.Y * crs.RadiansPerUnit) : 1;
        var turn = Complex.FromPolarCoordinates(
            line.Crossing.Shortening,
            -double.DegreesToRadians(line.Crossing.Slant)
        );
        var offset = turn * new Complex(eastScale * (place.X - body.X), place.Y - body.Y);
        return List(8, body.X + offset.Real / eastScale, body.Y + offset.Imaginary);
    }

    private static JsonObject Body(FittedLine line, FittedField field, double sensor)
    {
        var profile = line.Fit.Anomaly.Profile;
        var match = line.Fit.Typical(
            deepest: double.IsNaN(line.Bottom.Value) ? profile.Length : double.PositiveInfinity
        );
        var body = match.Body;
        double near = body.Distance - body.Width / 2 - profile.Start;
        double far = near + (body.Shape == BodyShape.Dike ? body.Width : ContactInLengths * profile.Length);
        double top = body.Top - sensor;
        double bottom = top + body.Extent;
        string property = field.MainField is null ? "density" : "magnetization";
        JsonObject polygon = new()
        {
            ["type"] = "polygon",
            ["name"] = body.Shape.Word(),
            ["points"] = new JsonArray(
                List(2, near, top),
                List(2, far, top),
                List(2, far + body.Shift, bottom),
                List(2, near + body.Shift, bottom)
            ),
            [property] = Math.Round(match.Contrast, 6),
            ["free"] = Free(property),
        };
        if (field.Remanence is { } direction)
        {
            polygon["direction"] = ToJson(direction);
        }

        return polygon;
    }

    private static JsonObject Readings(Anomaly anomaly, double sensor) =>
        new()
        {
            ["distance"] = List(3, anomaly.Profile.Values.Select((_, point) => point * anomaly.Profile.Spacing)),
            ["value"] = List(6, anomaly.Profile.Values),
            ["elevation"] = Math.Round(sensor, 2),
            ["free"] = anomaly.HasSlope ? Free("level", "slope") : Free("level"),
        };

    private static JsonArray Free(params string[] values) =>
        [.. values.Select(what => (JsonNode)new JsonObject { ["what"] = what })];
}
