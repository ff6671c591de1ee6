using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.IO.Files;
using GeoGis.IO.GridFormats;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Recipes;

namespace GeoGis.Operations.Knitting;

/// <summary>Tells a folder's surveys from what was knitted out of them before.</summary>
internal static class SurveyFolder
{
    /// <summary>The surveys in a folder. Any other source is one itself.</summary>
    /// <param name="leftOut">Gets the name of each earlier result.</param>
    public static IEnumerable<Source> Expand(Source source, string? output, Action<string> leftOut)
    {
        var grids = GridFolder.Candidates(source.Path);
        if (grids.Count == 0 && !Directory.Exists(source.Path))
        {
            return [source];
        }

        var results = grids.FindAll(path => IsResult(path, grids, output));
        results.ForEach(path => leftOut(Path.GetFileName(path)));
        return grids.Except(results).Select(path => new Source(path));
    }

    // A mosaic of other surveys is a survey like any other.
    private static bool IsResult(string path, List<string> grids, string? output)
    {
        using var file = GridFiles.Open(path);
        var parts = KnittedFrom(file.History);
        if (parts.Count == 0)
        {
            return false;
        }

        var others = grids.FindAll(grid => grid != path);
        bool isReplaced = output is not null && FileIdentity.Same(path, output);
        bool isFromHere = parts.Exists(part =>
            File.Exists(part) && others.Exists(grid => FileIdentity.Same(grid, part))
        );
        bool movedWithThem = !parts.Select(Path.GetFileName).Except(others.Select(Path.GetFileName)).Any();
        return isReplaced || isFromHere || movedWithThem;
    }

    /// <summary>The files that went into any knitting in a history.</summary>
    private static List<string> KnittedFrom(string? history)
    {
        try
        {
            var last = JsonNode.Parse(history ?? "{}");
            JsonArray earlier = last?["earlier"] as JsonArray ?? [];
            return [.. earlier.Append(last).OfType<JsonObject>().SelectMany(KnittedIn)];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return [];
        }
    }

    private static IEnumerable<string> KnittedIn(JsonObject recipe)
    {
        JsonArray steps = recipe["steps"] as JsonArray ?? [];
        var knit = steps.FirstOrDefault(step => (string?)step?["operation"] == KnitOperation.Id);
        if (knit?["inputs"] is not JsonObject further)
        {
            return [];
        }

        return further.Select(input => (string?)input.Value).Append((string?)recipe["input"]).OfType<string>();
    }
}
