using System.CommandLine;
using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using Option = GeoGis.Operations.Declarations.Option;

namespace GeoGis.Host.Cli;

/// <summary>The command for one entry of the catalogue. It only gathers text; the runner judges it.</summary>
internal sealed class OperationCommand
{
    private readonly Operation operation;
    private readonly List<(Port Port, Argument<string?> Argument)> positional = [];
    private readonly Dictionary<string, Option<string?>> named = [];
    private readonly Dictionary<string, Option<bool>> flags = [];
    private readonly Option<bool> overwrite = new("--overwrite") { Description = "Replace outputs that exist." };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print one JSON object: files written, values chosen, results and warnings.",
    };

    private OperationCommand(Operation operation) => this.operation = operation;

    public static Command Create(Operation operation) => new OperationCommand(operation).Build();

    private static string Describe(Option option)
    {
        string?[] notes =
        [
            option.Kind is OptionKind.Choice or OptionKind.Choices || option.Choices.Count > 0 ? option.Allowed : null,
            option.Unit == "" ? null : option.Unit,
            option.Required ? "required"
            : option.Default is null || option.Kind == OptionKind.Flag ? null
            : $"default {option.Default}",
        ];
        return notes.Any(note => note is not null)
            ? $"{option.Help} [{string.Join("; ", notes.OfType<string>())}]"
            : option.Help;
    }

    private Command Build()
    {
        var command = new Command(operation.Id, operation.About.Summary);
        foreach (var port in operation.Inputs.Concat(operation.Outputs))
        {
            if (port.Id is "input" or "output" || (port.Required && port == operation.Inputs.ElementAtOrDefault(0)))
            {
                positional.Add(
                    (port, new(port.Id) { Description = $"{port.Title}. {port.Help}", Arity = ArgumentArity.ZeroOrOne })
                );
                command.Add(positional[^1].Argument);
            }

            // A positional file can be named too, which lets an optional one before it be left out.
            bool twice = positional.Exists(entry => entry.Port == port);
            command.Add(
                named[port.Id] = new($"--{port.Id}")
                {
                    Description = $"{port.Title}. {port.Help}",
                    HelpName = "file",
                    Hidden = twice,
                }
            );
        }

        foreach (var option in operation.Options)
        {
            if (option.Kind == OptionKind.Flag)
            {
                command.Add(flags[option.Id] = new($"--{option.Id}") { Description = Describe(option) });
            }
            else
            {
                command.Add(
                    named[option.Id] = new($"--{option.Id}") { Description = Describe(option), HelpName = "value" }
                );
            }
        }

        command.Add(overwrite);
        command.Add(json);
        HelpText.AppendTo(
            command,
            string.Concat(operation.About.Help.Select(section => $"{section.Heading}: {section.Text}\n"))
                + $"\nExample:\n  geogis {operation.Id} {operation.About.Example}"
        );
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var values = Gather(parsed);
        Dictionary<string, string> Pick(IEnumerable<string> ids) =>
            ids.Where(values.ContainsKey).ToDictionary(id => id, id => values[id]);
        var request = new JobRequest(
            operation.Id,
            Pick(operation.Inputs.Select(port => port.Id))
                .ToDictionary(input => input.Key, input => new Source(input.Value)),
            Pick(operation.Outputs.Select(port => port.Id)),
            Pick(operation.Options.Select(option => option.Id)),
            parsed.GetValue(overwrite)
        );

        JobReport report;
        using (var bar = new ProgressBar())
        {
            report = Runner.Run(request, bar.Show, cancellation);
        }

        ReportText.Print(report, parsed.GetValue(json));
        return 0;
    }

    private Dictionary<string, string> Gather(ParseResult parsed)
    {
        var words = positional.Select(entry => parsed.GetValue(entry.Argument)).OfType<string>().ToList();

        // With too few words, the last optional files give way: "model --preset cube out.tif".
        var ports = positional
            .Select(entry => entry.Port)
            .Where(port => parsed.GetResult(named[port.Id]) is null)
            .ToList();
        while (ports.Count > words.Count && ports.FindLast(port => !port.Required) is { } optional)
        {
            ports.Remove(optional);
        }

        if (
            (
                words.Find(word => word.StartsWith("--", StringComparison.Ordinal))
                ?? words.ElementAtOrDefault(ports.Count)
            ) is
            { } stray
        )
        {
            throw new InputException($"'{stray}' is not expected here. See 'geogis {operation.Id} --help'.");
        }

        var values = ports.Zip(words).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        foreach (var (id, option) in named.Where(entry => parsed.GetResult(entry.Value) is not null))
        {
            values[id] = parsed.GetValue(option) ?? "";
        }

        foreach (var (id, flag) in flags.Where(entry => parsed.GetResult(entry.Value) is { Implicit: false }))
        {
            values[id] = parsed.GetValue(flag) ? "true" : "false";
        }

        foreach (
            var port in operation.Outputs.Where(port => port.DefaultSuffix is not null && values.ContainsKey("output"))
        )
        {
            values.TryAdd(
                port.Id,
                $"{Path.ChangeExtension(values["output"], null)}{port.DefaultSuffix}.{port.Extensions[0]}"
            );
        }

        return values;
    }
}
