using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.Disk;
using GeoGis.IO.Files;
using GeoGis.IO.GridFormats;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Recipes;

namespace GeoGis.Operations.Splitting;

/// <summary>
/// A job as its work folder records it. All paths are absolute, and must be the same on every machine.
/// </summary>
/// <param name="Fingerprint">Changes with the recipe or any input, so that stale passes are never resumed.</param>
internal sealed record SplitPlan(string Recipe, string? Input, string Output, long TaskBytes, string Fingerprint)
{
    public const int FormatVersion = 1;

    private const string FileName = "plan.json";

    // Passes are stored in the layout of one program and one vector width.
    private static string Layout => $"geogis {Software.Version} with {8 * Vector<byte>.Count}-bit vectors";

    /// <param name="input">Null takes the recipe's own, as for <paramref name="output"/>.</param>
    public static SplitPlan For(Recipe recipe, string recipePath, string? input, string? output, long taskBytes)
    {
        input ??= recipe.Input;
        output ??= recipe.Output;
        if (output is null)
        {
            throw new InputException("Neither the recipe nor the command names an output. Give one.");
        }

        string? address = input is null ? null : new Source(input).Address;
        var grids = GridsAt(address).Concat(recipe.Steps.SelectMany(step => step.Inputs.Values));
        string fingerprint = FingerprintOf(recipe.ToJson(), grids.SelectMany(FilesOf));
        return new(Path.GetFullPath(recipePath), address, Path.GetFullPath(output), taskBytes, fingerprint);
    }

    public static bool IsIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    public static SplitPlan Load(string folder)
    {
        string path = Path.Combine(folder, FileName);
        var file = JsonFields.Parse(TextFile.Read(path, path), path);
        file.RequireVersion(FormatVersion);
        string layout = file.Text("layout");
        if (layout != Layout)
        {
            throw new InputException(
                $"The work in '{folder}' was begun by {layout}, and this is {Layout}. "
                    + "Use one version on every machine, "
                    + "and on a mixed cluster set DOTNET_MaxVectorTBitWidth=128 on all."
            );
        }

        return new(
            file.Text("recipe"),
            file.OptionalText("input"),
            file.Text("output"),
            (long)file.Number("task_bytes", least: 1),
            file.Text("fingerprint")
        );
    }

    public void Save(string folder)
    {
        var json = new JsonObject
        {
            ["version"] = FormatVersion,
            ["layout"] = Layout,
            ["recipe"] = Recipe,
            ["input"] = Input,
            ["output"] = Output,
            ["task_bytes"] = TaskBytes,
            ["fingerprint"] = Fingerprint,
        };
        byte[] bytes = Encoding.UTF8.GetBytes(json.ToJsonString());
        SharedStorage.Publish(Path.Combine(folder, FileName), file => file.Write(bytes));
    }

    /// <summary>The "run" request for a plan of one grid.</summary>
    public JobRequest GridRequest(string? memory) => Request(Input, RunOperation.Output, memory);

    /// <summary>The "run" request for a plan of a folder, as yet without the grid to take from it.</summary>
    public JobRequest FolderRequest(string? memory) => Request(input: null, RunOperation.OutputFolder, memory);

    private static List<string> GridsAt(string? address)
    {
        if (address is null)
        {
            return [];
        }

        return Directory.Exists(address) ? GridFolder.GridsIn(new(address)) : [address];
    }

    // A header and its cells may be two files, as in ER Mapper's format.
    private static IEnumerable<string> FilesOf(string input)
    {
        using var raster = GridFiles.Open(input);
        return raster.Files.Where(path => !path.EndsWith(".aux.xml", StringComparison.Ordinal));
    }

    private static string FingerprintOf(string recipe, IEnumerable<string> inputs)
    {
        var files = inputs.Select(path => new FileInfo(path)).Where(file => file.Exists);
        var stamps = files.Select(file => $"|{file.FullName}|{file.Length}|{file.LastWriteTimeUtc.Ticks}");
        byte[] everything = Encoding.UTF8.GetBytes(recipe + string.Concat(stamps));
        return Convert.ToHexStringLower(SHA256.HashData(everything));
    }

    // A task may be repeated, so it overwrites.
    private JobRequest Request(string? input, Port output, string? memory)
    {
        var inputs = new Dictionary<string, Source> { ["recipe"] = new(Recipe) };
        if (input is not null)
        {
            inputs["input"] = new(input);
        }

        var outputs = new Dictionary<string, string> { [output.Id] = Output };
        var options = new Dictionary<string, string>();
        if (memory is not null)
        {
            options[GridOptions.Memory.Id] = memory;
        }

        return new("run", inputs, outputs, options, Overwrite: true);
    }
}
