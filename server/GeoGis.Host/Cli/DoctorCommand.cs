using System.CommandLine;
using GeoGis.Operations.Running;

namespace GeoGis.Host.Cli;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command(
            "doctor",
            "Reports the GDAL, memory and processor that were found, and tries a small job."
        )
        {
            json,
        };
        command.SetAction(parsed =>
        {
            var report = Diagnosis.Make();
            ReportText.Print(report, parsed.GetValue(json));
            return report.Warnings.Count == 0 ? 0 : CommandLine.BadInput;
        });
        return command;
    }
}
