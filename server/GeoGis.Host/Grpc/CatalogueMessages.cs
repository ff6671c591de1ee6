using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Host.Grpc;

/// <summary>Translates the catalogue into its protos.</summary>
internal static class CatalogueMessages
{
    public static V1.ListOperationsResponse Listing() =>
        new() { Version = Software.Version, Operations = { Catalogue.All.Select(ToMessage) } };

    private static V1.Operation ToMessage(Operation operation) =>
        new()
        {
            Id = operation.Id,
            Title = operation.About.Title,
            Group = operation.About.Group,
            Summary = operation.About.Summary,
            SummaryWording = Wordings.OfHelp(operation.About.Summary, operation),
            Help =
            {
                operation.About.Help.Select(section => new V1.HelpSection
                {
                    Heading = section.Heading,
                    Text = section.Text,
                    Wording = Wordings.OfHelp(section.Text, operation),
                }),
            },
            Aliases = { operation.About.Aliases },
            Inputs = { operation.Inputs.Select(port => ToMessage(port, operation)) },
            Outputs = { operation.Outputs.Select(port => ToMessage(port, operation)) },
            Options = { operation.Options.Select(option => ToMessage(option, operation)) },
        };

    private static V1.Port ToMessage(Port port, Operation operation) =>
        new()
        {
            Id = port.Id,
            Title = port.Title,
            Help = port.Help,
            HelpWording = Wordings.OfHelp(port.Help, operation),
            Kind = (V1.DataKind)port.Kind,
            Required = port.Required,
            Multiple = port.Multiple,
            Extensions = { port.Extensions },
        };

    private static V1.Option ToMessage(Option option, Operation operation)
    {
        var message = new V1.Option
        {
            Id = option.Id,
            Title = option.Title,
            Help = option.Help,
            HelpWording = Wordings.OfHelp(option.Help, operation),
            Kind = (V1.OptionKind)option.Kind,
            Unit = option.Unit,
            Required = option.Required,
            DefaultValue = option.Default ?? "",
            Choices = { option.Choices },
            NamedValues =
            {
                option.NamedValues.Select(named => new V1.NamedValue { Name = named.Name, Value = $"{named.Value}" }),
            },
            Advanced = option.Advanced,
            Input = option.Input,
        };
        double? lowest = option.Positive ? 0 : option.Minimum;
        if (lowest is { } minimum)
        {
            message.Minimum = minimum;
        }

        if (option.Maximum is { } maximum)
        {
            message.Maximum = maximum;
        }

        return message;
    }
}
