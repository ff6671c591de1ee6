using System.Text;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Disk;
using GeoGis.IO.Files;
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
    private const string WriteTask = "write";
    private const string SurveyPrefix = "survey-";

    // Raise it when a filter's passes change in number or meaning. A run that is resumed then makes them anew.
    private const string PassEdition = "2";

    private string AllPasses => Path.Combine(folder, "passes");

    private string Passes => Directory.CreateDirectory(Path.Combine(AllPasses, PassEdition)).FullName;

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
        var plan = SplitPlan.For(recipe, recipePath, input, output, taskBytes);
        if (SplitPlan.IsIn(folder))
        {
            return Resume(folder, plan);
        }

        if (HasEntries(folder))
        {
            throw new InputException($"The work folder '{folder}' is not empty. Name a new one with --work.");
        }

        var job = new SplitJob(folder, plan);
        job.Check(recipe, overwrite);
        Directory.CreateDirectory(folder);
        plan.Save(folder);
        return job;
    }

    /// <summary>
    /// The tasks that can run now, in any order and at once, though best in this one. None: the job is done.
    /// </summary>
    public List<string> Pending(CancellationToken cancellation)
    {
        var last = LastTasks().FindAll(task => !IsDone(task));
        if (last.Count > 0 && IsFolder)
        {
            return LargestFirst(last);
        }

        if (last.Count > 0)
        {
            var missing = Replay(own: null, memory: null, cancellation);
            return missing is null ? last : [.. missing.Select(part => $"{part.Pass}.{part.Part}")];
        }

        var results = Reports()
            .SelectMany(report => report!["files"]!.AsArray())
            .Select(file => (string)file!["path"]!);
        if (results.FirstOrDefault(path => !File.Exists(path)) is { } gone)
        {
            throw new InputException(
                $"The job in '{folder}' has finished, but its result '{gone}' is gone. "
                    + "Delete that folder to run it again."
            );
        }

        if (Directory.Exists(AllPasses))
        {
            Directory.Delete(AllPasses, recursive: true);
        }

        return [];
    }

    /// <summary>What each finished grid reported.</summary>
    public JsonArray Reports()
    {
        var texts = LastTasks().Where(IsDone).Select(task => File.ReadAllText(ReportFile(task)));
        return new([.. texts.Select(text => JsonNode.Parse(text))]);
    }

    /// <param name="memory">As for --memory.</param>
    public void Run(string task, string? memory, CancellationToken cancellation)
    {
        var last = LastTasks();
        if (last.TrueForAll(IsDone))
        {
            return;
        }

        if (!last.Contains(task))
        {
            RunPart(task, memory, cancellation);
        }
        else if (!IsDone(task))
        {
            var report = IsFolder
                ? RunSurvey(last.IndexOf(task), memory, cancellation)
                : WriteResult(memory, cancellation);
            byte[] json = Encoding.UTF8.GetBytes(report.ToJson().ToJsonString());
            SharedStorage.Publish(ReportFile(task), file => file.Write(json));
        }
    }

    private static SplitJob Resume(string folder, SplitPlan plan)
    {
        if (SplitPlan.Load(folder) != plan)
        {
            throw new InputException(
                $"'{folder}' holds the work of another job, or the recipe or an input has changed since it began. "
                    + "Delete that folder, or name another with --work."
            );
        }

        return new(folder, plan);
    }

    private static bool HasEntries(string path) =>
        Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any();

    /// <summary>Reads "PASS.PART". Null for any other name.</summary>
    private static PassPart? PartNamed(string task)
    {
        string[] numbers = task.Split('.');
        if (numbers.Length == 2 && int.TryParse(numbers[0], out int pass) && int.TryParse(numbers[1], out int part))
        {
            return new(pass, part);
        }

        return null;
    }

    private static InputException NotReady(string task) =>
        new($"'{task}' is not a task that can run now. Take the names that 'geogis split' prints.");

    private List<string> LastTasks() =>
        IsFolder
            ? [.. GridFolder.GridsIn(new(plan.Input!)).Select((_, index) => $"{SurveyPrefix}{index}")]
            : [WriteTask];

    // A large survey that began last would keep one worker busy while the others wait.
    private List<string> LargestFirst(List<string> surveys)
    {
        var sizes = GridFolder.GridsIn(new(plan.Input!)).Select(path => new FileInfo(path).Length);
        var sizeOfTask = LastTasks().Zip(sizes).ToDictionary();
        return [.. surveys.OrderByDescending(task => sizeOfTask[task])];
    }

    private string ReportFile(string task) => Path.Combine(folder, $"{task}.json");

    private bool IsDone(string task) => File.Exists(ReportFile(task));

    private void Check(Recipe recipe, bool overwrite)
    {
        if (!overwrite && (File.Exists(plan.Output) || HasEntries(plan.Output)))
        {
            throw new InputException(
                $"'{plan.Output}' exists already. Choose another name, or add --overwrite to replace what is there."
            );
        }

        if (IsFolder && FileIdentity.Same(plan.Input!, plan.Output))
        {
            throw new InputException("The results would replace their inputs. Choose another output folder.");
        }

        var request = IsFolder ? plan.FolderRequest(memory: null) : plan.GridRequest(memory: null);
        var job = Runner.Prepare(request, new ProgressMeter((_, _) => { }));
        using var writer = new OutputWriter(job);
        writer.CheckTargets();
        new RecipeChain(recipe, job, Catalogue.All).Check();
        if (IsFolder)
        {
            Directory.CreateDirectory(plan.Output);
            return;
        }

        if (recipe.Steps.FirstOrDefault(step => Catalogue.Find(step.Operation).GridCopies is not null) is { } whole)
        {
            throw new InputException(
                $"{whole.Operation} needs the whole grid in one machine's memory, so it cannot be split. "
                    + "Run it afterwards, by itself."
            );
        }
    }

    private void RunPart(string task, string? memory, CancellationToken cancellation)
    {
        if (IsFolder || PartNamed(task) is not { } own)
        {
            throw NotReady(task);
        }

        var missing = Replay(own, memory, cancellation);
        if (missing is null || missing.Any(other => other.Pass != own.Pass))
        {
            throw NotReady(task);
        }
    }

    private JobReport RunSurvey(int index, string? memory, CancellationToken cancellation)
    {
        var request = plan.FolderRequest(memory);
        var inputs = request.Inputs.ToDictionary();
        inputs[RunOperation.InputFolder.Id] = new(plan.Input!) { OnlyGrid = index };
        return Runner.Run(request with { Inputs = inputs }, (_, _) => { }, cancellation);
    }

    private JobReport WriteResult(string? memory, CancellationToken cancellation)
    {
        try
        {
            return Runner.Run(
                plan.GridRequest(memory),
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

    /// <summary>
    /// Runs the job without writing its result. Returns what the first unfinished pass lacks, or null if there is none.
    /// </summary>
    private IReadOnlyList<PassPart>? Replay(PassPart? own, string? memory, CancellationToken cancellation)
    {
        var meter = new ProgressMeter((_, _) => { });
        var job = Runner.Prepare(plan.GridRequest(memory), meter);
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
