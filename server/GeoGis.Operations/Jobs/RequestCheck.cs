using GeoGis.Core;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Checks a request against its operation's declaration, before any file is opened.</summary>
internal sealed class RequestCheck(Operation operation, JobRequest request)
{
    public static InputException Missing(Operation operation, Option option)
    {
        string unit = option.Unit == "" ? "" : $", in {option.Unit}";
        return new($"{operation.Id} needs --{option.Id} ({option.Title}): {option.Allowed}{unit}.");
    }

    /// <summary>Returns the options that were given, by id, in their standard spelling.</summary>
    public Dictionary<string, string> Run(bool requireOutputs)
    {
        RefuseUnknown("option", request.Options.Keys, operation.Options.Select(option => option.Id));
        var inputKeys = operation.Inputs.SelectMany(port => port.KeysIn(request.Inputs.Keys).DefaultIfEmpty(port.Id));
        RefuseUnknown("input", request.Inputs.Keys, inputKeys);
        RefuseUnknown("output", request.Outputs.Keys, operation.Outputs.Select(port => port.Id));
        var given = CheckOptions();
        RefuseAbsent(operation.Inputs, request.Inputs.Keys);
        if (requireOutputs)
        {
            RefuseAbsent(operation.Outputs, request.Outputs.Keys);
        }

        foreach (var (port, source) in request.Inputs)
        {
            source.RequireName(port);
        }

        return given;
    }

    private Dictionary<string, string> CheckOptions()
    {
        Dictionary<string, string> given = [];
        foreach (var option in operation.Options)
        {
            if (request.Options.TryGetValue(option.Id, out string? value))
            {
                given[option.Id] = option.Check(value);
            }
            else if (option.Required)
            {
                throw Missing(operation, option);
            }
        }

        return given;
    }

    private void RefuseAbsent(IEnumerable<Port> ports, IEnumerable<string> named)
    {
        if (ports.FirstOrDefault(port => port.Required && !named.Contains(port.Id)) is { } absent)
        {
            throw new InputException(
                $"{operation.Id} needs its {absent.Id} ({absent.Title}). "
                    + $"For example: geogis {operation.Id} {operation.About.Example}"
            );
        }
    }

    private void RefuseUnknown(string kind, IEnumerable<string> asked, IEnumerable<string> known)
    {
        if (asked.Except(known).FirstOrDefault() is { } unknown)
        {
            string names = string.Join(", ", known);
            throw new InputException($"{operation.Id} has no {kind} '{unknown}'. Its {kind}s are: {names}.");
        }
    }
}
