using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.Disk;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Splitting;

/// <summary>A job as its work folder records it. All paths are absolute, and must be the same on every machine.</summary>
/// <param name="Fingerprint">Changes with the recipe or any input, so that stale passes are never resumed.</param>
internal sealed record SplitPlan(string Recipe, string? Input, string Output, long TaskBytes, string Fingerprint)
{
    public const int FormatVersion = 1;

    private const string FileName = "plan.json";

    // Passes are stored in the layout of one program and one vector width.
    private static string Layout => $"geogis {Software.Version} with {8 * Vector<byte>.Count}-bit vectors";

    public static string FingerprintOf(string recipe, IEnumerable<string> inputs) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    recipe
                        + string.Concat(
                            inputs
                                .Select(path => new FileInfo(path))
                                .Where(file => file.Exists)
                                .Select(file => $"|{file.FullName}|{file.Length}|{file.LastWriteTimeUtc.Ticks}")
                        )
                )
            )
        );

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    public static SplitPlan Load(string folder)
    {
        string path = Path.Combine(folder, FileName);
        var file = JsonFields.Parse(TextFile.Read(path, path), path);
        file.RequireVersion(FormatVersion);
        return file.Text("layout") == Layout
            ? new(
                file.Text("recipe"),
                file.OptionalText("input"),
                file.Text("output"),
                (long)file.Number("task_bytes", least: 1),
                file.Text("fingerprint")
            )
            : throw new InputException(
                $"The work in '{folder}' was begun by {file.Text("layout")}, and this is {Layout}. "
                    + "Use one version on every machine, and on a mixed cluster set DOTNET_MaxVectorTBitWidth=128 on all."
            );
    }

    public void Save(string folder) => SharedStorage.Publish(Path.Combine(folder, FileName), file => file.Write(
                Encoding.UTF8.GetBytes(
                    new JsonObject
                    {
                        ["version"] = FormatVersion,
                        ["layout"] = Layout,
                        ["recipe"] = Recipe,
                        ["input"] = Input,
                        ["output"] = Output,
                        ["task_bytes"] = TaskBytes,
                        ["fingerprint"] = Fingerprint,
                    }.ToJsonString()
                )
            ));

    /// <summary>The "run" request for one input. It may be repeated, so it overwrites.</summary>
    public JobRequest Request(string? input, string outputPort, string? memory)
    {
        var inputs = new Dictionary<string, Source> { ["recipe"] = new(Recipe) };
        if (input is not null)
        {
            inputs["input"] = new(input);
        }

        return new(
            "run",
            inputs,
            new Dictionary<string, string> { [outputPort] = Output },
            memory is null ? [] : new Dictionary<string, string> { [GridOptions.Memory.Id] = memory },
            Overwrite: true
        );
    }
}
