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
        List<string> notes = [];
        if (option.Kind is OptionKind.Choice or OptionKind.Choices || option.Choices.Count > 0)
        {
            notes.Add(option.Allowed);
        }

        if (option.Unit != "")
        {
            notes.Add(option.Unit);
        }

        if (option.Required)
        {
            notes.Add("required");
        }
        else if (option.Default is not null && option.Kind != OptionKind.Flag)
        {
            notes.Add($"default {option.Default}");
        }

        string joined = string.Join("; ", notes);
        return notes.Count == 0 ? option.Help : $"{option.Help} [{joined}]";
    }

    private Command Build()
    {
        var command = new Command(operation.Id, operation.About.Summary);
        foreach (var port in operation.Inputs.Concat(operation.Outputs))
        {
            AddFile(command, port);
        }

        foreach (var option in operation.Options)
        {
            AddOption(command, option);
        }

        command.Add(overwrite);
        command.Add(json);
        string sections = string.Concat(operation.About.Help.Select(section => $"{section.Heading}: {section.Text}\n"));
        HelpText.AppendTo(command, $"{sections}\nExample:\n  geogis {operation.Id} {operation.About.Example}");
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
        return command;
    }

    private void AddFile(Command command, Port port)
    {
        string description = $"{port.Title}. {port.Help}";
        bool isFirstInput = port == operation.Inputs.ElementAtOrDefault(0);
        bool isPositional = port.Id is "input" or "output" || (port.Required && isFirstInput);
        if (isPositional)
        {
            var argument = new Argument<string?>(port.Id)
            {
                Description = description,
                Arity = ArgumentArity.ZeroOrOne,
            };
            positional.Add((port, argument));
            command.Add(argument);
        }

        // A positional file can be named too, which lets an optional one before it be left out.
        named[port.Id] = new($"--{port.Id}")
        {
            Description = description,
            HelpName = "file",
            Hidden = isPositional,
        };
        command.Add(named[port.Id]);
    }

    private void AddOption(Command command, Option option)
    {
        if (option.Kind == OptionKind.Flag)
        {
            flags[option.Id] = new($"--{option.Id}") { Description = Describe(option) };
            command.Add(flags[option.Id]);
        }
        else
        {
            named[option.Id] = new($"--{option.Id}") { Description = Describe(option), HelpName = "value" };
            command.Add(named[option.Id]);
        }
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var values = Gather(parsed);
        Dictionary<string, string> Pick(IEnumerable<string> ids) =>
            ids.Where(values.ContainsKey).ToDictionary(id => id, id => values[id]);
        var inputPaths = Pick(operation.Inputs.Select(port => port.Id));
        var inputs = inputPaths.ToDictionary(input => input.Key, input => new Source(input.Value));
        var outputs = Pick(operation.Outputs.Select(port => port.Id));
        var options = Pick(operation.Options.Select(option => option.Id));
        var request = new JobRequest(operation.Id, inputs, outputs, options, parsed.GetValue(overwrite));

        JobReport report;
        using (var bar = new ProgressBar())
        {
            report = Runner.Run(request, bar.Show, cancellation);
        }

        ReportText.Print(report, parsed.GetValue(json));
        return 0;
    }

    /// <summary>The files that were given by position, by port id.</summary>
    private Dictionary<string, string> PositionalFiles(ParseResult parsed)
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

        string? unknownFlag = words.Find(word => word.StartsWith("--", StringComparison.Ordinal));
        string? stray = unknownFlag ?? words.ElementAtOrDefault(ports.Count);
        if (stray is not null)
        {
            throw new InputException($"'{stray}' is not expected here. See 'geogis {operation.Id} --help'.");
        }

        return ports.Zip(words).ToDictionary(pair => pair.First.Id, pair => pair.Second);
    }

    /// <summary>Every file and option that was given, by id.</summary>
    private Dictionary<string, string> Gather(ParseResult parsed)
    {
        var values = PositionalFiles(parsed);
        foreach (var (id, option) in named.Where(entry => parsed.GetResult(entry.Value) is not null))
        {
            values[id] = parsed.GetValue(option) ?? "";
        }

        foreach (var (id, flag) in flags.Where(entry => parsed.GetResult(entry.Value) is { Implicit: false }))
        {
            values[id] = parsed.GetValue(flag) ? "true" : "false";
        }

        if (values.TryGetValue("output", out string? output))
        {
            string stem = Path.ChangeExtension(output, null);
            foreach (var port in operation.Outputs.Where(port => port.DefaultSuffix is not null))
            {
                values.TryAdd(port.Id, $"{stem}{port.DefaultSuffix}.{port.Extensions[0]}");
            }
        }

        return values;
    }
}
