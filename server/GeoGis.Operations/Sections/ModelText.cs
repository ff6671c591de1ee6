using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

/// <summary>Changes a model file's JSON, and keeps whatever else it says but its comments.</summary>
internal static class ModelText
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Of a text that has passed as a model. Names come in lower case, and nulls are left out.</summary>
    public static JsonObject Tree(string text)
    {
        var lenient = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        return Plain(JsonNode.Parse(text, null, lenient)!).AsObject();
    }

    public static JsonArray List(IEnumerable<double> numbers, int decimals) =>
        [.. numbers.Select(number => (JsonNode)(Math.Round(number, decimals) + 0.0))];

    public static JsonArray Pairs(IEnumerable<(double First, double Second)> pairs, int decimals) =>
        [.. pairs.Select(pair => (JsonNode)List([pair.First, pair.Second], decimals))];

    /// <summary>The file's model, with the free values of a fitted section.</summary>
    public static JsonObject WithValues(SectionFile file, Section fitted)
    {
        var tree = Tree(file.Text);
        foreach (var (index, body) in Tidy(file.Section, fitted).Index())
        {
            var entry = tree["bodies"]![index]!;
            entry["points"] = new JsonArray([.. body.Points.Select(at => new JsonArray(at.Distance, at.Depth))]);
            if (body.Remanence is { } direction)
            {
                entry["direction"] = new JsonObject
                {
                    ["inclination"] = Math.Round(direction.Inclination, 6),
                    ["declination"] = Math.Round(direction.Declination % 360, 6),
                };
            }
        }

        foreach (var free in file.Model.Free)
        {
            if (free.IsRegional)
            {
                string survey = ProfileReader.KeyOf(fitted.Surveys[free.Owner].IsMagnetic);
                tree[survey]![free.What.Word()] = Math.Round(free.ValueIn(fitted), 9);
            }
            else if (free.What is Adjusted.Density or Adjusted.Susceptibility or Adjusted.Magnetization)
            {
                tree["bodies"]![free.Owner]![free.What.Word()] = Math.Round(free.ValueIn(fitted), 9);
            }
        }

        return tree;
    }

    /// <summary>Indented for a reader, with each list of numbers on one line.</summary>
    public static string Layout(JsonNode node, string indent = "")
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

        if (IsShort(node))
        {
            return node.ToJsonString(Readable);
        }

        string inner = indent + "  ";
        var lines = node is JsonObject named
            ? named.Select(field => $"{inner}\"{field.Key}\": {Layout(field.Value!, inner)}")
            : node.AsArray().Select(item => inner + Layout(item!, inner));
        string brackets = node is JsonObject ? "{}" : "[]";
        return $"{brackets[0]}\n{string.Join(",\n", lines)}\n{indent}{brackets[1]}";
    }

    /// <summary>With what has moved rounded to millimetres, unless that would tangle an outline.</summary>
    private static IReadOnlyList<PolygonBody> Tidy(Section start, Section fitted)
    {
        static double Rounded(double was, double now) => was == now ? now : Math.Round(now, 3) + 0.0;
        static SectionPoint Point(SectionPoint was, SectionPoint now) =>
            new(Rounded(was.Distance, now.Distance), Rounded(was.Depth, now.Depth));

        var tidy = start
            .Bodies.Zip(fitted.Bodies, (was, now) => now with { Points = [.. was.Points.Zip(now.Points, Point)] })
            .ToList();
        return tidy.TrueForAll(body => body.Crossing() is null && body.SignedArea != 0) ? tidy : fitted.Bodies;
    }

    private static JsonNode Plain(JsonNode node) =>
        node switch
        {
            JsonObject fields => new JsonObject(
                fields
                    .Where(field => field.Value is not null)
                    .Select(field => KeyValuePair.Create(field.Key.ToLowerInvariant(), (JsonNode?)Plain(field.Value!)))
            ),
            JsonArray items => new JsonArray([.. items.Select(item => Plain(item!))]),
            _ => node.DeepClone(),
        };
}

internal sealed record ModelProduct(string Port, string Title, JsonObject Model) : Product(Port, Title, DataKind.File)
{
    public override Display? Write(string path, Job job)
    {
        File.WriteAllText(path, ModelText.Layout(Model) + "\n");
        return null;
    }
}
