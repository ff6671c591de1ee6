using GeoGis.Operations.Declarations;
using GeoGis.Operations.Running;
using Declared = GeoGis.Operations.Declarations;

namespace GeoGis.Host.Grpc;

/// <summary>Translates the catalogue into its protos.</summary>
internal static class CatalogueMessages
{
    public static V1.ListOperationsResponse Listing() =>
        new() { Version = Software.Version, Operations = { Catalogue.All.Select(ToMessage) } };

    private static V1.Operation ToMessage(Operations.Jobs.Operation operation) =>
        new()
        {
            Id = operation.Id,
            Title = operation.About.Title,
            Group = operation.About.Group,
            Summary = operation.About.Summary,
            Help =
            {
                operation.About.Help.Select(section => new V1.HelpSection
                {
                    Heading = section.Heading,
                    Text = section.Text,
                }),
            },
            Aliases = { operation.About.Aliases },
            Inputs = { operation.Inputs.Select(ToMessage) },
            Outputs = { operation.Outputs.Select(ToMessage) },
            Options = { operation.Options.Select(ToMessage) },
        };

    private static V1.Port ToMessage(Declared.Port port) =>
        new()
        {
            Id = port.Id,
            Title = port.Title,
            Help = port.Help,
            Kind = (V1.DataKind)port.Kind,
            Required = port.Required,
            Extensions = { port.Extensions },
        };

    private static V1.Option ToMessage(Declared.Option option)
    {
        var message = new V1.Option
        {
            Id = option.Id,
            Title = option.Title,
            Help = option.Help,
            Kind = (V1.OptionKind)option.Kind,
            Unit = option.Unit,
            Required = option.Required,
            DefaultValue = option.Default ?? "",
            Choices = { option.Choices },
            Advanced = option.Advanced,
            Input = option.Input,
        };
        if ((option.Positive ? 0 : option.Minimum) is { } minimum)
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
