using System.Text.Json.Nodes;

namespace GeoGis.Tests.Sections;

/// <summary>Writes model files, and reads what the operations make of them.</summary>
public abstract class SectionTests : WorkspaceTests
{
    private protected const string Field =
        """ "field": { "inclination": -55, "declination": 8, "intensity": 52000 } """;

    private protected static string List(IEnumerable<double> numbers) => $"[{string.Join(",", numbers)}]";

    private protected static double[] Column(string csv, int index) =>
        [.. File.ReadLines(csv).Skip(1).Select(line => double.Parse(line.Split(',')[index]))];

    private protected static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path))!;

    private protected static double[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(item => (double)item!)];

    private protected string Model(string profile, string bodies, string more = Field) =>
        Here.SaveText($$"""{ "version": 1, "profile": { {{profile}} }, {{more}}, "bodies": [{{bodies}}] }""");

    /// <summary>The column of values that `model` writes.</summary>
    private protected double[] Modelled(string model, string field, int column = 1) =>
        Column(Here.Run("model", model, $"--field {field}", Here.NewPath("csv")), column);

    private protected string Fit(string model, string options = "") =>
        Here.Run("fit-section", model, options, Here.NewPath("json"));

    private protected (double Value, double Error, string State) Fitted(string what, int? point = null, int body = 1)
    {
        var found = Here.Report.Results["values"]!
            .AsArray()
            .Single(each =>
                (string?)each!["what"] == what && (int?)each["point"] == point && ((int?)each["body"] ?? body) == body
            )!;
        return ((double)found["value"]!, (double)found["error"]!, (string)found["state"]!);
    }
}
