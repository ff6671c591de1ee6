using System.Text;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Disk;
using GeoGis.IO.Files;
using GeoGis.IO.GridFormats;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Recipes;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Splitting;

/// <summary>
/// A recipe as rounds of independent, repeatable tasks, for a scheduler to run on shared storage. A folder of
/// surveys is one round, with a task for each. One grid has a round for each pass, and then one that writes it.
/// </summary>
/// <param name="folder">The work folder, which holds all the state.</param>
internal sealed class SplitJob(string folder, SplitPlan plan)
{
    private const string WriteTask = "write",
        SurveyPrefix = "survey-";

    private string Passes => Path.Combine(folder, "passes");

    private bool IsFolder => Directory.Exists(plan.Input);

    public static SplitJob Open(string folder) => new(folder, SplitPlan.Load(folder));

    /// <summary>Starts the job, or finds it again.</summary>
    /// <param name="input">Null takes the recipe's own, as for <paramref name="output"/>.</param>
    public static SplitJob Begin(
        string folder,
        string recipePath,
        string? input,
        string? output,
        long taskBytes,
        bool overwrite
    )
    {
        var recipe = RecipeFile.Read(new(recipePath));
        input = (input ?? recipe.Input) is { } named ? new Source(named).Address : null;
        output = Path.GetFullPath(
            output
                ?? recipe.Output
                ?? throw new InputException("Neither the recipe nor the command names an output. Give one.")
        );
        string[] files =
        [
            .. Directory.Exists(input) ? RunOperation.GridsIn(new(input))
            : input is null ? []
            : [input],
            .. recipe.Steps.SelectMany(step => step.Inputs.Values),
        ];
        var plan = new SplitPlan(
            Path.GetFullPath(recipePath),
            input,
            output,
            taskBytes,
            SplitPlan.FingerprintOf(recipe.ToJson(), files.SelectMany(FilesOf))
        );
        if (SplitPlan.IsIn(folder))
        {
            return SplitPlan.Load(folder) == plan
                ? new(folder, plan)
                : throw new InputException(
                    $"'{folder}' holds the work of another job, or the recipe or an input has changed since it began. Delete that folder, or name another with --work."
                );
        }

        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new InputException($"The work folder '{folder}' is not empty. Name a new one with --work.");
        }

