using System.Text.Json.Nodes;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.Tests.Surveying;

/// <summary>Tests of the operations on tables, file to file.</summary>
public abstract class SurveyTests : WorkspaceTests
{
    private protected JsonObject Results => Here.Report.Results;

    private protected static double Number(JsonNode? node) => NumberText.Known(node!.ToJsonString());

    private protected static double[] Values(Table table, string column) => table.Numbers(table.Column(column, ""));

    private protected static double[] Minus(IEnumerable<double> a, IEnumerable<double> b) =>
        [.. a.Zip(b, (x, y) => x - y)];

    /// <summary>The standard deviation of the values that are not missing.</summary>
    private protected static double Spread(IEnumerable<double> values)
    {
        double[] known = [.. values.Where(double.IsFinite)];
        double mean = known.Average();
        return Math.Sqrt(known.Average(value => (value - mean) * (value - mean)));
    }

    private protected static Table Load(string path) =>
        LayerTable.IsLayer(path) ? LayerTable.Read(path, path, Assert.Fail) : TextTable.Read(path, path, Assert.Fail);

    private protected Table Reduce(string operation, string input, string options = "") =>
        Load(Here.Run(operation, input, options, Here.NewPath("csv")));

    private protected string Csv(string text) => Here.SaveText(text, "csv");

    private protected string Csv(params (string Name, IEnumerable<double> Values)[] columns)
    {
        NumberColumn[] all = [.. columns.Select(column => new NumberColumn(column.Name, [.. column.Values]))];
        string path = Here.NewPath("csv");
        CsvWriter.Write(path, new("", all[0].Values.Length, all));
        return path;
    }

    /// <summary>Unpacks one of the shared surveys, and returns its path.</summary>
    private protected string Unpacked(string name)
    {
        string path = Here.PathOf(Path.GetFileName(name));
        File.Copy(SharedData.File(name + ".xz"), path + ".xz");
        Workspace.Tool("xz", "--decompress", path + ".xz");
        return path;
    }

    private protected void AssertWarned(params string[] words) =>
        Assert.Contains(Here.Report.Warnings, warning =>
            words.All(word => warning.Contains(word, StringComparison.Ordinal))
        );
}
