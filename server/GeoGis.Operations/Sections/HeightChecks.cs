using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Sections;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Sections;

/// <summary>Checks that the ground, the sensors and the bodies of a new section belong together.</summary>
internal static class HeightChecks
{
    // Metres by which the heights of a ground survey and of a DEM may differ.
    private const double DatumSlack = 50;

    // Of the readings' length. The ground is level beyond its ends, which does no harm for a short way.
    private const double MostUncovered = 0.05;

    /// <summary>What depths count from. Null where nothing says so yet.</summary>
    public static string? DatumOf(JsonObject model)
    {
        if (model["profile"]!["ground"] is not null || Surveys(model).Any(HasElevations))
        {
            return "sea level";
        }

        return Surveys(model).Any() ? "the ground" : null;
    }

    /// <param name="earlierDatum">Before the readings were added.</param>
    public static void Run(Job job, JsonObject model, string? earlierDatum, string name)
    {
        if (model["profile"]!["ground"] is null && Surveys(model).DistinctBy(HasElevations).Count() > 1)
        {
            throw new InputException(
                "One field's sensor has elevations, and the other's a height above the ground. "
                    + "Give --dem or --topography, which ties the two together."
            );
        }

        var section = SectionFile.Parse(model.ToJsonString(), name).Section;
        string? datum = DatumOf(model);
        if (earlierDatum is not null && earlierDatum != datum && section.Bodies.Count > 0)
        {
            job.Warn($"Depths now count from {datum}, not from {earlierDatum}. Move the bodies to their true places.");
        }

        if (SectionChecks.DoubtOfScale(section) is { } doubt)
        {
            job.Warn(doubt);
        }

        if (section.Ground is { } ground)
        {
            CompareWithGround(job, section, ground);
        }
    }

    private static void CompareWithGround(Job job, Section section, Relief ground)
    {
        var stations = section.Surveys.SelectMany(survey => survey.Distances.Zip(survey.Elevations));
        if (stations.Any(at => at.Second < ground.At(at.First) - DatumSlack))
        {
            job.Warn("The sensor lies well below the ground in places. Check that both are metres above sea level.");
        }

        var (first, last) = section.Span;
        double uncovered = Math.Max(ground.Distances[0] - first, last - ground.Distances[^1]);
        if (ground.Distances.Length > 1 && uncovered > MostUncovered * (last - first))
        {
            job.Warn(
                $"The ground is known from {ground.Distances[0]:0.#} to {ground.Distances[^1]:0.#} m, but the readings "
                    + $"run from {first:0.#} to {last:0.#} m. It is taken to be level beyond its ends."
            );
        }
    }

    private static IEnumerable<JsonObject> Surveys(JsonObject model) =>
        new[] { model["gravity"], model["magnetic"] }.OfType<JsonObject>();

    private static bool HasElevations(JsonObject survey) => survey.ContainsKey("elevation");
}
