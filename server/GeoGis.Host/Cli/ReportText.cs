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
            Console.Error.WriteLine($"Wrote {file.Path}: {file.Title}{(file.Unit == "" ? "" : $" ({file.Unit})")}");
        }
    }

    private static string Brief(JsonNode? value) =>
        value switch
        {
            JsonValue single => single.TryGetValue(out double number) ? $"{number:G7}" : single.ToString(),
            _ => value?.ToJsonString() is { Length: <= LongestValue } text ? text
            : value is null ? "none"
            : "(see --json)",
        };
}
