using System.Text.Json.Nodes;
using GeoGis.Operations.Jobs;

namespace GeoGis.Host.Cli;

/// <summary>Prints a report. Messages go to standard error; findings and JSON go to standard output.</summary>
internal static class ReportText
{
    private const int LongestValue = 300;

    public static void Print(JobReport report, bool asJson)
    {
        foreach (string warning in report.Warnings)
        {
            Console.Error.WriteLine($"Warning: {warning}");
        }

        if (asJson)
        {
            Console.WriteLine(report.ToJson().ToJsonString());
            return;
        }

        foreach (var (name, value) in report.Chosen)
        {
            Console.Error.WriteLine($"Chose {name}: {Brief(value)}");
        }

        foreach (var (name, value) in report.Results)
        {
            Console.WriteLine($"{name}: {Brief(value)}");
        }

        foreach (var file in report.Files)
        {
            string unit = file.Unit == "" ? "" : $" ({file.Unit})";
            Console.Error.WriteLine($"Wrote {file.Path}: {file.Title}{unit}");
        }
    }

    private static string Brief(JsonNode? value)
    {
        if (value is null)
        {
            return "none";
        }

        if (value is JsonValue single)
        {
            return single.TryGetValue(out double number) ? $"{number:G7}" : single.ToString();
        }

        string json = value.ToJsonString();
        return json.Length <= LongestValue ? json : "(see --json)";
    }
}
