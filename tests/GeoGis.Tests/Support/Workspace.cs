using System.Diagnostics;
using GeoGis.IO.Gdal;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Tests.Support;

/// <summary>A temporary folder, and the runner as every front end calls it.</summary>
internal sealed class Workspace : IDisposable
{
    private int count;

    public string Folder { get; } = Directory.CreateTempSubdirectory("geogis-test-").FullName;

    public IEnumerable<string> Names =>
        Directory.GetFileSystemEntries(Folder).Select(entry => Path.GetFileName(entry)).Order();

    /// <summary>The report of the last run.</summary>
    public JobReport Report { get; private set; } = new("");

    public static Raster Read(string path, int band = 1)
    {
        using var file = GridFiles.Open(path);
        return file.Read(band, null, warn: _ => { });
    }

    /// <summary>Turns "--height 50 --degrees true" into options.</summary>
    public static Dictionary<string, string> Options(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Chunk(2)
            .ToDictionary(pair => pair[0][2..], pair => pair[1]);

    /// <summary>Runs one of GDAL's own programs, and returns what it prints.</summary>
    public static string Tool(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string NewPath(string ending = "tif") => PathOf($"file{++count}.{ending}");

    public string SaveText(string text, string ending = "json")
    {
        string path = NewPath(ending);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Saves bands in plain metres, as their geometry lays them out, unless a place is given.</summary>
    public string Save(Grid grid, Georeference? place = null, string unit = "mGal") =>
        Save([new RasterBand(grid, "", unit)], place);

    public string Save(IReadOnlyList<RasterBand> bands, Georeference? place = null)
    {
        var (across, down) = (bands[0].Grid.Geometry.ColumnStep, bands[0].Grid.Geometry.RowStep);
        string path = NewPath();
        GeoTiffWriter.Write(
            path,
            bands,
            place ?? new(new(1000, across.East, down.East, 50000, across.North, down.North), Crs.Parse("local")),
            null,
            false
        );
        return path;
    }

    /// <summary>Runs gdal_translate, and returns the new file.</summary>
    public string Translate(string input, string ending, params string[] arguments)
    {
        string output = NewPath(ending);
        Tool("gdal_translate", ["-q", .. arguments, input, output]);
        return output;
    }

    public JobReport Run(JobRequest request, CancellationToken cancellation = default) =>
        Report = Runner.Run(request, (_, _) => { }, cancellation);

    /// <summary>
    /// Runs an operation, and returns the path of its output. Options that name a port of it count as that port.
    /// </summary>
    public string Run(
        string operation,
        string? input,
        string options = "",
        string? output = null,
        bool overwrite = false
    )
    {
        var declared = Catalogue.Find(operation);
        var values = Options(options);
        values["output"] = output ??= NewPath();
        if (input is not null)
        {
            values[declared.Inputs[0].Id] = input;
        }

        var inputs = values.Where(value => declared.Inputs.Any(port => port.Id == value.Key)).ToDictionary();
        var outputs = values.Where(value => declared.Outputs.Any(port => port.Id == value.Key)).ToDictionary();
        Run(
            new(
                operation,
                inputs.ToDictionary(entry => entry.Key, entry => new Source(entry.Value)),
                outputs,
                values.Except(inputs).Except(outputs).ToDictionary(),
                overwrite
            )
        );
        return output;
    }

    /// <summary>Runs an operation that writes nothing.</summary>
    public JobReport Describe(string operation, string input, string options = "")
    {
        var inputs = new Dictionary<string, Source> { [Catalogue.Find(operation).Inputs[0].Id] = new(input) };
        return Run(new(operation, inputs, new Dictionary<string, string>(), Options(options)));
    }

    /// <summary>Filters a grid, file to file.</summary>
    public Grid Filter(string operation, Grid input, string options = "", string unit = "mGal") =>
        Read(Run(operation, Save(input, unit: unit), options)).Grid;

    /// <summary>Asserts that a run is refused with these words, and that it leaves the folder as it was.</summary>
    public void AssertRefused(Action run, params string[] words)
    {
        var before = Names.ToList();
        string message = Assert.ThrowsAny<InputException>(run).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
        Assert.Equal(before, Names);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

/// <summary>A test class with a fresh workspace for each test.</summary>
public abstract class WorkspaceTests : IDisposable
{
    private protected Workspace Here { get; } = new();

    public void Dispose()
    {
        Here.Dispose();
        GC.SuppressFinalize(this);
    }
}
