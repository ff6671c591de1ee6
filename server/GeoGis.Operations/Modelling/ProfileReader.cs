using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Modelling;

/// <summary>Reads a model's "profile", and the "gravity" and "magnetic" readings along it.</summary>
internal sealed class ProfileReader
{
    public const int MostReadings = 20_000;

    private const int MostPoints = 1_000_000;

    public ProfileReader(JsonFields file)
    {
        var profile = file.Object("profile");
        X = profile.Number("x", 0);
        Y = profile.Number("y", 0);
        Azimuth = profile.Number("azimuth", 90, -360, 360);
        Line = SectionLine.Read(profile.OptionalObject("line"));
        Ground = ReadRelief(profile, "ground");
        foreach (bool isMagnetic in new[] { false, true })
        {
            if (file.OptionalObject(KeyOf(isMagnetic)) is { } readings)
            {
                ReadSurvey(readings, isMagnetic);
            }
        }

        if (Surveys.Count == 0 || profile.Has("spacing"))
        {
            Spacing = profile.Positive("spacing");
            int points = profile.Integer("points", least: 2, most: MostPoints);
            var path = ReadRelief(profile, "elevation");
            var sensor = path is null ? AboveGround(profile) : path.At;
            RefuseBoth(profile);
            EvenStations =
            [
                .. Enumerable.Range(0, points).Select(i => new SectionPoint(i * Spacing, -sensor(i * Spacing))),
            ];
        }

        profile.RefuseOthers();
    }

    public double X { get; }

    public double Y { get; }

    public double Azimuth { get; }

    public double Spacing { get; } = 1;

    public SectionLine? Line { get; }

    public Relief? Ground { get; private set; }

    /// <summary>Null where the readings are the only stations.</summary>
    public SectionPoint[]? EvenStations { get; }

    public List<SectionReadings> Surveys { get; } = [];

    public List<Freedom> FreeRegionals { get; } = [];

    public static string KeyOf(bool isMagnetic) => isMagnetic ? "magnetic" : "gravity";

    /// <summary>Where a field is modelled: at the even stations, or else at its own readings, or the other's.</summary>
    public SectionPoint[] StationsFor(bool isMagnetic)
    {
        if (EvenStations is not null)
        {
            return EvenStations;
        }

        var survey = Surveys.Find(each => each.IsMagnetic == isMagnetic) ?? Surveys[0];
        return [.. survey.Distances.Zip(survey.Elevations, (distance, up) => new SectionPoint(distance, -up))];
    }

    private static void RefuseBoth(JsonFields fields)
    {
        if (fields.Has("height") && fields.Has("elevation"))
        {
            throw fields.Fault("height", "and elevation both say where the sensor is. Remove one");
        }
    }

    private static Relief? ReadRelief(JsonFields fields, string name)
    {
        if (!fields.IsList(name))
        {
            return fields.Has(name) ? Relief.Level(fields.Number(name)) : null;
        }

        var pairs = fields.Pairs(name, "[distance, elevation]");
        double[] distances = Array.ConvertAll(pairs, pair => pair.First);
        RequireOrder(fields, name, distances);
        return new(distances, Array.ConvertAll(pairs, pair => pair.Second));
    }

    private static void RequireOrder(JsonFields fields, string name, double[] distances)
    {
        for (int i = 1; i < distances.Length; i++)
        {
            if (distances[i] < distances[i - 1])
            {
                throw fields.Fault($"{name}[{i + 1}]", "lies before the one above it. Sort them by distance");
            }
        }
    }

    // One number stands for all the readings.
    private static double[]? ForEach(JsonFields fields, string name, int count)
    {
        if (!fields.IsList(name))
        {
            return fields.Has(name) ? [.. Enumerable.Repeat(fields.Number(name), count)] : null;
        }

        double[] numbers = fields.Numbers(name);
        return numbers.Length == count
            ? numbers
            : throw fields.Fault(name, $"has {numbers.Length} numbers, but distance has {count}");
    }

    private Func<double, double> AboveGround(JsonFields fields)
    {
        double height = fields.Number("height", 0, least: 0);
        if (height > 0)
        {
            // A height above unknown ground makes the ground the datum.
            Ground ??= Relief.Level(0);
        }

        return distance => height + (Ground?.At(distance) ?? 0);
    }

    private void ReadSurvey(JsonFields fields, bool isMagnetic)
    {
        _ = fields.OptionalText("source");
        double[] distances = fields.Numbers("distance");
        RequireOrder(fields, "distance", distances);
        int count = distances.Length;
        if (distances[0] == distances[^1] || count > MostReadings)
        {
            throw fields.Fault("distance", $"must hold from 2 to {MostReadings} different places");
        }

        RefuseBoth(fields);
        double[] elevations = ForEach(fields, "elevation", count) ?? [.. distances.Select(AboveGround(fields))];
        double[] values = ForEach(fields, "value", count) ?? fields.Numbers("value");
        double[]? errors = ForEach(fields, "error", count);
        if (errors?.Min() <= 0)
        {
            throw fields.Fault("error", "must be more than 0 for every reading");
        }

        FreeRegionals.AddRange(FreedomReader.OfRegional(fields, Surveys.Count));
        Surveys.Add(
            new(isMagnetic, distances, elevations, values)
            {
                Errors = errors,
                Level = fields.Number("level", 0),
                Slope = fields.Number("slope", 0),
            }
        );
        fields.RefuseOthers();
    }
}
