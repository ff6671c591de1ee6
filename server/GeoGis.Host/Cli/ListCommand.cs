using System.CommandLine;
using System.Text;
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
        command.SetAction(parsed => Console.Write(Listing(parsed.GetValue(json), parsed.GetValue(markdown))));
        return command;
    }

    private static string Listing(bool asJson, bool asMarkdown)
    {
        if (asJson)
        {
            return AsJson();
        }

        return asMarkdown ? ReferencePage.Write() : AsText();
    }

    private static string AsJson()
    {
        var settings = JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true);
        return new JsonFormatter(settings).Format(CatalogueMessages.Listing()) + "\n";
    }

    private static string AsText()
    {
        var text = new StringBuilder();
        foreach (var group in Catalogue.All.GroupBy(operation => operation.About.Group))
        {
            text.Append($"{group.Key}\n");
            foreach (var operation in group)
            {
                text.Append($"  {operation.Id, -19}{operation.About.Summary}\n");
            }
        }

        return text.ToString();
    }
}
