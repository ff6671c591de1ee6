using System.Text.Json.Nodes;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class ColumnsOperation
{
    private static readonly Port Input = Readings.Input("Readings");

    public static Operation Operation { get; } =
        new(
            new("columns", "List a table's columns", Groups.Readings)
            {
                Summary = "Names the columns of a table or an instrument's file, as the other tools see them.",
                Shows = "The columns, the number of rows, and the column that grid would take for the survey's value.",
                Input = "Any table of readings.",
                Unit = "None.",
                Weakness = "It reads the whole file.",
                Example = "survey.xyz",
                Aliases = ["fields", "channels", "headings"],
            },
            [Input],
            [],
            [TablePorts.Encoding],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        job.Report.Results["columns"] = new JsonArray([.. table.Columns.Select(column => (JsonNode)column.Name)]);
        job.Report.Results["rows"] = table.Rows;
        job.Report.Results["value"] = ValueColumn.Guess(table)?.Name;
    }
}
