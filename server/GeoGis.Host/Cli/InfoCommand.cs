using System.CommandLine;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Host.Cli;

internal static class InfoCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "A grid." };
        var crs = new Option<string?>("--crs") { Description = GridOptions.Crs.Help };
        var band = new Option<int?>("--band") { Description = GridOptions.Band.Help };
        var bandName = new Option<string?>("--band-name") { Description = GridOptions.BandName.Help };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command(
            "info",
            "Describes a grid as the filters see it: size, CRS, cells on the ground, gaps and history."
        )
        {
            file,
            crs,
            band,
            bandName,
            json,
        };
        command.SetAction(parsed =>
            ReportText.Print(
                GridDescription.Of(
                    parsed.GetRequiredValue(file),
                    parsed.GetValue(band),
                    parsed.GetValue(crs),
                    parsed.GetValue(bandName)
                ),
                parsed.GetValue(json)
            )
        );
        return command;
    }
}
