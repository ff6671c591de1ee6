using System.CommandLine;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Splitting;

namespace GeoGis.Host.Cli;

/// <summary>The two commands that a cluster's driver calls in turn.</summary>
internal static class SplitCommands
{
    public static Command Split()
    {
        var recipe = new Argument<string>("recipe") { Description = "As for run." };
        var input = new Argument<string?>("input")
        {
            Description = "A grid or a folder of grids, in place of the recipe's own.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Argument<string?>("output")
        {
            Description = "The result, in place of the recipe's own.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var work = new Option<string>("--work")
        {
            Description = "A new folder on shared storage, or that of a stopped run to resume.",
            Required = true,
        };
        var size = new Option<string>("--task-size")
        {
            Description = "About how much each task writes.",
            DefaultValueFactory = _ => "256MB",
        };
        var overwrite = new Option<bool>("--overwrite") { Description = "Replace outputs that exist." };
        var command = new Command(
            "split",
            "Prints, as JSON, the tasks of a recipe that can run now. Run them and ask again, until there are none."
        )
        {
            recipe,
            input,
            output,
            work,
            size,
            overwrite,
        };
        SplitJob Begin(ParseResult parsed, string folder) =>
            SplitJob.Begin(
                folder,
                parsed.GetRequiredValue(recipe),
                parsed.GetValue(input),
                parsed.GetValue(output),
                ByteSize.Parse(parsed.GetRequiredValue(size), "task-size", least: 100_000),
                parsed.GetValue(overwrite)
            );
        command.SetAction(
            (parsed, cancellation) =>
                InFolder(parsed.GetRequiredValue(work), folder => PrintTasks(Begin(parsed, folder), cancellation))
        );
        return command;
    }

    public static Command RunTask()
    {
        var work = new Argument<string>("work") { Description = "The work folder." };
        var name = new Argument<string>("task") { Description = "A name that split printed." };
        var memory = new Option<string?>("--memory") { Description = GridOptions.Memory.Help };
        var command = new Command("task", "Runs one task of a split recipe. Repeating it does no harm.")
        {
            work,
            name,
            memory,
        };
        command.SetAction(
            (parsed, cancellation) =>
                InFolder(parsed.GetRequiredValue(work), folder =>
                    SplitJob.Open(folder).Run(parsed.GetRequiredValue(name), parsed.GetValue(memory), cancellation)
                )
        );
        return command;
    }

    private static void PrintTasks(SplitJob job, CancellationToken cancellation)
    {
        var tasks = new JsonArray([.. job.Pending(cancellation).Select(task => JsonValue.Create(task))]);
        var answer = new JsonObject { ["tasks"] = tasks, ["reports"] = job.Reports() };
        Console.WriteLine(answer.ToJsonString());
    }

    private static Task InFolder(string folder, Action<string> work)
    {
        try
        {
            new Source(folder).RequireName("work folder");
            work(Path.GetFullPath(folder));
            return Task.CompletedTask;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The work folder '{folder}' cannot be used ({error.Message.TrimEnd('.')}). "
                    + "Check its free space and permissions, and run again to resume.",
                error
            );
        }
    }
}
