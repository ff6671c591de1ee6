using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Modelling;

/// <summary>A model file.</summary>
internal sealed record ModelProduct(string Port, string Title, JsonObject Model) : Product(Port, Title, DataKind.File)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Indented for a reader, with each list of numbers on one line.</summary>
    public static string Layout(JsonNode? node, string indent = "")
    {
        static bool IsShort(JsonNode each) =>
            each switch
            {
                JsonObject fields => fields.All(field =>
                    field.Value is JsonValue || (field.Key == "points" && fields.ContainsKey("what"))
                ),
                JsonArray items => items.All(item => item is not JsonObject),
                _ => true,
            };

        if (node is null || IsShort(node))
        {
            return node?.ToJsonString(Readable) ?? "null";
        }

        string inner = indent + "  ";
        var lines = node is JsonObject named
            ? named.Select(field => $"{inner}\"{field.Key}\": {Layout(field.Value, inner)}")
            : node.AsArray().Select(item => inner + Layout(item, inner));
        string brackets = node is JsonObject ? "{}" : "[]";
        return $"{brackets[0]}\n{string.Join(",\n", lines)}\n{indent}{brackets[1]}";
    }

    public override Display? Write(string path, Job job)
    {
        File.WriteAllText(path, Layout(Model) + "\n");
        return null;
    }
}
