using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <param name="Inputs">Files other than the main input, by port id.</param>
/// <param name="Take">The output that goes on to the next step.</param>
internal sealed record RecipeStep(
    string Operation,
    IReadOnlyDictionary<string, string> Options,
    IReadOnlyDictionary<string, string> Inputs,
    string Take = "output"
)
{
    public RecipeStep(string operation, IReadOnlyDictionary<string, string> options)
        : this(operation, options, new Dictionary<string, string>()) { }

    /// <summary>The values that were picked from the data, for the record only.</summary>
    public JsonObject? Chosen { get; init; }

    /// <summary>The same refusal, with this step's place in its chain.</summary>
    public InputException Fault(int index, InputException error) =>
        new($"Step {index + 1} ({Operation}): {error.Message}", error);
}

/// <summary>A chain of operations. Every output carries the one that remakes it, as its history.</summary>
internal sealed record Recipe(IReadOnlyList<RecipeStep> Steps)
{
    public const int FormatVersion = 1;

    // Leaves non-Latin file names readable. The text goes into metadata, never into a page.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public string? Input { get; init; }

    public string? Output { get; init; }

    /// <summary>
    /// Whether geogis wrote it as the record of one run, so that its first step describes that run's input.
    /// </summary>
    public bool IsHistory { get; init; }

    /// <summary>The history that the input carried.</summary>
    public string? Earlier { get; init; }

    /// <summary>This chain, and then another.</summary>
    public Recipe Then(Recipe next) => this with { Steps = [.. Steps, .. next.Steps] };

    public string ToJson()
    {
        var json = new JsonObject { ["version"] = FormatVersion, ["software"] = $"geogis {Software.Version}" };
        if (Input is not null)
        {
            json["input"] = Input;
        }

        json["steps"] = new JsonArray([.. Steps.Select(ToJson)]);
        if (EarlierAsList() is { Count: > 0 } earlier)
        {
            json["earlier"] = earlier;
        }

        return json.ToJsonString(Readable);
    }

    public static JsonObject ToJson(RecipeStep step)
    {
        var json = new JsonObject
        {
            ["operation"] = step.Operation,
            ["options"] = new JsonObject(
                step.Options.Select(option => KeyValuePair.Create(option.Key, Typed(option.Value)))
            ),
        };
        if (step.Inputs.Count > 0)
        {
            json["inputs"] = new JsonObject(
                step.Inputs.Select(input => KeyValuePair.Create(input.Key, (JsonNode?)input.Value))
            );
        }

        if (step.Take != "output")
        {
            json["take"] = step.Take;
        }

        if (step.Chosen is { Count: > 0 })
        {
            json["chosen"] = step.Chosen.DeepClone();
        }

        return json;
    }

    // Only text that reads back the same becomes a number: a column named 007 stays text.
    private static JsonNode? Typed(string value)
    {
        if (value is "true" or "false")
        {
            return value == "true";
        }

        double? number = NumberText.Parse(value);
        return number?.ToString(CultureInfo.InvariantCulture) == value ? number : value;
    }

    /// <summary>Oldest first, and flat, however many files the grid has passed through.</summary>
    private JsonArray? EarlierAsList()
    {
        try
        {
            if (Earlier is null || JsonNode.Parse(Earlier) is not JsonObject last)
            {
                return null;
            }

            var list = last.Remove("earlier", out var older) && older is JsonArray known ? known : [];
            list.Add((JsonNode)last);
            return list;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return [(JsonNode?)Earlier];
        }
    }
}