        var job = new SplitJob(folder, plan);
        job.Check(recipe, overwrite);
        Directory.CreateDirectory(job.Passes);
        plan.Save(folder);
        return job;
    }

    /// <summary>The tasks that can run now, in any order and at once. None: the job is done.</summary>
    public List<string> Pending(CancellationToken cancellation)
    {
        var last = LastTasks().FindAll(task => !File.Exists(ReportFile(task)));
        if (last.Count > 0)
        {
            return !IsFolder && Replay(null, memory: null, cancellation) is { } missing
                ? [.. missing.Select(part => $"{part.Pass}.{part.Part}")]
                : last;
        }

        if (
            Reports()
                .SelectMany(report => report!["files"]!.AsArray())
                .Select(file => (string)file!["path"]!)
                .FirstOrDefault(path => !File.Exists(path)) is
            { } gone
        )
        {
            throw new InputException(
                $"The job in '{folder}' has finished, but its result '{gone}' is gone. Delete that folder to run it again."
            );
        }

        if (Directory.Exists(Passes))
        {
            Directory.Delete(Passes, recursive: true);
        }

        return [];
    }

    /// <summary>What each finished grid reported.</summary>
    public JsonArray Reports() =>
        new([
            .. LastTasks().Select(ReportFile).Where(File.Exists).Select(path => JsonNode.Parse(File.ReadAllText(path))),
        ]);

    /// <param name="memory">As for --memory.</param>
    public void Run(string task, string? memory, CancellationToken cancellation)
    {
        var last = LastTasks();
        if (
            last.TrueForAll(each => File.Exists(ReportFile(each)))
            || (last.Contains(task) && File.Exists(ReportFile(task)))
        )
        {
            return;
        }

        if (last.IndexOf(task) is var index and >= 0)
        {
            var report = IsFolder ? RunSurvey(index, memory, cancellation) : WriteResult(memory, cancellation);
            SharedStorage.Publish(ReportFile(task), file =>
                file.Write(Encoding.UTF8.GetBytes(report.ToJson().ToJsonString()))
            );
        }
        else if (
            IsFolder
            || task.Split('.') is not [var pass, var part]
            || !int.TryParse(pass, out int passNumber)
            || !int.TryParse(part, out int partNumber)
            || Replay(new(passNumber, partNumber), memory, cancellation) is not { } missing
            || missing.Any(other => other.Pass != passNumber)
        )
        {
            throw NotReady(task);
        }
    }

    // A header and its cells may be two files, as in ER Mapper's format.
    private static IEnumerable<string> FilesOf(string input)
    {
        using var raster = GridFiles.Open(input);
        return raster.Files.Where(path => !path.EndsWith(".aux.xml", StringComparison.Ordinal));
    }

    private static InputException NotReady(string task) =>
        new($"'{task}' is not a task that can run now. Take the names that 'geogis split' prints.");

    private List<string> LastTasks() =>
        IsFolder
            ? [.. RunOperation.GridsIn(new(plan.Input!)).Select((_, index) => $"{SurveyPrefix}{index}")]
            : [WriteTask];

    private string ReportFile(string task) => Path.Combine(folder, $"{task}.json");

    private void Check(Recipe recipe, bool overwrite)
    {
        if (
            !overwrite
            && (
                File.Exists(plan.Output)
                || (Directory.Exists(plan.Output) && Directory.EnumerateFileSystemEntries(plan.Output).Any())
            )
        )
        {
            throw new InputException(
                $"'{plan.Output}' exists already. Choose another name, or add --overwrite to replace what is there."
            );
        }

        if (IsFolder && FileIdentity.Same(plan.Input!, plan.Output))
        {
            throw new InputException("The results would replace their inputs. Choose another output folder.");
        }

        var job = Runner.Prepare(
            plan.Request(
                IsFolder ? null : plan.Input,
                IsFolder ? RunOperation.OutputFolder.Id : RunOperation.Output.Id,
                null
            ),
            new ProgressMeter((_, _) => { })
        );
        using var writer = new OutputWriter(job);
        writer.CheckTargets();
        new RecipeChain(recipe, job, Catalogue.All).Check();
        if (IsFolder)
        {
            Directory.CreateDirectory(plan.Output);
        }
        else if (
            recipe.Steps.FirstOrDefault(step => Catalogue.Find(step.Operation).GridCopies is not null) is { } whole
        )
        {
            throw new InputException(
                $"{whole.Operation} needs the whole grid in one machine's memory, so it cannot be split. Run it afterwards, by itself."
            );
        }
    }

    private JobReport RunSurvey(int index, string? memory, CancellationToken cancellation)
    {
        var request = plan.Request(null, RunOperation.OutputFolder.Id, memory);
        var inputs = request.Inputs.ToDictionary();
        inputs[RunOperation.InputFolder.Id] = new(plan.Input!) { OnlyGrid = index };
        return Runner.Run(request with { Inputs = inputs }, (_, _) => { }, cancellation);
    }

    private JobReport WriteResult(string? memory, CancellationToken cancellation)
    {
        try
        {
            return Runner.Run(
                plan.Request(plan.Input, RunOperation.Output.Id, memory),
                (_, _) => { },
                cancellation,
                budget => new SharedStorage(Passes, plan.TaskBytes, null, budget)
            );
        }
        catch (PassPendingException)
        {
            throw NotReady(WriteTask);
        }
    }

    /// <summary>Runs the job without writing its result. Returns what the first unfinished pass lacks, or null if there is none.</summary>
    private IReadOnlyList<PassPart>? Replay(PassPart? own, string? memory, CancellationToken cancellation)
    {
        var meter = new ProgressMeter((_, _) => { });
        var job = Runner.Prepare(plan.Request(plan.Input, RunOperation.Output.Id, memory), meter);
        using var storage = new SharedStorage(Passes, plan.TaskBytes, own, GridOptions.Budget(job));
        try
        {
            return Work.Run<IReadOnlyList<PassPart>?>(
                () =>
                {
                    job.Run(_ => { });
                    return null;
                },
                meter,
                cancellation,
                storage
            );
        }
        catch (PassPendingException pending)
        {
            return pending.Missing;
        }
    }
}
