using System.Text.Json.Nodes;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

internal sealed record WrittenFile(
    string Port,
    string Path,
    string Title,
    DataKind Kind,
    string Unit,
    Display? Display,
    IReadOnlyList<string> Companions
)
{
    public string Quantity { get; init; } = "";
}

/// <summary>What a job has to tell: the object that --json prints.</summary>
internal sealed class JobReport(string operation)
{
    private readonly List<string> warnings = [];

    public List<WrittenFile> Files { get; } = [];

    /// <summary>No output may replace one of these.</summary>
    public List<string> FilesRead { get; } = [];

    /// <summary>Values picked from the data.</summary>
    public JsonObject Chosen { get; set; } = [];

    /// <summary>Findings other than files.</summary>
    public JsonObject Results { get; } = [];

    public IReadOnlyList<string> Warnings => warnings;

    public void Warn(string warning)
    {
        lock (warnings)
        {
            if (!warnings.Contains(warning))
            {
                warnings.Add(warning);
            }
        }
    }

    /// <summary>Takes back the warnings that start so, where the operation allows for what they say.</summary>
    public void Withdraw(string start)
    {
        lock (warnings)
        {
            warnings.RemoveAll(warning => warning.StartsWith(start, StringComparison.Ordinal));
        }
    }

    public JsonObject ToJson() =>
        new()
        {
            ["operation"] = operation,
            ["files"] = new JsonArray([
                .. Files.Select(file => new JsonObject
                {
                    ["port"] = file.Port,
                    ["path"] = file.Path,
                    ["title"] = file.Title,
                    ["unit"] = file.Unit,
                }),
            ]),
            ["chosen"] = Chosen.DeepClone(),
            ["results"] = Results.DeepClone(),
            ["warnings"] = new JsonArray([.. warnings.Select(warning => JsonValue.Create(warning))]),
        };
}
