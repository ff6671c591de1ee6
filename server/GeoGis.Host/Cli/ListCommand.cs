using System.CommandLine;
using GeoGis.Host.Grpc;
using GeoGis.Operations.Running;
using Google.Protobuf;

namespace GeoGis.Host.Cli;

internal static class ListCommand
{
    public static Command Create()
    {
        var json = new Option<bool>("--json")
        {
            Description = "Print the whole catalogue, as the gRPC service lists it.",
        };
        var markdown = new Option<bool>("--markdown") { Description = "Print the reference page of the manual." };
        var command = new Command("list", "Names every operation.") { json, markdown };
        command.SetAction(parsed =>
            Console.Write(
                parsed.GetValue(json) ? AsJson()
                : parsed.GetValue(markdown) ? ReferencePage.Write()
                : AsText()
            )
        );
        return command;
    }

    private static string AsJson() =>
        new JsonFormatter(
            JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true)
        ).Format(CatalogueMessages.Listing()) + "\n";

    private static string AsText() =>
        string.Concat(
            Catalogue
                .All.GroupBy(operation => operation.About.Group)
                .Select(group =>
                    $"{group.Key}\n{string.Concat(group.Select(operation => $"  {operation.Id, -19}{operation.About.Summary}\n"))}"
                )
        );
}
