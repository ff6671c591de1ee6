using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.IO.Files;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>Where a grid lies beside its survey, as its history tells.</summary>
/// <param name="Elevation">Of the level to which it was moved, if any. It counts the continuations before that.</param>
/// <param name="Lift">Metres by which it was continued upward, since any such move.</param>
internal sealed record GridLevel(double? Elevation, double Lift)
{
    private static readonly GridLevel AsMeasured = new(null, 0);

    /// <summary>Of the main grid, once it has been read.</summary>
    public static GridLevel Of(Job job)
    {
        if ((job.StepsBefore?.ToJson() ?? job.EarlierHistory) is not { } history)
        {
            return AsMeasured;
        }

        try
        {
            var last = JsonNode.Parse(history);
            JsonNode?[] recipes = [.. last?["earlier"]?.AsArray() ?? [], last];
            return recipes
                .OfType<JsonObject>()
                .SelectMany(recipe => recipe["steps"]?.AsArray() ?? [])
                .OfType<JsonObject>()
                .Aggregate(AsMeasured, (level, step) => level.After(step));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return AsMeasured;
        }
    }

    private static double? Setting(JsonObject step, string id) =>
        NumberText.Parse((step["chosen"]?[id] ?? step["options"]?[id])?.ToString());

    private GridLevel After(JsonObject step)
    {
        string? operation = step["operation"]?.ToString();
        if (operation is "drape-to-level" or "grid")
        {
            return new(Setting(step, "level"), 0);
        }

        double? own = operation switch
        {
            "upward" => Setting(step, "height"),
            "downward" => -Setting(step, "depth"),
            "residual" when step["take"]?.ToString() == "regional" => Setting(step, "height"),
            _ => null,
        };
        return this with { Lift = Lift + (own ?? 0) + (Setting(step, "continue-up") ?? 0) };
    }
}
