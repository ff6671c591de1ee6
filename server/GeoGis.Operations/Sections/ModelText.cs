using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

/// <summary>Changes a model file's JSON, and keeps whatever else it says but its comments.</summary>
internal static class ModelText
{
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
